//! Cards and their problems, in an author's words.

use crate::steps::{Field, Kind, Outline, Problem, Slot, Stretch, Target, Test};
use eqr_ui::controls::icons::{self, Icon};
use eqr_ui::words::{self, Phrase, Spoken};

pub const RELATIONS: [(&str, Phrase); 6] = [
    (">", words::MORE_THAN),
    (">=", words::AT_LEAST),
    ("<", words::LESS_THAN),
    ("<=", words::AT_MOST),
    ("==", words::EXACTLY),
    ("!=", words::ANYTHING_BUT),
];
const SUMMARY_CHARACTERS: usize = 70;

pub fn kind(kind: Kind) -> (Phrase, Icon) {
    match kind {
        Kind::Message => (words::STEP_MESSAGE, icons::MESSAGE),
        Kind::Warning => (words::WARNING, icons::WARNING),
        Kind::Choose | Kind::Buttons => (words::STEP_BUTTONS, icons::QUESTION),
        Kind::Number => (words::STEP_NUMBER, icons::NUMBER),
        Kind::Typed => (words::STEP_TYPED, icons::PEN),
        Kind::Test => (words::STEP_TEST, icons::QUESTION),
        Kind::Source => (words::SOURCE, icons::FILE),
    }
}

/// With the decimal mark of the interface's language.
pub fn number(written: &str) -> String {
    if eqr::Decimal::groups_with_point(words::spoken()) {
        written.replace('.', ",")
    } else {
        written.to_owned()
    }
}

fn compared(relation: &str, written: &str) -> String {
    let (_, phrase) =
        RELATIONS.iter().find(|(symbol, _)| *symbol == relation).unwrap_or(&RELATIONS[0]);
    [phrase.text(), " ", &number(written)].concat()
}

pub fn stretches(stretches: &[Stretch]) -> String {
    let stretch = |Stretch { from, to }: &Stretch| {
        let from_words = from
            .as_ref()
            .map(|(written, is_in)| compared(if *is_in { ">=" } else { ">" }, written));
        let to_words =
            to.as_ref().map(|(written, is_in)| compared(if *is_in { "<=" } else { "<" }, written));
        match (from_words, to_words, from) {
            (_, _, Some((written, _))) if from == to => compared("==", written),
            (Some(from), Some(to), _) => words::BOTH_BOUNDS.with(&[&from, &to]),
            (from, to, _) => from.or(to).unwrap_or(words::ANY_NUMBER.text().to_owned()),
        }
    };
    stretches.iter().map(stretch).collect::<Vec<_>>().join("; ")
}

fn shown(outline: &Outline, field: Field) -> String {
    let mut text = outline.text(field, "");
    if let Some((end, _)) = text.char_indices().nth(SUMMARY_CHARACTERS) {
        text.replace_range(end.., "…");
    }
    match outline.holder(field) {
        Field::Note(number) => {
            [words::NOTE.with(&[&number]), text].join(": ").trim_end_matches([':', ' ']).to_owned()
        }
        _ => text,
    }
}

/// What it says or, until it says something, what it is.
pub fn summary(outline: &Outline, card: usize) -> String {
    Some(shown(outline, Field::Text(card)))
        .filter(|text| !text.trim().is_empty())
        .unwrap_or_else(|| kind(outline.cards[card].kind).0.text().to_owned())
}

pub fn target(outline: &Outline, target: Target) -> String {
    match target {
        Target::Card(card) => format!("{}. {}", card + 1, summary(outline, card)),
        Target::End => words::THE_END.text().to_owned(),
        Target::Lost => words::PLACE_IN_SOURCE.text().to_owned(),
    }
}

pub fn answer(outline: &Outline, card: usize, answer: usize) -> String {
    let test = |(at, test): (usize, &Test)| match test {
        Test::Is(_) => shown(outline, Field::Answer(card, answer, at)),
        Test::Compares { relation, number, .. } => compared(relation, number),
    };
    let Some(own) = outline.cards[card].listed().get(answer) else {
        return otherwise(outline.cards[card].kind).text().to_owned();
    };
    let text = own.tests.iter().enumerate().map(test).collect::<Vec<_>>().join(" / ");
    if text.trim().is_empty() { words::ANSWER_NUMBER.with(&[&(answer + 1)]) } else { text }
}

pub fn otherwise(kind: Kind) -> Phrase {
    match kind {
        Kind::Choose | Kind::Buttons => words::OTHER,
        Kind::Number => words::ANY_OTHER_NUMBER,
        _ => words::ANY_OTHER_ANSWER,
    }
}

pub fn problem(outline: &Outline, card: usize, problem: &Problem) -> String {
    let (named, kind) = (|at: usize| answer(outline, card, at), outline.cards[card].kind);
    match *problem {
        Problem::NoText => words::NEEDS_TEXT.text().to_owned(),
        Problem::EmptyAnswer(at) => words::ANSWER_NEEDS_TEXT.with(&[&(at + 1)]),
        Problem::RepeatedAnswer(at) => words::ANSWER_REPEATED.with(&[&named(at)]),
        Problem::UnusedRange(at) => words::RANGE_UNUSED.with(&[&named(at)]),
        Problem::NoAnswers => words::NEEDS_ANSWERS.text().to_owned(),
        Problem::ToldNothing(Slot::Onward(_)) if kind == Kind::Number => {
            words::NUMBERS_TOLD_NOTHING.with(&[&stretches(&outline.coverage(card).rest)])
        }
        Problem::ToldNothing(Slot::Answer(_, at)) if kind == Kind::Number => {
            words::NUMBERS_TOLD_NOTHING.with(&[&named(at)])
        }
        Problem::ToldNothing(slot) => words::TOLD_NOTHING
            .with(&[&named(if let Slot::Answer(_, at) = slot { at } else { usize::MAX })]),
        Problem::LeadsNowhere(_) => words::LEADS_NOWHERE.text().to_owned(),
        Problem::Unreachable => words::UNREACHABLE.text().to_owned(),
        Problem::EndlessLoop => words::ENDLESS_LOOP.text().to_owned(),
        Problem::Untranslated(ref language) => {
            words::UNTRANSLATED.with(&[&words::language_name(language)])
        }
    }
}
