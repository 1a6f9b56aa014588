//! Four teaching languages as front ends to QRprog. Each has a page in `docs/`.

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
