//! Shapes and arrows, and the guide that they draw.

use crate::flow::{Flow, as_typed, number_alike};
use crate::ledger::Ledger;
use crate::text::{as_question, is_question};
use crate::vocabulary::{NO_ADVICE, WHICH};
use eqr::text::{fold, quote};
use eqr_source::Kind;
use eqr_source::graph::{Branch, Step, StepGraph, StepText, walk};
use std::collections::{BTreeMap, BTreeSet};

/// A longer chain of frames is a loop.
const DEEPEST_FRAME: usize = 20;
const YES_OR_NO: [&str; 18] = [
    "yes", "no", "y", "n", "ja", "nein", "oui", "non", "si", "sì", "sí", "sim", "não", "nee",
    "true", "false", "✓", "✗",
];

pub fn is_yes_or_no(text: &str) -> bool {
    YES_OR_NO.contains(&fold(text).as_str())
}

#[derive(Clone, Debug, Default)]
pub struct Shape {
    pub text: StepText,
    /// Only a chart that was exported from here says.
    pub kind: Option<Kind>,
    pub is_diamond: bool,
    /// The subgraph or the container that it is drawn in, whose text is a title.
    pub frame: Option<usize>,
    /// The index of the page that it links to.
    pub page_link: Option<usize>,
    pub warnings: Vec<String>,
}

/// What an arrow stands for, from a shape that states its kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Stroke {
    #[default]
    Answer,
    Comparison,
    Otherwise,
}

#[derive(Clone, Debug, Default)]
pub struct Arrow {
    pub from: usize,
    pub to: usize,
    pub label: StepText,
    pub stroke: Stroke,
    /// With a cross for its head.
    pub is_crossed: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Chart {
    pub title: Option<String>,
    pub head: Vec<String>,
    /// Earlier ones are likelier starts.
    pub shapes: Vec<Shape>,
    pub arrows: Vec<Arrow>,
    /// Visible texts that are no shape's and no arrow's, or may not stay so.
    pub ledger: Ledger,
    pub warnings: Vec<String>,
}

impl Chart {
    pub fn flow(mut self) -> Flow {
        // A reader brings the words of that question itself.
        let asks_if_it_helped = |shape: &Shape| shape.kind == Some(Kind::Helped);
        let labelled =
            self.arrows.iter().filter(|arrow| !asks_if_it_helped(&self.shapes[arrow.from]));
        let labels = labelled.map(|arrow| &arrow.label);
        for text in self
            .shapes
            .iter()
            .filter(|shape| !asks_if_it_helped(shape))
            .map(|shape| &shape.text)
            .chain(labels)
        {
            self.ledger.enter(&text.shown);
        }
        self.drop_crossed_arrows();
        let mut leaving = vec![Vec::new(); self.shapes.len()];
        let mut is_touched = vec![false; self.shapes.len()];
        for arrow in &self.arrows {
            leaving[arrow.from].push(arrow);
            (is_touched[arrow.from], is_touched[arrow.to]) = (true, true);
        }
        let steps =
            self.shapes.iter().zip(&leaving).map(|(shape, arrows)| self.step(shape, arrows));
        let mut flow =
            Flow { graph: StepGraph { steps: steps.collect(), start: 0 }, ..Flow::default() };
        for frame in
            self.shapes.iter().filter_map(|shape| shape.frame).filter(|&frame| !is_touched[frame])
        {
            flow.graph.steps[frame].kind = Kind::Passage;
        }
        for at in (0..self.shapes.len()).filter(|&at| self.shapes[at].kind.is_none()) {
            if flow.graph.steps[at].kind == Kind::Input {
                flow.graph.steps[at].next = Some(flow.graph.add(Step::new(Kind::Print, NO_ADVICE)));
            }
        }
        self.link_pages(&mut flow);
        let starts = starts(&mut flow);
        match starts[..] {
            [] => flow.warnings.extend(flow.graph.steps.drain(..).flat_map(|step| step.warnings)),
            [only] => flow.graph.start = only,
            _ => {
                let button = |&start: &usize| Branch::button(&flow.first_text(start), start);
                let mut menu = Step {
                    branches: starts.iter().map(button).collect(),
                    ..Step::new(Kind::Choose, WHICH)
                };
                let names: Vec<_> =
                    menu.branches.iter().map(|branch| quote(&branch.test.shown)).collect();
                menu.warnings.push(format!(
                    "the chart has several starts, so the guide first asks for one: {}",
                    names.join(", ")
                ));
                number_alike(&mut menu.branches);
                flow.graph.start = flow.graph.add(menu);
            }
        }
        self.show_titles_on_entering(&mut flow);
        pause_in_loops(&mut flow);
        self.warnings.append(&mut flow.warnings);
        let Self { title, head, ledger, warnings, .. } = self;
        Flow { title, head, ledger, warnings, ..flow }
    }

