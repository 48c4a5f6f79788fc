pub use crate::core_support::{finish, seeded, start, try_start};
use serde_json::{Value, json};

pub const FORSAKEN: &str = "p(z) = z^2/4 - z^4/2 + z^6/6\nx(y - 0.45) + p(x) - p(y)";
pub const FALSE_ATTRACTOR: &str = "2x^2 + y^2 + 4xy + 4y^3/3 - y^4/4";

pub fn config(game: Value, [x, y]: [f64; 2], methods: Value, iterations: u32) -> Value {
    json!({"seed": 1, "iterations": iterations, "game": game, "start": {"x": [x], "y": [y]}, "methods": methods})
}

/// The move that one step of size 1 makes, backwards.
pub fn step_of(rule: &str, formula: &str, at: [f64; 2]) -> [f64; 2] {
    let methods = json!([{"rule": rule, "step": 1}]);
    let point = finish(&config(json!({"formula": formula}), at, methods, 1)).point(0);
    [at[0] - point[0], at[1] - point[1]]
}

/// (f_x, −f_y)
pub fn field(formula: &str, at: [f64; 2]) -> [f64; 2] {
    step_of("gda", formula, at)
}

pub fn reference_cases() -> Vec<Value> {
    serde_json::from_str(include_str!("../reference/formulas.json")).unwrap()
}

#[track_caller]
pub fn assert_near(found: &[f64], expected: &[f64], tolerance: f64, about: &str) {
    let is_near = |(a, b): (&f64, &f64)| (a - b).abs() <= tolerance * b.abs().max(1.0);
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(is_near),
        "{about}: found {found:?}, expected {expected:?}"
    );
}
