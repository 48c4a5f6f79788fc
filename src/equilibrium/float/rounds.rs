//! Pivot, refine and check. If the check fails, go on from the same basis.

use super::estimate::{Estimate, keep_better};
use super::refine::Vertex;
use super::simplex::Simplex;
use super::tableau::Tableau;
use super::units::Units;
use crate::equilibrium::budget::{Budget, Budgeted};
use crate::equilibrium::check::Replies;
use crate::equilibrium::table::{Basis, Player, Table};
use crate::game::matrix::pure_bounds;

/// Of each round. The first is loose, since its units come from a guess.
const TOLERANCES: [f64; 6] = [1e-9, 1e-12, 1e-12, 1e-13, 1e-13, 1e-13];
/// The least pivot, in units, with which a strategy that SEG suggests is put in play.
const LEAST_GUESSED_PIVOT: f64 = 1e-5;
/// The same for a strategy that was in play in the last round.
const LEAST_KEPT_PIVOT: f64 = 1e-14;
/// A tableau is still sound if refinement has moved no weight by more than this.
const SOUND_CORRECTION: f64 = 1e-8;
/// A weight above this shows that rounding has taken over.
const ABSURD_WEIGHT: f64 = 1e30;

struct Start {
    tableau: Tableau,
    units: Units,
    hint: Option<[Vec<f64>; 2]>,
}

/// `start` gives weights to the strategies that are likely to be in play.
pub(super) fn improve(
    table: &Table,
    start: Option<&[f64]>,
    best: &mut Option<Estimate>,
    budget: &mut Budget,
) -> Budgeted<()> {
    let Start {
        mut tableau,
        mut units,
        mut hint,
    } = match start {
        Some(weights) => start_from(table, weights, budget)?,
        None => start_from_nothing(table),
    };
    for (round, tolerance) in TOLERANCES.into_iter().enumerate() {
        let mut simplex = Simplex {
            tableau: &mut tableau,
            units: &units,
            tolerance,
            hint: hint.take(),
        };
        let outcome = simplex.optimise(budget);
        let vertex = Vertex::of(table, &tableau);
        if !vertex
            .weights
            .iter()
            .all(|weight| weight.abs() < ABSURD_WEIGHT)
        {
            break;
        }
        let basis = tableau.basis(table);
        let estimate = Estimate::of(table, basis.clone(), vertex);
        let is_done = estimate.is_equilibrium;
        let Vertex {
            weights,
            value,
            correction,
        } = estimate.vertex.clone();
        keep_better(best, estimate);
        if is_done {
            break;
        }
        outcome?;

        units = Units::at(table, &weights, value);
        // Often the first round was only too loose, and its tableau can serve again.
        if round > 0 || correction > SOUND_CORRECTION {
            drop(tableau);
            let played =
                Player::BOTH.map(|player| by_weight(basis.played(table, player), &weights));
            tableau = put_in_play(table, played, &units, LEAST_KEPT_PIVOT, budget)?;
        }
        refine_values(table, &mut tableau);
    }
    Ok(())
}

fn start_from_nothing(table: &Table) -> Start {
    let basis = Basis::safest_row(table);
    let pair = Player::BOTH.map(|player| basis.played(table, player)[0]);
    let [lower, upper] = pure_bounds(&table.payoffs);
    let units = Units::at(table, &table.uniform(), 0f64.clamp(lower, upper));
    Start {
        tableau: Tableau::new(table, pair),
        units,
        hint: None,
    }
}

fn start_from(table: &Table, weights: &[f64], budget: &mut Budget) -> Budgeted<Start> {
    let likely = Player::BOTH.map(|player| {
        let used = table.strategies(player).filter(|&one| weights[one] > 0.0);
        by_weight(used.collect(), weights)
    });
    if likely.iter().any(Vec::is_empty) {
        return Ok(start_from_nothing(table));
    }
    let value = table.expected_payoff(weights);
    let replies = Replies::to(table, weights, value);
    let units = Units::from_terms(table, &replies.terms, value);
    let tableau = put_in_play(table, likely, &units, LEAST_GUESSED_PIVOT, budget)?;
    let hint = Some(basic_values(table, &tableau, weights, &replies.losses));
    Ok(Start {
        tableau,
        units,
        hint,
    })
}

/// The heaviest first.
fn by_weight(mut strategies: Vec<usize>, weights: &[f64]) -> Vec<usize> {
    strategies.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
    strategies
}

/// A fresh tableau with as many of these rows and columns in play as have a sound pivot.
fn put_in_play(
    table: &Table,
    [mut rows, mut columns]: [Vec<usize>; 2],
    units: &Units,
    least_pivot: f64,
    budget: &mut Budget,
) -> Budgeted<Tableau> {
    rows.truncate(columns.len());
    columns.truncate(rows.len());
    let mut tableau = Tableau::new(table, [rows.remove(0), columns.remove(0)]);
    let units = units.of(Player::Column);
    for column in columns {
        // Until a strategy is put in play, its position is its own.
        let entering = column - table.payoffs.rows;
        let rates = tableau.rates(Player::Column, entering);
        let pivots = rows.iter().map(|&row| rates[row].abs() / units[row]);
        let largest = pivots.enumerate().max_by(|a, b| a.1.total_cmp(&b.1));
        if let Some((index, pivot)) = largest
            && pivot * units[column] > least_pivot
        {
            budget.spend(tableau.pivot_work())?;
            tableau.pivot(Player::Column, entering, rows.remove(index), &rates);
        }
    }
    Ok(tableau)
}

/// Gives the tableau the values that the table itself has at its basis.
fn refine_values(table: &Table, tableau: &mut Tableau) {
    let vertex = Vertex::of(table, tableau);
    let replies = Replies::to(table, &vertex.weights, vertex.value);
    let losses = replies.without_rounding(table, &vertex.weights).losses;
    let values = basic_values(table, tableau, &vertex.weights, &losses);
    for (player, values) in Player::BOTH.into_iter().zip(values) {
        tableau.values_mut(player).copy_from_slice(&values);
    }
}

/// By player: each basic variable, which is an own weight or an opposing strategy's loss.
fn basic_values(
    table: &Table,
    tableau: &Tableau,
    weights: &[f64],
    losses: &[f64],
) -> [Vec<f64>; 2] {
    Player::BOTH.map(|player| {
        let value_of = |&strategy: &usize| {
            if table.owner(strategy) == player {
                weights[strategy]
            } else {
                losses[strategy]
            }
        };
        tableau.basic(player).iter().map(value_of).collect()
    })
}
