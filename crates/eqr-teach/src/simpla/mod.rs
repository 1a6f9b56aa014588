//! The language whose compilation to S-code is taught: parse, then check while translating to
//! S-code and to [`crate::ir`] side by side.

mod expressions;
mod listing;
mod parse;
mod parse_expression;
mod statements;
mod syntax;
mod translate;

use crate::lower::assemble;
use eqr_compile::syntax::Parser;
use eqr_compile::{Report, Reported, Source, Unit};

pub fn compile(source: &Source, report: &mut Report) -> Result<Unit, Reported> {
    let mut parser = Parser::new(&source.text, parse::LEXICON, report);
    let translated = translate::program(&parse::program(&mut parser)?, parser.report);
    parser.report.check()?;
    let unit = Unit::from_front_end(assemble(&translated.routines, 0, parser.report)?, &mut parser);
    report.check().map(|()| unit)
}

pub fn s_code(source: &Source, report: &mut Report) -> Result<String, Reported> {
    let mut parser = Parser::new(&source.text, parse::LEXICON, report);
    let translated = translate::program(&parse::program(&mut parser)?, parser.report);
    report.check().map(|()| translated.listing.to_string())
}
