//! QRtree's source language: parse, lint, share identical tails, lay out, compact.

mod choices;
mod compact;
mod graph;
pub(crate) mod guide;
mod jumps;
mod labels;
mod layout;
mod lint;
pub(crate) mod number;
mod numbers;
mod parse;
pub(crate) mod phrases;
mod syntax;

use crate::directives::Directives;
use crate::syntax::{Lexicon, Parser};
use crate::{Format, Options, Report, Reported, Source, Span, Unit, Wish, Work};
use choices::Choices;
use eqr::Program;
use graph::Graph;
use guide::Draft;
use labels::Labels;
use phrases::Phrases;

pub(crate) const LEXICON: Lexicon = Lexicon {
    symbols: &[
        "==", "!=", "<=", ">=", "=>", "=<", "<>", "<", ">", "=", "≤", "≥", "≠", ":", "-", "|", "+",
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
    wish: Wish,
    report: &mut Report,
) -> Result<Work, Reported> {
    let mut parser = Parser::new(&source.text, LEXICON, report);
    let directives = Directives::read(&mut parser, &[], |_, _| Ok(()));
    let (mut phrases, mut labels) =
        (Phrases::new(directives, &options.dictionaries), Labels::default());
    let program = parse::program(&mut parser, &mut phrases, &mut labels);
    labels.check(report);
    report.check()?;
    let lines_kept = Graph::of(&program, labels.count(), true);
    lines_kept.check_loops(report)?;
    let lines_kept = lines_kept.without_jumps();
    if let Err(node) = lines_kept.without_loops() {
        report.extras.needs_guide(Span::new(node.origin, node.origin), "a loop");
    }
    let format = phrases.settle_format(wish, report);
    let (mut wording, directives) = phrases.finish(format, report);
    let has_notes = format == Format::Guide || !directives.sheet.notes.is_empty();
    lint::check(
        &program,
        Choices { wording: &wording, dictionaries: &options.dictionaries },
        has_notes,
        report,
    );
    let mut tree = std::mem::take(&mut wording.tree);
    if format == Format::Guide {
        let (instructions, origins, marked) = lines_kept.laid_out_as_guide();
        tree.instructions = instructions;
        return Draft { tree, languages: wording.languages, marked, origins }
            .finish(directives, report);
    }
    let mut graph = Graph::of(&program, labels.count(), options.keep_lines);
    if labels.count() > 0 {
        // A loop is reported once the format is known not to hold it.
        graph = graph.without_jumps().without_loops().unwrap_or(Graph::of(&[], 0, false));
    }
    let (instructions, origins) = layout::smallest(&graph, &tree.header);
    tree.instructions = instructions;
    if options.compact {
        tree = compact::smallest(tree);
    }
    Ok(Unit::new(Program::Tree(tree.into()), origins, directives).into())
}
