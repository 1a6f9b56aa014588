//! Create and Inspect. Each module uses only those listed before it, and only the last has a
//! browser in it, so the rest is tested natively.

pub mod chart;

pub mod steps;

pub mod worker;

#[cfg(target_arch = "wasm32")]
pub mod page;
