//! What the app keeps, and what a scan leads to. No browser, and no words: results are typed.
//! `docs/storage.md` describes the records.
//!
//! ```
//! use eqr_store::{Draft, MemoryShelf, Store};
//!
//! let store = Store::new(Box::new(MemoryShelf::default()), Box::new(|_| {}));
//! store.save("a.qrtree", &Draft { text: "print 1".into() });
//! assert_eq!(store.names::<Draft>(), ["a.qrtree"]);
//! ```

mod backup;
mod contacts;
mod coverage;
mod damage;
mod intake;
mod naming;
mod record;
mod records;
mod shelf;
mod store;

pub use backup::{Backup, BackupError, Imported};
pub use contacts::{Piece, pieces_of};
pub use coverage::{Coverage, Uncovered};
pub use damage::Damaged;
pub use intake::{Finding, Intake, Outcome, Symbol, Waiting};
pub use naming::{is_own_name, own_name};
pub use record::Record;
pub use records::*;
pub use shelf::{MemoryShelf, Shelf, Trouble};
pub use store::{Event, Removed, Store};