    /// A cross may mean "never". It is taken for decoration only on one of a question's answers.
    fn drop_crossed_arrows(&mut self) {
        let mut counts = vec![0; self.shapes.len()];
        self.arrows.iter().for_each(|arrow| counts[arrow.from] += 1);
        self.arrows.retain(|arrow| {
            if !arrow.is_crossed {
                return true;
            }
            let is_answer = counts[arrow.from] > 1 && !arrow.label.shown.is_empty();
            let [from, to] = [arrow.from, arrow.to].map(|end| quote(&self.shapes[end].text.shown));
            let outcome =
                if is_answer { "and is followed as an answer" } else { "so it is not followed" };
            self.shapes[arrow.from]
                .warnings
                .push(format!("the arrow from {from} to {to} ends in a cross, {outcome}"));
            is_answer
        });
    }

    fn link_pages(&self, flow: &mut Flow) {
        for (at, shape) in self.shapes.iter().enumerate() {
            let (Some(page), step) = (shape.page_link, &mut flow.graph.steps[at]) else { continue };
            if step.exits().next().is_none() {
                flow.page_links.push((at, page));
            } else {
                let name = quote(&shape.text.shown);
                step.warnings.push(format!(
                    "{name} has arrows, so its link to page {} is not followed",
                    page + 1
                ));
            }
        }
    }

    /// The innermost first.
    fn frames_around(&self, step: usize) -> impl Iterator<Item = usize> {
        let frame_of = |at: &usize| self.shapes.get(*at)?.frame;
        std::iter::successors(frame_of(&step), frame_of).take(DEEPEST_FRAME)
    }

    fn show_titles_on_entering(&self, flow: &mut Flow) {
        let mut titles = BTreeMap::new();
        let mut way_in = |flow: &mut Flow, from: Option<usize>, to: usize| {
            let is_inside = |frame| {
                from.is_some_and(|from| {
                    from == frame || self.frames_around(from).any(|own| own == frame)
                })
            };
            let entered = self.frames_around(to).take_while(|&frame| !is_inside(frame));
            entered.filter(|&frame| !self.shapes[frame].text.shown.is_empty()).fold(
                to,
                |next, frame| {
                    let title = Step {
                        next: Some(next),
                        ..Step::new(Kind::Print, &self.shapes[frame].text.shown)
                    };
                    *titles.entry((frame, next)).or_insert_with(|| flow.graph.add(title))
                },
            )
        };
        let count = flow.graph.steps.len();
        for from in 0..count {
            let mut step = std::mem::take(&mut flow.graph.steps[from]);
            step.exits_mut().for_each(|to| *to = way_in(flow, Some(from), *to));
            flow.graph.steps[from] = step;
        }
        if count > 0 {
            flow.graph.start = way_in(flow, None, flow.graph.start);
        }
    }

