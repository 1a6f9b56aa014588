//! Texts that are missing, untranslated or pasted, and notes.

use super::{Lint, Problem};
use crate::tree::{Form, Phrase, Test};
use crate::{Format, Kind, syntax};
use eqr_report::Recipient;
use std::collections::BTreeSet;

/// A code such as "E21" or "OK" reads the same in every language.
pub fn needs_translation(text: &str) -> bool {
    text.contains(|letter: char| letter.is_alphabetic() && !letter.is_uppercase())
}

impl Lint<'_> {
    pub(super) fn check_texts(&mut self) {
        let tree = self.tree;
        let mut languages = tree.other_languages();
        if self.format == Format::Standard {
            languages.retain(|language| {
                tree.phrases().any(|phrase| phrase.translation(language).is_some())
            });
        }
        for (at, card) in tree.cards.iter().enumerate() {
            match &card.text {
                Some(address) if card.kind == Kind::Report => self.check_address(address, at),
                Some(text) => self.check_phrase(text, at, None, &languages),
                None => {}
            }
            for (index, answer) in card.answers.iter().enumerate() {
                for test in &answer.tests {
                    if let Test::Is(phrase) = test {
                        self.check_phrase(phrase, at, Some(index), &languages);
                    }
                }
            }
        }
        for (column, span) in tree.columns() {
            self.add(Problem::Unfilled(column.to_owned()), None, None, span);
        }
        let mut known: BTreeSet<_> =
            crate::collections::gathered(tree.phrases().filter_map(Phrase::note));
        for line in &tree.directives.lines {
            if let Some(number) = line.note().filter(|&number| known.insert(number)) {
                self.add(Problem::UnusedNote(number), None, None, line.span.start..line.span.end);
            }
        }
    }

    /// A standard source without any `#@note` keeps its notes elsewhere.
    pub(super) fn holds_its_notes(&self) -> bool {
        self.format == Format::Guide || !self.tree.directives.sheet.notes.is_empty()
    }

    /// Each language may have a recipient of its own.
    fn check_address(&mut self, address: &Phrase, card: usize) {
        let translations = address.translations.iter().map(|own| (&own.text, &own.span));
        for (text, span) in [(&address.text, &address.span)].into_iter().chain(translations) {
            let problem = match Recipient::parse(text) {
                Ok(recipient) if recipient.is_placeholder() => Problem::PlaceholderAddress,
                Ok(_) => continue,
                // Each row's address is checked as it is filled in.
                Err(_) if crate::batch::placeholders(text).next().is_some() => continue,
                Err(cause) => Problem::BadAddress(cause),
            };
            self.add(problem, Some(card), None, span.clone());
        }
    }

    fn check_phrase(
        &mut self,
        phrase: &Phrase,
        card: usize,
        answer: Option<usize>,
        languages: &[String],
    ) {
        let mut problems = Vec::new();
        match phrase.form {
            Form::Word(_) => {}
            Form::Note(number) => {
                let note = self.tree.directives.sheet.notes.get(&number);
                if note.is_none_or(|note| note.trim().is_empty()) && self.holds_its_notes() {
                    problems.push(Problem::NoteWithoutText(number));
                }
            }
            Form::Text if phrase.text.trim().is_empty() => match answer {
                Some(answer) => self.at_answer(Problem::EmptyAnswer, card, answer),
                None => problems.push(Problem::NoText),
            },
            Form::Text => {
                problems.extend(
                    syntax::has_pasted_spaces(&phrase.text).then_some(Problem::PastedSpaces),
                );
                let lacking =
                    languages.iter().filter(|language| phrase.translation(language).is_none());
                let lacking = lacking.filter(|_| needs_translation(&phrase.text));
                problems.extend(lacking.cloned().map(Problem::Untranslated));
            }
        }
        for problem in problems {
            self.add(problem, Some(card), answer, phrase.span.clone());
        }
    }
}
