//! QRscript: what every code starts with, whatever its dialect.

mod arrival;
mod body;
mod collector;
mod content;
mod envelope;
mod family;
mod joining;
mod key;
mod passphrase;
mod payload;
mod sealing;
mod security;
mod sequences;

pub use arrival::Arrival;
pub use body::{Program, Script};
pub use collector::{Collector, PartSet, Progress};
pub use content::Content;
pub(crate) use content::GUIDE_VERSION;
pub use envelope::Envelope;
pub use family::Family;
pub use joining::Gathering;
pub use key::{KeyError, PublicKey, SecretKey};
pub use passphrase::{PassKey, Salt};
pub use payload::{Part, split_into_parts, whole_payload};
pub use sealing::Sealing;
pub use security::{Forged, Trust};
pub(crate) use security::{Profile, crc32};
pub use sequences::Sequences;
