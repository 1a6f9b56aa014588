//! A guide as nested moves, and its graph of steps.

use crate::flow::Flow;
use eqr::text::quote;
use eqr_source::Kind;
use eqr_source::graph::{Branch, Step, StepText};

pub enum Move {
    Say(Kind, StepText),
    /// A remedy, and what belongs to it.
    Try(StepText, Vec<Move>),
    /// An answer's moves run on to what follows the question.
    Ask(StepText, Vec<(String, Vec<Move>)>),
    /// Ends an answer of which the document does not say whether the reader goes on after it.
    StopOrAskAgain,
    Stop,
    /// A step of the graph that only leads on, for jumps to name.
    Anchor(usize),
    Goto(usize),
    /// A chart or a table.
    Whole(Flow),
}

impl Move {
    pub fn print(text: &str) -> Self {
        Self::Say(Kind::Print, StepText::plain(text))
    }

    pub fn asks(&self) -> bool {
        matches!(self, Self::Ask(..) | Self::Whole(_))
    }
}

/// The anchors that moves jump to.
pub fn targets(moves: &[Move], found: &mut std::collections::BTreeSet<usize>) {
    for own in moves {
        match own {
            Move::Goto(anchor) => _ = found.insert(*anchor),
            Move::Try(_, inner) => targets(inner, found),
            Move::Ask(_, answers) => answers.iter().for_each(|(_, inner)| targets(inner, found)),
            _ => {}
        }
    }
}

/// Adds their steps, and returns the first. The last leads on to `next`.
pub fn lower(moves: Vec<Move>, next: Option<usize>, flow: &mut Flow) -> Option<usize> {
    moves.into_iter().rev().fold(next, |next, own| match own {
        Move::Say(kind, text) => Some(flow.graph.add(Step { kind, text, next, ..Step::default() })),
        // With nothing left to try, there is no use in asking whether it helped.
        Move::Try(text, inner) if next.is_none() => {
            lower([Move::Say(Kind::Print, text)].into_iter().chain(inner).collect(), None, flow)
        }
        Move::Try(text, inner) => {
            let question = flow.graph.add(Step { kind: Kind::Helped, next, ..Step::default() });
            let next = lower(inner, Some(question), flow);
            Some(flow.graph.add(Step { kind: Kind::Try, text, next, ..Step::default() }))
        }
        Move::Ask(text, answers) => Some(question(text, answers, next, flow)),
        Move::Stop | Move::StopOrAskAgain => None,
        Move::Anchor(anchor) => {
            flow.graph.steps[anchor].next = next;
            Some(anchor)
        }
        Move::Goto(anchor) => Some(anchor),
        Move::Whole(mut whole) => {
            let ends: Vec<_> = (0..whole.graph.steps.len())
                .filter(|&at| whole.graph.steps[at].exits().next().is_none())
                .collect();
            let (offset, title) = (flow.graph.steps.len(), whole.title.take());
            let start = flow.absorb(whole).or(next);
            ends.into_iter().for_each(|end| flow.graph.steps[offset + end].next = next);
            lower(title.iter().map(|title| Move::print(title)).collect(), start, flow)
        }
    })
}

fn question(
    text: StepText,
    answers: Vec<(String, Vec<Move>)>,
    next: Option<usize>,
    flow: &mut Flow,
) -> usize {
    let at = flow.graph.add(Step { kind: Kind::Choose, text, ..Step::default() });
    // What follows may be wrong for this reader, or may be the rest of their work. Asking again is right for both.
    let shared = onward(flow, next).filter(|&next| flow.graph.steps[next].kind != Kind::Choose);
    let runs_on = |moves: &[Move]| matches!(moves.last(), Some(Move::Say(..) | Move::Try(..)));
    if let Some(shared) = shared
        && answers.iter().filter(|(_, moves)| runs_on(moves)).count() > 1
    {
        let [question, shared] = [at, shared].map(|step| quote(&flow.graph.steps[step].text.shown));
        flow.graph.steps[at].warnings.push(format!(
            "the answers to {question} all go on to {shared}; if that is for only one of them, move it there"
        ));
    }
    for (answer, mut moves) in answers {
        if shared.is_some() && moves.pop_if(|last| matches!(last, Move::StopOrAskAgain)).is_some() {
            moves.push(Move::Goto(at));
            let step = &mut flow.graph.steps[at];
            step.warnings.push(format!(
                "{} is asked again after {}, as the text does not say whether to go on; what follows is shown only after the other answer",
                quote(&step.text.shown),
                quote(&answer)
            ));
        }
        let to = lower(moves, next, flow);
        flow.graph.steps[at].branches.push(Branch {
            test: StepText::plain(&answer),
            to,
            ..Branch::default()
        });
    }
    let step = &mut flow.graph.steps[at];
    let mut seen = std::collections::BTreeSet::new();
    if let Some(twin) = step.branches.iter().find(|branch| !seen.insert(&branch.test.shown)) {
        step.warnings.push(format!(
            "several buttons say {}, so a reader cannot tell which is theirs; the headings above them may have been missed",
            quote(&twin.test.shown)
        ));
    }
    crate::flow::number_alike(&mut step.branches);
    at
}

/// The first step from here on that is no anchor.
fn onward(flow: &Flow, from: Option<usize>) -> Option<usize> {
    let steps = &flow.graph.steps;
    let is_anchor = |at: &usize| steps[*at].kind == Kind::Passage && steps[*at].warnings.is_empty();
    std::iter::successors(from, |&at| steps[at].next).take(50).find(|at| !is_anchor(at))
}

pub fn pass_by_anchors(flow: &mut Flow) {
    for at in 0..flow.graph.steps.len() {
        flow.graph.steps[at].next = onward(flow, flow.graph.steps[at].next);
        for branch in 0..flow.graph.steps[at].branches.len() {
            flow.graph.steps[at].branches[branch].to =
                onward(flow, flow.graph.steps[at].branches[branch].to);
        }
    }
    flow.graph.start = onward(flow, Some(flow.graph.start)).unwrap_or(flow.graph.start);
}
