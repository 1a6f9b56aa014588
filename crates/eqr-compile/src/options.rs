//! How sources are compiled.

use crate::{Report, Reported, Source, Unit};
use eqr::Dictionaries;

#[derive(Clone, Default)]
pub struct Options {
    /// Also use a tree's header where that is smaller.
    pub compact: bool,
    /// Do not merge a tree's identical tails, so that each instruction has one source line.
    pub keep_lines: bool,
    pub dictionaries: Dictionaries,
    /// More languages that compile to QRprog.
    pub front_ends: &'static [FrontEnd],
}

/// A language that compiles one file to one QRprog module.
#[derive(Clone, Copy)]
pub struct FrontEnd {
    pub extension: &'static str,
    pub compile: fn(&Source, &mut Report) -> Result<Unit, Reported>,
}
