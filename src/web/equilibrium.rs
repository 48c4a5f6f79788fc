//! The JavaScript API for the exact answer to a matrix game.

use super::values::with_members;
use crate::equilibrium::{self, Fractions, Options, Ranges, Solution, Unfinished};
use crate::input::{Checked, Field, limits};
use crate::json::{Json, Source};
use crate::numeric::matrix::Matrix;
use js_sys::{Array, Object};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("equilibrium.d.ts");

// Keys and numbers cross one by one, since `Json` would take longer than solving a small table does.
#[wasm_bindgen]
extern "C" {
    type Answer;
    #[wasm_bindgen(method, setter)]
    fn set_x(this: &Answer, x: &List);
    #[wasm_bindgen(method, setter)]
    fn set_y(this: &Answer, y: &List);
    #[wasm_bindgen(method, setter)]
    fn set_solved(this: &Answer, solved: bool);
    #[wasm_bindgen(method, setter)]
    fn set_value(this: &Answer, value: f64);
    #[wasm_bindgen(method, setter)]
    fn set_gap(this: &Answer, gap: f64);
    #[wasm_bindgen(method, setter)]
    fn set_bounds(this: &Answer, bounds: &List);
    #[wasm_bindgen(method, setter)]
    fn set_losses(this: &Answer, losses: &Answer);

    type List;
    #[wasm_bindgen(method, getter, catch)]
    fn length(this: &List) -> Result<f64, JsValue>;
    #[wasm_bindgen(method)]
    fn push(this: &List, number: f64);

    /// From `glue-helpers.js`. A build by wasm-pack lacks it, and the call then fails.
    #[wasm_bindgen(catch, js_name = copyRows)]
    fn copy_rows(rows: &JsValue, columns: usize, target: &mut [f64]) -> Result<bool, JsValue>;
}

/// An equilibrium of the game in which the row player gains `payoffs[row][column]`, checked on that
/// table. If that would take too long, `solved` is false and there are only bounds on the value.
#[wasm_bindgen(js_name = solveMatrixGame, unchecked_return_type = "MatrixGameAnswer")]
pub fn solve_matrix_game(
    #[wasm_bindgen(unchecked_param_type = "number[][]")] payoffs: JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "SolveOptions")] options: JsValue,
) -> Result<JsValue, JsValue> {
    let options = read_options(options)?;
    let payoffs = match read_plain_rows(&payoffs) {
        Some(matrix) => matrix,
        None => Field::new(payoffs, "payoffs").matrix()?,
    };
    Ok(match equilibrium::solve(payoffs, options) {
        Ok(solution) => write_solution(&solution),
        Err(unfinished) => write_unfinished(&unfinished),
    })
}

/// Reads arrays of allowed numbers in one crossing into JavaScript. Anything else is left to
/// [`Field::matrix`], which words the error.
fn read_plain_rows(payoffs: &JsValue) -> Option<Matrix> {
    let length = |list: &JsValue| {
        let length = Array::is_array(list).then(|| list.unchecked_ref::<List>().length())?;
        let length = length.ok()? as usize;
        (1..=limits::DENSE_SIDE).contains(&length).then_some(length)
    };
    let rows = length(payoffs)?;
    let columns = length(&payoffs.item(0))?;
    let mut matrix = Matrix::zeros(rows, columns);
    let is_copied = copy_rows(payoffs, columns, &mut matrix.entries).ok()?;
    // Not `all`, whose early exit rules out SIMD.
    let is_allowed = |so_far: bool, payoff: &f64| so_far & (payoff.abs() <= limits::MAGNITUDE);
    (is_copied && matrix.entries.iter().fold(true, is_allowed)).then_some(matrix)
}

fn read_options(given: JsValue) -> Checked<Options> {
    if given.is_undefined() {
        return Ok(Options::default());
    }
    let options = Field::new(given, "options");
    options.only_keys(&["fractions", "ranges", "costs", "quick"])?;
    let is_on = |key| (options.optional(key, Field::flag)).map(|flag| flag == Some(true));
    Ok(Options {
        fractions: is_on("fractions")?,
        ranges: is_on("ranges")?,
        costs: is_on("costs")?,
        quick: is_on("quick")?,
    })
}

fn write_solution(solution: &Solution) -> JsValue {
    let answer = Answer::of(&solution.x, &solution.y);
    answer.set_solved(true);
    answer.set_value(solution.value);
    answer.set_gap(solution.gap);
    answer.set_bounds(&list(&solution.bounds));
    answer.set_losses(&Answer::of(&solution.losses[0], &solution.losses[1]));
    let mut extras = Vec::new();
    if let Some(fractions) = &solution.fractions {
        extras.push(("fractions", write_fractions(fractions).into()));
    }
    if let Some(ranges) = &solution.ranges {
        extras.push(("ranges", write_ranges(ranges).into()));
        extras.push(("unique", ranges.is_unique.into()));
    }
    with_members(answer.into(), extras)
}

fn write_unfinished(unfinished: &Unfinished) -> JsValue {
    let answer = Answer::of(&unfinished.x, &unfinished.y);
    answer.set_solved(false);
    answer.set_gap(unfinished.gap);
    answer.set_bounds(&list(&unfinished.bounds));
    answer.into()
}

impl Answer {
    fn of(x: &[f64], y: &[f64]) -> Self {
        let answer: Self = Object::new().unchecked_into();
        answer.set_x(&list(x));
        answer.set_y(&list(y));
        answer
    }
}

fn list(numbers: &[f64]) -> List {
    let list: List = Array::new().unchecked_into();
    numbers.iter().for_each(|&number| list.push(number));
    list
}

fn write_fractions(fractions: &Fractions) -> Json {
    by_player(Json::texts(&fractions.x), Json::texts(&fractions.y))
        .with("value", fractions.value.as_str())
}

fn write_ranges(ranges: &Ranges) -> Json {
    let pairs =
        |ranges: &[[f64; 2]]| Json::List(ranges.iter().map(|ends| Json::numbers(ends)).collect());
    by_player(pairs(&ranges.x), pairs(&ranges.y))
}

fn by_player(x: Json, y: Json) -> Json {
    Json::record().with("x", x).with("y", y)
}
