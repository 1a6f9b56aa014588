//! The syntax tree of a QRtree source. Any text has one, which keeps all of that text.
//!
//! A *card* is one step as its author sees it: a message, or a question with its answers. Each
//! answer has a *block* of statements. Cards and blocks lie in lists, and name each other by index.

pub mod comparison;
mod dictionary_word;
mod icon;
mod parse;
mod photo;
mod phrase;
mod pieces;
mod ranges;
mod ways;

pub use dictionary_word::DictionaryWord;
pub use icon::Icon;
pub(crate) use icon::pictogram_named;
pub use photo::Photo;
pub(crate) use photo::check_file_name;
pub use phrase::{Form, Phrase, Translation};
pub use pieces::Style;
pub use ranges::Coverage;
pub use ways::{Slot, Target};

use crate::Kind;
use crate::directives::{CodeSettings, Directives};
use crate::syntax::Lexicon;
use eqr::qrtree::{Number, Relation};
use std::collections::BTreeMap;

pub const LEXICON: Lexicon = Lexicon {
    symbols: &[
        "==", "!=", "<=", ">=", "=>", "=<", "<>", "<", ">", "=", "≤", "≥", "≠", ":", "-", "|", "+",
        ",", ";", "(", ")", "[", "]",
    ],
    line_comments: &["#"],
    block_comment: None,
    has_lines: true,
    exact_texts: false,
};

/// Bytes of the source.
pub type Region = std::ops::Range<usize>;

/// A block, and the index of one of its statements or of its end.
pub type Place = (usize, usize);

/// Names a card across edits, which change its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StepId(pub(crate) usize);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct SyntaxTree {
    pub source: String,
    pub directives: Directives,
    pub settings: CodeSettings,
    /// In the order in which they are written.
    pub cards: Vec<Card>,
    /// The first is the whole source.
    pub blocks: Vec<Block>,
    /// By folded name.
    pub labels: BTreeMap<String, Place>,
    /// Directives too.
    pub(crate) comments: Vec<Region>,
    /// Lines indented under a label, with the width of that extra indent. They are no block.
    pub(crate) indented_under_labels: Vec<(Region, usize)>,
    tokens: Vec<(Style, Region)>,
    /// For each place of each block, what a run that is there comes to first.
    landings: Vec<Vec<Target>>,
    /// Above every id that this tree or an earlier version of it has used.
    pub(crate) next_id: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Card {
    pub id: StepId,
    pub kind: Kind,
    pub text: Option<Phrase>,
    pub answers: Vec<Answer>,
    /// The cards written inside it are those after it, up to this one.
    pub end: usize,
    pub span: Region,
    pub place: Place,
}

