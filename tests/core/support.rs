#[path = "../support/seeded.rs"]
mod seeded;

pub use seeded::seeded;

use saddle_lab::{Config, ConfigError, Experiment};
use serde_json::Value;

pub fn try_start(config: &Value) -> Result<Experiment, ConfigError> {
    Experiment::new(Config::read(config)?)
}

pub fn start(config: &Value) -> Experiment {
    try_start(config).unwrap_or_else(|error| panic!("{error} in {config}"))
}

pub fn finish(config: &Value) -> Experiment {
    let mut run = start(config);
    run.advance(u32::MAX);
    run
}

/// The object with the members of another put over its own.
pub fn merged(mut object: Value, more: &Value) -> Value {
    object
        .as_object_mut()
        .unwrap()
        .extend(more.as_object().unwrap().clone());
    object
}

pub fn described(run: &Experiment, method: usize) -> Value {
    run.describe(method).into()
}

pub fn reference(name: &str) -> Vec<Value> {
    let path = format!("{}/tests/reference/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

pub fn numbers(list: &Value) -> Vec<f64> {
    list.as_array()
        .unwrap()
        .iter()
        .map(|number| number.as_f64().unwrap())
        .collect()
}

pub fn whole_numbers(list: &Value) -> Vec<u32> {
    numbers(list)
        .into_iter()
        .map(|number| number as u32)
        .collect()
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, relative: f64) {
    assert!(
        (found - expected).abs() <= relative * expected.abs(),
        "found {found:e}, expected {expected:e}"
    );
}

/// A sample's mean and the standard error of that mean.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    pub mean: f64,
    pub error: f64,
}

impl Estimate {
    pub fn of(sample: &[f64]) -> Self {
        let count = sample.len() as f64;
        let mean = sample.iter().sum::<f64>() / count;
        // Relative to the mean, since the squares of tiny distances underflow.
        let scale = mean.abs().max(f64::MIN_POSITIVE);
        let variance = sample
            .iter()
            .map(|value| ((value - mean) / scale).powi(2))
            .sum::<f64>()
            / (count - 1.0);
        Self {
            mean,
            error: scale * (variance / count).sqrt(),
        }
    }

    pub fn errors_from(self, value: f64) -> f64 {
        (self.mean - value).abs() / self.error
    }
}

/// For each method and each of the iterations `at`, the mean squared distance over so many seeds.
pub fn mean_distances(config: &Value, at: &[u32], seeds: u64) -> Vec<Vec<Estimate>> {
    let (first, mut config) = (start(config), config.clone());
    let mut samples = vec![vec![Vec::new(); at.len()]; first.method_count()];
    for seed in 0..seeds {
        config["seed"] = seed.into();
        let mut run = first.derive(Config::read(&config).unwrap()).unwrap();
        for (index, &iteration) in at.iter().enumerate() {
            run.advance(iteration - run.iteration());
            samples
                .iter_mut()
                .enumerate()
                .for_each(|(method, sample)| sample[index].push(run.distance(method)));
        }
    }
    samples
        .iter()
        .map(|method| method.iter().map(|sample| Estimate::of(sample)).collect())
        .collect()
}
