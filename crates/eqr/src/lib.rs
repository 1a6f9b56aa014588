//! Reads, checks and runs the programs in eQR codes. No I/O and no browser types.
//!
//! [`Scanned::identify`] says what a payload is, a [`Collector`] joins parts into a [`Code`],
//! and a [`Machine`] runs it. `docs/format.md` describes the bits.

mod bits;
mod decimal;
mod dictionary;
mod error;
mod float;
mod limits;
pub mod qrprog;
pub mod qrtree;
mod run;
mod script;
mod symbol;
pub mod text;

pub use bits::Bits;
pub use decimal::Decimal;
pub use dictionary::{Dictionaries, Dictionary, DictionaryFile, DictionaryId, SchemaError};
pub use error::{ReadError, ReadErrorKind};
pub use float::{Float, Width};
pub use limits::{LIMITS, Limits};
pub use run::{
    Answer, Choice, Conversation, Fault, Field, Line, Machine, Message, ModuleRefusal, Pause,
    Position, Rejection, Step,
};
pub use script::{
    Code, Collected, Collector, Forged, KeyError, Part, PartSet, Program, Protection, PublicKey,
    Scanned, Script, SecretKey, Trust, split_into_parts, whole_payload,
};
pub use symbol::{Correction, Symbol};
