//! Tables with known answers, and bad input.

use crate::arithmetic::{assert_exact, assert_holds};
use crate::families::{Table, table};
use saddle_lab::equilibrium::{Options, Solution, solve_matrix_game};
use serde_json::{Value, json};

fn solved(table: &[impl AsRef<[f64]>]) -> Solution {
    solve_matrix_game(table, Options::default().with_fractions().with_ranges()).unwrap()
}

#[test]
fn the_reference_tables_get_their_answers() {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../reference/answers.json")).unwrap();
    assert_eq!(cases.len(), 9);
    for case in cases {
        let table: Table = serde_json::from_value(case["payoffs"].clone()).unwrap();
        let name = case["value"].as_str().unwrap();
        let plain = solve_matrix_game(&table, Options::default()).unwrap();
        assert_holds(&table, &plain, name);
        let solution = solved(&table);
        assert_exact(&table, &solution, name);
        let fractions = solution.fractions.unwrap();
        let ranges = solution.ranges.unwrap();
        assert_eq!(fractions.value, name);
        assert_eq!(ranges.is_unique, case.get("ranges").is_none(), "{name}");
        if ranges.is_unique {
            assert_eq!(
                json!([fractions.x, fractions.y]),
                json!([case["x"], case["y"]])
            );
            continue;
        }
        for (side, found) in [("x", ranges.x), ("y", ranges.y)] {
            let right: Table = serde_json::from_value(case["ranges"][side].clone()).unwrap();
            for (found, right) in found.concat().iter().zip(right.concat()) {
                assert!((found - right).abs() < 1e-9, "{name}: {found}, not {right}");
            }
        }
    }
}

#[test]
fn whole_payoffs_give_the_nearest_doubles_without_fractions_too() {
    let plain = |table: &[&[f64]]| solve_matrix_game(table, Options::default()).unwrap();
    let solution = plain(&[&[3.0, -2.0], &[-1.0, 4.0]]);
    assert_eq!([solution.x, solution.y], [[0.5, 0.5], [0.6, 0.4]]);
    assert_eq!(solution.value, 1.0);
    let solution = plain(&[&[3.0, -1.0], &[-2.0, 1.0], &[-1e14, -1e14]]);
    assert_eq!(solution.x, [3.0 / 7.0, 4.0 / 7.0, 0.0]);
    assert_eq!(solution.value, 1.0 / 7.0);
}

#[test]
fn identical_strategies_get_equal_shares() {
    let solution = solved(&[
        [0.0, -0.0, 1.0, -1.0],
        [-0.0, 0.0, 1.0, -1.0],
        [-1.0, -1.0, 0.0, 2.0],
        [1.0, 1.0, -2.0, 0.0],
    ]);
    assert_eq!([solution.x, solution.y], [[0.25; 4]; 2]);
    let constant = solved(&[[7.0; 3]; 2]);
    assert_eq!(constant.fractions.unwrap().y, ["1/3"; 3]);
    assert_eq!(constant.ranges.unwrap().x, [[0.0, 1.0]; 2]);
}

#[test]
fn in_a_large_table_one_payoff_parts_a_strategy_from_its_twin() {
    let mut payoffs = table("uniform", 60, 60, 1);
    // A row that beats all the others, and its copy. Against them the second column is best.
    payoffs[0] = (0..60).map(|j| if j == 1 { 5.0 } else { 9.0 }).collect();
    payoffs[59] = payoffs[0].clone();
    let shares = |payoffs: &Table| {
        let solution = solved(payoffs);
        [solution.x[0], solution.x[59]]
    };
    assert_eq!(shares(&payoffs), [0.5, 0.5]);
    payoffs[59][1] = 6.0;
    assert_eq!(shares(&payoffs), [0.0, 1.0]);
}

#[test]
fn costs_are_lowered_and_answered_in_their_own_sign() {
    for mut options in [Options::default(), Options::default().with_fractions()] {
        options.costs = true;
        let solution = solve_matrix_game(&[[2.0, 6.0, 7.0], [5.0, 3.0, 9.0]], options).unwrap();
        assert_eq!(
            [solution.x, solution.y],
            [&[1.0, 0.0][..], &[0.0, 0.0, 1.0]]
        );
        assert_eq!(solution.value, 7.0);
        assert!(solution.bounds[0] <= 7.0 && 7.0 <= solution.bounds[1]);
        assert_eq!(solution.losses, [&[0.0, 2.0][..], &[5.0, 1.0, 0.0]]);
        assert!(solution.fractions.is_none_or(|all| all.value == "7"));
    }
}

#[test]
fn the_smallest_and_the_largest_payoffs_are_solved() {
    for unit in [5e-324, 1e-310, 2f64.powi(-1000), 1e-300, 1e-160, 1e29] {
        let table = vec![vec![3.0 * unit, -unit], vec![-2.0 * unit, unit]];
        let solution = solve_matrix_game(&table, Options::default()).unwrap();
        assert!(
            (solution.x[0] - 3.0 / 7.0).abs() < 1e-14,
            "{unit:e}: {solution:?}"
        );
        assert!(
            (solution.y[0] - 2.0 / 7.0).abs() < 1e-14,
            "{unit:e}: {solution:?}"
        );
        assert_exact(&table, &solved(&table), "extreme");
    }
    let both = vec![vec![1e-250, 0.0, 1.0], vec![0.0, 1e30, 1e-200]];
    assert_exact(&both, &solved(&both), "both");
    assert_holds(
        &both,
        &solve_matrix_game(&both, Options::default()).unwrap(),
        "both",
    );
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let cases: [(Table, &str); 7] = [
        (vec![], "payoffs has 0 rows"),
        (vec![vec![]], "payoffs has 0 columns"),
        (vec![vec![0.0]; 501], "501 rows; it must have 1 to 500"),
        (vec![vec![1.0, 2.0], vec![3.0]], "payoffs[1] is a list of 1"),
        (vec![vec![1.0, f64::NAN]], "payoffs[0][1] is NaN"),
        (vec![vec![f64::INFINITY]], "payoffs[0][0] is inf"),
        (vec![vec![-1e31]], "it must be a number from -1e30 to 1e30"),
    ];
    for (table, cause) in cases {
        let message = solve_matrix_game(&table, Options::default())
            .unwrap_err()
            .to_string();
        assert!(message.contains(cause), "{message}");
    }
}
