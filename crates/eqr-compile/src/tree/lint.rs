//! Warnings about trees that compile but would puzzle or mislead their readers.

use super::choices::{Choices, Fault, Taken};
use super::syntax::{Action, Branch, Otherwise, Statement, Test};
use crate::{Report, Span};
use eqr::LIMITS;
use eqr::qrtree::Constant;

/// `has_notes` is whether missing notes are already reported.
pub fn check(program: &[Statement], choices: Choices, has_notes: bool, report: &mut Report) {
    Linter { report, choices, has_notes }.block(program, Some(Flow::default()), Next::Silence);
}

#[derive(Clone, Copy, PartialEq)]
struct Question {
    span: Span,
    has_buttons: bool,
    has_other: bool,
    is_a_note: bool,
}

/// What is known on the way to a statement. `None` where no path leads.
#[derive(Clone, Copy, Default)]
struct Flow {
    prompted: bool,
    /// Whether something was said since the latest answer.
    replied: bool,
    /// The latest question, if it is the same on every path.
    question: Option<Question>,
    /// Whether the latest answer has been tested on some path.
    is_tested: bool,
    /// Whether the answer is known to be one choice.
    is_decided: bool,
    /// Whether the latest question may be one that was dealt with in a block that has ended.
    is_stale: bool,
    /// Whether the answer may have failed an `if`, and whether it may be a number that failed an `ifc`.
    failed_words: bool,
    failed_numbers: bool,
    /// The tests that "Other" has passed without a branch, and whether a listed answer comes too.
    open_other: Option<Span>,
    has_listed_answer: bool,
}

fn meet(a: Option<Flow>, b: Option<Flow>) -> Option<Flow> {
    let both = a.zip(b).map(|(a, b)| Flow {
        prompted: a.prompted && b.prompted,
        replied: a.replied && b.replied,
        question: a.question.filter(|_| a.question == b.question),
        is_tested: a.is_tested || b.is_tested,
        is_decided: a.is_decided && b.is_decided,
        is_stale: a.is_stale || b.is_stale,
        failed_words: a.failed_words || b.failed_words,
        failed_numbers: a.failed_numbers || b.failed_numbers,
        open_other: a.open_other.or(b.open_other),
        has_listed_answer: a.has_listed_answer || b.has_listed_answer,
    });
    both.or(a).or(b)
}

/// What running some statements does first.
#[derive(Clone, Copy, PartialEq)]
enum Next {
    /// Ends the run without a word or a test.
    Silence,
    Test,
    Something,
}

fn next_of(statements: &[Statement], after: Next) -> Next {
    match statements
        .iter()
        .map(|statement| &statement.action)
        .find(|action| !matches!(action, Action::Label(_)))
    {
        None => after,
        Some(Action::Exit) => Next::Silence,
        Some(Action::Decide { .. }) => Next::Test,
        Some(_) => Next::Something,
    }
}

struct Linter<'a> {
    report: &'a mut Report,
    choices: Choices<'a>,
    has_notes: bool,
}

