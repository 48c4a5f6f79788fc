//! Every family, at several sizes and seeds.

use crate::arithmetic::*;
use crate::families::{FAMILIES, Table, table};
use dashu_ratio::RBig;
use saddle_lab::equilibrium::{Options, SolveError, solve_matrix_game};

fn tables(shapes: &[[usize; 2]], seeds: u64) -> Vec<(String, Table)> {
    let mut all = Vec::new();
    for family in FAMILIES {
        for &[rows, columns] in shapes {
            for seed in 0..seeds {
                let name = format!("{family}, {rows} × {columns}, seed {seed}");
                all.push((name, table(family, rows, columns, seed)));
            }
        }
    }
    all
}

fn everything() -> Options {
    Options::default().with_fractions().with_ranges()
}

#[test]
fn every_answer_holds_on_the_table_as_given() {
    let small = tables(
        &[[1, 6], [6, 1], [3, 3], [8, 5], [20, 20], [12, 60], [40, 40]],
        5,
    );
    for (name, table) in small
        .into_iter()
        .chain(tables(&[[120, 110], [229, 202]], 1))
    {
        let solution = solve_matrix_game(&table, Options::default()).expect(&name);
        assert_holds(&table, &solution, &name);
        assert!(solution.fractions.is_none() && solution.ranges.is_none());
    }
}

#[test]
fn fractions_are_an_exact_equilibrium_and_the_bounds_hold_its_value() {
    for (name, table) in tables(&[[2, 2], [4, 7], [9, 9], [14, 12]], 3) {
        let solution = solve_matrix_game(&table, everything()).expect(&name);
        let value = assert_exact(&table, &solution, &name);
        assert_holds(&table, &solution, &name);
        assert_eq!(solution.gap, 0.0);
        let plain = solve_matrix_game(&table, Options::default()).unwrap();
        for [lower, upper] in [solution.bounds, plain.bounds] {
            assert!(exactly(lower) <= value && value <= exactly(upper), "{name}");
        }
    }
}

#[test]
fn ranges_are_those_of_the_corners_of_all_equilibria() {
    let mut with_many = 0;
    let mut all = tables(&[[3, 4], [5, 4]], 3);
    for family in ["zeros and ones", "symmetric", "small whole numbers"] {
        all.extend((0..25).map(|seed| (format!("{family} {seed}"), table(family, 5, 5, seed))));
    }
    for (name, table) in all {
        let solution = solve_matrix_game(&table, everything()).expect(&name);
        let value = assert_exact(&table, &solution, &name);
        let rows = rational(&table);
        let negated = |row: &Vec<RBig>| row.iter().map(|payoff| -payoff).collect();
        let of_x = corners(&transposed(&rows), &value);
        let of_y = corners(&rows.iter().map(negated).collect::<Vec<_>>(), &-value);
        let is_unique = [&of_x, &of_y]
            .iter()
            .all(|all| all.iter().all(|one| *one == all[0]));
        with_many += usize::from(!is_unique);

        let alone = solve_matrix_game(&table, Options::default().with_ranges()).unwrap();
        for ranges in [solution.ranges.unwrap(), alone.ranges.unwrap()] {
            assert_eq!(ranges.is_unique, is_unique, "{name}");
            for (ranges, corners) in [(ranges.x, &of_x), (ranges.y, &of_y)] {
                for (range, weights) in ranges.iter().zip(transposed(corners)) {
                    let ends = [weights.iter().min(), weights.iter().max()];
                    for (found, end) in range.iter().zip(ends) {
                        let end = end.unwrap().to_f64().value();
                        assert!((found - end).abs() < 1e-9, "{name}: {found}, not {end}");
                    }
                }
            }
        }
    }
    assert!(with_many > 40, "{with_many}");
}

#[test]
fn a_table_of_64_a_side_has_fractions_and_ranges() {
    for family in ["zeros and ones", "symmetric", "ruinous lines"] {
        let table = table(family, 64, 64, 1);
        let solution = solve_matrix_game(&table, everything()).unwrap();
        assert_exact(&table, &solution, family);
        let ranges = solution.ranges.unwrap();
        for (weight, [least, most]) in solution.x.iter().zip(ranges.x) {
            assert!((least..=most).contains(weight), "{family}");
        }
    }
}

#[test]
fn what_would_take_too_long_is_left_out_and_the_bounds_still_hold() {
    let mut quick = everything();
    quick.quick = true;
    let long_fractions = table("uniform", 60, 60, 0);
    let solution = solve_matrix_game(&long_fractions, quick).unwrap();
    assert_holds(&long_fractions, &solution, "quick");
    assert!(solution.fractions.is_none() && solution.ranges.unwrap().is_unique);

    let large = table("uniform", 300, 300, 0);
    let Err(SolveError::TooLong(unfinished)) = solve_matrix_game(&large, quick) else {
        panic!("a frame is too short for this table");
    };
    let pays = |line: &Vec<f64>, mix: &[f64]| line.iter().zip(mix).map(|(a, b)| a * b).sum::<f64>();
    let [lower, upper] = unfinished.bounds;
    assert!(large.iter().all(|row| pays(row, &unfinished.y) <= upper));
    assert!(
        transposed(&large)
            .iter()
            .all(|column| pays(column, &unfinished.x) >= lower)
    );
    assert!((upper - lower - unfinished.gap).abs() < 1e-9);
}
