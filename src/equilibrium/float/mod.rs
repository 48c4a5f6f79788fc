//! Solves a table in floating point, and checks the result.

mod accurate_sum;
mod balance;
mod estimate;
mod guess;
mod refine;
mod rough_game;
mod rounds;
mod simplex;
mod subgame;
mod tableau;
mod units;
mod updates;

pub(super) use estimate::Estimate;

use super::budget::{Budget, Budgeted};
use super::table::Table;
use crate::numeric::matrix::{Matrix, largest_magnitude};
use balance::rough_median;

/// With fewer strategies than this on a side, pivoting on the whole table is quickest.
const LARGE: usize = 70;
/// A table whose payoffs are all below this is scaled up.
const TINY: f64 = 1e-30;
/// In a second attempt, no payoff lies more than so many times the usual distance from the median.
const CAP: f64 = 1e7;

/// The first estimate that passes the check, or else the one with the least gap.
pub(super) fn solve(table: &Table, budget: &mut Budget) -> Estimate {
    let payoffs = &table.payoffs;
    if !payoffs.entries.iter().all(|payoff| payoff.abs() < TINY) {
        return solve_unscaled(table, budget);
    }
    let size = largest_magnitude(&payoffs.entries);
    if size == 0.0 {
        return solve_unscaled(table, budget);
    }
    // A power of two changes no digit.
    let factor = libm::scalbn(1.0, (-libm::ilogb(size)).min(1000));
    let payoffs = Matrix::zeros(payoffs.rows, payoffs.columns).plus(factor, payoffs);
    let mut estimate = solve_unscaled(&Table { payoffs }, budget);
    estimate.scale(1.0 / factor);
    estimate
}

fn solve_unscaled(table: &Table, budget: &mut Budget) -> Estimate {
    let mut best = None;
    // Out of work, the best so far is all that there is.
    let _ = improve(table, &mut best, budget).and_then(|()| retry_capped(table, &mut best, budget));
    best.unwrap_or_else(|| Estimate::pure(table))
}

fn improve(table: &Table, best: &mut Option<Estimate>, budget: &mut Budget) -> Budgeted<()> {
    if table.payoffs.rows.min(table.payoffs.columns) < LARGE {
        rounds::improve(table, None, best, budget)
    } else {
        subgame::improve(table, best, budget)
    }
}

/// Pivots on a huge penalty round the other payoffs away. But once a penalty is large, its size
/// seldom changes which strategies are in play. So a table with smaller ones gives a good start.
fn retry_capped(table: &Table, best: &mut Option<Estimate>, budget: &mut Budget) -> Budgeted<()> {
    if best.as_ref().is_some_and(|best| best.is_equilibrium) {
        return Ok(());
    }
    let mut payoffs = table.payoffs.clone();
    let centre = rough_median(&payoffs.entries);
    let distances = payoffs.entries.iter().map(|payoff| (payoff - centre).abs());
    let cap = CAP * rough_median(&distances.filter(|&one| one > 0.0).collect::<Vec<f64>>());
    for payoff in &mut payoffs.entries {
        *payoff = payoff.clamp(centre - cap, centre + cap);
    }
    let mut start = None;
    improve(&Table { payoffs }, &mut start, budget)?;
    let Some(start) = start.filter(|start| start.is_equilibrium) else {
        return Ok(());
    };
    let outcome = rounds::improve(table, Some(&start.vertex.weights), best, budget);
    if let Some(failed) = best.as_mut().filter(|best| !best.is_equilibrium) {
        failed.basis = start.basis;
    }
    outcome
}
