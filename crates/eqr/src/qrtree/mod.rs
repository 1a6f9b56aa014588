//! QRtree, the dialect of decision trees.

mod header;
mod listing;
mod machine;
mod read;
mod tree;
mod typed;
mod validate;
mod wording;
mod write;

pub use header::{Header, LANGUAGES, LocalDictionary};
pub(crate) use machine::TreeMachine;
pub use tree::{Constant, Instruction, Number, Relation, Tree};
pub(crate) use wording::Wording;
