//! QRscript: what every code starts with, whatever its dialect.

mod body;
mod code;
mod collector;
mod key;
mod payload;
mod scanned;
mod security;

pub use body::{Program, Script};
pub use code::Code;
pub use collector::{Collected, Collector, PartSet};
pub use key::{KeyError, PublicKey, SecretKey};
pub use payload::{Part, split_into_parts, whole_payload};
pub use scanned::Scanned;
pub use security::{Forged, Protection, Trust};
