//! Edits of a syntax tree. The source is all that is kept, so each edit changes a few of its lines
//! and gives the tree of the new source. Comments and broken lines stay as they are.

mod head;
mod loss;
mod splicing;
mod structure;
mod texts;

pub use loss::Loss;
pub use texts::Field;

use crate::Kind;
use crate::tree::{Slot, StepId, SyntaxTree, Target};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NewStep {
    /// A step with no answers, such as a message.
    Telling(Kind),
    Buttons,
    Number,
    Typed,
    Note(u64),
}

/// It names steps by their ids, so it means the same after other edits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit<Card = StepId> {
    /// What the slot led to stays in the source, even if nothing else leads there.
    Lead(Slot<Card>, Target<Card>),
    /// The new step leads on to where the slot led.
    Insert(Slot<Card>, NewStep),
    Duplicate(Card),
    /// Changes places with the step that it runs on to. Jumps to the first then meet both, in their new order.
    MoveDown(Card),
    Delete(Card),
    /// Between a message and a warning, or buttons with and without "Other".
    Toggle(Card),
    AddAnswer(Card),
    MoveAnswerDown(Card, usize),
    DeleteAnswer(Card, usize),
}

impl<Card: Copy> Edit<Card> {
    /// The same edit with its cards named in another way, if each has such a name.
    fn renamed<Other>(self, name: impl Fn(Card) -> Option<Other>) -> Option<Edit<Other>> {
        let slot = |slot| match slot {
            Slot::Start => Some(Slot::Start),
            Slot::Answer(card, answer) => Some(Slot::Answer(name(card)?, answer)),
            Slot::Onward(card) => name(card).map(Slot::Onward),
        };
        let target = |target| match target {
            Target::Card(card) => name(card).map(Target::Card),
            Target::Helped(remedy) => name(remedy).map(Target::Helped),
            Target::End => Some(Target::End),
            Target::Lost => None,
        };
        Some(match self {
            Self::Lead(from, to) => Edit::Lead(slot(from)?, target(to)?),
            Self::Insert(at, step) => Edit::Insert(slot(at)?, step),
            Self::Duplicate(card) => Edit::Duplicate(name(card)?),
            Self::MoveDown(card) => Edit::MoveDown(name(card)?),
            Self::Delete(card) => Edit::Delete(name(card)?),
            Self::Toggle(card) => Edit::Toggle(name(card)?),
            Self::AddAnswer(card) => Edit::AddAnswer(name(card)?),
            Self::MoveAnswerDown(card, answer) => Edit::MoveAnswerDown(name(card)?, answer),
            Self::DeleteAnswer(card, answer) => Edit::DeleteAnswer(name(card)?, answer),
        })
    }
}

impl SyntaxTree {
    /// An edit of the cards at these indices, with their ids. `None` if it cannot be made.
    pub fn offer(&self, edit: Edit<usize>) -> Option<Edit> {
        edit.renamed(|card| Some(self.cards.get(card)?.id)).filter(|_| self.allows(edit))
    }

    /// `None` if its steps are gone, or it can no longer be made.
    fn located(&self, edit: Edit) -> Option<Edit<usize>> {
        edit.renamed(|id| self.find(id)).filter(|&edit| self.allows(edit))
    }

    fn allows(&self, edit: Edit<usize>) -> bool {
        let listed = |card: usize| self.cards[card].listed().len();
        match edit {
            Edit::Lead(Slot::Answer(card, answer), _)
            | Edit::Insert(Slot::Answer(card, answer), _) => {
                answer < self.cards[card].answers.len()
            }
            Edit::Lead(..) | Edit::Insert(..) | Edit::Delete(_) => true,
            Edit::Duplicate(card) => self.cards[card].text.is_some(),
            Edit::MoveDown(card) => self.neighbour_below(card).is_some(),
            Edit::Toggle(card) => {
                let own = &self.cards[card];
                matches!(own.kind, Kind::Print | Kind::Warn)
                    || own.kind.has_buttons() && !own.asks_number()
            }
            Edit::AddAnswer(card) => self.cards[card].kind.asks() || listed(card) > 0,
            Edit::MoveAnswerDown(card, answer) => answer + 1 < listed(card),
            Edit::DeleteAnswer(card, answer) => answer < listed(card) && listed(card) > 1,
        }
    }

    /// Unchanged if the edit cannot be made.
    pub fn edited(&self, edit: Edit) -> Self {
        let edited = match self.located(edit) {
            Some(Edit::Lead(slot, target)) if self.target(slot) == target => None,
            edit => edit.and_then(|edit| self.in_plain_form()?.restructured(edit)),
        };
        edited.map_or_else(
            || self.clone(),
            |edited| edited.without_spent_labels(self).without_bare_colons(),
        )
    }
}
