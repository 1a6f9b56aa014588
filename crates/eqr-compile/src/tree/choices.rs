//! Warnings about single tests: those that nothing passes, and buttons that would puzzle.

use super::numbers::Numbers;
use super::syntax::Test;
use eqr::guide::Guide;
use eqr::qrtree::Constant;
use eqr::text::{fold, lower_case};
use eqr::{Dictionaries, Message};
use std::collections::BTreeSet;

/// A message and its hint.
pub type Fault = (&'static str, &'static str);

/// The answers that earlier tests of a block have taken away.
#[derive(Default)]
pub struct Taken {
    constants: BTreeSet<Constant>,
    /// Each choice as it reads in each language, and as it does but for its case.
    readings: BTreeSet<(usize, String)>,
    spellings: BTreeSet<String>,
    pub numbers: Numbers,
}

pub struct Choices<'a> {
    /// Only its languages and its header are used.
    pub wording: &'a Guide,
    pub dictionaries: &'a Dictionaries,
}

impl Choices<'_> {
    fn text(&self, choice: &Constant, language: &str) -> String {
        match self.wording.message(choice, self.dictionaries, language) {
            Some(Message::Text(text)) => text,
            // No text holds this character.
            _ => format!("\u{3}{choice}"),
        }
    }

    /// Whether `ifc` can compare it. `1,500` is two numbers, and so none.
    pub fn is_number(&self, choice: &Constant) -> bool {
        let text = fold(&self.text(choice, "en"));
        let is_grouped =
            text.split_once(',').is_some_and(|(whole, rest)| rest.len() == 3 && whole != "0");
        !is_grouped && eqr::Decimal::parse(&text.replace(',', ".")).is_some()
    }

    /// Why a test is no use. It takes away the answers that pass it.
    pub fn fault(&self, test: &Test, is_typed: bool, taken: &mut Taken) -> Option<Fault> {
        let choice = match test {
            Test::Is(choice) => choice,
            Test::Compares(relation, number) => {
                let is_reached =
                    number.decimal().is_some_and(|bound| taken.numbers.take(*relation, bound));
                let hint = "the tests before it take them all; put the narrowest test first";
                return (!is_reached).then_some(("no number reaches this branch", hint));
            }
        };
        let languages = self.wording.languages.iter().map(String::as_str).chain(["en"]);
        let readings: Vec<_> =
            languages.map(|language| fold(&self.text(choice, language))).collect();
        let is_blank = readings.iter().any(String::is_empty);
        let count = readings.len();
        let new = readings
            .into_iter()
            .enumerate()
            .filter(|reading| taken.readings.insert(reading.clone()))
            .count();
        let is_spelled_alike = !taken.spellings.insert(lower_case(self.text(choice, "").trim()));
        let is_dead = !taken.constants.insert(choice.clone()) || is_typed && is_spelled_alike;
        Some(match new {
            0 if is_dead => (
                "this choice is already listed",
                "only the first is ever taken; reword or remove this one",
            ),
            0 => (
                "this choice is already listed",
                "readers get both and cannot tell them apart; reword one of the two",
            ),
            _ if new < count => {
                ("in one language this choice reads like an earlier one", "reword one of the two")
            }
            _ if is_blank && !is_typed => ("this button has no text", "say what it stands for"),
            _ => return None,
        })
    }
}
