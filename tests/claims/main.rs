//! The paper's claims and the presets' captions, each on several seeds. `--nocapture` prints what
//! is measured.
#![cfg(not(target_arch = "wasm32"))]

mod averaging;
mod bounds;
mod conditioning;
mod curves;
mod dseg;
mod finite_sum;
mod floor;
mod headline;
mod plane;
mod restarts;
#[allow(unused_imports, dead_code, reason = "the core's tests use the rest")]
#[path = "../core/support.rs"]
mod support;
mod traps;
