//! Create and Inspect. Each module uses only those listed before it, and only the last has a
//! browser in it, so the rest is tested natively.
//!
//! ```
//! use eqr_studio::steps::{Field, Outline};
//! let outline = Outline::of("print \"Wait\" # for now").with_text(Field::Text(0), "", "Call us");
//! assert_eq!(outline.source, "print \"Call us\" # for now");
//! ```

pub mod chart;

pub mod steps;

pub mod worker;

#[cfg(target_arch = "wasm32")]
pub mod page;
