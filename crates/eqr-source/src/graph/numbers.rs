//! The number line, cut wherever a question's tests compare.

use crate::collections::gathered;
use eqr::Decimal;
use eqr::qrtree::Relation;
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Comparison {
    pub relation: Relation,
    pub bound: Decimal,
    /// The bound as it is written.
    pub digits: String,
}

impl Comparison {
    pub fn new(relation: Relation, digits: &str) -> Option<Self> {
        Some(Self { relation, bound: Decimal::parse(digits)?, digits: digits.to_owned() })
    }
}

/// A number as written, and whether it is itself included. `None` is no bound.
pub type Bound = Option<(String, bool)>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stretch {
    pub from: Bound,
    pub to: Bound,
}

/// All the numbers of one *class* pass the same tests. Class `2n + 1` is the nth bound, and the
/// even classes lie between the bounds.
#[derive(Clone, Debug, Default)]
pub struct NumberLine(Vec<(Decimal, String)>);

impl NumberLine {
    pub fn of<'a>(comparisons: impl Iterator<Item = &'a Comparison>) -> Self {
        let bounds: BTreeMap<_, _> =
            gathered(comparisons.map(|own| (own.bound.clone(), own.digits.clone())));
        Self(bounds.into_iter().collect())
    }

    pub fn is_uncut(&self) -> bool {
        self.0.is_empty()
    }

    pub fn classes(&self) -> std::ops::Range<usize> {
        0..2 * self.0.len() + 1
    }

    pub fn class_of(&self, number: &Decimal) -> usize {
        match self.0.binary_search_by(|(bound, _)| bound.cmp(number)) {
            Ok(index) => 2 * index + 1,
            Err(index) => 2 * index,
        }
    }

    pub fn holds(&self, class: usize, comparison: &Comparison) -> bool {
        comparison.relation.holds(class.cmp(&self.class_of(&comparison.bound)))
    }

    /// The numbers of the classes from `first` to `last`.
    pub fn stretch(&self, first: usize, last: usize) -> Stretch {
        let bound =
            |index: usize, class: usize| Some((self.0.get(index)?.1.clone(), class % 2 == 1));
        Stretch {
            from: first.checked_sub(1).and_then(|below| bound(below / 2, first)),
            to: bound(last / 2, last),
        }
    }

    pub fn stretches(&self, has: impl Fn(usize) -> bool) -> Vec<Stretch> {
        let classes: Vec<_> = self.classes().filter(|&class| has(class)).collect();
        classes
            .chunk_by(|a, b| a + 1 == *b)
            .map(|run| self.stretch(run[0], run[run.len() - 1]))
            .collect()
    }
}
