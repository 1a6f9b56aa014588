//! A guide as a graph of steps: what everything is read into, and written from.

use crate::html::CROSSED_OUT;
use crate::refusal::{Result, no_chart};
use eqr::LIMITS;
use eqr::text::quote;

/// For a question that the file does not word.
pub const WHICH: &str = "Which applies?";

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Phrase {
    pub shown: String,
    /// How a source spells it, unless that is `shown` in quotes.
    pub spelling: Option<String>,
}

impl Phrase {
    pub fn plain(text: &str) -> Self {
        Self { shown: text.to_owned(), spelling: None }
    }

    pub fn spelled(&self) -> String {
        self.spelling.clone().unwrap_or_else(|| quote(&self.shown))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    /// Only leads on.
    #[default]
    Passage,
    Print,
    Warn,
    Choose,
    Input,
    Inputs,
    /// Tests the answer to an earlier question.
    Test,
}

impl Kind {
    pub fn keyword(self) -> &'static str {
        ["", "print", "warn", "choose", "input", "inputs", "test"][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Branch {
    /// An answer, or a comparison such as `> 6`.
    pub test: Phrase,
    pub compares: bool,
    pub to: Option<usize>,
}

impl Branch {
    pub fn button(text: &str, to: usize) -> Self {
        Self { test: Phrase::plain(text), compares: false, to: Some(to) }
    }
}

/// A step that leads to `None` ends the run.
#[derive(Clone, Debug, Default)]
pub struct Step {
    pub kind: Kind,
    pub text: Phrase,
    pub branches: Vec<Branch>,
    /// Where no branch is taken.
    pub next: Option<usize>,
    pub warnings: Vec<String>,
}

impl Step {
    pub fn new(kind: Kind, text: &str) -> Self {
        Self { kind, text: Phrase::plain(text), ..Self::default() }
    }

    pub fn exits(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.branches.iter().filter_map(|branch| branch.to).chain(self.next)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Flow {
    pub title: Option<String>,
    /// Directives and comments, for the top of the source.
    pub head: Vec<String>,
    pub steps: Vec<Step>,
    pub start: usize,
    /// Those that belong to no step.
    pub warnings: Vec<String>,
    pub columns: Vec<(String, bool)>,
    pub guessed_at_line: Option<usize>,
}

impl Flow {
    pub fn add(&mut self, step: Step) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    /// On one line, as a name for what starts at a step.
    pub fn first_text(&self, start: usize) -> String {
        let onward = |step: &&Step| Some(&self.steps[step.next?]);
        let ahead = std::iter::successors(Some(&self.steps[start]), onward).take(10);
        let text = ahead.map(|step| &step.text.shown).find(|text| !text.is_empty());
        text.map_or("Start".to_owned(), |text| text.replace('\n', " "))
    }

    pub fn filled(self) -> Result<Self> {
        if self.steps.is_empty() { Err(no_chart("it has no shape with a text")) } else { Ok(self) }
    }

    /// Pages, sheets or tables of one file, each with its name. The guide first asks for one.
    pub fn joined(mut pieces: Vec<(String, Self)>) -> Option<Self> {
        let (empty, mut whole) =
            (pieces.extract_if(.., |(_, flow)| flow.steps.is_empty()), Self::default());
        whole.warnings.extend(empty.flat_map(|(_, flow)| flow.warnings));
        if pieces.len() <= 1 {
            let (_, mut only) = pieces.pop()?;
            only.warnings.extend(whole.warnings);
            return Some(only);
        }
        let mut menu = Step::new(Kind::Choose, WHICH);
        for (name, mut flow) in pieces {
            let (offset, name) = (whole.steps.len(), flow.title.take().unwrap_or(name));
            let name = if name.is_empty() { flow.first_text(flow.start) } else { name };
            for step in &mut flow.steps {
                let exits =
                    step.branches.iter_mut().map(|branch| &mut branch.to).chain([&mut step.next]);
                exits.flatten().for_each(|to| *to += offset);
            }
            menu.branches.push(Branch::button(&name, flow.start + offset));
            whole.steps.extend(flow.steps);
            whole.head.extend(flow.head);
            whole.warnings.extend(flow.warnings);
            whole.columns = flow.columns;
        }
        let names: Vec<_> = menu.branches.iter().map(|branch| quote(&branch.test.shown)).collect();
        menu.warnings.push(format!(
            "the file holds several charts or tables, so the guide first asks for one: {}",
            names.join(", ")
        ));
        number_alike(&mut menu.branches);
        whole.start = whole.add(menu);
        Some(whole)
    }

    pub fn warn_of_crossed_out_text(&mut self) {
        for step in &mut self.steps {
            let texts = [&step.text].into_iter().chain(step.branches.iter().map(|own| &own.test));
            let struck = texts.filter(|text| text.shown.contains(CROSSED_OUT));
            step.warnings.extend(struck.map(|text| {
                format!(
                    "{} has words that were crossed out; delete or keep them",
                    quote(&text.shown)
                )
            }));
        }
    }

    /// Moves the buttons that one question cannot have behind a last one.
    pub fn page_long_menus(&mut self) {
        let mut at = 0;
        while let Some(step) = self.steps.get_mut(at) {
            if step.kind == Kind::Choose && step.branches.len() > LIMITS.choices {
                let more = Step {
                    branches: step.branches.split_off(LIMITS.choices - 1),
                    text: step.text.clone(),
                    ..Step::new(Kind::Choose, "")
                };
                step.warnings.push(format!(
                    "{} has more than {} answers, so the rest come after “More…”",
                    quote(&step.text.shown),
                    LIMITS.choices
                ));
                let more = self.add(more);
                self.steps[at].branches.push(Branch::button("More…", more));
            }
            at += 1;
        }
    }
}

/// Makes buttons that read the same differ.
pub fn number_alike(branches: &mut [Branch]) {
    let mut counts = std::collections::BTreeMap::new();
    for branch in branches {
        let count = counts.entry(eqr::text::fold(&branch.test.shown)).or_insert(0);
        *count += 1;
        if *count > 1 {
            branch.test = Phrase::plain(&format!("{} ({count})", branch.test.shown));
        }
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
    let (mut finished, mut path) = (Vec::new(), Vec::new());
    let mut on_path = std::collections::BTreeSet::new();
    on_path.insert(start);
    path.extend((!std::mem::replace(&mut is_seen[start], true)).then_some((start, 0)));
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
