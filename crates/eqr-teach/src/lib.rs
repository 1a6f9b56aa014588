//! Four teaching languages as front ends to QRprog. Each has a page in `docs/`.
//!
//! ```
//! use eqr_compile::{Options, Source};
//!
//! let options = Options { front_ends: eqr_teach::FRONT_ENDS, ..Options::default() };
//! let compilation = eqr_compile::compile(&[Source::new("sum.expr", "1 + 2")], &options);
//! assert_eq!(compilation.units.len(), 1);
//! ```

mod assetlan;
mod expr;
mod ir;
mod lower;
mod simpla;
mod truncate;
mod urm;

use eqr_compile::{FrontEnd, Report, Source};

pub const FRONT_ENDS: &[FrontEnd] = &[
    FrontEnd { extension: "urm", compile: urm::compile },
    FrontEnd { extension: "simpla", compile: simpla::compile },
    FrontEnd { extension: "assetlan", compile: assetlan::compile },
    FrontEnd { extension: "expr", compile: expr::compile },
];

/// The S-code listing of a `.simpla` source. `None` if it is not one, or has errors.
pub fn s_code(source: &Source) -> Option<String> {
    (source.extension() == "simpla").then(|| simpla::s_code(source, &mut Report::default()).ok())?
}

/// An `.expr` source with indices for its names. `None` if it is not one, or has errors.
pub fn indexed(source: &Source) -> Option<String> {
    (source.extension() == "expr").then(|| expr::indexed(source, &mut Report::default()).ok())?
}
