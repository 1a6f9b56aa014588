//! Where each way on from a card leads, past any labels and jumps.

use super::{Action, Answer, Block, Place, SyntaxTree};
use crate::Kind;
use eqr::text::fold;
use std::ops::ControlFlow::{self, Break, Continue};

/// A way on. A card is named by its index or, in an edit, by its id.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot<Card = usize> {
    Start,
    Answer(Card, usize),
    /// After a message, or for an answer that a question does not list.
    Onward(Card),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target<Card = usize> {
    Card(Card),
    /// The question whether this remedy helped.
    Helped(Card),
    End,
    /// A label that does not exist, or jumps that go round.
    Lost,
}

impl Target {
    pub fn card(self) -> Option<usize> {
        if let Self::Card(card) = self { Some(card) } else { None }
    }
}

impl SyntaxTree {
    pub fn target(&self, slot: Slot) -> Target {
        self.landing(self.place_of(slot))
    }

    pub(crate) fn place_of(&self, slot: Slot) -> Place {
        match slot {
            Slot::Start => (0, 0),
            Slot::Answer(card, answer) => (self.cards[card].answers[answer].block, 0),
            Slot::Onward(card) => match self.cards[card].otherwise() {
                Some(otherwise) => (otherwise.block, 0),
                None => self.after(card),
            },
        }
    }

    pub(crate) fn after(&self, card: usize) -> Place {
        let (block, index) = self.cards[card].place;
        (block, index + 1)
    }

    /// What a run that is at `place` comes to first.
    pub(crate) fn landing(&self, (block, index): Place) -> Target {
        self.landings[block][index]
    }

    /// The place that a run goes straight on to, or else what it meets at this one.
    fn onward(&self, (block, index): Place) -> ControlFlow<Target, Place> {
        let action = self.blocks[block].statements.get(index).map(|(action, _)| action);
        match (action, self.blocks[block].owner) {
            (Some(Action::Card(card)), _) => Break(Target::Card(*card)),
            (Some(Action::Exit), _) | (None, None) => Break(Target::End),
            (Some(Action::Label(_)), _) => Continue((block, index + 1)),
            (Some(Action::Goto(name)), _) => {
                self.labels.get(&fold(name)).map_or(Break(Target::Lost), |&label| Continue(label))
            }
            (None, Some((card, _))) if self.cards[card].kind == Kind::Try => {
                Break(Target::Helped(card))
            }
            (None, Some((card, _))) => Continue(self.after(card)),
        }
    }

    /// Passes each place once, however long the chains of jumps are.
    pub(super) fn all_landings(&self) -> Vec<Vec<Target>> {
        let unknown = |block: &Block| vec![None; block.statements.len() + 1];
        let mut known: Vec<Vec<Option<Target>>> = self.blocks.iter().map(unknown).collect();
        for block in 0..known.len() {
            for index in 0..known[block].len() {
                let mut chain = Vec::new();
                let mut next = Continue((block, index));
                let target = loop {
                    let (block, index) = match next {
                        Continue(place) => place,
                        Break(target) => break target,
                    };
                    // To meet this mark again is to have gone round.
                    if let Some(target) = known[block][index] {
                        break target;
                    }
                    known[block][index] = Some(Target::Lost);
                    chain.push((block, index));
                    next = self.onward((block, index));
                };
                for (block, index) in chain {
                    known[block][index] = Some(target);
                }
            }
        }
        known.into_iter().map(|block| block.into_iter().flatten().collect()).collect()
    }

    /// Every way on from a card that a reader can take.
    pub fn slots(&self, card: usize) -> Vec<Slot> {
        let own = &self.cards[card];
        let is_closed = match own.kind {
            _ if own.asks_number() => {
                own.listed().iter().all(Answer::compares) && self.coverage(card).rest.is_empty()
            }
            Kind::Choose => !own.answers.is_empty() && !self.is_tested_again(card),
            _ => false,
        };
        let listed = (0..own.listed().len() + usize::from(own.body().is_some()))
            .map(|answer| Slot::Answer(card, answer));
        listed.chain((!is_closed).then_some(Slot::Onward(card))).collect()
    }

    /// The innermost remedy whose block a way is written in.
    pub fn remedy_around(&self, slot: Slot) -> Option<usize> {
        let owner = self.blocks[self.place_of(slot).0].owner;
        let owners = std::iter::successors(owner, |&(card, _)| self.parent(card));
        owners.map(|(card, _)| card).find(|&card| self.cards[card].kind == Kind::Try)
    }

    /// Whether a later card lists more answers to this one's question.
    pub fn is_tested_again(&self, card: usize) -> bool {
        let onward = |card: &usize| self.target(Slot::Onward(*card)).card();
        let ahead = std::iter::successors(onward(&card), onward).take(self.cards.len());
        ahead.map(|card| self.cards[card].kind).find(|kind| !kind.tells() || *kind == Kind::Try)
            == Some(Kind::Test)
    }
}
