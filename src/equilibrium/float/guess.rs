//! Restarted SEG finds which strategies of a large table are in play.

use super::balance::{balancing_factors, rough_median};
use super::rough_game::RoughGame;
use crate::equilibrium::budget::{Budget, Budgeted};
use crate::equilibrium::table::{Player, Table};
use crate::method::rules::AdjustingSeg;
use crate::method::{Iterates, Problem, Restarted, Restarts, Solver, Steps};
use crate::numeric::lanes::dot;
use crate::numeric::simplex::{largest, normalise, smallest};

const RECENTRINGS: usize = 2;
/// Beside balanced payoffs of about 1, a value this near to zero needs no recentring.
const CENTRED: f64 = 0.03;
/// SEG stops once a stretch of so many iterations has moved few strategies in or out of play.
const STRETCH: usize = 14;
/// Few is at most this share of them.
const SETTLED: f64 = 0.004;
/// A run of up to so many stretches has settled almost at once.
const AT_ONCE: usize = 3;

pub(super) struct Guess {
    /// Probabilities, zero for the strategies that seem to be out of play.
    pub weights: Vec<f64>,
    /// By strategy: the lower, the nearer it is to being a best reply.
    pub doubts: Vec<f64>,
    /// Whether SEG settled almost at once, so that few other strategies can be in play.
    pub is_firm: bool,
}

pub(super) fn guess(table: &Table, budget: &mut Budget) -> Budgeted<Guess> {
    let payoffs = &table.payoffs;
    let iterations = 40 + payoffs.rows.min(payoffs.columns) / 4;
    budget.spend(0.5 * (iterations * payoffs.entries.len()) as f64)?;

    // Scaling rows and columns keeps the strategies in play, if the value is taken off first. So
    // a table that needs scaling gets short runs first, which estimate its value.
    let mut centre = rough_median(&payoffs.entries);
    let factors = balancing_factors(payoffs, centre);
    let is_even = Player::BOTH.into_iter().all(|player| {
        let own = &factors[table.strategies(player)];
        largest(own) < 1.01 * smallest(own)
    });
    let mut point = table.uniform();
    let mut recentrings_left = if is_even { 0 } else { RECENTRINGS };
    loop {
        let is_last = recentrings_left == 0;
        let game = RoughGame::new(payoffs, centre, &factors);
        let most_iterations = if is_last { iterations } else { iterations / 3 };
        let stretches = run_seg(&game, &mut point, most_iterations);
        let mut doubts = vec![0.0; point.len()];
        (&game).field(&mut (), &point, &mut doubts);
        let weights = unscaled(table, &point, &factors);
        let scaled_value = dot(&point[payoffs.rows..], &doubts[payoffs.rows..]);
        if is_last || (stretches.is_some() && scaled_value.abs() < CENTRED) {
            return Ok(Guess {
                weights,
                doubts,
                is_firm: stretches.is_some_and(|stretches| stretches <= AT_ONCE),
            });
        }
        centre = table.expected_payoff(&weights);
        recentrings_left -= 1;
    }
}

/// Moves the point to the last iterate, in which the projection has left many weights at zero.
/// Returns the number of stretches after which it settled, if it did.
fn run_seg(game: &RoughGame, point: &mut Vec<f64>, most_iterations: usize) -> Option<usize> {
    let steps = Steps::constant(0.7 / game.norm);
    let seg = Iterates::new(game, AdjustingSeg::default(), steps, point, 0);
    let mut run = Restarted::new(seg, Restarts::FallingGap);
    for stretch in 1..=most_iterations.div_ceil(STRETCH) {
        run.advance(STRETCH as u32);
        let before = std::mem::replace(point, run.iterates().point().to_vec());
        let has_moved = |&one: &usize| (before[one] > 0.0) != (point[one] > 0.0);
        let moved = (0..point.len()).filter(has_moved).count();
        if moved as f64 <= SETTLED * point.len() as f64 {
            return Some(stretch);
        }
    }
    None
}

/// The probabilities in the table itself that match a point of the scaled one.
fn unscaled(table: &Table, point: &[f64], factors: &[f64]) -> Vec<f64> {
    let mut weights: Vec<f64> = point.iter().zip(factors).map(|(a, b)| a * b).collect();
    for player in Player::BOTH {
        normalise(&mut weights[table.strategies(player)]);
    }
    weights
}
