//! The arithmetic coder and the text model of guides. `docs/format.md` specifies every step.
//!
//! Printed codes depend on each rounding here, so all of it is integer arithmetic, and frozen.
//!
//! ```
//! use eqr_coder::{Decoder, EVEN, Encoder};
//!
//! let mut encoder = Encoder::default();
//! encoder.put(true, EVEN);
//! let (bytes, bits) = encoder.finish();
//! let mut decoder = Decoder::new(bytes, bits);
//! assert!(decoder.get(EVEN) && decoder.is_at_end());
//! ```

mod arithmetic;
mod curves;
mod history;
mod network;
mod predictor;
mod weights;

pub use arithmetic::{Decoder, EVEN, Encoder};
pub use predictor::{MIXER_WEIGHTS, Predictor};
pub use weights::Weights;

/// The weights file. A page fetches it instead, and so never links this.
pub static SHIPPED_WEIGHTS: &[u8] = include_bytes!("../../../assets/guide-model.bin");
