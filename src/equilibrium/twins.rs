//! Identical strategies are solved as one, and then share its weight equally.

use crate::numeric::lanes::{add_scaled, dot};
use crate::numeric::matrix::Matrix;
use std::cmp::Ordering;
use std::f64::consts::FRAC_PI_4;

/// In most tables, about so many of a strategy's payoffs tell it from all the others.
const SAMPLED: usize = 24;

pub(super) struct Twins {
    /// For each strategy of the given table, its number in the merged one.
    merged: Vec<usize>,
    /// For each strategy of the merged table, how many it stands for.
    counts: Vec<usize>,
}

impl Twins {
    /// Also gives the table with only the first of each set of twins.
    pub fn merge(payoffs: Matrix) -> (Self, Matrix) {
        let Matrix { rows, columns, .. } = payoffs;
        if samples_differ(rows, columns, |row, column| payoffs.at(row, column))
            && samples_differ(columns, rows, |column, row| payoffs.at(row, column))
        {
            return (Self::none(rows + columns), payoffs);
        }

        // Twins have equal sums under any weights, and few other strategies do.
        let weights: Vec<f64> = (0..payoffs.rows.max(payoffs.columns))
            .map(|index| (index as f64 + 2.0).sqrt())
            .collect();
        let mut row_sums = Vec::with_capacity(payoffs.rows);
        let mut column_sums = vec![0.0; payoffs.columns];
        for (line, &weight) in payoffs.entries.chunks(payoffs.columns).zip(&weights) {
            row_sums.push(dot(line, &weights[..payoffs.columns]));
            add_scaled(&mut column_sums, weight, line);
        }

        let mut twins = Self::none(0);
        let rows = twins.add_player(&row_sums, |row| payoffs.row(row).iter());
        let columns = twins.add_player(&column_sums, |column| {
            payoffs.entries[column..].iter().step_by(payoffs.columns)
        });
        if twins.counts.len() == twins.merged.len() {
            return (twins, payoffs);
        }
        let kept = |i: usize, j: usize| payoffs.at(rows[i], columns[j]);
        (twins, Matrix::from_fn(rows.len(), columns.len(), kept))
    }

    fn none(strategy_count: usize) -> Self {
        Self {
            merged: (0..strategy_count).collect(),
            counts: vec![1; strategy_count],
        }
    }

    /// Returns the strategies that are kept.
    fn add_player<'a, Line: Iterator<Item = &'a f64>>(
        &mut self,
        sums: &[f64],
        line: impl Fn(usize) -> Line,
    ) -> Vec<usize> {
        let compare = |&a: &usize, &b: &usize| {
            let by_sum = sums[a].partial_cmp(&sums[b]).unwrap_or(Ordering::Equal);
            by_sum.then_with(|| line(a).partial_cmp(line(b)).unwrap_or(Ordering::Equal))
        };
        let mut order: Vec<usize> = (0..sums.len()).collect();
        order.sort_by(compare);
        let mut sets: Vec<&[usize]> = order.chunk_by(|a, b| compare(a, b).is_eq()).collect();
        sets.sort_by_key(|set| set[0]);

        let first = self.merged.len();
        self.merged.resize(first + sums.len(), 0);
        for set in &sets {
            for strategy in *set {
                self.merged[first + strategy] = self.counts.len();
            }
            self.counts.push(set.len());
        }
        sets.iter().map(|set| set[0]).collect()
    }

    /// For each given strategy, `share(its merged strategy's item, how many twins there are)`.
    pub fn spread<T, U>(&self, items: &[T], share: impl Fn(&T, usize) -> U) -> Vec<U> {
        let share_of = |&merged: &usize| share(&items[merged], self.counts[merged]);
        self.merged.iter().map(share_of).collect()
    }
}

/// Whether a few payoffs of each of a player's strategies show that none has a twin.
fn samples_differ(count: usize, opposing: usize, payoff: impl Fn(usize, usize) -> f64) -> bool {
    let mut sums = vec![0.0; count];
    for other in (0..opposing).step_by(opposing.div_ceil(SAMPLED)) {
        for (own, sum) in sums.iter_mut().enumerate() {
            *sum = FRAC_PI_4 * *sum + payoff(own, other);
        }
    }
    sums.sort_unstable_by(f64::total_cmp);
    sums.windows(2).all(|pair| pair[0] != pair[1])
}
