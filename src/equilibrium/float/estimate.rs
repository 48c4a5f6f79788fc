//! Probabilities for both players, and how they fare on the table.

use super::refine::Vertex;
use super::units::Units;
use crate::equilibrium::check::{Bracket, Replies};
use crate::equilibrium::table::{Basis, Player, Table};
use crate::numeric::simplex::{normalise, positive_part, smallest};

/// A weight below this many units is the rounding of a zero.
const ZERO_WEIGHT: f64 = 1e-14;
/// A basic variable above this share of its size is not the rounding of a zero.
const CLEARLY_POSITIVE: f64 = 1e-8;
/// Sums of products below this may have lost digits.
const UNDERFLOW: f64 = 1e-280;

pub(crate) struct Estimate {
    /// Where rational arithmetic should go on from.
    pub basis: Basis,
    /// Its weights are probabilities.
    pub vertex: Vertex,
    /// Zero where they are only rounding.
    pub losses: Vec<f64>,
    pub bracket: Bracket,
    /// Whether they pass the check.
    pub is_equilibrium: bool,
    /// Whether the basis is so far from degenerate that there is no other equilibrium.
    pub is_clearly_unique: bool,
}

/// Keeps one that passes the check, or else the one with the least gap.
pub(super) fn keep_better(best: &mut Option<Estimate>, estimate: Estimate) {
    let is_better = |best: &Estimate| estimate.bracket.gap <= best.bracket.gap;
    if estimate.is_equilibrium || best.as_ref().is_none_or(is_better) {
        *best = Some(estimate);
    }
}

impl Estimate {
    pub(super) fn of(table: &Table, basis: Basis, mut vertex: Vertex) -> Self {
        vertex.weights = probabilities(table, vertex.weights, vertex.value);
        Self::checked(table, basis, vertex)
    }

    /// The safest row, and the best reply to it.
    pub(super) fn pure(table: &Table) -> Self {
        let basis = Basis::safest_row(table);
        let [row, column] = Player::BOTH.map(|player| basis.played(table, player)[0]);
        let weights = (0..table.strategy_count()).map(|one| f64::from(basis.plays(one)));
        let vertex = Vertex {
            weights: weights.collect(),
            value: table.payoff(row, column),
            correction: 0.0,
        };
        Self::checked(table, basis, vertex)
    }

    /// For weights that are probabilities already.
    pub(super) fn checked(table: &Table, basis: Basis, vertex: Vertex) -> Self {
        let value = vertex.value;
        let weights = &vertex.weights;
        let replies = Replies::to(table, weights, value);
        let mut bracket = Bracket::of(table, &replies, value);
        let replies = replies.without_rounding(table, weights);
        let mut is_equilibrium = replies.show_equilibrium(weights);
        if may_have_underflowed(table, weights, &replies) {
            is_equilibrium = false;
            let [lower, upper] = bracket.bounds;
            bracket.bounds = [lower - f64::MIN_POSITIVE, upper + f64::MIN_POSITIVE];
        }
        let margin = CLEARLY_POSITIVE.max(1e4 * vertex.correction);
        let is_clearly_positive = |strategy: usize| {
            if basis.plays(strategy) {
                weights[strategy] > margin
            } else {
                replies.losses[strategy] > margin * (replies.terms[strategy] + value.abs())
            }
        };
        let loss = |strategy: usize| {
            if replies.is_best(strategy) {
                0.0
            } else {
                replies.losses[strategy]
            }
        };
        Self {
            is_clearly_unique: is_equilibrium && (0..weights.len()).all(is_clearly_positive),
            is_equilibrium,
            losses: (0..weights.len()).map(loss).collect(),
            bracket,
            basis,
            vertex,
        }
    }

    /// For a table that is so many times as large.
    pub(super) fn scale(&mut self, factor: f64) {
        self.vertex.value *= factor;
        self.bracket.gap *= factor;
        let [lower, upper] = self.bracket.bounds.map(|bound| bound * factor);
        self.bracket.bounds = [lower.next_down(), upper.next_up()];
        self.losses.iter_mut().for_each(|loss| *loss *= factor);
    }
}

fn may_have_underflowed(table: &Table, weights: &[f64], replies: &Replies) -> bool {
    let has_tiny_payoff = |strategy: usize| {
        let opposing = table.strategies(table.owner(strategy).opponent());
        let mut payoffs = opposing.map(|other| table.payoff(strategy, other));
        payoffs.any(|payoff| payoff != 0.0 && payoff.abs() < UNDERFLOW)
    };
    let mut played = (0..weights.len()).filter(|&strategy| weights[strategy] != 0.0);
    smallest(&replies.terms) < UNDERFLOW && played.any(has_tiny_payoff)
}

/// The weights without those that are negative, or only the rounding of a zero.
fn probabilities(table: &Table, mut weights: Vec<f64>, value: f64) -> Vec<f64> {
    if (weights.iter()).any(|weight| (f64::MIN_POSITIVE..ZERO_WEIGHT).contains(weight)) {
        let units = Units::at(table, &weights, value);
        for (strategy, weight) in weights.iter_mut().enumerate() {
            if weight.abs() < ZERO_WEIGHT * units.of(table.owner(strategy))[strategy] {
                *weight = 0.0;
            }
        }
    }
    for player in Player::BOTH {
        let own = &mut weights[table.strategies(player)];
        own.iter_mut().for_each(|one| *one = positive_part(*one));
        // Weights that are right to the last digit may miss a sum of 1, and are left so.
        let allowed = 0.5 * own.len() as f64 * f64::EPSILON;
        if (own.iter().sum::<f64>() - 1.0).abs() > allowed {
            normalise(own);
        }
    }
    weights
}
