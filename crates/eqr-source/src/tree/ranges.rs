//! Which numbers each answer of a card really takes. The first that fits wins.

use super::{SyntaxTree, Test};
use crate::graph::{Comparison, NumberLine, Stretch};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Coverage {
    /// For each listed answer: what it takes, and what fits it but goes to an earlier one.
    pub answers: Vec<[Vec<Stretch>; 2]>,
    /// What no listed answer takes.
    pub rest: Vec<Stretch>,
}

impl SyntaxTree {
    pub fn coverage(&self, card: usize) -> Coverage {
        let comparison = |test: &Test| match test {
            Test::Compares { relation, digits, .. } => Comparison::new(*relation, digits),
            Test::Is(_) => None,
        };
        let listed = self.cards[card].listed().iter();
        let answers: Vec<Vec<_>> =
            listed.map(|answer| answer.tests.iter().filter_map(comparison).collect()).collect();
        let line = NumberLine::of(answers.iter().flatten());
        let fits =
            |answer: usize, class| answers[answer].iter().any(|test| line.holds(class, test));
        let taker = |class| (0..answers.len()).find(|&answer| fits(answer, class));
        let takers: Vec<_> = line.classes().map(taker).collect();
        let of_answer = |answer| {
            let own = line.stretches(|class| takers[class] == Some(answer));
            [own, line.stretches(|class| takers[class] != Some(answer) && fits(answer, class))]
        };
        Coverage {
            answers: (0..answers.len()).map(of_answer).collect(),
            rest: line.stretches(|class| takers[class].is_none()),
        }
    }
}
