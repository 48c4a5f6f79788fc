//! A dense simplex tableau that serves both players' programs.
//!
//! In the column player's, basic = values − T · nonbasic. The row player's has −Tᵀ in place of T.

use super::updates::{self, Update};
use crate::equilibrium::table::{Basis, Player, Table};
use crate::numeric::lanes::{add_scaled, dot};
use crate::numeric::matrix::{Matrix, add_four_rows};

/// The fewest and the most updates in a batch. A larger table gains more from a pass saved.
const BATCH: [usize; 2] = [4, 16];

pub(super) struct Tableau {
    entries: Matrix,
    /// Updates wait until there is a batch, which one pass over the entries applies.
    pending: Vec<Update>,
    /// By player: the strategy of each basic variable.
    basic: [Vec<usize>; 2],
    /// By player: the value of each basic variable.
    values: [Vec<f64>; 2],
}

impl Tableau {
    /// With one row and one column in play. `strategies` are their numbers.
    pub fn new(table: &Table, strategies: [usize; 2]) -> Self {
        let payoffs = &table.payoffs;
        let row = strategies[0];
        let column = strategies[1] - payoffs.rows;
        let corner = payoffs.at(row, column);
        let mut of_row_player: Vec<f64> = payoffs.row(row).iter().map(|at| at - corner).collect();
        let mut of_column_player = vec![0.0; payoffs.rows];
        let mut entries = payoffs.clone();
        for (i, line) in entries.entries.chunks_mut(payoffs.columns).enumerate() {
            let own = line[column];
            of_column_player[i] = corner - own;
            for (entry, base) in line.iter_mut().zip(&of_row_player) {
                *entry = (*entry - own) - base;
            }
            if i == row {
                line.fill(1.0);
            }
            line[column] = if i == row { 0.0 } else { -1.0 };
        }
        of_row_player[column] = 1.0;
        of_column_player[row] = 1.0;
        let mut basic: [Vec<usize>; 2] =
            Player::BOTH.map(|player| table.strategies(player.opponent()).collect());
        basic[Player::Row as usize][column] = strategies[0];
        basic[Player::Column as usize][row] = strategies[1];
        Self {
            entries,
            pending: Vec::new(),
            basic,
            values: [of_row_player, of_column_player],
        }
    }

    /// Roughly the nanoseconds of a pivot.
    pub fn pivot_work(&self) -> f64 {
        let Matrix { rows, columns, .. } = self.entries;
        (rows * columns / 4 + 20 * (rows + columns)) as f64
    }

    pub fn basic(&self, player: Player) -> &[usize] {
        &self.basic[player as usize]
    }

    pub fn values(&self, player: Player) -> &[f64] {
        &self.values[player as usize]
    }

    pub fn values_mut(&mut self, player: Player) -> &mut [f64] {
        &mut self.values[player as usize]
    }

    pub fn basis(&self, table: &Table) -> Basis {
        let played = Player::BOTH.into_iter().flat_map(|player| {
            let basic = self.basic(player).iter().copied();
            basic.filter(move |&strategy| table.owner(strategy) == player)
        });
        Basis::of(table, played)
    }

    /// How fast each of the player's basic variables falls as a nonbasic one rises. That one is
    /// named by its strategy's position among the opponent's basic variables.
    pub fn rates(&self, player: Player, entering: usize) -> Vec<f64> {
        match player {
            Player::Column => {
                let stored = self.entries.entries[entering..].iter();
                let mut rates: Vec<f64> = stored.step_by(self.entries.columns).copied().collect();
                self.add_pending(&mut rates, |update| (update.row[entering], &update.column));
                rates
            }
            Player::Row => {
                let mut rates: Vec<f64> = self.entries.row(entering).iter().map(|at| -at).collect();
                self.add_pending(&mut rates, |update| (-update.column[entering], &update.row));
                rates
            }
        }
    }

    /// How far each of the player's basic variables falls as all the nonbasic ones rise by so much.
    pub fn falls(&self, player: Player, rises: &[f64]) -> Vec<f64> {
        match player {
            Player::Column => {
                let lines = self.entries.entries.chunks(self.entries.columns);
                let mut falls: Vec<f64> = lines.map(|line| dot(line, rises)).collect();
                self.add_pending(&mut falls, |update| {
                    (dot(&update.row, rises), &update.column)
                });
                falls
            }
            Player::Row => {
                let negated: Vec<f64> = rises.iter().map(|rise| -rise).collect();
                let mut falls = vec![0.0; self.entries.columns];
                self.entries.mix_rows(&mut falls, &negated);
                self.add_pending(&mut falls, |update| {
                    (dot(&update.column, &negated), &update.row)
                });
                falls
            }
        }
    }

    /// `term` gives an update's share in one row or column, as a factor and a vector.
    fn add_pending(&self, rates: &mut [f64], term: impl Fn(&Update) -> (f64, &[f64])) {
        let (fours, rest) = self.pending.as_chunks();
        for four in fours {
            add_four_rows(rates, four.each_ref().map(&term));
        }
        for (factor, vector) in rest.iter().map(&term) {
            add_scaled(rates, factor, vector);
        }
    }

    /// Exchanges two of the player's variables. `rates` are those of the entering one. Returns the
    /// opponent's rates, for whom the same pivot has the two in each other's roles.
    pub fn pivot(
        &mut self,
        player: Player,
        entering: usize,
        leaving: usize,
        rates: &[f64],
    ) -> Vec<f64> {
        let opponent = player.opponent();
        let opposing_rates = self.rates(opponent, leaving);
        exchange(self.values_mut(player), rates, leaving);
        exchange(self.values_mut(opponent), &opposing_rates, entering);
        match player {
            Player::Column => self.update(leaving, entering, rates, &opposing_rates),
            Player::Row => self.update(entering, leaving, &opposing_rates, rates),
        }
        opposing_rates
    }

    fn update(&mut self, row: usize, column: usize, down: &[f64], negated_across: &[f64]) {
        let [by_column, by_row] = &mut self.basic;
        std::mem::swap(&mut by_row[row], &mut by_column[column]);

        // The pivot's row and column are cleared and written anew, so nothing cancels in them.
        let columns = self.entries.columns;
        self.entries.entries[row * columns..][..columns].fill(0.0);
        for entry in self.entries.entries[column..].iter_mut().step_by(columns) {
            *entry = 0.0;
        }
        for update in &mut self.pending {
            update.column[row] = 0.0;
            update.row[column] = 0.0;
        }
        let inverse = 1.0 / down[row];
        let mut update = Update {
            column: down.iter().map(|rate| -rate * inverse).collect(),
            row: negated_across.iter().map(|rate| -rate).collect(),
        };
        update.column[row] = inverse;
        update.row[column] = 1.0;
        self.pending.push(update);

        let shorter_side = self.entries.rows.min(columns);
        if self.pending.len() == (shorter_side / 12).clamp(BATCH[0], BATCH[1]) {
            updates::apply(&self.pending, &mut self.entries);
            self.pending.clear();
        }
    }
}

/// Raises the entering variable until the one at `leaving` is zero, and puts it in that place.
pub(super) fn exchange(values: &mut [f64], rates: &[f64], leaving: usize) {
    let step = values[leaving] / rates[leaving];
    add_scaled(values, -step, rates);
    values[leaving] = step;
}
