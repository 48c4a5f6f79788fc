//! Solves a large table on a part of it, and adds the strategies that beat that solution.

use super::estimate::{Estimate, keep_better};
use super::guess::{Guess, guess};
use super::refine::Vertex;
use super::rounds;
use crate::equilibrium::budget::{Budget, Budgeted};
use crate::equilibrium::table::{Basis, Player, Table};
use crate::numeric::matrix::Matrix;
use std::ops::Range;

/// With up to so many strategies in play, growing a subgame from nothing is quicker than SEG.
const FEW: usize = 20;
/// Such a subgame grows by up to so many strategies at a time, for at most so many rounds.
const ADDED: usize = 6;
const MOST_ROUNDS: usize = 30;
/// It is given up if so many rounds have not halved its gap.
const PATIENCE: usize = 8;
/// Beside those that SEG plays, a subgame takes this share of each player's strategies.
const MARGIN: f64 = 0.1;
/// The same, at first, if its guess is firm.
const FIRM_MARGIN: f64 = 0.005;

pub(super) fn improve(
    table: &Table,
    best: &mut Option<Estimate>,
    budget: &mut Budget,
) -> Budgeted<()> {
    if grow_from_nothing(table, best, budget)? {
        return Ok(());
    }
    let Guess {
        mut weights,
        doubts,
        is_firm,
    } = guess(table, budget)?;
    let has = weights.iter().map(|&weight| weight > 0.0).collect();
    let mut subgame = Subgame { table, has };
    let count = |share: f64, player| (share * table.strategies(player).len() as f64) as usize;
    let share = if is_firm { FIRM_MARGIN } else { MARGIN };
    subgame.add(&doubts, |player| count(share, player));
    loop {
        let estimate = subgame.solve(&weights, budget)?;
        let better = subgame.better_outside(&estimate);
        // Each round starts a tableau anew, so it pays to add too many.
        subgame.add(&estimate.losses, |player| {
            count(MARGIN, player) + 5 * (better[0] + better[1])
        });
        weights.clone_from(&estimate.vertex.weights);
        keep_better(best, estimate);
        if better == [0, 0] {
            return Ok(());
        }
    }
}

/// The double oracle method. Returns whether it came to an end with few strategies in play.
fn grow_from_nothing(
    table: &Table,
    best: &mut Option<Estimate>,
    budget: &mut Budget,
) -> Budgeted<bool> {
    let few = FEW.min(table.payoffs.rows.min(table.payoffs.columns) / 10);
    let mut weights = table.uniform();
    let has = vec![false; weights.len()];
    let mut subgame = Subgame { table, has };
    subgame.add(&weights, |_| 1);
    let mut least_gaps = Vec::new();
    for _ in 0..MOST_ROUNDS.min(2 * few) {
        let estimate = subgame.solve(&weights, budget)?;
        let better = subgame.better_outside(&estimate);
        let played = estimate.basis.played(table, Player::Row).len();
        for player in Player::BOTH {
            for strategy in best_local_replies(&estimate.losses, table.strategies(player)) {
                subgame.has[strategy] = true;
            }
        }
        weights.clone_from(&estimate.vertex.weights);
        keep_better(best, estimate);
        least_gaps.extend(best.as_ref().map(|best| best.bracket.gap));
        if better == [0, 0] || played > few || has_stalled(&least_gaps) {
            return Ok(better == [0, 0]);
        }
    }
    Ok(false)
}

fn has_stalled(gaps: &[f64]) -> bool {
    let latest = gaps.last_chunk::<{ PATIENCE + 1 }>();
    latest.is_some_and(|[earlier, .., now]| *now > earlier / 2.0)
}

/// The best of the strategies that beat the value and both their neighbours. In a smooth game,
/// neighbours are nearly the same, and one of them is enough.
fn best_local_replies(losses: &[f64], strategies: Range<usize>) -> Vec<usize> {
    let is_peak = |&one: &usize| {
        let neighbours = [one.wrapping_sub(1), one + 1].into_iter();
        let mut neighbours = neighbours.filter(|other| strategies.contains(other));
        losses[one] < 0.0 && neighbours.all(|other| losses[one] <= losses[other])
    };
    let mut peaks: Vec<usize> = strategies.clone().filter(is_peak).collect();
    peaks.sort_by(|&a, &b| losses[a].total_cmp(&losses[b]));
    peaks.truncate(ADDED);
    peaks
}

struct Subgame<'a> {
    table: &'a Table,
    /// By strategy.
    has: Vec<bool>,
}

impl Subgame<'_> {
    /// By player: how many of the other strategies beat the estimate's value.
    fn better_outside(&self, estimate: &Estimate) -> [usize; 2] {
        let beats = |&strategy: &usize| !self.has[strategy] && estimate.losses[strategy] < 0.0;
        Player::BOTH.map(|player| self.table.strategies(player).filter(beats).count())
    }

    /// Adds so many of each player's other strategies, the least doubted first.
    fn add(&mut self, doubts: &[f64], count: impl Fn(Player) -> usize) {
        for player in Player::BOTH {
            let strategies = self.table.strategies(player);
            let mut others: Vec<usize> = strategies.filter(|&one| !self.has[one]).collect();
            let count = count(player);
            if count < others.len() {
                others.select_nth_unstable_by(count, |&a, &b| {
                    doubts[a].total_cmp(&doubts[b]).then(a.cmp(&b))
                });
                others.truncate(count);
            }
            others.into_iter().for_each(|one| self.has[one] = true);
        }
    }

    /// Its solution, as an estimate for the whole table.
    fn solve(&self, weights: &[f64], budget: &mut Budget) -> Budgeted<Estimate> {
        let [rows, columns] = Player::BOTH.map(|player| {
            let strategies = self.table.strategies(player);
            strategies
                .filter(|&one| self.has[one])
                .collect::<Vec<usize>>()
        });
        let strategies = [&rows[..], &columns[..]].concat();
        budget.spend((20 * rows.len() * columns.len() + 100 * self.has.len()) as f64)?;
        let mut payoffs = Matrix::zeros(rows.len(), columns.len());
        for (line, &row) in payoffs.entries.chunks_mut(columns.len()).zip(&rows) {
            for (entry, &column) in line.iter_mut().zip(&columns) {
                *entry = self.table.payoff(row, column);
            }
        }
        let part = Table { payoffs };
        let start: Vec<f64> = strategies.iter().map(|&one| weights[one]).collect();
        let mut found = None;
        // Out of work, the next round ends the search.
        let _ = rounds::improve(&part, Some(&start), &mut found, budget);
        let found = found.unwrap_or_else(|| Estimate::pure(&part));

        let mut weights = vec![0.0; self.has.len()];
        for (&strategy, &weight) in strategies.iter().zip(&found.vertex.weights) {
            weights[strategy] = weight;
        }
        let played = (0..strategies.len()).filter(|&at| found.basis.plays(at));
        let basis = Basis::of(self.table, played.map(|at| strategies[at]));
        let vertex = Vertex {
            weights,
            ..found.vertex
        };
        Ok(Estimate::checked(self.table, basis, vertex))
    }
}
