//! What an author should mend, card by card.

use super::outline::{Kind, Outline, Slot, Target, Test};
use super::texts::Field;
use eqr::text::fold;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Problem {
    NoText,
    EmptyAnswer(usize),
    RepeatedAnswer(usize),
    /// An earlier range takes all its numbers.
    UnusedRange(usize),
    NoAnswers,
    ToldNothing(Slot),
    LeadsNowhere(Slot),
    Unreachable,
    EndlessLoop,
    Untranslated(String),
}

/// Those of each card.
pub fn problems(outline: &Outline) -> Vec<Vec<Problem>> {
    let all = outline.ways();
    let ways = &all.of_cards;
    let languages = outline.other_languages();
    let mut problems: Vec<_> =
        ways.iter().enumerate().map(|(card, ways)| own(outline, card, ways, &languages)).collect();
    let next = |card: usize| {
        ways[card].iter().filter_map(|(_, target)| {
            if let Target::Card(next) = target { Some(*next) } else { None }
        })
    };
    let mut is_reached = all.reached();
    // Jumps in lines that no card shows may lead anywhere.
    let is_known = outline.cards.iter().all(|card| card.kind != Kind::Source);
    for (lost, own) in problems.iter_mut().enumerate() {
        if is_known && !is_reached[lost] {
            own.push(Problem::Unreachable);
            all.reach(Target::Card(lost), &mut is_reached);
        }
    }
    let mut visited_from = vec![None; ways.len()];
    for first in 0..ways.len() {
        let mut at = Some(first);
        while let Some(card) = at.filter(|&card| {
            visited_from[card].is_none()
                && matches!(outline.cards[card].kind, Kind::Message | Kind::Warning)
        }) {
            (visited_from[card], at) = (Some(first), next(card).next());
            problems[card].extend(
                at.filter(|&next| visited_from[next] == Some(first)).map(|_| Problem::EndlessLoop),
            );
        }
    }
    problems
}

fn own(
    outline: &Outline,
    at: usize,
    ways: &[(Slot, Target)],
    languages: &[String],
) -> Vec<Problem> {
    let (card, fields) = (&outline.cards[at], outline.fields(at));
    let (mut problems, mut answers) = (Vec::new(), Vec::new());
    for &field in &fields {
        let text = outline.text(field, "");
        // A source with no notes at all keeps them on its poster.
        let is_empty = text.trim().is_empty()
            && (outline.holder(field) == field || !outline.notes().is_empty());
        match field {
            Field::Answer(_, answer, _) if is_empty => problems.push(Problem::EmptyAnswer(answer)),
            Field::Answer(_, answer, _) if !text.is_empty() && answers.contains(&fold(&text)) => {
                problems.push(Problem::RepeatedAnswer(answer))
            }
            Field::Answer(..) => answers.push(fold(&text)),
            _ => problems.extend(is_empty.then_some(Problem::NoText)),
        }
    }
    let is_range = |answer: usize| matches!(card.answers[answer].tests[0], Test::Compares { .. });
    if (0..card.listed().len()).any(is_range) {
        let unused = outline
            .coverage(at)
            .answers
            .into_iter()
            .enumerate()
            .filter(|(answer, [taken, _])| is_range(*answer) && taken.is_empty());
        problems.extend(unused.map(|(answer, _)| Problem::UnusedRange(answer)));
    }
    let is_tested_later = outline.cards.get(at + 1..).is_some_and(|later| {
        later.iter().take_while(|card| !card.asks()).any(|card| card.kind == Kind::Test)
    });
    problems.extend(
        (card.answers.is_empty()
            && matches!(card.kind, Kind::Choose | Kind::Buttons)
            && !is_tested_later)
            .then_some(Problem::NoAnswers),
    );
    for &(slot, target) in ways {
        match target {
            Target::End if card.asks() => problems.push(Problem::ToldNothing(slot)),
            Target::Lost => problems.push(Problem::LeadsNowhere(slot)),
            _ => {}
        }
    }
    let lacking = languages
        .iter()
        .filter(|language| fields.iter().any(|&field| outline.lacks(field, language)));
    problems.extend(lacking.cloned().map(Problem::Untranslated));
    problems
}
