//! A matrix game in single precision, which is enough for a guess and twice as fast.

use crate::method::{Problem, Random};
use crate::numeric::matrix::Matrix;
use crate::numeric::simplex::{project, smallest};
use wide::f32x4;

/// Beside balanced payoffs of about 1, smaller ones count as zero. Subnormal numbers are slow.
const FLUSHED: f32 = 1e-12;
/// The side of a tile.
const SIDE: usize = 4;

type Tile = [f32x4; SIDE];

pub(super) struct RoughGame {
    lengths: [usize; 2],
    /// The payoffs in squares of four rows, band after band. Zeros fill the last ones.
    tiles: Vec<Tile>,
    /// Frobenius's, which is at least the Lipschitz constant.
    pub norm: f64,
}

impl RoughGame {
    /// The payoffs less the centre, times a factor for each row and then each column.
    pub fn new(payoffs: &Matrix, centre: f64, factors: &[f64]) -> Self {
        let (of_rows, of_columns) = factors.split_at(payoffs.rows);
        let band_length = payoffs.columns.div_ceil(SIDE);
        let mut tiles = vec![[f32x4::ZERO; SIDE]; payoffs.rows.div_ceil(SIDE) * band_length];
        let mut line = vec![0.0; SIDE * band_length];
        let mut squares = f32x4::ZERO;
        for (row, of_row) in of_rows.iter().enumerate() {
            for (entry, (at, of_column)) in
                line.iter_mut().zip(payoffs.row(row).iter().zip(of_columns))
            {
                *entry = ((at - centre) * of_row * of_column) as f32;
            }
            let band = &mut tiles[row / SIDE * band_length..];
            for (tile, &block) in band.iter_mut().zip(line.as_chunks().0) {
                let block = f32x4::new(block);
                let kept = block & block.abs().simd_ge(f32x4::splat(FLUSHED));
                tile[row % SIDE] = kept;
                squares += kept * kept;
            }
        }
        Self {
            lengths: [payoffs.rows, payoffs.columns],
            tiles,
            norm: f64::from(total(squares)).sqrt(),
        }
    }
}

impl Problem for &RoughGame {
    type Sample = ();

    fn lengths(&self) -> [usize; 2] {
        self.lengths
    }

    fn draw(&self, _: &mut Random) {}

    /// −Ay and Aᵀx in one pass over the table. Rows and outer columns without weight cost less.
    fn field(&self, _: &mut (), point: &[f64], field: &mut [f64]) {
        let (x, y) = point.split_at(self.lengths[0]);
        let (of_x, of_y) = field.split_at_mut(x.len());
        let mut column_sums = vec![f32x4::ZERO; y.len().div_ceil(SIDE)];
        let y: Vec<f32x4> = y.chunks(SIDE).map(|it| f32x4::new(padded(it))).collect();
        let is_used = |weights: &f32x4| *weights != f32x4::ZERO;
        let first = y.iter().position(is_used).unwrap_or(0);
        let last = y.iter().rposition(is_used).unwrap_or(0);
        let bands = self.tiles.chunks(column_sums.len()).zip(x.chunks(SIDE));
        for ((band, weights), of_band) in bands.zip(of_x.chunks_mut(SIDE)) {
            add_rows(&mut column_sums, band, padded(weights));
            for (entry, sum) in of_band
                .iter_mut()
                .zip(row_sums(&band[first..], &y[first..=last]))
            {
                *entry = -f64::from(sum);
            }
        }
        for (entries, sums) in of_y.chunks_mut(SIDE).zip(column_sums) {
            for (entry, sum) in entries.iter_mut().zip(sums.to_array()) {
                *entry = f64::from(sum);
            }
        }
    }

    fn project(&self, point: &mut [f64]) {
        let (x, y) = point.split_at_mut(self.lengths[0]);
        project(x);
        project(y);
    }

    fn error(&self, point: &[f64]) -> f64 {
        let mut field = vec![0.0; point.len()];
        self.field(&mut (), point, &mut field);
        let (of_x, of_y) = field.split_at(self.lengths[0]);
        -smallest(of_x) - smallest(of_y)
    }
}

fn add_rows(sums: &mut [f32x4], band: &[Tile], weights: [f32; SIDE]) {
    if weights == [0.0; SIDE] {
        return;
    }
    let [p, q, r, s] = weights.map(f32x4::splat);
    for (sum, &[a, b, c, d]) in sums.iter_mut().zip(band) {
        *sum += (p * a + q * b) + (r * c + s * d);
    }
}

fn row_sums(band: &[Tile], weights: &[f32x4]) -> [f32; SIDE] {
    let mut sums = [f32x4::ZERO; SIDE];
    for (tile, &weights) in band.iter().zip(weights) {
        for (sum, &entries) in sums.iter_mut().zip(tile) {
            *sum += entries * weights;
        }
    }
    sums.map(total)
}

fn padded(weights: &[f64]) -> [f32; SIDE] {
    std::array::from_fn(|index| weights.get(index).map_or(0.0, |&weight| weight as f32))
}

/// Always in the same order, so that every platform gets the same bits.
fn total(lanes: f32x4) -> f32 {
    let [a, b, c, d] = lanes.to_array();
    (a + c) + (b + d)
}
