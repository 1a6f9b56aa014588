//! Rows that start alike share their questions.

use super::Column;
use crate::flow::{Flow, as_typed};
use crate::text::is_question;
use crate::vocabulary::{NO_ADVICE, WHICH, is_warning};
use eqr::text::{fold, quote};
use eqr_source::Kind;
use eqr_source::graph::{Branch, Step};
use std::collections::BTreeMap;

#[derive(Default)]
struct Fork<'a> {
    text: &'a str,
    column: usize,
    advice: Vec<String>,
    children: Vec<usize>,
}

pub fn grow(flow: &mut Flow, rows: &[Vec<String>], columns: &[Column]) {
    let (mut forks, mut known) = (vec![Fork::default()], BTreeMap::new());
    for row in rows {
        let cells: Vec<_> = row.iter().enumerate().filter(|(_, cell)| !cell.is_empty()).collect();
        let (mut at, mut advice) = (0, Vec::new());
        for (index, &(column, text)) in cells.iter().enumerate() {
            if !columns[column].asks || index + 1 == cells.len() && index > 0 {
                advice.push((&columns[column], text));
                continue;
            }
            at = *known.entry((at, as_typed(text))).or_insert_with(|| {
                let new = forks.len();
                forks[at].children.push(new);
                forks.push(Fork { text, column, ..Fork::default() });
                new
            });
        }
        let line = |&(column, text): &(&Column, &String)| {
            let is_headed =
                (advice.len() > 1 || column.needs_heading) && !column.heading.is_empty();
            match is_headed {
                true => format!("{}: {text}", column.heading.trim_end_matches(':')),
                false => text.clone(),
            }
        };
        let advice = advice.iter().map(line).collect::<Vec<_>>().join("\n");
        forks[at].advice.extend(Some(advice).filter(|advice| !advice.is_empty()));
    }
    // A fork's step has its number.
    flow.graph.steps = vec![Step::default(); forks.len()];
    let mut stated = Vec::new();
    for (at, fork) in forks.iter().enumerate() {
        let mut last = at;
        for (kind, text) in advice_of(fork, columns) {
            let message = flow.graph.add(Step::new(kind, &text));
            flow.graph.steps[std::mem::replace(&mut last, message)].next = Some(message);
        }
        let onward = onward(flow, &forks, at, columns);
        stated.extend(
            onward
                .iter()
                .filter(|step| step.kind == Kind::Print)
                .map(|step| quote(&step.text.shown)),
        );
        flow.graph.steps[last].next = onward.map(|step| flow.graph.add(step));
        if let (Some(advice), false) = (fork.advice.first(), fork.children.is_empty()) {
            flow.graph.steps[last].warnings.push(format!(
                "{} ends a short row, so it is told before the longer rows of {}",
                quote(advice),
                quote(fork.text)
            ));
        }
        if fork.advice.is_empty() && fork.children.is_empty() {
            flow.graph.steps[at] = Step::new(Kind::Print, fork.text);
            flow.graph.steps[at].warnings.push(format!(
                "the row of {} has no advice, so it only repeats that",
                quote(fork.text)
            ));
        }
    }
    if !stated.is_empty() {
        flow.warnings.push(format!(
            "these cells have no alternative, so they are told and not asked: {}",
            stated.join(", ")
        ));
    }
}

/// Rows with a cause each are remedies to try in turn. Other rows, and the numbered lines of one
/// cell, are steps, which hide nothing. A warning comes before them all.
fn advice_of(fork: &Fork, columns: &[Column]) -> Vec<(Kind, String)> {
    let lines = || fork.advice.iter().flat_map(|advice| advice.lines());
    let mut told: Vec<_> = lines()
        .skip(1)
        .filter(|line| is_warning(line) && line.len() > 20)
        .map(|line| (Kind::Warn, line.to_owned()))
        .collect();
    let counted =
        |(at, line): (usize, &str)| Some(line.strip_prefix(&format!("{}. ", at + 1))?.to_owned());
    let has_causes = columns.iter().any(|column| column.is_cause && !column.asks);
    match (&fork.advice[..], lines().enumerate().map(counted).collect::<Option<Vec<_>>>()) {
        ([_], Some(steps)) if steps.len() > 1 => {
            told.extend(steps.into_iter().map(|step| (Kind::Step, step)))
        }
        ([only], _) => {
            told.push((if is_warning(only) { Kind::Warn } else { Kind::Print }, only.clone()))
        }
        (all, _) if !fork.children.is_empty() => {
            told.extend(all.iter().map(|advice| (Kind::Print, advice.clone())))
        }
        ([first @ .., last], _) if has_causes => {
            told.extend(
                first.iter().flat_map(|advice| {
                    [(Kind::Try, advice.clone()), (Kind::Helped, String::new())]
                }),
            );
            told.push((Kind::Print, last.clone()));
        }
        (all, _) => told.extend(all.iter().map(|advice| (Kind::Step, advice.clone()))),
    }
    told
}

fn onward(flow: &mut Flow, forks: &[Fork], at: usize, columns: &[Column]) -> Option<Step> {
    let (fork, first) = (&forks[at], &forks[*forks[at].children.first()?]);
    let heading = columns[first.column].heading.trim_end_matches(':');
    let prompt = match heading {
        _ if is_question(fork.text) => fork.text.to_owned(),
        "" => WHICH.to_owned(),
        _ if heading.ends_with(char::is_alphanumeric) => format!(
            "{}{}?",
            heading[..heading.ceil_char_boundary(1)].to_ascii_uppercase(),
            &heading[heading.ceil_char_boundary(1)..]
        ),
        _ => heading.to_owned(),
    };
    let branches =
        fork.children.iter().map(|&child| Branch::button(forks[child].text, child)).collect();
    let mut step = Step { branches, ..Step::new(Kind::Choose, &prompt) };
    let mut spellings = BTreeMap::new();
    for text in fork.children.iter().map(|&child| forks[child].text) {
        if let Some(earlier) = spellings.insert(fold(text), text) {
            step.warnings.push(format!(
                "{} and {} are two answers; if they mean the same, spell them alike",
                quote(earlier),
                quote(text)
            ));
        }
    }
    match fork.children[..] {
        // The one answer that is listed may not be the reader's.
        [_] if (is_question(fork.text)
            || is_question(heading)
            || at > 0 && !heading.is_empty())
            && !is_question(first.text) =>
        {
            step.kind = Kind::Input;
            step.next = Some(flow.graph.add(Step::new(Kind::Print, NO_ADVICE)));
            step.warnings.push(format!(
                "{} has only the answer {}; say what the others should do",
                quote(&prompt),
                quote(first.text)
            ));
        }
        [only]
            if is_question(first.text) && first.advice.is_empty() && asks_again(forks, first) =>
        {
            step = Step { next: Some(only), ..Step::default() }
        }
        [only] if at > 0 => step = Step { next: Some(only), ..Step::new(Kind::Print, first.text) },
        _ => {}
    }
    Some(step)
}

/// Whether the step after a question in a cell shows that question.
fn asks_again(forks: &[Fork], fork: &Fork) -> bool {
    !matches!(fork.children[..], [only] if is_question(forks[only].text))
}
