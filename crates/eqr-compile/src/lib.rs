//! Sources in, codes out. No I/O.
//!
//! [`build`] turns sources into [`Work`]s and diagnostics, and [`Press::print`] turns those into QR
//! symbols. [`syntax`] and [`backend`] are what another front end builds on.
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
mod compilation;
mod first_release;
mod listing;
mod options;
mod pack;
mod picture;
mod placard;
mod press;
mod prog;
mod source;
mod tree;
mod work;

pub use compilation::build;
pub use eqr_source::{
    Diagnostic, Format, Report, Reported, Severity, Sheet, Span, collections, syntax,
};
pub use first_release::Unit;
#[doc(hidden)]
pub use first_release::{Compilation, Packing, Poster, compile};
pub use options::{FrontEnd, Options};
pub use pack::{PackError, Packed, part_names};
pub use placard::{CardSheet, NumberedText, OwnWord, Placard};
pub use press::{Press, Printed};
pub use source::Source;
pub use work::{Build, Wish, Work};
