//! Which numbers are left after some tests.

use eqr::Decimal;
use eqr::qrtree::Relation;
use std::collections::BTreeSet;

/// A place on the number line: just below (-1), at (0) or just above (1) a number.
type Edge = (Decimal, i8);

/// The numbers that no test has taken yet: a range with single numbers missing.
#[derive(Clone, Default)]
pub struct Numbers {
    low: Option<Edge>,
    high: Option<Edge>,
    missing: BTreeSet<Decimal>,
}

impl Numbers {
    pub fn is_empty(&self) -> bool {
        self.lacks(self.low.as_ref(), self.high.as_ref())
    }

    fn lacks(&self, low: Option<&Edge>, high: Option<&Edge>) -> bool {
        let low = low.into_iter().chain(&self.low).max();
        let high = high.into_iter().chain(&self.high).min();
        low.zip(high)
            .is_some_and(|(low, high)| low > high || low == high && self.missing.contains(&low.0))
    }

    /// Removes the numbers that pass a test, and returns whether there were any.
    pub fn take(&mut self, relation: Relation, bound: Decimal) -> bool {
        let edge = |side: i8| Some((bound.clone(), side));
        let (below, at, above) = (edge(-1), edge(0), edge(1));
        let any_between =
            |low: &Option<Edge>, high: &Option<Edge>| !self.lacks(low.as_ref(), high.as_ref());
        let (reached, low, high) = match relation {
            Relation::Equal => (any_between(&at, &at), None, None),
            Relation::NotEqual => {
                (any_between(&None, &below) || any_between(&above, &None), at.clone(), at)
            }
            Relation::Less => (any_between(&None, &below), at, None),
            Relation::AtMost => (any_between(&None, &at), above, None),
            Relation::Greater => (any_between(&above, &None), None, at),
            Relation::AtLeast => (any_between(&at, &None), None, below),
        };
        self.low = self.low.take().max(low);
        self.high = self.high.take().into_iter().chain(high).min();
        if relation == Relation::Equal {
            self.missing.insert(bound);
        }
        reached
    }
}