impl Linter<'_> {
    fn warn(&mut self, span: Span, (message, hint): Fault) {
        self.report.warn(span, message, hint);
    }

    fn block(
        &mut self,
        statements: &[Statement],
        mut flow: Option<Flow>,
        after: Next,
    ) -> Option<Flow> {
        let (mut taken, mut buttons, mut is_told) = (Taken::default(), 0, false);
        for (at, statement) in statements.iter().enumerate() {
            if statement.has_label()
                && (flow.is_none() || matches!(statement.action, Action::Label(_)))
            {
                let jumped =
                    Flow { prompted: true, replied: true, is_tested: true, ..Flow::default() };
                (flow, taken, is_told) = (meet(flow, Some(jumped)), Taken::default(), false);
            }
            let Some(mut now) = flow else {
                if !std::mem::replace(&mut is_told, true) {
                    self.warn(
                        statement.span,
                        (
                            "this is never reached",
                            "every path before it ends with `exit` or `goto`",
                        ),
                    );
                }
                continue;
            };
            if let Action::Label(_) = statement.action {
                continue;
            }
            let next = next_of(&statements[at + 1..], after);
            if !matches!(statement.action, Action::Decide { .. } | Action::Exit)
                && let (Some(tests), true) =
                    (now.open_other.take(), std::mem::take(&mut now.has_listed_answer))
            {
                let hint = "add an `else:` for it, or ask with `choose`, which has no \"Other\"";
                self.warn(
                    tests,
                    (
                        "the answer \"Other\" has no branch, and runs on with the listed answers",
                        hint,
                    ),
                );
            }
            flow = match &statement.action {
                Action::Exit | Action::Goto(_) | Action::Label(_) => None,
                Action::Print(_) | Action::Warn(_) => Some(Flow { replied: true, ..now }),
                Action::Input(prompt) | Action::Inputs(prompt) | Action::Choose(prompt) => {
                    (taken, buttons) = (Taken::default(), 0);
                    Some(self.question(statement, prompt, now, next))
                }
                Action::Decide { branches, otherwise } => {
                    let has_buttons = now.question.is_some_and(|question| question.has_buttons);
                    for branch in branches.iter().filter(|_| has_buttons) {
                        let before = buttons;
                        buttons +=
                            branch.tests.iter().filter(|test| matches!(test, Test::Is(_))).count();
                        if (before..buttons).contains(&LIMITS.choices) {
                            let message = format!(
                                "past the limit of {} choices in a question",
                                LIMITS.choices
                            );
                            self.report.error(
                                branch.span,
                                message,
                                "ask in two steps, or with `inputs`",
                            );
                        }
                    }
                    // Buttons appear only at the first test, after anything printed since `input`.
                    let replied = now.replied && (now.is_tested || !has_buttons);
                    self.decision(
                        branches,
                        otherwise.as_ref(),
                        Flow { replied, ..now },
                        &mut taken,
                        next,
                    )
                }
            };
        }
        flow
    }

    fn question(
        &mut self,
        statement: &Statement,
        prompt: &Constant,
        now: Flow,
        next: Next,
    ) -> Flow {
        if let (Some(Question { span, has_buttons: true, .. }), false) =
            (now.question, now.is_tested)
        {
            let hint = "follow it with `if`, or use `inputs` to have an answer typed";
            self.warn(span, ("this question does not wait for an answer", hint));
        }
        if next == Next::Silence {
            self.warn(
                statement.span,
                ("nothing follows this question", "test the answer with `if` or `ifc`"),
            );
        }
        let question = Some(Question {
            span: statement.span,
            has_buttons: !matches!(statement.action, Action::Inputs(_)),
            has_other: !matches!(statement.action, Action::Choose(_)),
            is_a_note: matches!(prompt, Constant::Reference(_)),
        });
        Flow { prompted: true, question, ..Flow::default() }
    }

    fn decision(
        &mut self,
        branches: &[Branch],
        otherwise: Option<&Otherwise>,
        now: Flow,
        taken: &mut Taken,
        next: Next,
    ) -> Option<Flow> {
        let first = branches.first()?.span;
        if !now.prompted {
            self.warn(
                first,
                ("no question comes before this test", "ask one with `input` or `inputs`"),
            );
        } else if now.is_stale {
            let hint = "write `else if`, or end that block with `exit`";
            self.warn(first, ("this also tests the question in the block above", hint));
        }
        let now = Flow { prompted: true, is_tested: true, is_stale: false, ..now };
        let tests = || branches.iter().flat_map(|branch| &branch.tests);
        let choices: Vec<_> = tests()
            .filter_map(|test| if let Test::Is(choice) = test { Some(choice) } else { None })
            .collect();
        let has_buttons =
            now.question.is_some_and(|question| question.has_buttons) && !choices.is_empty();
        let has_no_number =
            has_buttons && !choices.iter().any(|choice| self.choices.is_number(choice));
        let mut after = None;
        for branch in branches {
            for test in &branch.tests {
                self.fault(test, now, has_no_number, taken)
                    .into_iter()
                    .for_each(|fault| self.warn(branch.span, fault));
            }
            let is_decided = now.is_decided || matches!(branch.tests[..], [Test::Is(_)]);
            let inside = Flow {
                is_decided,
                failed_words: false,
                failed_numbers: false,
                open_other: None,
                ..now
            };
            let end = self.branch(branch.span, &branch.body, inside, next);
            after = meet(after, end.map(|end| Flow { has_listed_answer: true, ..end }));
        }
        let (exhausted, all_exit) =
            (choices.is_empty() && taken.numbers.is_empty(), after.is_none());
        let mut failed = Flow {
            failed_words: now.failed_words || !choices.is_empty(),
            failed_numbers: (now.failed_numbers || tests().count() > choices.len())
                && !taken.numbers.is_empty(),
            ..now
        };
        let then = otherwise.map_or(next, |otherwise| next_of(&otherwise.body, next));
        if then == Next::Something && failed.failed_words && failed.failed_numbers && is_typed(now)
        {
            let hint = "give the other numbers an `ifc` of their own, and keep this for what is not understood";
            let span = otherwise.map_or(first, |otherwise| otherwise.span);
            self.warn(span, ("any other word goes the same way as the remaining numbers", hint));
            (failed.failed_words, failed.failed_numbers) = (false, false);
        }
        let is_closed = has_buttons && now.question.is_some_and(|question| !question.has_other);
        let rest = match otherwise {
            Some(Otherwise { span, body }) => {
                if exhausted {
                    self.warn(
                        *span,
                        ("no number reaches this branch", "the tests before it take them all"),
                    );
                } else if is_closed
                    && then != Next::Test
                    && next != Next::Test
                    && !now.has_listed_answer
                {
                    let hint = "`choose` has no \"Other\"; name this answer with `else if`, or ask with `input`";
                    self.warn(*span, ("no answer reaches this branch", hint));
                }
                self.branch(*span, body, Flow { open_other: None, ..failed }, next)
            }
            None if exhausted && !now.failed_words => None,
            None if is_closed && next != Next::Test && !now.has_listed_answer => None,
            None => {
                if next == Next::Silence && !now.replied && !is_closed {
                    let message = match choices.is_empty() && !exhausted {
                        true => "other numbers end with no message",
                        false => "the answer \"Other\" ends with no message",
                    };
                    self.warn(first, (message, "add an `else:` that says what to do"));
                }
                let is_open = has_buttons && !is_closed && !now.is_decided;
                Some(Flow { open_other: now.open_other.or(is_open.then_some(first)), ..failed })
            }
        };
        let after = meet(after, rest);
        if !all_exit || after.is_some_and(|after| after.question != now.question) {
            *taken = Taken::default();
        }
        after.map(|after| Flow { is_decided: after.is_decided && now.is_decided, ..after })
    }

    fn fault(
        &self,
        test: &Test,
        now: Flow,
        has_no_number: bool,
        taken: &mut Taken,
    ) -> Option<Fault> {
        let shows_notes =
            now.question.is_some_and(|question| question.has_buttons && !question.is_a_note);
        match test {
            Test::Is(_) if now.is_decided => Some((
                "the answer is already known here",
                "ask another question with `input` first",
            )),
            Test::Is(Constant::Reference(_)) if shows_notes && !self.has_notes => Some((
                "this button says \"See note\", and there is no such note",
                "for the number itself, put it in quotes; for a note, add a #@note line",
            )),
            Test::Compares(..) if has_no_number => Some((
                "no number reaches this branch",
                "the question has buttons; ask with `inputs` to have an answer typed",
            )),
            _ => self.choices.fault(test, is_typed(now), taken),
        }
    }

    fn branch(&mut self, span: Span, body: &[Statement], now: Flow, next: Next) -> Option<Flow> {
        if next_of(body, next) == Next::Silence && !now.replied {
            self.warn(
                span,
                ("this answer ends with no message", "`print` something before `exit`"),
            );
        }
        let after = self.block(body, Some(Flow { has_listed_answer: false, ..now }), next)?;
        let asks = body.iter().any(|statement| {
            matches!(statement.action, Action::Input(_) | Action::Inputs(_) | Action::Choose(_))
        });
        Some(Flow { is_stale: after.is_stale || asks && after.is_tested, ..after })
    }
}

fn is_typed(flow: Flow) -> bool {
    flow.question.is_some_and(|question| !question.has_buttons)
}
