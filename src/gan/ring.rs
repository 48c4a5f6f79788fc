//! Eight Gaussians on a circle, learnt by small MLPs and scored by the sliced Wasserstein distance.

use std::f32::consts::{PI, TAU};

use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;

use super::game::Game;
use super::network::Layer::{Bias, Dense, LeakyRelu};
use super::network::Network;
use super::task::{Random, SCORED_SAMPLES, Task, Verdict};

pub const MODES: usize = 8;
pub const RADIUS: f32 = 2.0;
/// Each mode's standard deviation.
pub const SPREAD: f32 = 0.1;
/// A sample within three standard deviations of a mode is on it, as 98.9% of real ones are.
const REACH: f32 = 3.0 * SPREAD;
const SLICES: usize = 16;

const LATENT: usize = 8;
const WIDTH: usize = 48;

const MLPS: Game = Game {
    batch_size: 96,
    latent_size: LATENT,
    generator: Network(&[
        Dense {
            inputs: LATENT,
            outputs: WIDTH,
        },
        Bias(WIDTH),
        LeakyRelu,
        Dense {
            inputs: WIDTH,
            outputs: WIDTH,
        },
        Bias(WIDTH),
        LeakyRelu,
        Dense {
            inputs: WIDTH,
            outputs: 2,
        },
        Bias(2),
    ]),
    discriminator: Network(&[
        Dense {
            inputs: 2,
            outputs: WIDTH,
        },
        Bias(WIDTH),
        LeakyRelu,
        Dense {
            inputs: WIDTH,
            outputs: WIDTH,
        },
        Bias(WIDTH),
        LeakyRelu,
        Dense {
            inputs: WIDTH,
            outputs: 1,
        },
        Bias(1),
    ]),
};

pub struct Ring {
    centres: [[f32; 2]; MODES],
    /// Real samples, equally many from each mode.
    reference: Vec<f32>,
}

impl Default for Ring {
    fn default() -> Self {
        let centres: [_; MODES] = std::array::from_fn(|mode| {
            direction(TAU * mode as f32 / MODES as f32).map(|unit| RADIUS * unit)
        });
        let mut random = Random::seed_from_u64(0);
        let reference =
            (0..SCORED_SAMPLES).flat_map(|index| near(centres[index % MODES], &mut random));
        Self {
            centres,
            reference: reference.collect(),
        }
    }
}

impl Task for Ring {
    fn game(&self) -> Game {
        MLPS
    }

    fn draw(&self, count: usize, random: &mut Random) -> Vec<f32> {
        (0..count)
            .flat_map(|_| {
                near(
                    self.centres[random.random_range(0..MODES as u32) as usize],
                    random,
                )
            })
            .collect()
    }

    fn picture_size(&self) -> usize {
        SCORED_SAMPLES
    }

    fn judge(&self, samples: &[f32]) -> Option<Verdict> {
        let mode_of = |&[x, y]: &[f32; 2]| {
            self.centres
                .iter()
                .position(|[centre_x, centre_y]| libm::hypotf(x - centre_x, y - centre_y) <= REACH)
        };
        let score = sliced_wasserstein(samples, &self.reference)?;
        Some(Verdict::new(
            score,
            MODES,
            samples.as_chunks().0.iter().map(mode_of),
        ))
    }
}

/// The Wasserstein-1 distance between two clouds projected on a line, averaged over evenly spaced
/// lines.
///
/// A Fréchet distance would not do here: one wide Gaussian has the ring's mean and covariance.
/// `None` unless the clouds are equally large and the result is finite.
pub fn sliced_wasserstein(first: &[f32], second: &[f32]) -> Option<f64> {
    let gaps = (0..SLICES).flat_map(|slice| {
        let [along_x, along_y] = direction(PI * slice as f32 / SLICES as f32);
        let [first, second] = [first, second].map(|cloud| {
            let mut projection: Vec<f32> = cloud
                .as_chunks()
                .0
                .iter()
                .map(|[x, y]| x * along_x + y * along_y)
                .collect();
            // With `f32::total_cmp` itself, this would share burn's less optimised copy of the sort.
            projection.sort_unstable_by(|a, b| a.total_cmp(b));
            projection
        });
        first
            .into_iter()
            .zip(second)
            .map(|(first, second)| f64::from((first - second).abs()))
    });
    let distance = gaps.sum::<f64>() / (SLICES * (first.len() / 2)) as f64;
    (first.len() == second.len() && distance.is_finite()).then_some(distance)
}

fn direction(angle: f32) -> [f32; 2] {
    [libm::cosf(angle), libm::sinf(angle)]
}

fn near(centre: [f32; 2], random: &mut Random) -> [f32; 2] {
    centre.map(|mean| mean + SPREAD * random.sample::<f32, _>(StandardNormal))
}
