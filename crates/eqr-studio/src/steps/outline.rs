//! What a source holds, with the place of each piece in it.

use super::directives::Directive;
use std::collections::BTreeMap;
use std::ops::Range;

pub(super) type Span = Range<usize>;
/// A block, and the index of one of its statements or of its end.
pub(super) type Place = (usize, usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Message,
    Warning,
    /// With only its listed buttons.
    Choose,
    /// With "Other" too.
    Buttons,
    Number,
    Typed,
    /// Tests the answer to an earlier question.
    Test,
    /// Lines that no card can show.
    Source,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Text,
    Note(u64),
    /// From a dictionary.
    Word,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Phrase {
    pub form: Form,
    pub text: String,
    /// Without its translations.
    pub(super) span: Span,
    pub(super) translations: Vec<Translation>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Translation {
    pub language: String,
    pub text: String,
    /// From its language to its closing quote.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Test {
    Is(Phrase),
    Compares { relation: &'static str, number: String, span: Span },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Answer {
    /// None for every other answer.
    pub tests: Vec<Test>,
    /// From `else`, if it has one, to the end of its block.
    pub(super) span: Span,
    /// Where its `if` starts, and where its colon ends.
    pub(super) head: Span,
    pub(super) block: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Card {
    pub kind: Kind,
    pub text: Option<Phrase>,
    pub answers: Vec<Answer>,
    /// The cards written inside it are those after it, up to this one.
    pub end: usize,
    pub span: Span,
    pub(super) place: Place,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Action {
    Card(usize),
    Label(String),
    Goto(String),
    Exit,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Block {
    pub statements: Vec<(Action, Span)>,
    /// The card and the answer that it belongs to.
    pub owner: Option<(usize, usize)>,
    pub indent: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outline {
    pub source: String,
    /// In the order in which they are written.
    pub cards: Vec<Card>,
    pub(super) blocks: Vec<Block>,
    /// By folded name.
    pub(super) labels: BTreeMap<String, Place>,
    pub(super) directives: Vec<Directive>,
    /// Directives too.
    pub(super) comments: Vec<Span>,
    /// One level of indent.
    pub(super) unit: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Card(usize),
    End,
    /// A label that no card has, or jumps that go round.
    Lost,
}

/// A way on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Start,
    Answer(usize, usize),
    /// After a message, or for an answer that a question does not list.
    Onward(usize),
}

/// Where the start and every way on from each card lead.
pub(super) struct Ways {
    start: Target,
    pub of_cards: Vec<Vec<(Slot, Target)>>,
}

impl Ways {
    /// For each card, whether a reader can get there.
    pub fn reached(&self) -> Vec<bool> {
        let mut is_reached = vec![false; self.of_cards.len()];
        self.reach(self.start, &mut is_reached);
        is_reached
    }

    pub fn reach(&self, from: Target, is_reached: &mut [bool]) {
        let mut ahead = vec![from];
        while let Some(target) = ahead.pop() {
            if let Target::Card(card) = target
                && !std::mem::replace(&mut is_reached[card], true)
            {
                ahead.extend(self.of_cards[card].iter().map(|&(_, target)| target));
            }
        }
    }
}

impl Card {
    pub fn asks(&self) -> bool {
        matches!(self.kind, Kind::Choose | Kind::Buttons | Kind::Number | Kind::Typed)
    }

    /// Without the one for every other answer.
    pub fn listed(&self) -> &[Answer] {
        &self.answers[..self.answers.len() - usize::from(self.otherwise().is_some())]
    }

    pub(super) fn otherwise(&self) -> Option<&Answer> {
        self.answers.last().filter(|answer| answer.tests.is_empty())
    }
}

impl Outline {
    pub(super) fn place_of(&self, slot: Slot) -> Place {
        match slot {
            Slot::Start => (0, 0),
            Slot::Answer(card, answer) => (self.cards[card].answers[answer].block, 0),
            Slot::Onward(card) => {
                self.cards[card].otherwise().map_or(self.after(card), |answer| (answer.block, 0))
            }
        }
    }

    pub(super) fn after(&self, card: usize) -> Place {
        (self.cards[card].place.0, self.cards[card].place.1 + 1)
    }

    pub fn target(&self, slot: Slot) -> Target {
        self.landing(self.place_of(slot))
    }

    pub(super) fn landing(&self, (mut block, mut index): Place) -> Target {
        let mut jumps = 0;
        loop {
            (block, index) =
                match (self.blocks[block].statements.get(index), self.blocks[block].owner) {
                    (Some((Action::Card(card), _)), _) => return Target::Card(*card),
                    (Some((Action::Exit, _)), _) | (None, None) => return Target::End,
                    (Some((Action::Label(_), _)), _) => (block, index + 1),
                    (Some((Action::Goto(name), _)), _) => {
                        match self.labels.get(&eqr::text::fold(name)) {
                            Some(&place) if jumps <= self.labels.len() => {
                                jumps += 1;
                                place
                            }
                            _ => return Target::Lost,
                        }
                    }
                    (None, Some((card, _))) => self.after(card),
                };
        }
    }

    /// Every way on from a card that a reader can take.
    pub fn slots(&self, card: usize) -> Vec<Slot> {
        let own = &self.cards[card];
        let is_closed = match own.kind {
            Kind::Choose => !own.answers.is_empty() && !self.is_tested_again(card),
            Kind::Number => {
                self.coverage(card).rest.is_empty()
                    && own
                        .listed()
                        .iter()
                        .all(|answer| matches!(answer.tests[0], Test::Compares { .. }))
            }
            _ => false,
        };
        (0..own.listed().len())
            .map(|answer| Slot::Answer(card, answer))
            .chain((!is_closed).then_some(Slot::Onward(card)))
            .collect()
    }

    pub(super) fn ways(&self) -> Ways {
        let of =
            |card| self.slots(card).into_iter().map(|slot| (slot, self.target(slot))).collect();
        Ways { start: self.target(Slot::Start), of_cards: (0..self.cards.len()).map(of).collect() }
    }

    fn is_tested_again(&self, card: usize) -> bool {
        matches!(self.target(Slot::Onward(card)), Target::Card(next) if self.cards[next].kind == Kind::Test)
    }

    /// The card and the answer under which a card is written.
    pub fn parent(&self, card: usize) -> Option<(usize, usize)> {
        self.blocks[self.cards[card].place.0].owner
    }

    /// The card that a line of the source belongs to or, for a comment, comes before.
    pub fn card_at(&self, line: usize) -> Option<usize> {
        let start: usize =
            self.source.split_inclusive('\n').take(line.saturating_sub(1)).map(str::len).sum();
        let end = self.line_end(start);
        let starts_here = |card: &Card| {
            (start..=end).contains(&card.span.start)
                || card.answers.iter().any(|answer| (start..=end).contains(&answer.span.start))
        };
        let own = self.cards.iter().position(starts_here);
        let continued = || {
            self.cards.iter().position(|card| card.answers.is_empty() && card.span.contains(&start))
        };
        own.or_else(continued)
            .or_else(|| self.cards.iter().position(|card| card.span.start > start))
    }
}
