//! Data and errors on their way between JavaScript and Rust.

use crate::config::ConfigError;
use crate::input::{Checked, Field};
use crate::json::{Json, Shape, Source};
use js_sys::{Array, ArrayBuffer, Error, Float64Array, Object, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = ["Array", "prototype", "every"], js_name = call)]
    fn every(list: &JsValue, test: &JsValue) -> Result<bool, JsValue>;

    #[wasm_bindgen(thread_local_v2, js_namespace = Number, js_name = isFinite)]
    static IS_FINITE: JsValue;

    #[wasm_bindgen(catch, js_namespace = Float64Array, js_name = from)]
    fn floats_from(list: &JsValue) -> Result<Float64Array, JsValue>;
}

/// Every read catches what a getter or a proxy may throw, since an exception through Rust would
/// poison the object.
impl Source for JsValue {
    fn shape(&self) -> Shape {
        if let Some(number) = self.as_f64() {
            Shape::Number(number)
        } else if let Some(text) = self.as_string() {
            Shape::Text(text)
        } else if let Some(flag) = self.as_bool() {
            Shape::Flag(flag)
        } else if self.is_null() {
            Shape::Null
        } else if !self.is_object() {
            Shape::Other
        } else if Array::is_array(self) || ArrayBuffer::is_view(self) {
            self.member("length")
                .and_then(|length| length.as_f64())
                .map_or(Shape::Other, |n| Shape::List(n as usize))
        } else {
            let names = |keys: Array| keys.iter().filter_map(|key| key.as_string()).collect();
            Reflect::own_keys(self)
                .map(names)
                .map_or(Shape::Other, Shape::Record)
        }
    }

    fn item(&self, index: usize) -> Self {
        Reflect::get_u32(self, index as u32).unwrap_or(JsValue::UNDEFINED)
    }

    fn member(&self, key: &str) -> Option<Self> {
        // What a getter throws is read as the value, and so refused by name.
        let read = || Reflect::get(self, &key.into()).unwrap_or_else(|thrown| thrown);
        self.is_object()
            .then(read)
            .filter(|value| !value.is_undefined())
    }

    /// One crossing into JavaScript for a row, where item by item a 500 × 500 matrix takes a tenth
    /// of a second.
    fn numbers(&self) -> Option<Vec<f64>> {
        are_finite(self)
            .then(|| floats_from(self).ok())?
            .map(|all| all.to_vec())
    }
}

/// Whether every item of a list is a finite number. Holes are passed over.
fn are_finite(list: &JsValue) -> bool {
    IS_FINITE.with(|test| every(list, test)).unwrap_or(false)
}

impl From<Json> for JsValue {
    fn from(json: Json) -> Self {
        match json {
            Json::Flag(flag) => flag.into(),
            Json::Number(number) => number.into(),
            Json::Text(text) => text.into(),
            Json::List(items) => {
                let number = |item: &Json| {
                    if let Json::Number(number) = item {
                        Some(*number)
                    } else {
                        None
                    }
                };
                match items.iter().map(number).collect::<Option<Vec<f64>>>() {
                    Some(numbers) => Array::from(&Float64Array::from(&numbers[..])).into(),
                    None => items
                        .into_iter()
                        .map(JsValue::from)
                        .collect::<Array>()
                        .into(),
                }
            }
            Json::Record(members) => record(
                members
                    .into_iter()
                    .map(|(key, value)| (key, value.into()))
                    .collect(),
            ),
        }
    }
}

/// Checked in a way that also holds for an array from another window.
pub(super) fn byte_array(value: JsValue, name: &str) -> Checked<Uint8Array> {
    let item_size = value
        .member("BYTES_PER_ELEMENT")
        .and_then(|size| size.as_f64());
    if ArrayBuffer::is_view(&value) && item_size == Some(1.0) {
        Ok(value.unchecked_into())
    } else {
        Err(Field::new(value, name).must_be("a Uint8Array"))
    }
}

pub fn record(members: Vec<(&str, JsValue)>) -> JsValue {
    with_members(Object::new().into(), members)
}

pub(super) fn with_members(object: JsValue, members: Vec<(&str, JsValue)>) -> JsValue {
    for (key, value) in members {
        // Setting a member of a new object cannot fail.
        let _ = Reflect::set(&object, &key.into(), &value);
    }
    object
}

/// An `Error` whose `field` is the path to the value at fault.
impl From<ConfigError> for JsValue {
    fn from(error: ConfigError) -> Self {
        with_members(
            Error::new(&error.message).into(),
            vec![("field", error.field.into())],
        )
    }
}
