//! Shapes and arrows, and the guide that they draw.

use crate::flow::{Branch, Flow, Kind, Phrase, Step, WHICH, number_alike, walk};
use eqr::text::{fold, quote};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug, Default)]
pub struct Shape {
    pub text: Phrase,
    /// Only a chart that was exported from here says.
    pub kind: Option<Kind>,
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
    pub label: Phrase,
    pub stroke: Stroke,
}

#[derive(Clone, Debug, Default)]
pub struct Chart {
    pub title: Option<String>,
    pub head: Vec<String>,
    /// Earlier ones are likelier starts.
    pub shapes: Vec<Shape>,
    pub arrows: Vec<Arrow>,
    pub warnings: Vec<String>,
}

impl Chart {
    pub fn flow(self) -> Flow {
        let mut leaving = vec![Vec::new(); self.shapes.len()];
        self.arrows.iter().for_each(|arrow| leaving[arrow.from].push(arrow));
        let steps = self
            .shapes
            .iter()
            .zip(&leaving)
            .map(|(shape, arrows)| self.step(shape, arrows))
            .collect();
        let mut flow = Flow {
            title: self.title,
            head: self.head,
            warnings: self.warnings,
            steps,
            ..Flow::default()
        };
        let starts = starts(&mut flow);
        match starts[..] {
            [] => flow.warnings.extend(flow.steps.drain(..).flat_map(|step| step.warnings)),
            [only] => flow.start = only,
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
                flow.start = flow.add(menu);
            }
        }
        pause_in_loops(&mut flow);
        flow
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
                    to: Some(arrow.to),
                };
                (step.kind, step.branches, step.next) =
                    (kind, answers.map(branch).collect(), otherwise.map(|at| arrows[at].to));
            }
            (kind, [] | [_]) => {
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
                let is_silent = |text: &Phrase| !text.shown.contains(['?', '？', '؟']);
                if is_silent(&shape.text) && arrows.iter().all(|arrow| arrow.label.shown.is_empty())
                {
                    step.warnings.push(format!(
                        "{name} asks nothing, yet the reader must pick one of its arrows; if all apply, put them in a row"
                    ));
                }
                if shape.text.spelling.is_none() {
                    step.text.shown = crate::html::as_question(&shape.text.shown);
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
                Branch { test: arrow.label.clone(), compares: false, to: Some(arrow.to) };
            if arrow.label.shown.is_empty() {
                branch.test =
                    Phrase::plain(&target(arrow).unwrap_or("Continue").replace('\n', " "));
                let warning = || {
                    format!(
                        "an arrow from {name} has no label, so its button says {}",
                        quote(&branch.test.shown)
                    )
                };
                warnings.extend((has_labels || target(arrow).is_none()).then(warning));
            }
            if seen.insert((fold(&branch.test.shown), arrow.to)) {
                *counts.entry(fold(&branch.test.shown)).or_default() += 1;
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
            branches.iter_mut().filter(|(branch, _)| counts[&fold(&branch.test.shown)] > 1)
        {
            let warning = || {
                format!(
                    "several arrows from {name} say {}, so their buttons also say where they lead",
                    quote(&branch.test.shown)
                )
            };
            warnings.extend(told.insert(fold(&branch.test.shown)).then(warning));
            if let Some(target) = target(arrow).filter(|_| !arrow.label.shown.is_empty()) {
                branch.test = Phrase::plain(&format!("{}: {target}", branch.test.shown));
            }
        }
        let mut branches: Vec<_> = branches.into_iter().map(|(branch, _)| branch).collect();
        number_alike(&mut branches);
        branches
    }
}

/// The steps that nothing leads to, then one of each loop that those do not reach.
fn starts(flow: &mut Flow) -> Vec<usize> {
    let exits: Vec<Vec<_>> = flow.steps.iter().map(|step| step.exits().collect()).collect();
    let mut has_arrival = vec![false; exits.len()];
    for (from, exits) in exits.iter().enumerate() {
        exits.iter().for_each(|&to| has_arrival[to] |= to != from);
    }
    let sources = (0..exits.len()).filter(|&at| !has_arrival[at]);
    let (alone, mut starts): (Vec<_>, Vec<_>) = sources.partition(|&at| exits[at].is_empty());
    let mut alone: Vec<_> =
        alone.into_iter().filter(|&at| flow.steps[at].kind != Kind::Passage).collect();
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
            flow.steps[at].warnings.push(warning);
            starts.push(at);
        }
    }
    if starts.is_empty() && !alone.is_empty() {
        starts.push(alone.remove(0));
    }
    for at in alone {
        let step = &mut flow.steps[at];
        step.warnings
            .push(format!("no arrow touches {}, so it is left out", quote(&step.text.shown)));
    }
    starts
}

/// A loop with no question in it waits at its last step.
fn pause_in_loops(flow: &mut Flow) {
    let exits: Vec<Vec<_>> = flow.steps.iter().map(|step| step.exits().collect()).collect();
    let order = if exits.is_empty() {
        Vec::new()
    } else {
        walk(&exits, flow.start, &mut vec![false; exits.len()], |_, _| {})
    };
    let mut visited_from = vec![None; exits.len()];
    for first in order.into_iter().rev() {
        let mut at = first;
        while let (
            None,
            Step { kind: Kind::Passage | Kind::Print | Kind::Warn, next: Some(next), .. },
        ) = (visited_from[at], &flow.steps[at])
        {
            let next = *next;
            visited_from[at] = Some(first);
            if visited_from[next] == Some(first) {
                let step = &mut flow.steps[at];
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
