//! What is typed into a card's fields.

use super::head::Topic;
use crate::tree::{Phrase, Region, SyntaxTree, Test};
use eqr::guide::Pictogram;
use eqr::text::quote;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Title,
    Note(u64),
    Text(usize),
    /// Of a card's photo.
    Caption(usize),
    /// A card, one of its answers, and one of the texts that mean that answer.
    Answer(usize, usize, usize),
}

impl SyntaxTree {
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
            Field::Caption(card) => self.phrase(Field::Text(card))?.caption(),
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
        self.phrase(field).and_then(Phrase::note).map_or(field, Field::Note)
    }

    /// `language` is empty for the first.
    pub fn text(&self, field: Field, language: &str) -> String {
        let text = match self.holder(field) {
            Field::Title => self.stated(Topic::TITLE, language),
            Field::Note(number) => self.stated(Topic::Note(number), language),
            _ if language.is_empty() => self.phrase(field).map(|phrase| phrase.text.clone()),
            _ => self
                .phrase(field)
                .and_then(|phrase| Some(phrase.translation(language)?.text.clone())),
        };
        text.unwrap_or_default()
    }

    /// A dictionary brings its own translations.
    pub fn lacks(&self, field: Field, language: &str) -> bool {
        !matches!(field, Field::Text(card) if self.cards.get(card).is_some_and(|own| own.kind == crate::Kind::Report))
            && !self.phrase(field).is_some_and(Phrase::is_word)
            && crate::lint::needs_translation(&self.text(field, ""))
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
        let topic = match (self.holder(field), self.phrase(field)) {
            (Field::Title, _) => Topic::TITLE,
            (Field::Note(number), _) => Topic::Note(number),
            (_, Some(phrase)) => {
                return self
                    .spliced(self.rewording(phrase, language, &typed).into_iter().collect());
            }
            (Field::Caption(card), None) => {
                let Some(photo) = self.photo(card) else { return self.clone() };
                let tree = self.spliced(vec![(photo.span.end..photo.span.end, " \"\"".to_owned())]);
                return if tree.phrase(field).is_some() {
                    tree.with_text(field, language, &typed)
                } else {
                    tree
                };
            }
            _ => return self.clone(),
        };
        // A translation needs a line in the first language, even an empty one.
        let is_translated =
            self.directives.lines.iter().any(|own| own.name == "title" && own.suffix.is_some());
        let is_kept =
            !typed.is_empty() || language.is_empty() && (topic != Topic::TITLE || is_translated);
        let needs_first = !language.is_empty() && is_kept && self.stated(topic, "").is_none();
        let tree = if needs_first { &self.with_stated(topic, "", Some("")) } else { self };
        tree.with_stated(topic, language, is_kept.then_some(&typed))
    }

    fn rewording(&self, phrase: &Phrase, language: &str, typed: &str) -> Option<(Region, String)> {
        let translation = format!("{language} {}", quote(typed));
        Some(match phrase.translation(language) {
            _ if language.is_empty() => (phrase.span.clone(), quote(typed)),
            _ if typed.is_empty() => self.translation_removal(phrase, language)?,
            Some(old) => (old.span.clone(), translation),
            None if phrase.is_word() => {
                (phrase.span.clone(), format!("{} {translation}", quote(&phrase.text)))
            }
            None => (phrase.words_end()..phrase.words_end(), format!(" {translation}")),
        })
    }

    pub(crate) fn translation_removal(
        &self,
        phrase: &Phrase,
        language: &str,
    ) -> Option<(Region, String)> {
        let old = phrase.translation(language)?;
        let start = self.source[..old.span.start].trim_end().len();
        let follows_comment =
            self.comments.iter().any(|comment| comment.end >= start && comment.start < start);
        Some(if follows_comment {
            self.removal(&old.span)
        } else {
            (start..old.span.end, String::new())
        })
    }

    pub fn photo(&self, card: usize) -> Option<&crate::tree::Photo> {
        self.phrase(Field::Text(card))?.photo.as_ref()
    }

    /// Another file keeps the caption.
    pub fn with_photo(&self, card: usize, file: Option<&str>) -> Self {
        let Some(phrase) = self.phrase(Field::Text(card)) else { return self.clone() };
        let old = match &phrase.photo {
            Some(photo) => {
                let caption = phrase.caption().filter(|_| file.is_some());
                let end = caption.map_or(photo.span.end, |caption| {
                    self.source[..caption.span.start].trim_end().len()
                });
                self.source[..photo.span.start].trim_end().len()..end
            }
            None => phrase.end()..phrase.end(),
        };
        self.spliced(vec![(
            old,
            file.map(|file| format!(" photo {}", quote(file))).unwrap_or_default(),
        )])
    }

    pub fn pictogram(&self, field: Field) -> Option<Pictogram> {
        self.phrase(field)?.pictogram()
    }

    pub fn with_pictogram(&self, field: Field, pictogram: Option<Pictogram>) -> Self {
        let Some(phrase) = self.phrase(field) else { return self.clone() };
        // The space before the old one goes with it.
        let old = phrase
            .icon
            .as_ref()
            .map(|icon| self.source[..icon.span.start].trim_end().len()..icon.span.end);
        let new = pictogram.map(|pictogram| format!(" icon {pictogram}")).unwrap_or_default();
        let mut changes = vec![(phrase.span.end..phrase.span.end, new)];
        changes.extend(old.map(|old| (old, String::new())));
        self.spliced(changes)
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
