//! Warnings about trees that compile but would puzzle their readers.

use super::numbers::Numbers;
use super::syntax::{Action, Branch, Otherwise, Statement, Test};
use crate::{Report, Span};
use eqr::qrtree::{Constant, LocalDictionary, Tree};
use eqr::text::{fold, parse_double};
use eqr::{Dictionaries, LIMITS, Message};
use std::collections::BTreeSet;

/// `wording` needs only its header.
pub fn check(
    program: &[Statement],
    wording: &Tree,
    dictionaries: &Dictionaries,
    report: &mut Report,
) {
    let mut languages: Vec<_> =
        wording.header.local.iter().filter_map(LocalDictionary::language_name).collect();
    languages.push("en");
    Linter { report, wording, dictionaries, languages }.block(program, Some(Flow::default()), true);
}

/// What is known on the way to a statement. `None` where no path leads.
#[derive(Clone, Copy, Default)]
struct Flow {
    prompted: bool,
    /// Whether something was said since the latest answer.
    replied: bool,
    /// The latest question, if it is the same on every path, and whether it has buttons.
    question: Option<(Span, bool)>,
    /// Whether the latest answer has been tested on some path.
    is_tested: bool,
    /// Whether the answer is known to be one choice.
    is_decided: bool,
    /// Whether the latest question may be one that was dealt with in a block that has ended.
    is_stale: bool,
}

fn meet(a: Option<Flow>, b: Option<Flow>) -> Option<Flow> {
    let both = a.zip(b).map(|(a, b)| Flow {
        prompted: a.prompted && b.prompted,
        replied: a.replied && b.replied,
        question: a.question.filter(|_| a.question == b.question),
        is_tested: a.is_tested || b.is_tested,
        is_decided: a.is_decided && b.is_decided,
        is_stale: a.is_stale || b.is_stale,
    });
    both.or(a).or(b)
}

/// Whether running these statements ends the run, or falls off them, without a word or a test.
fn is_silent(statements: &[Statement], silent_after: bool) -> bool {
    statements.first().map_or(silent_after, |first| matches!(first.action, Action::Exit))
}

/// The answers that earlier tests of a block have taken away.
#[derive(Default)]
struct Taken {
    /// Each choice as it reads in each language.
    choices: BTreeSet<(usize, String)>,
    numbers: Numbers,
}

struct Linter<'a> {
    report: &'a mut Report,
    wording: &'a Tree,
    dictionaries: &'a Dictionaries,
    languages: Vec<&'a str>,
}

