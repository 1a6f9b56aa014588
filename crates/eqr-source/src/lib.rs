//! A QRtree source as one syntax tree, and a guide as one graph of steps. No I/O.
//!
//! [`tree::SyntaxTree`] is parsed from any text, and [`edit`] changes it. [`graph::StepGraph`] says
//! what follows what, and [`lint`] reads that. [`syntax`] has the tokens of every language here.
//!
//! ```
//! use eqr_source::{lint, tree::SyntaxTree};
//!
//! let tree = SyntaxTree::of("print \"Close the tap.\"\nexit\nprint \"Call us.\"");
//! let findings = lint::check(&tree, &Default::default(), eqr_source::Format::Guide);
//! assert_eq!((findings[0].card, &findings[0].problem), (Some(1), &lint::Problem::Unreachable));
//! ```

pub mod batch;
pub mod collections;
pub mod diagnostic;
pub mod directives;
pub mod edit;
pub mod graph;
mod kind;
pub mod languages;
pub mod lint;
pub mod spelling;
pub mod syntax;
pub mod tree;

pub use diagnostic::{Diagnostic, Report, Reported, Severity, Span};
pub use directives::{Format, Sheet};
pub use kind::Kind;
