//! What is typed into a card's fields.

use super::outline::{Form, Outline, Phrase, Span, Test};
use eqr::text::quote;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Title,
    Note(u64),
    Text(usize),
    /// A card, one of its answers, and one of the texts that mean that answer.
    Answer(usize, usize, usize),
}

impl Outline {
    pub(super) fn phrases(&self) -> impl Iterator<Item = &Phrase> {
        (0..self.cards.len())
            .flat_map(|card| self.fields(card))
            .filter_map(|field| self.phrase(field))
    }

    pub fn fields(&self, card: usize) -> Vec<Field> {
        let answers = self.cards[card].answers.iter().enumerate();
        let tests = answers.flat_map(|(at, answer)| {
            (0..answer.tests.len()).map(move |test| Field::Answer(card, at, test))
        });
        [Field::Text(card)]
            .into_iter()
            .chain(tests)
            .filter(|&field| self.phrase(field).is_some())
            .collect()
    }

    fn phrase(&self, field: Field) -> Option<&Phrase> {
        match field {
            Field::Text(card) => self.cards.get(card)?.text.as_ref(),
            Field::Answer(card, answer, test) => {
                match self.cards.get(card)?.answers.get(answer)?.tests.get(test)? {
                    Test::Is(phrase) => Some(phrase),
                    Test::Compares { .. } => None,
                }
            }
            _ => None,
        }
    }

    /// A field that shows a note stands for that note.
    pub fn holder(&self, field: Field) -> Field {
        if let Some(Form::Note(number)) = self.phrase(field).map(|phrase| phrase.form) {
            Field::Note(number)
        } else {
            field
        }
    }

    /// `language` is empty for the first.
    pub fn text(&self, field: Field, language: &str) -> String {
        let text = match self.holder(field) {
            Field::Title => self.stated("title", language, None),
            Field::Note(number) => self.stated("note", language, Some(number)),
            _ if language.is_empty() => self.phrase(field).map(|phrase| phrase.text.clone()),
            _ => self
                .phrase(field)
                .and_then(|phrase| {
                    phrase
                        .translations
                        .iter()
                        .find(|own| own.language.eq_ignore_ascii_case(language))
                })
                .map(|own| own.text.clone()),
        };
        text.unwrap_or_default()
    }

    /// A dictionary brings its own translations.
    pub fn lacks(&self, field: Field, language: &str) -> bool {
        let is_word = self.phrase(field).is_some_and(|phrase| phrase.form == Form::Word);
        !is_word
            && self.text(field, "").contains(char::is_alphabetic)
            && self.text(field, language).is_empty()
    }

    /// The texts that have no translation into `language`.
    pub fn missing(&self, language: &str) -> Vec<Field> {
        let in_cards = (0..self.cards.len())
            .flat_map(|card| self.fields(card))
            .filter(|&field| self.holder(field) == field);
        [Field::Title]
            .into_iter()
            .chain(self.notes().into_iter().map(Field::Note))
            .chain(in_cards)
            .filter(|&field| self.lacks(field, language))
            .collect()
    }

    pub fn with_text(&self, field: Field, language: &str, typed: &str) -> Self {
        // A code cannot hold the end-of-text character.
        let typed = typed.replace('\u{3}', "");
        let (name, note) = match (self.holder(field), self.phrase(field)) {
            (Field::Title, _) => ("title", None),
            (Field::Note(number), _) => ("note", Some(number)),
            (_, Some(phrase)) => {
                return self
                    .spliced(self.rewording(phrase, language, &typed).into_iter().collect());
            }
            _ => return self.clone(),
        };
        let is_translated =
            self.directives.iter().any(|own| own.name == name && !own.language.is_empty());
        let is_kept = !typed.is_empty() || language.is_empty() && (note.is_some() || is_translated);
        let needs_first = !language.is_empty() && is_kept && self.stated(name, "", note).is_none();
        let outline =
            if needs_first { self.with_stated(name, "", note, Some("")) } else { self.clone() };
        outline.with_stated(name, language, note, is_kept.then_some(&typed))
    }

    fn rewording(&self, phrase: &Phrase, language: &str, typed: &str) -> Option<(Span, String)> {
        let translation = format!("{language} {}", quote(typed));
        let end = phrase.translations.last().map_or(phrase.span.end, |last| last.span.end);
        Some(
            match phrase.translations.iter().find(|own| own.language.eq_ignore_ascii_case(language))
            {
                _ if language.is_empty() => (phrase.span.clone(), quote(typed)),
                _ if typed.is_empty() => self.translation_removal(phrase, language)?,
                Some(old) => (old.span.clone(), translation),
                None if phrase.form == Form::Word => {
                    (phrase.span.clone(), format!("{} {translation}", quote(&phrase.text)))
                }
                None => (end..end, format!(" {translation}")),
            },
        )
    }

    pub(super) fn translation_removal(
        &self,
        phrase: &Phrase,
        language: &str,
    ) -> Option<(Span, String)> {
        let old =
            phrase.translations.iter().find(|own| own.language.eq_ignore_ascii_case(language))?;
        let start = self.source[..old.span.start].trim_end().len();
        let follows_comment =
            self.comments.iter().any(|comment| comment.end >= start && comment.start < start);
        Some(if follows_comment {
            self.removal(&old.span)
        } else {
            (start..old.span.end, String::new())
        })
    }

    /// `number` is as a source writes it.
    pub fn with_comparison(&self, field: Field, relation: &str, number: &str) -> Self {
        let Field::Answer(card, answer, test) = field else { return self.clone() };
        match self.cards.get(card).and_then(|card| card.answers.get(answer)?.tests.get(test)) {
            Some(Test::Compares { span, .. }) => {
                self.spliced(vec![(span.clone(), format!("{relation} {number}"))])
            }
            _ => self.clone(),
        }
    }

    /// A source that starts at a card, and is one line longer at its top.
    pub fn starting_at(&self, card: usize) -> String {
        let (start, first) = (self.cards[card].span.start, self.blocks[0].statements[0].1.start);
        format!(
            "{}goto steps__trial\n{}label steps__trial {}",
            self.indent_at(first),
            &self.source[..start],
            &self.source[start..]
        )
    }
}
