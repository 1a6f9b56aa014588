//! A flow as a source: nested where it is a tree, with labels where paths join or go back.

use crate::flow::Flow;
use crate::refusal::{Result, at_most};
use crate::{CHECK, Imported};
use eqr::LIMITS;
use eqr::text::printable;
use eqr_source::Kind;
use eqr_source::collections::gathered;
use eqr_source::graph::walk;
use eqr_source::spelling::{free_text, label_name};
use std::collections::{BTreeMap, BTreeSet};

/// Deeper questions start again at the margin, under a label.
const DEEPEST: usize = 12;

enum Line {
    Text(String),
    /// Left out unless a `goto` names it.
    Label(usize),
    Goto(usize),
    /// It gets a colon if a line is indented under it.
    Remedy(String),
}

struct Writer<'a> {
    flow: &'a Flow,
    /// The steps that are written at the margin.
    is_section: Vec<bool>,
    /// How many edges lead forwards to each step.
    arrivals: Vec<usize>,
    is_written: Vec<bool>,
    /// For a remedy, the question whose place is at the end of its block.
    questions: BTreeMap<usize, usize>,
    ends_a_block: Vec<bool>,
    /// Running on from a question could then reach a test, which would become one of its buttons.
    has_loose_tests: bool,
    lines: Vec<(usize, Line)>,
    warnings: Vec<String>,
}

pub fn write(mut flow: Flow) -> Result<Imported> {
    flow.page_long_menus();
    flow.speak_its_language();
    flow.warn_of_doubtful_text();
    let count = flow.graph.steps.len();
    let questions = crate::remedies::questions_of_remedies(&flow.graph);
    let mut ends_a_block = vec![false; count];
    for &question in questions.values() {
        ends_a_block[question] = true;
    }
    let mut writer = Writer {
        questions,
        ends_a_block,
        flow: &flow,
        is_section: vec![false; count],
        arrivals: vec![0; count],
        is_written: vec![false; count],
        has_loose_tests: flow.graph.steps.iter().any(|step| step.kind == Kind::Test),
        lines: Vec::new(),
        warnings: Vec::new(),
    };
    let title = flow.title.iter().map(|title| format!("#@title {}", free_text(title)));
    writer.lines.extend(title.chain(flow.head.iter().cloned()).map(|line| (0, Line::Text(line))));
    writer.comment(0, &flow.warnings);
    let sections = writer.sections();
    for (at, &section) in sections.iter().enumerate() {
        writer.lines.extend((!writer.lines.is_empty()).then_some((0, Line::Text(String::new()))));
        writer.chain(section, 0, sections.get(at + 1).copied());
    }
    for step in (0..count)
        .filter(|&at| !writer.is_written[at])
        .map(|at| &flow.graph.steps[at])
        .collect::<Vec<_>>()
    {
        writer.comment(0, &step.warnings);
    }
    let written =
        flow.graph.steps.iter().zip(&writer.is_written).filter(|(_, is_written)| **is_written);
    let phrases = written
        .flat_map(|(step, _)| step.branches.iter().map(|branch| &branch.test).chain([&step.text]));
    let texts: BTreeSet<_> = gathered(phrases.map(|phrase| phrase.shown.as_str()));
    let told: Vec<_> = flow
        .title
        .iter()
        .chain(&flow.head)
        .map(String::as_str)
        .chain(texts.iter().copied())
        .collect();
    writer.comment(0, &flow.ledger.audit(&told, &writer.warnings));
    let bytes: usize = texts.iter().map(|text| text.len() + 1).sum();
    let too_long = format!(
        "its {bytes} bytes of text are more than the {} that a guide holds, so keep fewer of its parts",
        LIMITS.guide_text_bytes
    );
    writer.comment(0, Some(too_long).filter(|_| bytes > LIMITS.guide_text_bytes).as_slice());
    let source = writer.text();
    at_most(source.len(), LIMITS.file_bytes, "bytes in a source")?;
    // No comment, so that a file gives one source however it was saved.
    let guess =
        |line| format!("not UTF-8, so read as Windows-1252; check the accents from line {line} on");
    writer.warnings.extend(flow.guessed_at_line.map(guess));
    Ok(Imported {
        source,
        warnings: writer.warnings,
        columns: flow.columns.clone(),
        pictures: flow.pictures.clone(),
        parts: Vec::new(),
    })
}

