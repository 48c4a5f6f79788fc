//! Checks mixed strategies on the table, each row and column against its own terms.
//!
//! The table's range is no yardstick, since one penalty that is never played would set it.

use super::table::{Player, Table};
use crate::numeric::lanes::{Lanes, dot, total};
use crate::numeric::simplex::largest;

/// A strategy may beat the value by this share of its terms.
const TOLERANCE: f64 = 2e-12;
/// If fewer than one column in so many has weight, it pays to visit only those.
const SPARSE: usize = 5;

/// How each strategy does against the opponent's weights.
pub(super) struct Replies {
    /// How far it falls short of the value. At an equilibrium none is negative.
    pub losses: Vec<f64>,
    /// Σ |payoff − value| · weight, the size of what its loss adds up.
    pub terms: Vec<f64>,
    /// How far the value may be off by being rounded to a double.
    rounding: f64,
}

impl Replies {
    pub fn to(table: &Table, weights: &[f64], value: f64) -> Self {
        let payoffs = &table.payoffs;
        let (x, y) = weights.split_at(payoffs.rows);
        let mut losses = vec![0.0; weights.len()];
        let mut terms = vec![0.0; weights.len()];
        let used: Vec<usize> = (0..y.len()).filter(|&column| y[column] != 0.0).collect();
        for (row, &weight) in x.iter().enumerate() {
            let line = payoffs.row(row);
            if weight == 0.0 && SPARSE * used.len() < y.len() {
                let mut loss = 0.0;
                let mut size = 0.0;
                for &column in &used {
                    let term = (line[column] - value) * y[column];
                    loss -= term;
                    size += term.abs();
                }
                losses[row] = loss;
                terms[row] = size;
                continue;
            }
            let [gain, size] = gain_and_size(line, value, y);
            losses[row] = -gain;
            terms[row] = size;
            if weight != 0.0 {
                let columns = losses[x.len()..].iter_mut().zip(&mut terms[x.len()..]);
                for ((loss, size), payoff) in columns.zip(line) {
                    let term = weight * (payoff - value);
                    *loss += term;
                    *size += term.abs();
                }
            }
        }
        Self {
            losses,
            terms,
            rounding: 2.0 * f64::EPSILON * value.abs(),
        }
    }

    /// Takes the value's own rounding out of the losses. Beside a large offset it can be most of
    /// them.
    pub fn without_rounding(mut self, table: &Table, weights: &[f64]) -> Self {
        for player in Player::BOTH {
            let own = table.strategies(player);
            let mean = dot(&weights[own.clone()], &self.losses[own.clone()]);
            let shift = mean.max(-self.rounding).min(self.rounding);
            self.losses[own].iter_mut().for_each(|loss| *loss -= shift);
        }
        self
    }

    /// Whether no strategy beats the value, and each that has weight reaches it.
    pub fn show_equilibrium(&self, weights: &[f64]) -> bool {
        (0..weights.len()).all(|strategy| {
            let may_lose = weights[strategy] == 0.0 && self.losses[strategy] > 0.0;
            may_lose || self.is_best(strategy)
        })
    }

    /// Whether the strategy's loss is only rounding.
    pub fn is_best(&self, strategy: usize) -> bool {
        self.losses[strategy].abs() <= TOLERANCE * self.terms[strategy] + self.rounding
    }
}

/// Σ (payoff − value) · weight, and the sum of its terms' sizes.
fn gain_and_size(payoffs: &[f64], value: f64, weights: &[f64]) -> [f64; 2] {
    let (payoffs, last_payoffs) = payoffs.as_chunks();
    let (weights, last_weights) = weights.as_chunks();
    let mut gains = Lanes::ZERO;
    let mut sizes = Lanes::ZERO;
    for (&payoffs, &weights) in payoffs.iter().zip(weights) {
        let terms = (Lanes::new(payoffs) - Lanes::splat(value)) * Lanes::new(weights);
        gains += terms;
        sizes += terms.abs();
    }
    let rest = last_payoffs.iter().zip(last_weights);
    let rest = rest.map(|(payoff, weight)| (payoff - value) * weight);
    rest.fold([total(gains), total(sizes)], |[gain, size], term| {
        [gain + term, size + term.abs()]
    })
}

/// What the weights show of the game's value.
#[derive(Clone, Copy)]
pub(super) struct Bracket {
    /// What x secures, and what y concedes at most, each moved outward by its rounding.
    pub bounds: [f64; 2],
    /// Between the two, as computed.
    pub gap: f64,
}

impl Bracket {
    /// From the replies to probabilities, measured from any `value`.
    pub fn of(table: &Table, replies: &Replies, value: f64) -> Self {
        // Covers the sums, the weights' own sum, and reading each payoff as a fraction.
        let share = (table.strategy_count() + 8) as f64 * f64::EPSILON;
        let best_gain = |player: Player, allowed_share: f64| {
            let own = table.strategies(player);
            let lines = replies.terms[own.clone()].iter().zip(&replies.losses[own]);
            let gains = lines.map(|(terms, loss)| allowed_share * terms - loss);
            largest(&gains.collect::<Vec<f64>>())
        };
        let [above, below] = Player::BOTH.map(|player| best_gain(player, share));
        let gap = best_gain(Player::Row, 0.0) + best_gain(Player::Column, 0.0);
        let margin = replies.rounding;
        Self {
            bounds: [value - (below + margin), value + (above + margin)],
            gap: gap.max(0.0),
        }
    }
}