/// An `if`, an `ifc` or an `else`, with its block. A remedy has one too, which holds its block.
#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    /// Any of them takes it. An `else` has none.
    pub tests: Vec<Test>,
    /// From `else`, if it has one, to the end of its block.
    pub span: Region,
    /// From its `if` to its colon.
    pub head: Region,
    pub block: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Test {
    Is(Phrase),
    Compares {
        relation: Relation,
        /// Without any suffix.
        digits: String,
        /// `None` if no code can hold it.
        value: Option<Number>,
        span: Region,
    },
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Block {
    pub statements: Vec<(Action, Region)>,
    /// The card and the answer that it belongs to.
    pub owner: Option<(usize, usize)>,
    pub(crate) indent: String,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Card(usize),
    Label(String),
    Goto(String),
    Exit,
}

impl Answer {
    /// Whether it is an `if` with no `else` before it.
    pub fn starts_chain(&self) -> bool {
        self.span.start == self.head.start
    }

    pub fn compares(&self) -> bool {
        matches!(self.tests.first(), Some(Test::Compares { .. }))
    }
}

impl Card {
    /// Whether a reader types a number for it.
    pub fn asks_number(&self) -> bool {
        let starts_with_range = self.answers.first().is_some_and(Answer::compares);
        let has_only_ranges = self.listed().iter().all(Answer::compares);
        starts_with_range && (self.kind == Kind::Inputs || self.kind.asks() && has_only_ranges)
    }

    /// Its answers, without the one for every other answer.
    pub fn listed(&self) -> &[Answer] {
        let has_unlisted = self.answers.last().is_some_and(|last| last.tests.is_empty());
        &self.answers[..self.answers.len() - usize::from(has_unlisted)]
    }

    pub fn otherwise(&self) -> Option<&Answer> {
        self.answers.last().filter(|answer| answer.tests.is_empty() && self.kind != Kind::Try)
    }

    /// Of a remedy, even one that is written without a block.
    pub fn body(&self) -> Option<&Answer> {
        self.answers.first().filter(|_| self.kind == Kind::Try)
    }

    /// Its own text, then those of its answers.
    pub fn phrases(&self) -> impl Iterator<Item = &Phrase> {
        let tests = self.answers.iter().flat_map(|answer| &answer.tests);
        let answers =
            tests.filter_map(|test| if let Test::Is(phrase) = test { Some(phrase) } else { None });
        self.text.iter().chain(answers)
    }
}

impl Block {
    pub(crate) fn ends_in_jump(&self) -> bool {
        matches!(self.statements.last(), Some((Action::Goto(_) | Action::Exit, _)))
    }
}

impl SyntaxTree {
    pub fn phrases(&self) -> impl Iterator<Item = &Phrase> {
        self.cards.iter().flat_map(Card::phrases)
    }

    /// With the captions of their photos.
    pub(crate) fn phrases_and_captions(&self) -> impl Iterator<Item = &Phrase> {
        self.phrases().flat_map(|phrase| [phrase].into_iter().chain(phrase.caption()))
    }

    pub fn statements(&self) -> impl Iterator<Item = &(Action, Region)> {
        self.blocks.iter().flat_map(|block| &block.statements)
    }

    /// The index of each `try`.
    pub(crate) fn remedies(&self) -> Vec<usize> {
        (0..self.cards.len()).filter(|&card| self.cards[card].kind == Kind::Try).collect()
    }

    /// The index of a card, if it is still there.
    pub fn find(&self, id: StepId) -> Option<usize> {
        self.cards.iter().position(|card| card.id == id)
    }

    /// The card and the answer under which a card is written.
    pub fn parent(&self, card: usize) -> Option<(usize, usize)> {
        self.blocks[self.cards[card].place.0].owner
    }

    /// The card that a line of the source belongs to or, for a comment, comes before.
    pub fn card_at(&self, line: usize) -> Option<usize> {
        let lines_before = self.source.split_inclusive('\n').take(line.saturating_sub(1));
        let start: usize = lines_before.map(str::len).sum();
        let line = start..=self.line_end(start);
        let starts_here = |card: &Card| {
            line.contains(&card.span.start)
                || card.answers.iter().any(|answer| line.contains(&answer.span.start))
        };
        let goes_on_here = |card: &Card| {
            card.text
                .as_ref()
                .map_or(card.span.clone(), |text| text.span.start..text.end())
                .contains(&start)
        };
        let own = self.cards.iter().position(starts_here);
        own.or_else(|| self.cards.iter().position(goes_on_here))
            .or_else(|| self.cards.iter().position(|card| card.span.start > start))
    }

    pub(crate) fn line_start(&self, at: usize) -> usize {
        self.source[..at].rfind('\n').map_or(0, |end| end + 1)
    }

    /// Before its line break.
    pub(crate) fn line_end(&self, at: usize) -> usize {
        self.source[at..].find('\n').map_or(self.source.len(), |length| at + length)
    }

    pub(crate) fn indent_at(&self, at: usize) -> &str {
        let line = &self.source[self.line_start(at)..at];
        &line[..line.len() - line.trim_start().len()]
    }

    /// One level of indent.
    pub(crate) fn unit(&self) -> &'static str {
        if self.blocks.iter().any(|block| block.indent.contains('\t')) { "\t" } else { "    " }
    }
}
