//! Compiles a QRtree source: parse, lint, lower, and lay out in the format that it needs.

mod compact;
pub(crate) mod constants;
pub(crate) mod guide;
mod jumps;
mod layout;
pub(crate) mod lowering;
mod photos;

use crate::{Format, Options, Report, Reported, Source, Span, Wish, Work};
use constants::Constants;
use eqr::Program;
use eqr::qrtree::Tree;
use eqr_source::directives::CodeSettings;
use eqr_source::lint;
use eqr_source::tree::SyntaxTree;
use guide::Draft;
use lowering::Linked;

pub(crate) fn compile(
    source: &Source,
    options: &Options,
    wish: Wish,
    report: &mut Report,
) -> Result<Work, Reported> {
    let syntax = SyntaxTree::parse(&source.text, report);
    let mut constants = Constants::new(&syntax.directives, &options.dictionaries);
    let by_start = constants.of_all_phrases(&syntax, report);
    report.check()?;

    // A loop makes it a guide, and lint needs the format. Its errors are the same in both.
    let findings = lint::check(&syntax, &options.dictionaries, Format::Guide);
    if findings.iter().any(|finding| finding.problem.is_error()) {
        lint::report(&findings, report);
        report.check()?;
    }
    let lines_kept = Linked::of(&syntax, &by_start, true).without_jumps();
    if let Err(node) = lines_kept.without_loops() {
        CodeSettings::of(report).needs_guide(Span::new(node.origin, node.origin), "a loop");
    }
    let format = constants.settle_format(wish, report);
    let (languages, header) = constants.header(format, report);
    if format == Format::Guide {
        lint::report(&findings, report);
        let (instructions, origins, marks) = lines_kept.laid_out_as_guide();
        let draft = Draft { tree: Tree { header, instructions }, languages, marks, origins };
        return draft.finish(syntax.directives, report);
    }

    lint::report(&lint::check(&syntax, &options.dictionaries, format), report);
    let mut linked = Linked::of(&syntax, &by_start, options.keep_lines);
    if !syntax.labels.is_empty() {
        // A loop is reported once the format is known not to hold it.
        linked = linked.without_jumps().without_loops().unwrap_or_default();
    }
    let (instructions, origins) = layout::smallest(&linked, &header);
    let mut tree = Tree { header, instructions };
    if options.compact {
        tree = compact::smallest(tree);
    }
    Ok(Work::standard(Program::Tree(tree.into()), origins, syntax.directives))
}
