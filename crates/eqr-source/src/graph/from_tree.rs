//! The graph of a syntax tree. Each card is the step of the same index. After those comes the
//! question of each remedy.

use super::{Branch, Step, StepGraph, StepText};
use crate::Kind;
use crate::tree::{Card, Form, Phrase, Slot, SyntaxTree, Target, Test};
use eqr::Dictionaries;

impl StepGraph {
    pub fn of_tree(tree: &SyntaxTree, dictionaries: &Dictionaries) -> Self {
        let languages = tree.other_languages();
        let text = |phrase: &Phrase| step_text(tree, phrase, &languages, dictionaries);
        let remedies = tree.remedies();
        let step_at = |slot| match tree.target(slot) {
            Target::Helped(remedy) => {
                Some(tree.cards.len() + remedies.binary_search(&remedy).ok()?)
            }
            other => other.card(),
        };
        let step = |(at, card): (usize, &Card)| {
            let mut branches = Vec::new();
            for (origin, answer) in card.answers.iter().enumerate() {
                let to = step_at(Slot::Answer(at, origin));
                branches.extend(answer.tests.iter().map(|test| match test {
                    Test::Is(phrase) => Branch { test: text(phrase), compares: false, to, origin },
                    Test::Compares { relation, digits, .. } => {
                        Branch::comparing(*relation, digits, to, origin)
                    }
                }));
            }
            Step {
                kind: card.kind,
                text: card.text.as_ref().map(text).unwrap_or_default(),
                branches,
                next: step_at(if card.kind == Kind::Try {
                    Slot::Answer(at, 0)
                } else {
                    Slot::Onward(at)
                }),
                warnings: Vec::new(),
            }
        };
        let helped = |&remedy: &usize| Step {
            next: step_at(Slot::Onward(remedy)),
            ..Step::new(Kind::Helped, "")
        };
        let steps = tree.cards.iter().enumerate().map(step).chain(remedies.iter().map(helped));
        Self::starting_at(steps.collect(), step_at(Slot::Start))
    }
}

fn step_text(
    tree: &SyntaxTree,
    phrase: &Phrase,
    languages: &[String],
    dictionaries: &Dictionaries,
) -> StepText {
    let reading = |language: &str| match &phrase.form {
        Form::Text => phrase.translation(language).map_or(&phrase.text, |own| &own.text).clone(),
        Form::Word(word) => word.reading(dictionaries, language).unwrap_or(&phrase.text).clone(),
        Form::Note(number) => {
            let translated = tree.settings.translations.get(&(language.to_owned(), Some(*number)));
            translated
                .or(tree.directives.sheet.notes.get(number))
                .cloned()
                .unwrap_or(number.to_string())
        }
    };
    StepText {
        shown: reading(tree.directives.first_language()),
        spelling: None,
        note: phrase.note(),
        pictogram: phrase.pictogram(),
        readings: languages.iter().map(|language| reading(language)).collect(),
    }
}
