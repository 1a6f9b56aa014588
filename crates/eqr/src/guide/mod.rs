//! Guides: decision trees with loops, notes and a title, whose text is compressed.
//!
//! ```
//! use eqr::guide::{Guide, Model};
//! use eqr::qrtree::{Constant, Instruction};
//!
//! let mut guide = Guide::default();
//! guide.tree.instructions.push(Instruction::Print(Constant::Text("Close the tap.".into())));
//! let model = Model::shipped();
//! let read = guide.compress(&model)?.decompress(&model)?;
//! assert!(read.to_string().ends_with("(0) print \"Close the tap.\"\n"));
//! # Ok::<(), eqr::ReadError>(())
//! ```

mod compressed;
mod date;
mod decoding;
mod definition;
mod did_it_help;
mod features;
mod fields;
mod listing;
mod loops;
mod model;
mod pictogram;
mod read;
mod write;

pub use compressed::CompressedGuide;
pub use date::Date;
pub use decoding::Decoding;
pub use definition::{Guide, UNNAMED, is_language_tag};
pub use loops::loop_without_question;
pub use model::Model;
pub use pictogram::Pictogram;
pub use write::TextCost;
