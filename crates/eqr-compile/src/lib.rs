//! Sources in, codes out. No I/O.
//!
//! [`compile`] turns sources into [`Unit`]s and diagnostics, and [`Packing::pack`] turns a unit
//! into QR symbols. [`syntax`] and [`backend`] are what another front end builds on.

pub mod backend;
pub mod collections;
mod compilation;
mod diagnostic;
mod directives;
mod listing;
mod pack;
mod picture;
mod poster;
mod prog;
mod source;
pub mod syntax;
mod tree;

pub use compilation::{Compilation, FrontEnd, Options, Sheet, Unit, compile};
pub use diagnostic::{Diagnostic, Report, Reported, Severity, Span};
pub use pack::{PackError, Packed, Packing, part_names};
pub use poster::Poster;
pub use source::Source;
