//! The natural size of each variable near a point. Tolerances and the choice of pivots go by these,
//! which does what scaling the table would.

use crate::equilibrium::check::Replies;
use crate::equilibrium::table::{Player, Table};
use crate::numeric::simplex::{largest, smallest};

/// A loss's unit is at least this share of its least term with a weight of 1.
const LEAST_WEIGHT: f64 = 1e-3;
/// The squares of units and of their inverses stay finite.
const LEAST_UNIT: f64 = 1e-120;

pub(super) struct Units {
    /// By player, and by strategy: the unit of that strategy's variable in the player's program.
    sizes: [Vec<f64>; 2],
}

impl Units {
    /// A loss's unit is the sum of its terms. A weight's is the most that moves no loss by more
    /// than its own unit.
    pub fn at(table: &Table, weights: &[f64], value: f64) -> Self {
        Self::from_terms(table, &Replies::to(table, weights, value).terms, value)
    }

    /// The same, from the terms of the replies to those weights.
    pub fn from_terms(table: &Table, terms: &[f64], value: f64) -> Self {
        let rows = table.payoffs.rows;
        let least_terms = least_terms(table, value);
        let of_losses: Vec<f64> = (terms.iter().zip(least_terms))
            .map(|(terms, least)| terms.max(LEAST_WEIGHT * least).max(LEAST_UNIT))
            .collect();
        let inverses: Vec<f64> = of_losses.iter().map(|unit| 1.0 / unit).collect();

        let mut effects = vec![0.0; terms.len()];
        let mut line = vec![0.0; table.payoffs.columns];
        for row in 0..rows {
            let columns = effects[rows..].iter_mut().zip(&inverses[rows..]);
            let cells = line.iter_mut().zip(table.payoffs.row(row));
            for ((effect, inverse), (entry, payoff)) in columns.zip(cells) {
                let size = (payoff - value).abs();
                let on_row = size * inverses[row];
                *effect = if on_row > *effect { on_row } else { *effect };
                *entry = size * inverse;
            }
            effects[row] = largest(&line);
        }
        let sizes = Player::BOTH.map(|player| {
            let mut sizes = of_losses.clone();
            for own in table.strategies(player) {
                sizes[own] = (1.0 / effects[own]).clamp(LEAST_UNIT, 1.0);
            }
            sizes
        });
        Self { sizes }
    }

    /// By strategy.
    pub fn of(&self, player: Player) -> &[f64] {
        &self.sizes[player as usize]
    }
}

/// For each strategy, its least distance from the value that is not zero.
fn least_terms(table: &Table, value: f64) -> Vec<f64> {
    let rows = table.payoffs.rows;
    let mut least = vec![f64::MAX; table.strategy_count()];
    let mut line = vec![0.0; table.payoffs.columns];
    for row in 0..rows {
        let cells = line.iter_mut().zip(table.payoffs.row(row));
        for (least, (entry, payoff)) in least[rows..].iter_mut().zip(cells) {
            let size = (payoff - value).abs();
            *entry = if size > 0.0 { size } else { f64::MAX };
            *least = if *entry < *least { *entry } else { *least };
        }
        least[row] = smallest(&line);
    }
    // A strategy that always gets the value takes the table's least.
    let overall = smallest(&least);
    for own in least.iter_mut().filter(|own| **own == f64::MAX) {
        *own = overall;
    }
    least
}
