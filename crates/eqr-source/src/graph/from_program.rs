//! The graph of a compiled tree. Each instruction is the step of the same index.

use super::{Branch, Step, StepGraph, StepText, walk};
use crate::Kind;
use eqr::qrtree::{Constant, Instruction};
use eqr::{Role, Runnable};

impl StepGraph {
    /// `text` words each constant. `None` for a program that is no tree.
    pub fn of_program(program: &Runnable, text: &dyn Fn(&Constant) -> StepText) -> Option<Self> {
        let landings = landings(program)?;
        let step = |(at, instruction): (usize, &Instruction)| {
            let pictogram = program.guide().and_then(|guide| guide.pictogram(at));
            let text = |constant| StepText { pictogram, ..text(constant) };
            let next = landings[at + 1].filter(|_| instruction.falls_through());
            let test =
                |branch| Step { kind: Kind::Test, branches: vec![branch], next, ..Step::default() };
            match instruction {
                Instruction::Goto(_) => Step::default(),
                Instruction::If(answer, to) => test(Branch {
                    test: text(answer),
                    compares: false,
                    to: landings[*to],
                    origin: at,
                }),
                Instruction::Ifc(relation, number, to) => {
                    let number = number.to_string().replace("i32", "");
                    test(Branch::comparing(*relation, &number, landings[*to], at))
                }
                Instruction::Inputs(_) if program.role(at) == Some(Role::DidItHelp) => {
                    Step { next, ..Step::new(Kind::Helped, "") }
                }
                Instruction::Inputs(prompt) => {
                    Step { kind: Kind::Inputs, text: text(prompt), next, ..Step::default() }
                }
                Instruction::Input(said)
                | Instruction::Print(said)
                | Instruction::Printex(said) => {
                    let kind = Kind::STATEMENTS
                        .into_iter()
                        .find(|kind| Some(kind.role()) == program.role(at));
                    Step {
                        kind: kind.unwrap_or_default(),
                        text: text(said),
                        next,
                        ..Step::default()
                    }
                }
            }
        };
        let steps = program.tree()?.instructions.iter().enumerate().map(step).collect();
        let mut graph = Self::starting_at(steps, landings[0]);
        graph.gather_tests();
        Some(graph)
    }

    /// Gives each question the tests that follow only it, and empties the steps that are never reached.
    fn gather_tests(&mut self) {
        let mut arrivals = vec![0; self.steps.len()];
        let mut is_reached = vec![false; self.steps.len()];
        let order = walk(&self.exits(), self.start, &mut is_reached, |to, _| arrivals[to] += 1);
        arrivals[self.start] += 1;
        for &at in order.iter().rev() {
            while matches!(
                self.steps[at].kind,
                Kind::Choose | Kind::Input | Kind::Inputs | Kind::Test
            ) && let Some(next) = self.steps[at].next
                && self.steps[next].kind == Kind::Test
                && arrivals[next] == 1
            {
                let test = std::mem::take(&mut self.steps[next]);
                self.steps[at].branches.extend(test.branches);
                self.steps[at].next = test.next;
            }
        }
        for (step, is_reached) in self.steps.iter_mut().zip(is_reached) {
            if !is_reached {
                *step = Step::default();
            }
        }
        if self.steps.iter().any(|step| step.kind == Kind::Test) {
            return;
        }
        // With no test left over, one of the branches of a `choose` is always taken.
        for step in self.steps.iter_mut().filter(|step| step.kind == Kind::Choose) {
            if !step.branches.is_empty() && step.branches.iter().all(|branch| !branch.compares) {
                step.next = None;
            }
        }
    }
}

/// For each instruction and for the end, where running from there first does something.
fn landings(program: &Runnable) -> Option<Vec<Option<usize>>> {
    let instructions = &program.tree()?.instructions;
    let mut landings: Vec<_> = (0..=instructions.len()).collect();
    for start in 0..instructions.len() {
        let mut chain = vec![start];
        let mut at = landings[start];
        // A valid tree has no round of jumps alone.
        while let Some(Instruction::Goto(target)) = instructions.get(at) {
            chain.push(at);
            at = landings[*target];
        }
        for passed in chain {
            landings[passed] = at;
        }
    }
    let does_something = |at: &usize| match instructions.get(*at) {
        Some(Instruction::Printex(Constant::Text(text))) => !text.is_empty(),
        Some(Instruction::Printex(said @ Constant::Local(_))) => program
            .guide()
            .is_none_or(|guide| guide.translations(said).iter().any(|(_, text)| !text.is_empty())),
        other => other.is_some(),
    };
    Some(landings.into_iter().map(|at| Some(at).filter(does_something)).collect())
}
