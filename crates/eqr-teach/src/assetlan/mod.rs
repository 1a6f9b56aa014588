//! AssetLan. Everything is declared before it is used, so one pass parses and checks it.

mod declarations;
mod expressions;
mod liquidity;
mod scope;
mod statements;

use crate::lower::assemble;
use eqr_compile::syntax::{Lexicon, Parser};
use eqr_compile::{Report, Reported, Source, Unit};

const LEXICON: Lexicon = Lexicon {
    symbols: &[
        "-o", "==", "!=", "<=", ">=", "&&", "||", "<", ">", "=", "!", "+", "-", "*", "/", "(", ")",
        "[", "]", "{", "}", ",", ";",
    ],
    line_comments: &["//"],
    block_comment: Some(("/*", "*/")),
    has_lines: false,
    exact_texts: false,
};

pub fn compile(source: &Source, report: &mut Report) -> Result<Unit, Reported> {
    let mut parser = Parser::new(&source.text, LEXICON, report);
    let program = declarations::program(&mut parser);
    parser.report.check()?;
    liquidity::report(&program, parser.report);
    let unit = Unit::from_front_end(
        assemble(&program.routines, program.routines.len() - 1, parser.report)?,
        &mut parser,
    );
    report.check().map(|()| unit)
}
