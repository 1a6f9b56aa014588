//! What a deletion takes with it.

use super::Edit;
use crate::graph::walk;
use crate::tree::{Slot, SyntaxTree};
use std::ops::Range;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Loss {
    pub cards: Range<usize>,
    /// Other cards, which then no longer lead to those.
    pub leading_there: Vec<usize>,
    /// Other cards, which nothing then leads to.
    pub stranded: Vec<usize>,
}

impl SyntaxTree {
    pub fn loss(&self, edit: Edit) -> Loss {
        let (own, cards) = match self.located(edit) {
            Some(Edit::Delete(card)) => (card, card + 1..self.cards[card].end),
            Some(Edit::DeleteAnswer(card, answer)) => {
                let span = &self.cards[card].answers[answer].span;
                let first_after =
                    |at| self.cards.partition_point(|card| card.span.start <= at).max(card + 1);
                (card, first_after(span.start)..first_after(span.end))
            }
            _ => return Loss::default(),
        };
        let exits = self.exits();
        let others = (0..self.cards.len()).filter(|card| *card != own && !cards.contains(card));
        let leading_there =
            others.filter(|&card| exits[card].iter().any(|to| cards.contains(to))).collect();

        let edited = self.edited(edit);
        let was_reached = self.reached();
        let unreached =
            edited.cards.iter().zip(edited.reached()).filter(|(_, is_reached)| !is_reached);
        let stranded =
            unreached.filter_map(|(card, _)| self.find(card.id)).filter(|&card| was_reached[card]);
        Loss { cards, leading_there, stranded: stranded.collect() }
    }

    /// For each card, those that a reader can go on to.
    fn exits(&self) -> Vec<Vec<usize>> {
        let of_card = |card| {
            self.slots(card).into_iter().filter_map(|slot| self.target(slot).card()).collect()
        };
        (0..self.cards.len()).map(of_card).collect()
    }

    fn reached(&self) -> Vec<bool> {
        let mut is_reached = vec![false; self.cards.len()];
        if let Some(start) = self.target(Slot::Start).card() {
            walk(&self.exits(), start, &mut is_reached, |_, _| {});
        }
        is_reached
    }
}
