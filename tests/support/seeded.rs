//! The settings of every property test.

use proptest::test_runner::{Config, RngSeed};

/// So many cases, the same in every run. `PROPTEST_CASES` makes a run longer.
pub fn seeded(cases: u32) -> Config {
    let asked = std::env::var("PROPTEST_CASES").ok();
    Config {
        cases: asked.map_or(cases, |count| count.parse().unwrap()),
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}
