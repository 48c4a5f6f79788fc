//! Sums and dot products in twice the precision of a double.

use crate::numeric::lanes::{Lanes, Number};

pub(super) fn accurate_dot(a: &[f64], b: &[f64]) -> AccurateSum {
    let (a, a_rest) = a.as_chunks();
    let (b, b_rest) = b.as_chunks();
    let mut by_lane = AccurateSum::<Lanes>::default();
    for (&a, &b) in a.iter().zip(b) {
        by_lane.add_product(Lanes::new(a), Lanes::new(b));
    }
    let mut sum = AccurateSum::default();
    for part in [by_lane.high, by_lane.low]
        .map(Lanes::to_array)
        .as_flattened()
    {
        sum.add(*part);
    }
    for (&a, &b) in a_rest.iter().zip(b_rest) {
        sum.add_product(a, b);
    }
    sum
}

/// A sum that keeps its rounding errors in `low`, and so is as good as one in twice the precision.
#[derive(Default)]
pub(super) struct AccurateSum<T = f64> {
    pub high: T,
    pub low: T,
}

impl<T: Number> AccurateSum<T> {
    /// Knuth's two-sum.
    pub fn add(&mut self, term: T) {
        let sum = self.high + term;
        let taken = sum - self.high;
        self.low = self.low + ((self.high - (sum - taken)) + (term - taken));
        self.high = sum;
    }

    /// Dekker's product, since wasm has no fused multiply-add.
    pub fn add_product(&mut self, a: T, b: T) {
        let product = a * b;
        let [a_high, a_low] = halves(a);
        let [b_high, b_low] = halves(b);
        self.add(product);
        let error = ((a_high * b_high - product) + a_high * b_low + a_low * b_high) + a_low * b_low;
        self.low = self.low + error;
    }
}

/// Two numbers of 26 bits that add up to this one.
fn halves<T: Number>(number: T) -> [T; 2] {
    let spread = number * T::from(f64::from((1 << 27) + 1));
    let high = spread - (spread - number);
    [high, number - high]
}
