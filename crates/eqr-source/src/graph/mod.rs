//! A guide as a graph of steps. It is made from a syntax tree, from a compiled program or by an
//! importer. Lint, the flowchart, numbered text, Mermaid export and the importers' writer read it.

mod answers;
mod from_program;
mod from_tree;
mod numbers;

pub use answers::{Answers, Given, Question, Way};
pub use numbers::{Bound, Comparison, NumberLine, Stretch};

use crate::Kind;
use eqr::qrtree::Relation;
use eqr::text::quote;
use std::collections::BTreeSet;

#[derive(Clone, Debug, Default)]
pub struct StepGraph {
    /// A step is known by its index, which is that of its card or of its instruction.
    pub steps: Vec<Step>,
    pub start: usize,
}

/// A step that leads to `None` ends the run.
#[derive(Clone, Debug, Default)]
pub struct Step {
    pub kind: Kind,
    pub text: StepText,
    pub branches: Vec<Branch>,
    /// Where no branch is taken.
    pub next: Option<usize>,
    /// What an importer guessed or left out here.
    pub warnings: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Branch {
    /// An answer, or a comparison such as `> 6`.
    pub test: StepText,
    pub compares: bool,
    pub to: Option<usize>,
    /// The index of its answer in its card, or that of its instruction.
    pub origin: usize,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct StepText {
    pub shown: String,
    /// How a source spells it, unless that is `shown` in quotes.
    pub spelling: Option<String>,
    /// The number of the note that it stands for.
    pub note: Option<u64>,
    /// How it reads in each further language. Only a graph from a syntax tree has these.
    pub readings: Vec<String>,
    pub pictogram: Option<eqr::guide::Pictogram>,
}

impl StepText {
    pub fn plain(text: &str) -> Self {
        Self { shown: text.to_owned(), ..Self::default() }
    }

    pub fn spelled(&self) -> String {
        let text = self.spelling.clone().unwrap_or_else(|| quote(&self.shown));
        match self.pictogram {
            Some(pictogram) => format!("{text} icon {pictogram}"),
            None => text,
        }
    }
}

impl Branch {
    pub fn button(text: &str, to: usize) -> Self {
        Self { test: StepText::plain(text), to: Some(to), ..Self::default() }
    }

    fn comparing(relation: Relation, number: &str, to: Option<usize>, origin: usize) -> Self {
        let shown = [relation.symbol(), " ", number].concat();
        let test = StepText { spelling: Some(shown.clone()), shown, ..StepText::default() };
        Self { test, compares: true, to, origin }
    }

    pub fn comparison(&self) -> Option<Comparison> {
        let (symbol, number) = self.test.shown.split_once(' ').filter(|_| self.compares)?;
        let relation = Relation::ALL.into_iter().find(|relation| relation.symbol() == symbol)?;
        let before_suffix = number.split('f').next()?;
        Comparison::new(relation, before_suffix)
    }
}

impl Step {
    pub fn new(kind: Kind, text: &str) -> Self {
        Self { kind, text: StepText::plain(text), ..Self::default() }
    }

    pub fn exits(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.branches.iter().filter_map(|branch| branch.to).chain(self.next)
    }

    pub fn exits_mut(&mut self) -> impl Iterator<Item = &mut usize> {
        self.branches.iter_mut().filter_map(|branch| branch.to.as_mut()).chain(&mut self.next)
    }
}

impl StepGraph {
    pub fn add(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    pub fn exits(&self) -> Vec<Vec<usize>> {
        self.steps.iter().map(|step| step.exits().collect()).collect()
    }

    /// A guide that ends at once starts at a passage.
    fn starting_at(steps: Vec<Step>, start: Option<usize>) -> Self {
        let mut graph = Self { steps, start: 0 };
        graph.start = start.unwrap_or_else(|| graph.add(Step::default()));
        graph
    }
}

/// The nodes that `start` leads to and `is_seen` lacks, each after all that it leads on to.
/// `on_edge` is told of each edge's end, and whether the edge goes back.
pub fn walk(
    exits: &[Vec<usize>],
    start: usize,
    is_seen: &mut [bool],
    mut on_edge: impl FnMut(usize, bool),
) -> Vec<usize> {
    let mut finished = Vec::new();
    let mut path = Vec::new();
    let mut on_path = BTreeSet::new();
    if !std::mem::replace(&mut is_seen[start], true) {
        on_path.insert(start);
        path.push((start, 0));
    }
    while let Some((node, taken)) = path.pop() {
        let Some(&to) = exits[node].get(taken) else {
            on_path.remove(&node);
            finished.push(node);
            continue;
        };
        path.push((node, taken + 1));
        on_edge(to, on_path.contains(&to));
        if !std::mem::replace(&mut is_seen[to], true) {
            on_path.insert(to);
            path.push((to, 0));
        }
    }
    finished
}
