//! Cards and their problems, in an author's words.

use eqr_report::{BadAddress, Channel};
use eqr_source::Kind;
use eqr_source::edit::Field;
use eqr_source::edit::NewStep;
use eqr_source::graph::Stretch;
use eqr_source::lint::Finding;
use eqr_source::lint::Problem;
use eqr_source::tree::Card;
use eqr_source::tree::{SyntaxTree, Target, Test};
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

/// What sort of step a card is to its author.
#[derive(Clone, Copy, PartialEq)]
pub struct Look {
    pub kind: Kind,
    asks_number: bool,
}

impl Look {
    pub fn of(card: &Card) -> Self {
        Self { kind: card.kind, asks_number: card.asks_number() }
    }

    pub fn of_new(step: NewStep) -> Self {
        let kind = match step {
            NewStep::Telling(kind) => kind,
            NewStep::Note(_) => Kind::Print,
            NewStep::Buttons => Kind::Choose,
            NewStep::Number | NewStep::Typed => Kind::Inputs,
        };
        Self { kind, asks_number: step == NewStep::Number }
    }

    pub fn heading(self) -> (Phrase, Icon) {
        match self.kind {
            _ if self.asks_number => (words::STEP_NUMBER, icons::NUMBER),
            Kind::Print => (words::STEP_MESSAGE, icons::MESSAGE),
            Kind::Warn => (words::WARNING, icons::WARNING),
            Kind::Choose | Kind::Input => (words::STEP_BUTTONS, icons::QUESTION),
            Kind::Inputs => (words::STEP_TYPED, icons::PEN),
            Kind::Step => (words::STEP_TASK, icons::TICKS),
            Kind::Try | Kind::Helped => (words::STEP_REMEDY, icons::TOOL),
            Kind::Report => (words::STEP_REPORT, icons::MAIL),
            Kind::Test => (words::STEP_TEST, icons::QUESTION),
            Kind::Broken | Kind::Passage => (words::SOURCE, icons::FILE),
        }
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

fn shown(tree: &SyntaxTree, field: Field) -> String {
    let mut text = tree.text(field, "");
    if let Some((end, _)) = text.char_indices().nth(SUMMARY_CHARACTERS) {
        text.replace_range(end.., "…");
    }
    match tree.holder(field) {
        Field::Note(number) => {
            [words::NOTE.with(&[&number]), text].join(": ").trim_end_matches([':', ' ']).to_owned()
        }
        _ => text,
    }
}

/// What it says or, until it says something, what it is.
pub fn summary(tree: &SyntaxTree, card: usize) -> String {
    if tree.cards[card].kind == Kind::Report {
        let address = tree.text(Field::Text(card), "");
        return [words::STEP_REPORT.text(), Channel::of(&address).1]
            .join(": ")
            .trim_end_matches([':', ' '])
            .to_owned();
    }
    Some(shown(tree, Field::Text(card)))
        .filter(|text| !text.trim().is_empty())
        .unwrap_or_else(|| Look::of(&tree.cards[card]).heading().0.text().to_owned())
}

pub fn target(tree: &SyntaxTree, target: Target) -> String {
    match target {
        Target::Card(card) => format!("{}. {}", card + 1, summary(tree, card)),
        Target::Helped(_) => words::DID_THAT_HELP.text().to_owned(),
        Target::End => words::THE_END.text().to_owned(),
        Target::Lost => words::PLACE_IN_SOURCE.text().to_owned(),
    }
}

pub fn answer(tree: &SyntaxTree, card: usize, answer: usize) -> String {
    let test = |(at, test): (usize, &Test)| match test {
        Test::Is(_) => shown(tree, Field::Answer(card, answer, at)),
        Test::Compares { relation, digits, .. } => compared(relation.symbol(), digits),
    };
    let Some(own) = tree.cards[card].listed().get(answer) else {
        return otherwise(tree, card).text().to_owned();
    };
    let text = own.tests.iter().enumerate().map(test).collect::<Vec<_>>().join(" / ");
    if text.trim().is_empty() { words::ANSWER_NUMBER.with(&[&(answer + 1)]) } else { text }
}

/// The way of the answers that a card does not list. It is "Other" only if no later card lists more.
pub fn otherwise(tree: &SyntaxTree, card: usize) -> Phrase {
    match &tree.cards[card] {
        own if own.kind == Kind::Try => words::IF_IT_DID_NOT_HELP,
        own if own.asks_number() => words::ANY_OTHER_NUMBER,
        own if own.kind.has_buttons() && !tree.is_tested_again(card) => words::OTHER,
        _ => words::ANY_OTHER_ANSWER,
    }
}

pub fn problem(tree: &SyntaxTree, finding: &Finding) -> String {
    let card = finding.card.filter(|&card| card < tree.cards.len());
    let named =
        card.zip(finding.answer).map(|(card, at)| answer(tree, card, at)).unwrap_or_default();
    let of_numbers = card.filter(|&card| tree.cards[card].asks_number());
    let is_unlisted = |card: usize| finding.answer == Some(tree.cards[card].listed().len());
    let phrase = match finding.problem {
        Problem::EmptyAnswer => {
            return words::ANSWER_NEEDS_TEXT.with(&[&(finding.answer.unwrap_or(0) + 1)]);
        }
        Problem::Untranslated(ref language) => {
            return words::UNTRANSLATED.with(&[&words::language_name(language)]);
        }
        Problem::Unfilled(ref column) => {
            return words::COLUMN_UNFILLED.with(&[&["{{", column, "}}"].concat()]);
        }
        Problem::NoteWithoutText(number) => return words::NOTE_NEEDS_TEXT.with(&[&number]),
        Problem::UnusedNote(number) => return words::NOTE_UNUSED.with(&[&number]),
        Problem::TooManyChoices => return words::TOO_MANY_ANSWERS.with(&[&eqr::LIMITS.choices]),
        Problem::ToldNothing | Problem::OtherToldNothing | Problem::NumbersToldNothing => {
            match of_numbers {
                Some(card) if is_unlisted(card) && !tree.coverage(card).rest.is_empty() => {
                    return words::NUMBERS_TOLD_NOTHING
                        .with(&[&stretches(&tree.coverage(card).rest)]);
                }
                Some(_) => words::NUMBERS_TOLD_NOTHING,
                None => words::TOLD_NOTHING,
            }
        }
        Problem::NoSuchLabel(..) => words::LEADS_NOWHERE,
        Problem::EndlessLoop => words::ENDLESS_LOOP,
        Problem::BadAddress(BadAddress::Mailbox) => words::NEEDS_MAIL_ADDRESS,
        Problem::BadAddress(BadAddress::Number | BadAddress::InternationalNumber) => {
            words::NEEDS_PHONE_NUMBER
        }
        Problem::BadAddress(_) => words::NEEDS_WEB_ADDRESS,
        Problem::PlaceholderAddress => words::NEEDS_OWN_ADDRESS,
        Problem::NothingAfterRemedy => words::NOTHING_AFTER_REMEDY,
        Problem::UnusedLabel => words::LABEL_UNUSED,
        Problem::Unreachable => words::UNREACHABLE,
        Problem::NoText => words::NEEDS_TEXT,
        Problem::PastedSpaces => words::PASTED_SPACES,
        Problem::ButtonIsNoNote => words::ANSWER_IS_NO_NOTE,
        Problem::NoQuestion => words::NO_QUESTION_BEFORE,
        Problem::NothingFollows | Problem::NoAnswers => words::NEEDS_ANSWERS,
        Problem::TestsTwoQuestions => words::TESTS_TWO_QUESTIONS,
        Problem::RepeatedAnswer | Problem::AlikeAnswer => words::ANSWER_REPEATED,
        Problem::AlikeInOneLanguage => words::TRANSLATION_REPEATED,
        Problem::AnswerAlreadyKnown | Problem::UnusedOtherwise | Problem::RangeAmongButtons => {
            words::ANSWER_UNUSED
        }
        Problem::UnusedRange => words::RANGE_UNUSED,
        Problem::OtherRunsOn => words::OTHER_RUNS_ON,
        Problem::WordsGoWithNumbers => words::WORDS_GO_WITH_NUMBERS,
    };
    phrase.with(&[&named])
}
