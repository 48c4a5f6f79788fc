//! The simplex method in floating point, from a basis that may be infeasible for both players.
//!
//! A phase pretends that one player's variables are all positive, and pivots until the opponent's
//! truly are. The players take turns. For the opponent, that is the dual simplex method.

use super::tableau::{Tableau, exchange};
use super::units::Units;
use crate::equilibrium::budget::{Budget, Budgeted};
use crate::equilibrium::table::Player;
use crate::numeric::lanes::dot;
use crate::numeric::simplex::{largest, positive_part};

const MOST_PHASES: usize = 6;
/// A phase that takes more pivots than this for each strategy is going round in rounding errors.
const PIVOTS_PER_STRATEGY: usize = 10;
/// An edge that is this much longer, squared, than its estimate must compete again.
const MISJUDGED: f64 = 2.0;

pub(super) struct Simplex<'a> {
    pub tableau: &'a mut Tableau,
    pub units: &'a Units,
    /// A variable counts as feasible down to minus this many of its units.
    pub tolerance: f64,
    /// By player: the basic variables at a point near an equilibrium, for the first phase to pretend.
    /// A basis is often far less feasible than the point that suggested it.
    pub hint: Option<[Vec<f64>; 2]>,
}

impl Simplex<'_> {
    /// It may stop short of an optimum, so the caller checks the result.
    pub fn optimise(&mut self, budget: &mut Budget) -> Budgeted<()> {
        for _ in 0..MOST_PHASES {
            match Player::BOTH.map(|player| self.infeasible(player).count()) {
                [0, 0] => break,
                [row, column] if row <= column => self.phase(Player::Row, budget)?,
                _ => self.phase(Player::Column, budget)?,
            }
        }
        Ok(())
    }

    /// The positions of the player's basic variables that are too low.
    fn infeasible(&self, player: Player) -> impl Iterator<Item = usize> {
        let units = self.units.of(player);
        let variables = (self.tableau.values(player).iter()).zip(self.tableau.basic(player));
        let is_low = |value: f64, strategy: usize| value < -self.tolerance * units[strategy];
        (variables.enumerate())
            .filter_map(move |(at, (&value, &strategy))| is_low(value, strategy).then_some(at))
    }

    fn phase(&mut self, player: Player, budget: &mut Budget) -> Budgeted<()> {
        let hint = self.hint.take();
        let values = match &hint {
            Some(hint) => &hint[player as usize],
            None => self.tableau.values(player),
        };
        let mut pretence = Pretence::new(self, player, values);
        // Devex (Harris 1973): estimates of each edge's squared length, in units.
        let mut lengths = vec![0.0; self.tableau.basic(player.opponent()).len()];
        for _ in 0..PIVOTS_PER_STRATEGY * (pretence.values.len() + lengths.len()) {
            let Some((entering, rates)) = self.steepest_edge(player, &pretence, &mut lengths)
            else {
                break;
            };
            let Some(leaving) = pretence.ratio_test(&rates) else {
                break;
            };
            budget.spend(self.tableau.pivot_work())?;
            let opposing_rates = self.tableau.pivot(player, entering, leaving, &rates);
            let unit = self.units.of(player)[self.tableau.basic(player)[leaving]];
            pretence.pivot(leaving, &rates, unit);

            let new_length = lengths[entering] / (rates[leaving] * rates[leaving]);
            for (length, rate) in lengths.iter_mut().zip(&opposing_rates) {
                let through_pivot = rate * rate * new_length;
                *length = if through_pivot > *length {
                    through_pivot
                } else {
                    *length
                };
            }
            lengths[entering] = new_length;
        }
        Ok(())
    }

    /// The entering variable that gains most for its edge's length, and its rates.
    fn steepest_edge(
        &self,
        player: Player,
        pretence: &Pretence,
        lengths: &mut [f64],
    ) -> Option<(usize, Vec<f64>)> {
        let opponent = player.opponent();
        let gains = self.tableau.values(opponent);
        let measure = |entering: usize| {
            let rates = self.tableau.rates(player, entering);
            let own_unit = self.units.of(player)[self.tableau.basic(opponent)[entering]];
            let length = pretence.squared_length(&rates) + 1.0 / (own_unit * own_unit);
            (rates, length)
        };
        loop {
            let mut steepest = None;
            let mut steepest_slope = -1.0;
            for at in self.infeasible(opponent) {
                if lengths[at] == 0.0 {
                    lengths[at] = measure(at).1;
                }
                let slope = gains[at] * gains[at] / lengths[at];
                if slope > steepest_slope {
                    steepest = Some(at);
                    steepest_slope = slope;
                }
            }
            let entering = steepest?;
            let (rates, length) = measure(entering);
            let is_misjudged = length > MISJUDGED * lengths[entering];
            lengths[entering] = length;
            if !is_misjudged {
                return Some((entering, rates));
            }
        }
    }
}

/// One player's basic variables, as a phase pretends them to be.
struct Pretence {
    values: Vec<f64>,
    units: Vec<f64>,
    tolerance: f64,
}

impl Pretence {
    /// The values without their signs, and a little apart so that few ratios tie.
    fn new(simplex: &Simplex, player: Player, values: &[f64]) -> Self {
        let by_strategy = simplex.units.of(player);
        let basic = simplex.tableau.basic(player).iter();
        let units: Vec<f64> = basic.map(|&strategy| by_strategy[strategy]).collect();
        let pretend = |(position, (value, unit)): (usize, (&f64, &f64))| {
            let scatter = (position as f64 * std::f64::consts::SQRT_2).fract();
            value.abs() + (1.0 + scatter) * 0.2 * simplex.tolerance * unit
        };
        let values = values.iter().zip(&units);
        Self {
            values: values.enumerate().map(pretend).collect(),
            units,
            tolerance: simplex.tolerance,
        }
    }

    fn squared_length(&self, rates: &[f64]) -> f64 {
        let moves: Vec<f64> = rates.iter().zip(&self.units).map(|(a, b)| a / b).collect();
        dot(&moves, &moves)
    }

    /// Harris's test: of the variables that reach zero first, give or take the tolerance, the one
    /// with the largest pivot.
    fn ratio_test(&self, rates: &[f64]) -> Option<usize> {
        let variables = || rates.iter().zip(&self.values).zip(&self.units);
        // Written as the inverse of a step, rising variables need no branch of their own.
        let urgencies: Vec<f64> = variables()
            .map(|((rate, &value), unit)| {
                rate / (positive_part(value) + 0.5 * self.tolerance * unit)
            })
            .collect();
        let most_urgent = largest(&urgencies);
        let mut leaving = None;
        let mut largest_pivot = 0.0;
        for (at, ((&rate, &value), unit)) in variables().enumerate() {
            let is_first =
                urgencies[at] == most_urgent || positive_part(value) * most_urgent <= rate;
            if is_first && rate > largest_pivot * unit {
                leaving = Some(at);
                largest_pivot = rate / unit;
            }
        }
        leaving
    }

    /// `unit` is that of the entering variable.
    fn pivot(&mut self, leaving: usize, rates: &[f64], unit: f64) {
        // Never a step of zero, so that a degenerate table cannot make it cycle.
        let least = 1e-3 * self.tolerance * self.units[leaving];
        self.values[leaving] = self.values[leaving].max(least);
        exchange(&mut self.values, rates, leaving);
        self.units[leaving] = unit;
    }
}
