//! Sources in, codes out. No I/O.
//!
//! [`build`] turns sources into [`Work`]s and diagnostics, and [`Press::print`] turns those into QR
//! symbols. [`compile`] and [`Packing`] do the same for the standard format alone. [`syntax`] and
//! [`backend`] are what another front end builds on.
//!
//! ```
//! use eqr_compile::{Options, Press, Source, Wish};
//!
//! let source = Source::new("gas.qrtree", "warn \"Leave the building.\"");
//! let works = eqr_compile::build(&[source], &Options::default(), Wish::AsNeeded).works;
//! let printed = Press::default().print(&works, &eqr::guide::Model::shipped).unwrap();
//! assert!(works[0].runnable.guide().is_some() && printed[0].codes[0].svg().starts_with("<svg"));
//! ```

pub mod backend;
pub mod collections;
mod compilation;
mod diagnostic;
mod directives;
mod extras;
mod languages;
mod listing;
mod pack;
mod picture;
mod placard;
mod poster;
mod press;
mod prog;
mod source;
pub mod syntax;
mod tree;
mod work;

pub use compilation::{Compilation, FrontEnd, Options, Sheet, Unit, build, compile};
pub use diagnostic::{Diagnostic, Report, Reported, Severity, Span};
pub use pack::{PackError, Packed, Packing, part_names};
pub use placard::{CardSheet, NumberedText, OwnWord, Placard};
pub use poster::Poster;
pub use press::{Press, Printed};
pub use source::Source;
pub use work::{Build, Format, Wish, Work};
