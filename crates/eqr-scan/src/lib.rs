//! Finds and reads dense QR codes: grey pixels in, payload bytes out. Knows nothing of eQR.
//!
//! `docs/scanner.md` describes the stages and what each earns.
//!
//! ```
//! let mut scanner = eqr_scan::Scanner::default();
//! scanner.buffer(640 * 480).fill(255);
//! let sighting = scanner.still(640, 480, &|| false);
//! assert!(sighting.reads.is_empty() && sighting.glimpse.is_none());
//! ```

mod attempt;
mod decode;
mod fusion;
mod geometry;
mod locate;
mod plane;
mod progress;
mod pyramid;
mod rank;
mod sample;
mod scanner;
mod second_opinion;
mod steadiness;

pub use attempt::Stage;
pub use decode::Declared;
pub use geometry::Point;
pub use scanner::{Glimpse, LIVE_BUDGET_MS, Read, STILL_BUDGET_MS, Scanner, Sighting};