    fn step(&self, shape: &Shape, arrows: &[&Arrow]) -> Step {
        let mut step =
            Step { text: shape.text.clone(), warnings: shape.warnings.clone(), ..Step::default() };
        let name = quote(&shape.text.shown);
        match (shape.kind, arrows) {
            (Some(kind @ (Kind::Choose | Kind::Input | Kind::Inputs | Kind::Test)), _) => {
                let otherwise = arrows.iter().position(|arrow| arrow.stroke == Stroke::Otherwise);
                let answers = arrows.iter().enumerate().filter(|(at, _)| Some(*at) != otherwise);
                let branch = |(_, arrow): (_, &&Arrow)| Branch {
                    test: arrow.label.clone(),
                    compares: arrow.stroke == Stroke::Comparison,
                    origin: 0,
                    to: Some(arrow.to),
                };
                (step.kind, step.branches, step.next) =
                    (kind, answers.map(branch).collect(), otherwise.map(|at| arrows[at].to));
            }
            (Some(Kind::Helped), [] | [_]) => {
                step.kind = Kind::Helped;
                step.next = arrows.first().map(|arrow| arrow.to);
            }
            (None, [only]) if asks(shape, only) => {
                step.text.shown = as_question(&shape.text.shown);
                step.kind = Kind::Input;
                step.branches = self.buttons(&name, arrows, &mut step.warnings);
                step.warnings.push(format!(
                    "{name} has only the answer {}; say what the others should do",
                    quote(&step.branches[0].test.shown)
                ));
            }
            (kind, [] | [_]) => {
                if kind.is_none()
                    && shape.is_diamond
                    && !arrows.is_empty()
                    && !shape.text.shown.is_empty()
                {
                    step.warnings.push(format!("{name} is drawn as a decision, but has one arrow and asks nothing, so it is told"));
                }
                step.kind = kind.unwrap_or(if shape.text.spelled() == "\"\"" {
                    Kind::Passage
                } else {
                    Kind::Print
                });
                step.next = arrows.first().map(|arrow| arrow.to);
                let label = arrows
                    .first()
                    .map(|arrow| &arrow.label.shown)
                    .filter(|label| !label.is_empty());
                step.warnings.extend(label.map(|label| format!("{name} has only one arrow out, so the guide goes on without asking, and its label {} is left out", quote(label))));
            }
            _ => {
                let is_silent = |text: &StepText| !text.shown.contains(['?', '？', '؟']);
                if is_silent(&shape.text) && arrows.iter().all(|arrow| arrow.label.shown.is_empty())
                {
                    step.warnings.push(format!(
                        "{name} asks nothing, yet the reader must pick one of its arrows; if all apply, put them in a row"
                    ));
                }
                if shape.text.spelling.is_none() {
                    step.text.shown = as_question(&shape.text.shown);
                }
                (step.kind, step.branches) =
                    (Kind::Choose, self.buttons(&name, arrows, &mut step.warnings))
            }
        }
        step
    }

