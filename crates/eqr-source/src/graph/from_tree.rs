//! The graph of a syntax tree. Each card is the step of the same index.

use super::{Branch, Step, StepGraph, StepText};
use crate::tree::{Card, Form, Phrase, Slot, SyntaxTree, Test};
use eqr::Dictionaries;

impl StepGraph {
    pub fn of_tree(tree: &SyntaxTree, dictionaries: &Dictionaries) -> Self {
        let languages = tree.other_languages();
        let text = |phrase: &Phrase| step_text(tree, phrase, &languages, dictionaries);
        let step = |(at, card): (usize, &Card)| {
            let mut branches = Vec::new();
            for (origin, answer) in card.answers.iter().enumerate() {
                let to = tree.target(Slot::Answer(at, origin)).card();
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
                next: tree.target(Slot::Onward(at)).card(),
                warnings: Vec::new(),
            }
        };
        Self::starting_at(
            tree.cards.iter().enumerate().map(step).collect(),
            tree.target(Slot::Start).card(),
        )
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
        readings: languages.iter().map(|language| reading(language)).collect(),
    }
}