impl Linter<'_> {
    fn block(
        &mut self,
        statements: &[Statement],
        mut flow: Option<Flow>,
        silent_after: bool,
    ) -> Option<Flow> {
        let (mut taken, mut buttons) = (Taken::default(), 0);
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
                    (taken, buttons) = (Taken::default(), 0);
                    Some(self.question(statement, now, silent_next))
                }
                Action::Decide { branches, otherwise } => {
                    let has_buttons = matches!(now.question, Some((_, true)));
                    for branch in branches
                        .iter()
                        .filter(|branch| has_buttons && matches!(branch.test, Test::Is(_)))
                    {
                        buttons += 1;
                        if buttons == LIMITS.choices + 1 {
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
                        silent_next,
                    )
                }
            };
        }
        flow
    }

    fn question(&mut self, statement: &Statement, now: Flow, silent_next: bool) -> Flow {
        if let (Some((earlier, true)), false) = (now.question, now.is_tested) {
            let hint = "follow it with `if`, or use `inputs` to have an answer typed";
            self.report.warn(earlier, "this question does not wait for an answer", hint);
        }
        if silent_next {
            self.report.warn(
                statement.span,
                "nothing follows this question",
                "test the answer with `if` or `ifc`",
            );
        }
        let question = Some((statement.span, matches!(statement.action, Action::Input(_))));
        Flow { prompted: true, question, ..Flow::default() }
    }

    fn decision(
        &mut self,
        branches: &[Branch],
        otherwise: Option<&Otherwise>,
        now: Flow,
        taken: &mut Taken,
        silent_next: bool,
    ) -> Option<Flow> {
        let first = branches.first()?.span;
        if !now.prompted {
            self.report.warn(
                first,
                "no question comes before this test",
                "ask one with `input` or `inputs`",
            );
        } else if now.is_stale {
            let hint = "write `else if`, or end that block with `exit`";
            self.report.warn(first, "this also tests the question in the block above", hint);
        }
        let now = Flow { prompted: true, is_tested: true, is_stale: false, ..now };
        let choices: Vec<_> = branches
            .iter()
            .filter_map(
                |branch| if let Test::Is(choice) = &branch.test { Some(choice) } else { None },
            )
            .collect();
        let is_number = |choice: &&Constant| {
            parse_double(&self.reading(choice, "en").replace(',', ".")).is_some()
        };
        let has_no_number = matches!(now.question, Some((_, true)))
            && !choices.is_empty()
            && !choices.iter().any(is_number);
        let mut after = None;
        for branch in branches {
            if let Some((message, hint)) = self.fault(&branch.test, now, has_no_number, taken) {
                self.report.warn(branch.span, message, hint);
            }
            let inside =
                Flow { is_decided: now.is_decided || matches!(branch.test, Test::Is(_)), ..now };
            after = meet(after, self.branch(branch.span, &branch.body, inside, silent_next));
        }
        let (exhausted, all_exit) =
            (choices.is_empty() && taken.numbers.is_empty(), after.is_none());
        let rest = match otherwise {
            Some(Otherwise { span, body }) => {
                if exhausted {
                    self.report.warn(
                        *span,
                        "no number reaches this branch",
                        "the tests before it take them all",
                    );
                }
                self.branch(*span, body, now, silent_next)
            }
            None if exhausted => None,
            None => {
                if silent_next && !now.replied {
                    let message = if choices.is_empty() {
                        "other numbers end with no message"
                    } else {
                        "the answer \"Other\" ends with no message"
                    };
                    self.report.warn(first, message, "add an `else:` that says what to do");
                }
                Some(now)
            }
        };
        let after = meet(after, rest);
        if !all_exit || after.is_some_and(|after| after.question != now.question) {
            *taken = Taken::default();
        }
        after.map(|after| Flow { is_decided: after.is_decided && now.is_decided, ..after })
    }

    /// Why a test is no use, with a hint. It takes away the answers that pass it.
    fn fault(
        &self,
        test: &Test,
        now: Flow,
        has_no_number: bool,
        taken: &mut Taken,
    ) -> Option<(&'static str, &'static str)> {
        match test {
            Test::Is(_) if now.is_decided => Some((
                "the answer is already known here",
                "ask another question with `input` first",
            )),
            Test::Is(choice) => {
                let readings = self.languages.iter().map(|language| self.reading(choice, language));
                match readings
                    .enumerate()
                    .filter(|reading| taken.choices.insert(reading.clone()))
                    .count()
                {
                    0 => Some((
                        "this choice is already listed",
                        "only the first is ever taken; reword or remove this one",
                    )),
                    new if new < self.languages.len() => Some((
                        "in one language this choice reads like an earlier one",
                        "reword one of the two",
                    )),
                    _ => None,
                }
            }
            Test::Compares(..) if has_no_number => Some((
                "no number reaches this branch",
                "the question has buttons; ask with `inputs` to have an answer typed",
            )),
            Test::Compares(relation, number) => {
                let is_reached =
                    number.decimal().is_some_and(|bound| taken.numbers.take(*relation, bound));
                (!is_reached).then_some((
                    "no number reaches this branch",
                    "the tests before it take them all; put the narrowest test first",
                ))
            }
        }
    }

    fn reading(&self, choice: &Constant, language: &str) -> String {
        match self.wording.message(choice, self.dictionaries, language) {
            Some(Message::Text(text)) => fold(&text),
            // No text holds this character.
            _ => format!("\u{3}{choice}"),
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
        let after = self.block(body, Some(now), silent_next)?;
        let asks = body
            .iter()
            .any(|statement| matches!(statement.action, Action::Input(_) | Action::Inputs(_)));
        Some(Flow { is_stale: after.is_stale || asks && after.is_tested, ..after })
    }
}