    fn buttons(&self, name: &str, arrows: &[&Arrow], warnings: &mut Vec<String>) -> Vec<Branch> {
        let target = |arrow: &Arrow| {
            Some(self.shapes[arrow.to].text.shown.as_str()).filter(|text| !text.is_empty())
        };
        let (mut branches, mut seen, mut counts) =
            (Vec::new(), BTreeSet::new(), BTreeMap::<_, usize>::new());
        let has_labels = arrows.iter().any(|arrow| !arrow.label.shown.is_empty());
        for arrow in arrows {
            let mut branch =
                Branch { test: arrow.label.clone(), to: Some(arrow.to), ..Branch::default() };
            if arrow.label.shown.is_empty() {
                branch.test =
                    StepText::plain(&target(arrow).unwrap_or("Continue").replace('\n', " "));
                let warning = || {
                    format!(
                        "an arrow from {name} has no label, so its button says {}",
                        quote(&branch.test.shown)
                    )
                };
                warnings.extend((has_labels || target(arrow).is_none()).then(warning));
            }
            if seen.insert((as_typed(&branch.test.shown), arrow.to)) {
                *counts.entry(as_typed(&branch.test.shown)).or_default() += 1;
                branches.push((branch, *arrow));
            } else {
                warnings.push(format!(
                    "the arrow {} from {name} is drawn twice, and makes one button",
                    quote(&branch.test.shown)
                ));
            }
        }
        let mut told = BTreeSet::new();
        for (branch, arrow) in
            branches.iter_mut().filter(|(branch, _)| counts[&as_typed(&branch.test.shown)] > 1)
        {
            let warning = || {
                format!(
                    "several arrows from {name} say {}, so their buttons also say where they lead",
                    quote(&branch.test.shown)
                )
            };
            warnings.extend(told.insert(as_typed(&branch.test.shown)).then(warning));
            if let Some(target) = target(arrow).filter(|_| !arrow.label.shown.is_empty()) {
                branch.test = StepText::plain(&format!("{}: {target}", branch.test.shown));
            }
        }
        let mut branches: Vec<_> = branches.into_iter().map(|(branch, _)| branch).collect();
        number_alike(&mut branches);
        branches
    }
}

/// Whether a shape with one arrow out is a question, of which the chart answers only one side.
fn asks(shape: &Shape, arrow: &Arrow) -> bool {
    let label = &arrow.label.shown;
    is_question(&shape.text.shown) || is_yes_or_no(label) || shape.is_diamond && !label.is_empty()
}

/// The steps that nothing leads to, then one of each loop that those do not reach.
fn starts(flow: &mut Flow) -> Vec<usize> {
    let exits = flow.graph.exits();
    let mut has_arrival = vec![false; exits.len()];
    for (from, exits) in exits.iter().enumerate() {
        exits.iter().for_each(|&to| has_arrival[to] |= to != from);
    }
    let sources = (0..exits.len()).filter(|&at| !has_arrival[at]);
    let (alone, mut starts): (Vec<_>, Vec<_>) = sources.partition(|&at| exits[at].is_empty());
    let mut alone: Vec<_> =
        alone.into_iter().filter(|&at| flow.graph.steps[at].kind != Kind::Passage).collect();
    let mut is_reached = vec![false; exits.len()];
    starts.iter().for_each(|&start| drop(walk(&exits, start, &mut is_reached, |_, _| {})));
    let mut is_ordered = is_reached.clone();
    let order: Vec<_> =
        (0..exits.len()).flat_map(|at| walk(&exits, at, &mut is_ordered, |_, _| {})).collect();
    for at in order.into_iter().rev().filter(|&at| has_arrival[at]) {
        if !walk(&exits, at, &mut is_reached, |_, _| {}).is_empty() {
            let warning = format!(
                "no start leads to the loop through {}, so the guide starts there",
                quote(&flow.first_text(at))
            );
            flow.graph.steps[at].warnings.push(warning);
            starts.push(at);
        }
    }
    // A page that has only links is an index.
    if starts.is_empty() {
        starts
            .extend(alone.extract_if(.., |at| flow.page_links.iter().any(|(step, _)| step == at)));
    }
    if starts.is_empty() && !alone.is_empty() {
        starts.push(alone.remove(0));
    }
    for at in alone {
        let step = &mut flow.graph.steps[at];
        step.warnings
            .push(format!("no arrow touches {}, so it is left out", quote(&step.text.shown)));
    }
    starts
}

/// A loop with no question in it waits at its last step.
pub fn pause_in_loops(flow: &mut Flow) {
    let exits = flow.graph.exits();
    let order = if exits.is_empty() {
        Vec::new()
    } else {
        walk(&exits, flow.graph.start, &mut vec![false; exits.len()], |_, _| {})
    };
    let mut visited_from = vec![None; exits.len()];
    for first in order.into_iter().rev() {
        let mut at = first;
        while let (None, Step { kind, next: Some(next), .. }) =
            (visited_from[at], &flow.graph.steps[at])
            && (kind.tells() || *kind == Kind::Passage)
        {
            let next = *next;
            visited_from[at] = Some(first);
            if visited_from[next] == Some(first) {
                let step = &mut flow.graph.steps[at];
                (step.kind, step.branches, step.next) =
                    (Kind::Choose, vec![Branch::button("Continue", next)], None);
                step.warnings.push(format!(
                    "the loop through {} asks nothing, so it waits for “Continue”",
                    quote(&step.text.shown)
                ));
            }
            at = next;
        }
    }
}