impl Writer<'_> {
    /// In an order in which jumps go forwards, unless they close a loop.
    fn sections(&mut self) -> Vec<usize> {
        let steps = &self.flow.graph.steps;
        let exits: Vec<Vec<_>> =
            (0..steps.len()).map(|at| self.exits(at).into_iter().rev().collect()).collect();
        let arrive = |to: usize, goes_back: bool| self.arrivals[to] += usize::from(!goes_back);
        let mut order = walk(&exits, self.flow.graph.start, &mut vec![false; steps.len()], arrive);
        order.reverse();
        let mut depths = vec![0; steps.len()];
        for &at in &order {
            let is_too_deep = depths[at] > DEEPEST
                && (!steps[at].branches.is_empty() || steps[at].kind == Kind::Try);
            self.is_section[at] = (self.arrivals[at] != 1 || is_too_deep) && !self.ends_a_block[at];
            let depth = if self.is_section[at] { 0 } else { depths[at] };
            let opens_a_block = !steps[at].branches.is_empty() || steps[at].kind == Kind::Try;
            for &to in &exits[at] {
                depths[to] = (depth + usize::from(opens_a_block))
                    .saturating_sub(self.ends_a_block[at].into());
            }
        }
        order.into_iter().filter(|&at| self.is_section[at]).collect()
    }

    /// Neighbours that lead to one place share an `if`.
    fn cases(&self, at: usize) -> Vec<(String, Option<usize>)> {
        let groups = self.flow.graph.steps[at]
            .branches
            .chunk_by(|a, b| (a.to, a.compares) == (b.to, b.compares));
        let case = |group: &[eqr_source::graph::Branch]| {
            let tests: Vec<_> = group.iter().map(|branch| branch.test.spelled()).collect();
            (
                format!("{} {}", if group[0].compares { "ifc" } else { "if" }, tests.join(" or ")),
                group[0].to,
            )
        };
        groups.map(case).collect()
    }

    fn exits(&self, at: usize) -> Vec<usize> {
        self.cases(at)
            .into_iter()
            .filter_map(|(_, to)| to)
            .chain(self.flow.graph.steps[at].next)
            .collect()
    }

    fn say(&mut self, depth: usize, text: String) {
        self.lines.push((depth, Line::Text(text)));
    }

    fn comment(&mut self, depth: usize, warnings: &[String]) {
        for warning in warnings {
            let warning = printable(&warning.replace('\n', " "));
            self.say(depth, [CHECK, &warning].concat());
            self.warnings.push(warning);
        }
    }

    fn is_inline(&self, at: usize) -> bool {
        !self.is_section[at] && !self.is_written[at] && !self.ends_a_block[at]
    }

    /// Writes steps from `at` on. `following` is what the run comes to after this block.
    fn chain(&mut self, mut at: usize, depth: usize, following: Option<usize>) {
        let mut has_statement = false;
        loop {
            let mut step = &self.flow.graph.steps[at];
            self.is_written[at] = true;
            self.lines.push((depth, Line::Label(at)));
            self.comment(depth, &step.warnings);
            match step.kind {
                Kind::Passage | Kind::Test => {}
                Kind::Try => match self.remedy(at, depth) {
                    Some(question) => step = &self.flow.graph.steps[question],
                    None => return,
                },
                Kind::Helped => self.say(depth, "try \"\"".to_owned()),
                kind => self.say(depth, format!("{} {}", kind.keyword(), step.text.spelled())),
            }
            has_statement |= !matches!(step.kind, Kind::Passage | Kind::Test);
            match step.next {
                _ if !step.branches.is_empty() => return self.decision(at, depth, following),
                Some(next) if self.is_inline(next) => at = next,
                next if next == following && has_statement => return,
                next => return self.leave(next, depth),
            }
        }
    }

    /// Writes a remedy with its block. Returns its question, if it has one, which the run goes on from.
    fn remedy(&mut self, at: usize, depth: usize) -> Option<usize> {
        let step = &self.flow.graph.steps[at];
        let question = self.questions.get(&at).copied();
        self.lines.push((depth, Line::Remedy(format!("try {}", step.text.spelled()))));
        match step.next {
            Some(first) if self.is_inline(first) => match question {
                Some(_) => self.chain(first, depth + 1, question),
                // The end of this block asks a question, which must not pass for the end of the run.
                None => self.chain(first, depth + 1, Some(usize::MAX)),
            },
            next if next == question && question.is_some() => {}
            next => self.leave(next, depth + 1),
        }
        let question = question?;
        self.is_written[question] = true;
        self.comment(depth + 1, &self.flow.graph.steps[question].warnings);
        self.lines.push((depth + 1, Line::Label(question)));
        Some(question)
    }

    fn decision(&mut self, at: usize, depth: usize, following: Option<usize>) {
        let step = &self.flow.graph.steps[at];
        let is_closed = step.kind == Kind::Choose
            && step.next.is_none()
            && !self.has_loose_tests
            && !step.branches[0].compares;
        let mut cases = self.cases(at);
        if !is_closed && (step.next != following || following.is_some() && step.kind != Kind::Test)
        {
            cases.push((String::new(), step.next));
        }
        for (index, (test, to)) in cases.into_iter().enumerate() {
            self.say(
                depth,
                [if index == 0 { "" } else { "else " }, &test].concat().trim_end().to_owned() + ":",
            );
            match to {
                Some(to) if self.is_inline(to) => self.chain(to, depth + 1, following),
                _ => self.leave(to, depth + 1),
            }
        }
    }

    fn leave(&mut self, to: Option<usize>, depth: usize) {
        self.lines.push((depth, to.map_or(Line::Text("exit".to_owned()), Line::Goto)));
    }

    fn text(&self) -> String {
        let (mut names, mut counts) = (BTreeMap::new(), BTreeMap::new());
        let mut taken = BTreeSet::new();
        for (_, line) in &self.lines {
            let Line::Goto(to) = line else { continue };
            names.entry(*to).or_insert_with(|| {
                let stem = label_name(&self.flow.graph.steps[*to].text.shown);
                let count: &mut usize = counts.entry(stem.clone()).or_default();
                let mut numbered = std::iter::repeat_with(|| {
                    *count += 1;
                    if *count == 1 { stem.clone() } else { format!("{stem}_{count}") }
                });
                numbered.find(|name| taken.insert(eqr::text::fold(name))).unwrap_or_default()
            });
        }
        let is_kept = |(_, line): &&(usize, Line)| !matches!(line, Line::Label(at) if !names.contains_key(at));
        let kept: Vec<_> = self.lines.iter().filter(is_kept).collect();
        let is_statement = |(_, line): &&&(usize, Line)| !matches!(line, Line::Text(text) if text.starts_with('#'));
        let line = |(index, (depth, line)): (usize, &&(usize, Line))| {
            let has_block = || {
                kept[index + 1..].iter().find(is_statement).is_some_and(|(inner, _)| inner > depth)
            };
            let text = match line {
                Line::Remedy(text) if has_block() => format!("{text}:"),
                Line::Text(text) | Line::Remedy(text) => text.clone(),
                Line::Label(at) => format!("label {}", names[at]),
                Line::Goto(to) => format!("goto {}", names[to]),
            };
            "    ".repeat(*depth) + &text + "\n"
        };
        kept.iter().enumerate().map(line).collect()
    }
}
