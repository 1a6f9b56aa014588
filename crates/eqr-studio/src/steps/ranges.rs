//! Which numbers each answer of a question really takes. The first that fits wins.

use super::outline::{Outline, Test};
use eqr::Decimal;
use eqr::qrtree::Relation;
use eqr_compile::collections::gathered;
use std::cmp::Ordering;

/// A number as written, and whether it is itself included. `None` is no bound.
pub type Bound = Option<(String, bool)>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stretch {
    pub from: Bound,
    pub to: Bound,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Coverage {
    /// For each listed answer: what it takes, and what fits it but goes to an earlier one.
    pub answers: Vec<[Vec<Stretch>; 2]>,
    /// What no listed answer takes.
    pub rest: Vec<Stretch>,
}

/// Piece `2n + 1` is the nth number, and the even ones lie between.
fn stretches(numbers: &[(Decimal, &str)], has: impl Fn(usize) -> bool) -> Vec<Stretch> {
    let bound =
        |at: Option<usize>, piece: usize| Some((numbers.get(at?)?.1.to_owned(), piece % 2 == 1));
    let pieces: Vec<_> = (0..=2 * numbers.len()).filter(|&piece| has(piece)).collect();
    let stretch = |run: &[usize]| {
        let (first, last) = (run[0], run[run.len() - 1]);
        Stretch {
            from: bound(first.checked_sub(1).map(|piece| piece / 2), first),
            to: bound(Some(last / 2), last),
        }
    };
    pieces.chunk_by(|a, b| a + 1 == *b).map(stretch).collect()
}

impl Outline {
    pub fn coverage(&self, card: usize) -> Coverage {
        let answers = self.cards[card].listed();
        let comparison = |test| match test {
            &Test::Compares { relation, ref number, .. } => Some((
                Relation::ALL.into_iter().find(|own| own.symbol() == relation)?,
                Decimal::parse(number)?,
                number.as_str(),
            )),
            Test::Is(_) => None,
        };
        let tests: Vec<Vec<_>> = answers
            .iter()
            .map(|answer| answer.tests.iter().filter_map(comparison).collect())
            .collect();
        let numbers: std::collections::BTreeMap<_, _> =
            gathered(tests.iter().flatten().map(|(_, number, written)| (number.clone(), *written)));
        let numbers: Vec<_> = numbers.into_iter().collect();
        let order = |piece: usize, number: &Decimal| -> Ordering {
            piece.cmp(&(2 * numbers.partition_point(|(own, _)| own < number) + 1))
        };
        let fits = |answer: usize, piece: usize| {
            tests[answer].iter().any(|(relation, number, _)| relation.holds(order(piece, number)))
        };
        let takers: Vec<_> = (0..=2 * numbers.len())
            .map(|piece| (0..answers.len()).find(|&answer| fits(answer, piece)))
            .collect();
        let of_answer = |answer: usize| {
            [true, false].map(|is_own| {
                stretches(&numbers, |piece| {
                    fits(answer, piece) && (takers[piece] == Some(answer)) == is_own
                })
            })
        };
        Coverage {
            answers: (0..answers.len()).map(of_answer).collect(),
            rest: stretches(&numbers, |piece| takers[piece].is_none()),
        }
    }
}
