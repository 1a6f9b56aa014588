//! Finds what would puzzle or mislead the readers of a guide. The compiler and Steps both report
//! these findings, each in its own words.

mod jumps;
mod problem;
mod questions;
mod texts;

pub use problem::{FILL_IT, Problem};
pub use texts::needs_translation;

use crate::graph::StepGraph;
use crate::tree::{Region, SyntaxTree};
use crate::{Format, Kind, Report, Span};
use eqr::Dictionaries;
use std::collections::BTreeSet;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub problem: Problem,
    /// `None` for a problem of the whole guide.
    pub card: Option<usize>,
    pub answer: Option<usize>,
    pub span: Region,
}

/// In the order of the source.
pub fn check(tree: &SyntaxTree, dictionaries: &Dictionaries, format: Format) -> Vec<Finding> {
    let graph = StepGraph::of_tree(tree, dictionaries);
    let mut lint =
        Lint { tree, graph: &graph, format, findings: Vec::new(), seen: BTreeSet::new() };
    lint.check_texts();
    // A broken line may hold any label, and lead anywhere.
    if tree.cards.iter().all(|card| card.kind != Kind::Broken) {
        lint.check_labels();
        lint.check_loops();
        let goes_astray =
            |own: &Finding| matches!(own.problem, Problem::NoSuchLabel(..) | Problem::EndlessLoop);
        if !lint.findings.iter().any(goes_astray) {
            lint.check_questions();
        }
    }
    crate::collections::sort_by_rank(&mut lint.findings, |finding| finding.span.start as i64);
    lint.findings
}

/// Where there are errors, the warnings can wait.
pub fn report(findings: &[Finding], report: &mut Report) {
    let has_errors = findings.iter().any(|finding| finding.problem.is_error());
    for Finding { problem, span, .. } in findings {
        let (message, hint) = problem.in_english();
        let span = Span::new(span.start, span.end);
        if problem.is_error() {
            report.error(span, message, hint);
        } else if !has_errors {
            report.warn(span, message, hint);
        }
    }
}

struct Lint<'a> {
    tree: &'a SyntaxTree,
    graph: &'a StepGraph,
    format: Format,
    findings: Vec<Finding>,
    /// Many answers can come to one problem, which is told once.
    seen: BTreeSet<(usize, String)>,
}

impl Lint<'_> {
    fn add(&mut self, problem: Problem, card: Option<usize>, answer: Option<usize>, span: Region) {
        if self.seen.insert((span.start, problem.in_english().0)) {
            self.findings.push(Finding { problem, card, answer, span });
        }
    }

    /// Points at the card's first line.
    fn at_card(&mut self, problem: Problem, card: usize) {
        let own = &self.tree.cards[card];
        let end = own
            .text
            .as_ref()
            .map(|text| text.span.end)
            .or(own.answers.first().map(|first| first.head.end));
        self.add(problem, Some(card), None, own.span.start..end.unwrap_or(own.span.end));
    }

    fn at_answer(&mut self, problem: Problem, card: usize, answer: usize) {
        let own = &self.tree.cards[card].answers[answer];
        self.add(problem, Some(card), Some(answer), own.span.start..own.head.end);
    }

    fn at_branch(&mut self, problem: Problem, (card, branch): (usize, usize)) {
        self.at_answer(problem, card, self.graph.steps[card].branches[branch].origin);
    }

    /// For the answers that a card does not list: at its `else`, or else at its first test.
    fn at_other_answers(&mut self, problem: Problem, card: usize) {
        let own = &self.tree.cards[card];
        let shown = own.otherwise().unwrap_or(&own.answers[0]);
        self.add(problem, Some(card), Some(own.listed().len()), shown.span.start..shown.head.end);
    }
}
