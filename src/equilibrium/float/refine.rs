//! Iterative refinement: takes the rounding of many pivots out of a tableau's solution.

use super::accurate_sum::{AccurateSum, accurate_dot};
use super::tableau::Tableau;
use crate::equilibrium::table::{Player, Table};

const ROUNDS: usize = 2;
/// A value below this share of the payoffs in play is the rounding of a zero.
const ZERO_VALUE: f64 = 1e-24;

/// The solution of a basis. If that is not optimal, some weights may be negative.
#[derive(Clone)]
pub(crate) struct Vertex {
    pub weights: Vec<f64>,
    pub value: f64,
    /// The most that refinement moved a weight, which shows how well the basis is conditioned.
    pub correction: f64,
}

impl Vertex {
    pub(super) fn of(table: &Table, tableau: &Tableau) -> Self {
        let mut weights = vec![0.0; table.strategy_count()];
        for player in Player::BOTH {
            for (&strategy, &value) in tableau.basic(player).iter().zip(tableau.values(player)) {
                if table.owner(strategy) == player {
                    weights[strategy] = value;
                }
            }
        }
        let basis = tableau.basis(table);
        let played = Player::BOTH.map(|player| basis.played(table, player));
        let (value, size) = expected_payoff(table, &weights, &played);
        let mut vertex = Self {
            weights,
            value,
            correction: 0.0,
        };
        for _ in 0..ROUNDS {
            for player in Player::BOTH {
                vertex.refine(table, tableau, player, &played[player as usize]);
            }
        }
        if vertex.value.abs() < ZERO_VALUE * size {
            vertex.value = 0.0;
        }
        vertex
    }

    /// Moves the player's weights so that the opposing strategies in play do equally well.
    fn refine(&mut self, table: &Table, tableau: &Tableau, player: Player, played: &[usize]) {
        let mut total = AccurateSum::default();
        let weights: Vec<f64> = played.iter().map(|&own| self.weights[own]).collect();
        weights.iter().for_each(|&weight| total.add(weight));
        let mut rises = vec![0.0; tableau.basic(player.opponent()).len()];
        let mut value_correction = 0.0;
        for (position, &opposing) in tableau.basic(player.opponent()).iter().enumerate() {
            if table.owner(opposing) == player {
                continue;
            }
            let mut excess = accurate_dot(&table.payoffs_against(opposing, played), &weights);
            excess.add_product(-self.value, total.high);
            excess.add_product(-self.value, total.low);
            let excess = excess.high + excess.low;
            value_correction += self.weights[opposing] * excess;
            rises[position] = -player.sign() * excess;
        }
        let corrections = tableau.falls(player, &rises);
        self.value += value_correction;
        let shortfall = (1.0 - total.high) - total.low;
        for (&strategy, correction) in tableau.basic(player).iter().zip(corrections) {
            if table.owner(strategy) == player {
                self.weights[strategy] += correction + shortfall * self.weights[strategy];
                self.correction = self.correction.max(correction.abs());
            }
        }
    }
}

/// xᵀAy, and the sum of its terms' sizes.
fn expected_payoff(table: &Table, weights: &[f64], played: &[Vec<usize>; 2]) -> (f64, f64) {
    let mut sum = 0.0;
    let mut size = 0.0;
    for &row in &played[0] {
        for &column in &played[1] {
            let term = weights[row] * table.payoff(row, column) * weights[column];
            sum += term;
            size += term.abs();
        }
    }
    (sum, size)
}
