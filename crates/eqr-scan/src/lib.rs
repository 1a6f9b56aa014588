//! Finds and reads dense QR codes: grey pixels in, payload bytes out. Knows nothing of eQR.
//!
//! `docs/scanner.md` describes the stages and what each earns.

mod attempt;
mod decode;
mod fusion;
mod geometry;
mod locate;
mod plane;
mod pyramid;
mod rank;
mod sample;
mod scanner;

pub use attempt::Stage;
pub use geometry::Point;
pub use scanner::{Glimpse, LIVE_BUDGET_MS, Read, STILL_BUDGET_MS, Scanner, Sighting};
