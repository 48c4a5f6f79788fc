//! Adds many pivots' updates to a tableau in one pass.

use crate::numeric::lanes::{Lanes, WIDTH, add_scaled};
use crate::numeric::matrix::Matrix;

/// A pivot adds the product of a column and a row to the tableau.
pub(super) struct Update {
    pub column: Vec<f64>,
    pub row: Vec<f64>,
}

/// Works on squares of four rows and columns, which stay in registers through all the updates.
pub(super) fn apply(updates: &[Update], entries: &mut Matrix) {
    let columns = entries.columns;
    let across = interleaved(updates, |update| &update.row);
    let down = interleaved(updates, |update| &update.column);
    let bands = entries.entries.chunks_exact_mut(WIDTH * columns);
    for (band, factors) in bands.zip(down.chunks_exact(updates.len())) {
        let mut lines = band.chunks_exact_mut(columns);
        let lines = [(); WIDTH].map(|()| lines.next().expect("a band has four rows"));
        add_to_band(lines, factors, &across);
    }
    for row in entries.rows / WIDTH * WIDTH..entries.rows {
        let line = &mut entries.entries[row * columns..][..columns];
        for update in updates {
            add_scaled(line, update.column[row], &update.row);
        }
    }
}

fn add_to_band(lines: [&mut [f64]; WIDTH], factors: &[Lanes], across: &[Lanes]) {
    let [(a, a_end), (b, b_end), (c, c_end), (d, d_end)] = lines.map(<[f64]>::as_chunks_mut);
    let mut terms = across.chunks_exact(factors.len());
    let squares = a.iter_mut().zip(b).zip(c.iter_mut().zip(d));
    for (((a, b), (c, d)), terms) in squares.zip(&mut terms) {
        let sums = with_products([*a, *b, *c, *d].map(Lanes::new), factors, terms);
        [*a, *b, *c, *d] = sums.map(Lanes::to_array);
    }
    let Some(terms) = terms.next() else {
        return;
    };
    let sums = with_products([Lanes::ZERO; WIDTH], factors, terms);
    for (end, sums) in [a_end, b_end, c_end, d_end].into_iter().zip(sums) {
        for (entry, sum) in end.iter_mut().zip(sums.to_array()) {
            *entry += sum;
        }
    }
}

fn with_products(mut square: [Lanes; WIDTH], factors: &[Lanes], terms: &[Lanes]) -> [Lanes; WIDTH] {
    for (factors, &term) in factors.iter().zip(terms) {
        for (line, &factor) in square.iter_mut().zip(factors.as_array()) {
            *line += Lanes::splat(factor) * term;
        }
    }
    square
}

/// The first four numbers of each update's vector, then the next four, and so on. Zeros fill the last.
fn interleaved(updates: &[Update], vector: impl Fn(&Update) -> &Vec<f64>) -> Vec<Lanes> {
    let count = updates.len();
    let mut blocks = vec![Lanes::ZERO; count * vector(&updates[0]).len().div_ceil(WIDTH)];
    for (index, update) in updates.iter().enumerate() {
        let (whole, rest) = vector(update).as_chunks();
        for (position, &block) in whole.iter().enumerate() {
            blocks[position * count + index] = Lanes::new(block);
        }
        for (lane, &number) in rest.iter().enumerate() {
            blocks[whole.len() * count + index].as_mut_array()[lane] = number;
        }
    }
    blocks
}
