//! Reads, checks and runs the programs in eQR codes. No I/O and no browser types.
//!
//! [`Arrival::of`] says what a payload is, a [`Collector`] joins parts into an [`Envelope`], its
//! [`Content`] becomes a [`Runnable`], and a [`Machine`] runs that. `docs/format.md` describes the bits.
//!
//! ```
//! use eqr::{Dictionaries, Envelope, Event, Message, guide::Model};
//!
//! let envelope = Envelope::read(&[[0x80, 0x02, 0x59]])?;
//! let content = envelope.content().ok_or(eqr::ReadError::Locked)?;
//! let mut machine = content.runnable(Model::shipped)?.machine(Dictionaries::default(), "en");
//! let Event::Say(saying) = machine.next_event(&mut 1_000) else { panic!() };
//! assert_eq!(saying.message, Message::Note(9));
//! # Ok::<(), eqr::ReadError>(())
//! ```

mod bits;
mod decimal;
mod dictionary;
mod error;
mod first_release;
mod float;
pub mod guide;
mod limits;
pub mod link;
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
#[doc(hidden)]
pub use first_release::{Code, Collected, Protection, Scanned};
pub use float::{Float, Width};
pub use limits::{LIMITS, Limits};
pub use run::{
    Answer, Choice, Conversation, Doubt, Entry, Event, Fault, Field, Line, Machine, Menu, Message,
    ModuleRefusal, Pause, Position, Rejection, Role, Runnable, Saying, Step, Trap,
};
pub use script::{
    Arrival, Collector, Content, Envelope, Family, Forged, Gathering, KeyError, Part, PartSet,
    PassKey, Program, Progress, PublicKey, Salt, Script, Sealing, SecretKey, Sequences, Trust,
    split_into_parts, whole_payload,
};
pub use symbol::{Correction, Symbol};
