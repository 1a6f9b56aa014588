//! Create and Inspect. Each module uses only those listed before it, and only the last has a
//! browser in it, so the rest is tested natively.
//!
//! ```
//! let [base, ours, theirs] = ["print \"a\"\nprint \"b\"", "print \"A\"\nprint \"b\"", "print \"a\"\nprint \"B\""];
//! assert_eq!(eqr_studio::steps::merged(base, ours, theirs).unwrap(), "print \"A\"\nprint \"B\"");
//! ```

pub mod chart;

pub mod drawing;
pub mod steps;

pub mod worker;

#[cfg(target_arch = "wasm32")]
pub mod page;
