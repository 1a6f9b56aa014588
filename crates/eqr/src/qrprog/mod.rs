//! QRprog, the dialect of general programs.

mod format;
mod listing;
mod module;
mod read;
mod validate;
mod vm;
mod write;

pub use format::{Format, Placeholder};
pub use module::{Argument, Instruction, Item, Label, Literal, Module, Operator, Value};
pub use vm::Inspection;
pub(crate) use vm::Vm;
