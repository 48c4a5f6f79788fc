//! Vector arithmetic four numbers at a time.
//!
//! Sums are taken in one fixed order and nothing is fused, so every platform gets the same bits.

use std::ops::{Add, Div, Mul, Sub};
pub(crate) use wide::f64x4 as Lanes;

pub(crate) const WIDTH: usize = 4;

/// The length at which a vector of `length` numbers is stored; the padding stays zero.
pub(crate) fn padded(length: usize) -> usize {
    length.next_multiple_of(WIDTH)
}

/// A padded vector, read four numbers at a time.
#[derive(Clone, Copy)]
pub(crate) struct Blocks<'a>(&'a [[f64; WIDTH]]);

impl<'a> Blocks<'a> {
    /// The first `length` numbers. With all vectors cut to one length, the compiler can drop the
    /// bounds checks.
    pub fn of(values: &'a [f64], length: usize) -> Self {
        Self(&values.as_chunks().0[..length / WIDTH])
    }

    pub fn at(self, block: usize) -> Lanes {
        Lanes::new(self.0[block])
    }
}

/// The `Blocks` of several vectors, all cut to one length.
macro_rules! lanes {
    ($length:expr, [$($values:expr),* $(,)?] $(,)?) => {
        [$($crate::numeric::lanes::Blocks::of($values, $length)),*]
    };
}
pub(crate) use lanes;

/// Sets each block of a padded vector to `block_at(its index)`.
///
/// Pass the same `length` as to the `Blocks` that are read, so that the loop has no bounds check. A
/// check is a second exit, which makes V8 recompute the loop's constants on every pass.
#[inline]
pub(crate) fn assign(target: &mut [f64], length: usize, mut block_at: impl FnMut(usize) -> Lanes) {
    let count = length / WIDTH;
    let blocks = &mut target.as_chunks_mut().0[..count];
    // With `enumerate`, the compiler loses sight of the index's bound.
    for (index, block) in (0..count).zip(blocks) {
        *block = block_at(index).to_array();
    }
}

/// The sum of the four lanes, always in the same order.
pub(crate) fn total(lanes: Lanes) -> f64 {
    let [a, b, c, d] = lanes.to_array();
    (a + c) + (b + d)
}

pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let (a, a_rest) = a.as_chunks::<WIDTH>();
    let (b, b_rest) = b.as_chunks::<WIDTH>();
    let mut sum = Lanes::ZERO;
    for (a, b) in a.iter().zip(b) {
        sum += Lanes::new(*a) * Lanes::new(*b);
    }
    a_rest
        .iter()
        .zip(b_rest)
        .fold(total(sum), |sum, (a, b)| sum + a * b)
}

/// `target += factor · values`
pub(crate) fn add_scaled(target: &mut [f64], factor: f64, values: &[f64]) {
    let (target, target_rest) = target.as_chunks_mut();
    let (values, rest) = values.as_chunks();
    let factors = Lanes::splat(factor);
    for (target, value) in target.iter_mut().zip(values) {
        *target = (Lanes::new(*target) + factors * Lanes::new(*value)).to_array();
    }
    for (target, value) in target_rest.iter_mut().zip(rest) {
        *target += factor * value;
    }
}

/// `target = base + factor · values`
pub(crate) fn assign_sum(target: &mut [f64], base: &[f64], factor: f64, values: &[f64]) {
    target.copy_from_slice(values);
    rebase(target, base, factor);
}

/// `target = base + factor · target`
pub(crate) fn rebase(target: &mut [f64], base: &[f64], factor: f64) {
    let (target, target_rest) = target.as_chunks_mut();
    let (base, base_rest) = base.as_chunks();
    let factors = Lanes::splat(factor);
    for (target, base) in target.iter_mut().zip(base) {
        *target = (Lanes::new(*base) + factors * Lanes::new(*target)).to_array();
    }
    for (target, base) in target_rest.iter_mut().zip(base_rest) {
        *target = base + factor * *target;
    }
}

/// One number, or several in SIMD lanes.
pub(crate) trait Number:
    Copy + From<f64> + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    fn lane_by_lane(self, other: Self, function: impl Fn(f64, f64) -> f64) -> Self;
}

impl Number for f64 {
    fn lane_by_lane(self, other: Self, function: impl Fn(f64, f64) -> f64) -> Self {
        function(self, other)
    }
}

impl Number for Lanes {
    fn lane_by_lane(self, other: Self, function: impl Fn(f64, f64) -> f64) -> Self {
        let [left, right] = [self, other].map(Self::to_array);
        Self::new(std::array::from_fn(|lane| {
            function(left[lane], right[lane])
        }))
    }
}
