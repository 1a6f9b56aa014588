//! Warnings about trees that compile but would puzzle their readers.

use super::syntax::{Action, Branch, Otherwise, Statement, Test};
use crate::{Report, Span};
use eqr::Decimal;
use eqr::qrtree::{Constant, Relation};
use eqr::text::fold;
use std::collections::BTreeSet;

pub fn check(program: &[Statement], report: &mut Report) {
    Linter { report }.block(program, Some(Flow { prompted: false, replied: false }), true);
}

/// What holds on every path to a statement. `None` where no path leads.
#[derive(Clone, Copy)]
struct Flow {
    prompted: bool,
    /// Whether something was said since the latest answer.
    replied: bool,
}

fn meet(a: Option<Flow>, b: Option<Flow>) -> Option<Flow> {
    let both = a
        .zip(b)
        .map(|(a, b)| Flow { prompted: a.prompted && b.prompted, replied: a.replied && b.replied });
    both.or(a).or(b)
}

/// Whether running these statements ends the run, or falls off them, without a word or a test.
fn is_silent(statements: &[Statement], silent_after: bool) -> bool {
    statements.first().map_or(silent_after, |first| matches!(first.action, Action::Exit))
}

struct Linter<'a> {
    report: &'a mut Report,
}

impl Linter<'_> {
    fn block(
        &mut self,
        statements: &[Statement],
        mut flow: Option<Flow>,
        silent_after: bool,
    ) -> Option<Flow> {
        for (at, statement) in statements.iter().enumerate() {
            let Some(now) = flow else {
                self.report.warn(
                    statement.span,
                    "this is never reached",
                    "every path before it ends with `exit`",
                );
                return None;
            };
            let silent_next = is_silent(&statements[at + 1..], silent_after);
            flow = match &statement.action {
                Action::Exit => None,
                Action::Print(_) => Some(Flow { replied: true, ..now }),
                Action::Input(_) | Action::Inputs(_) => {
                    if silent_next {
                        self.report.warn(
                            statement.span,
                            "nothing follows this question",
                            "test the answer with `if` or `ifc`",
                        );
                    }
                    Some(Flow { prompted: true, replied: false })
                }
                Action::Decide { branches, otherwise } => {
                    // Buttons appear only at the first test, after anything printed since `input`.
                    let asked_here = statements[..at]
                        .iter()
                        .rev()
                        .find(|earlier| !matches!(earlier.action, Action::Print(_)));
                    let asked_here = asked_here
                        .is_some_and(|earlier| matches!(earlier.action, Action::Input(_)));
                    self.decision(
                        branches,
                        otherwise.as_ref(),
                        Flow { replied: now.replied && !asked_here, ..now },
                        silent_next,
                    )
                }
            };
        }
        flow
    }

    fn decision(
        &mut self,
        branches: &[Branch],
        otherwise: Option<&Otherwise>,
        now: Flow,
        silent_next: bool,
    ) -> Option<Flow> {
        let first = branches.first()?.span;
        if !now.prompted {
            self.report.warn(
                first,
                "no question comes before this test",
                "ask one with `input` or `inputs`",
            );
        }
        let now = Flow { prompted: true, ..now };
        let mut choices = BTreeSet::new();
        let mut numbers = Numbers::default();
        let mut after = None;
        for branch in branches {
            match &branch.test {
                Test::Is(choice) if !choices.insert(comparable(choice)) => {
                    self.report.warn(
                        branch.span,
                        "this choice is already listed",
                        "only the first is ever taken; reword or remove this one",
                    );
                }
                Test::Compares(relation, number)
                    if !number.decimal().is_some_and(|bound| numbers.take(*relation, bound)) =>
                {
                    self.report.warn(
                        branch.span,
                        "no number reaches this branch",
                        "the tests before it take them all; put the narrowest test first",
                    );
                }
                _ => {}
            }
            after = meet(after, self.branch(branch.span, &branch.body, now, silent_next));
        }
        let exhausted = choices.is_empty() && numbers.is_empty();
        match otherwise {
            Some(Otherwise { span, body }) => {
                if exhausted {
                    self.report.warn(
                        *span,
                        "no number reaches this branch",
                        "the tests before it take them all",
                    );
                }
                meet(after, self.branch(*span, body, now, silent_next))
            }
            None if exhausted => after,
            None => {
                if silent_next && !now.replied {
                    let message = if choices.is_empty() {
                        "other numbers end with no message"
                    } else {
                        "the answer \"Other\" ends with no message"
                    };
                    self.report.warn(first, message, "add an `else:` that says what to do");
                }
                meet(after, Some(now))
            }
        }
    }

    fn branch(
        &mut self,
        span: Span,
        body: &[Statement],
        now: Flow,
        silent_next: bool,
    ) -> Option<Flow> {
        if is_silent(body, silent_next) && !now.replied {
            self.report.warn(
                span,
                "this answer ends with no message",
                "`print` something before `exit`",
            );
        }
        self.block(body, Some(now), silent_next)
    }
}

fn comparable(choice: &Constant) -> Constant {
    match choice {
        Constant::Text(text) => Constant::Text(fold(text)),
        other => other.clone(),
    }
}

/// A place on the number line: just below (-1), at (0) or just above (1) a number.
type Edge = (Decimal, i8);

/// The numbers that no test has taken yet: a range with single numbers missing.
#[derive(Clone, Default)]
struct Numbers {
    low: Option<Edge>,
    high: Option<Edge>,
    missing: BTreeSet<Decimal>,
}

impl Numbers {
    fn is_empty(&self) -> bool {
        self.lacks(self.low.as_ref(), self.high.as_ref())
    }

    fn lacks(&self, low: Option<&Edge>, high: Option<&Edge>) -> bool {
        let low = low.into_iter().chain(&self.low).max();
        let high = high.into_iter().chain(&self.high).min();
        low.zip(high)
            .is_some_and(|(low, high)| low > high || low == high && self.missing.contains(&low.0))
    }

    /// Removes the numbers that pass a test, and returns whether there were any.
    fn take(&mut self, relation: Relation, bound: Decimal) -> bool {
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
