//! From formatted text to the plain text that says what its author saw.
//!
//! A reader describes each run of text by its [`Look`], and a [`SeenText`] works out the words.

pub mod css;
mod seen;
mod symbol_fonts;
mod tidying;

pub use seen::{CROSSED_OUT, Look, Seen, SeenText, Shift};
pub use symbol_fonts::{SymbolFont, is_private_use};
pub use tidying::{as_question, is_question, tidy, unwrapped};
