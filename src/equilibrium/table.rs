//! A payoff table as either player sees it.
//!
//! Strategies are numbered as in a point: the rows, then the columns. Each player has a linear
//! program: choose weights so that the most that any opposing strategy wins is least. Its variables
//! are the player's own weights, and the *loss* of each opposing strategy, which is how far it falls
//! short of that most. So each strategy has one variable in each program.

use crate::numeric::lanes::dot;
use crate::numeric::matrix::Matrix;
use crate::numeric::simplex::smallest;
use std::ops::Range;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Player {
    Row,
    Column,
}

impl Player {
    pub const BOTH: [Self; 2] = [Self::Row, Self::Column];

    pub fn opponent(self) -> Self {
        match self {
            Self::Row => Self::Column,
            Self::Column => Self::Row,
        }
    }

    /// What the player pays when the row player gains 1.
    pub fn sign(self) -> f64 {
        match self {
            Self::Row => -1.0,
            Self::Column => 1.0,
        }
    }
}

pub(super) struct Table {
    /// What the row player gains.
    pub payoffs: Matrix,
}

impl Table {
    /// Of both players together.
    pub fn strategy_count(&self) -> usize {
        self.payoffs.rows + self.payoffs.columns
    }

    pub fn strategies(&self, player: Player) -> Range<usize> {
        match player {
            Player::Row => 0..self.payoffs.rows,
            Player::Column => self.payoffs.rows..self.strategy_count(),
        }
    }

    /// Equal probabilities for each player.
    pub fn uniform(&self) -> Vec<f64> {
        let share = |strategy| 1.0 / self.strategies(self.owner(strategy)).len() as f64;
        (0..self.strategy_count()).map(share).collect()
    }

    /// xᵀAy
    pub fn expected_payoff(&self, weights: &[f64]) -> f64 {
        let (x, y) = weights.split_at(self.payoffs.rows);
        let mut against_x = vec![0.0; y.len()];
        self.payoffs.mix_rows(&mut against_x, x);
        dot(&against_x, y)
    }

    pub fn owner(&self, strategy: usize) -> Player {
        if strategy < self.payoffs.rows {
            Player::Row
        } else {
            Player::Column
        }
    }

    /// What the row player gains when these two meet, in either order.
    pub fn payoff(&self, one: usize, other: usize) -> f64 {
        let column = one.max(other) - self.payoffs.rows;
        self.payoffs.at(one.min(other), column)
    }

    /// What the row player gains when the strategy meets each of these opposing ones.
    pub fn payoffs_against(&self, strategy: usize, opposing: &[usize]) -> Vec<f64> {
        let rows = self.payoffs.rows;
        match self.owner(strategy) {
            Player::Row => {
                let line = self.payoffs.row(strategy);
                opposing.iter().map(|column| line[column - rows]).collect()
            }
            Player::Column => {
                let payoff = |&row: &usize| self.payoffs.at(row, strategy - rows);
                opposing.iter().map(payoff).collect()
            }
        }
    }
}

/// The strategies in play, equally many for each player. In a player's program, the basic variables
/// are the weights of the player's own that are in play, and the losses of the opponent's that are
/// not.
#[derive(Clone)]
pub(super) struct Basis {
    is_played: Vec<bool>,
}

impl Basis {
    pub fn of(table: &Table, played: impl IntoIterator<Item = usize>) -> Self {
        let mut is_played = vec![false; table.strategy_count()];
        for strategy in played {
            is_played[strategy] = true;
        }
        Self { is_played }
    }

    /// The row that secures the most, and the best reply to it. This is feasible for the row player.
    pub fn safest_row(table: &Table) -> Self {
        let payoffs = &table.payoffs;
        let secured = |row: usize| smallest(payoffs.row(row));
        let by_row: Vec<f64> = (0..payoffs.rows).map(secured).collect();
        let row = (0..payoffs.rows).max_by(|&a, &b| by_row[a].total_cmp(&by_row[b]));
        let row = row.expect("a table has a row");
        let reply = payoffs.row(row).iter().position(|&at| at == by_row[row]);
        let column = reply.expect("a row holds its least payoff");
        Self::of(table, [row, payoffs.rows + column])
    }

    pub fn plays(&self, strategy: usize) -> bool {
        self.is_played[strategy]
    }

    pub fn played(&self, table: &Table, player: Player) -> Vec<usize> {
        let strategies = table.strategies(player);
        strategies.filter(|&one| self.plays(one)).collect()
    }

    /// A pivot: one variable enters the basis, and one leaves it.
    pub fn exchange(&mut self, strategies: [usize; 2]) {
        for strategy in strategies {
            self.is_played[strategy] = !self.is_played[strategy];
        }
    }
}
