//! QRtree's source language: parse, lint, share identical tails, lay out, compact.

mod compact;
mod graph;
mod layout;
mod lint;
pub(crate) mod number;
mod numbers;
mod parse;
mod phrases;
mod syntax;

use crate::syntax::{Lexicon, Parser};
use crate::{Options, Report, Reported, Source, Unit};
use eqr::Program;
use eqr::qrtree::Tree;

pub(crate) const LEXICON: Lexicon = Lexicon {
    symbols: &[
        "==", "!=", "<=", ">=", "=>", "=<", "<>", "<", ">", "=", "≤", "≥", "≠", ":", "-", "−", "+",
        ",", ";", "(", ")", "[", "]",
    ],
    line_comments: &["#"],
    block_comment: None,
    has_lines: true,
    exact_texts: false,
};

pub(crate) fn compile(
    source: &Source,
    options: &Options,
    report: &mut Report,
) -> Result<Unit, Reported> {
    let mut parser = Parser::new(&source.text, LEXICON, report);
    let mut phrases = phrases::Phrases::new(&mut parser, &options.dictionaries);
    let program = parse::program(&mut parser, &mut phrases);
    report.check()?;
    let (header, directives) = phrases.finish(report);
    let mut tree = Tree { header, instructions: Vec::new() };
    lint::check(&program, &tree, &options.dictionaries, report);
    let graph = graph::Graph::of(&program, options.keep_lines);
    let (instructions, origins) = layout::smallest(&graph, &tree.header);
    tree.instructions = instructions;
    if options.compact {
        tree = compact::smallest(tree);
    }
    Ok(Unit::new(Program::Tree(tree.into()), origins, directives))
}
