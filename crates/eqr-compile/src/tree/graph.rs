//! A tree as a graph of what follows what. Built from the end backwards, with equal nodes made
//! one, it has no dead code, no jump to a jump and no repeated tail.

use super::syntax::{Action, Statement, Test};
use eqr::qrtree::{Constant, Instruction};
use std::collections::HashMap;

/// The node that stands for the end of the run.
pub const END: usize = 0;

#[derive(Clone, Debug)]
pub struct Node {
    /// Its jump target is a node, and never matters for [`END`].
    pub instruction: Instruction,
    /// What follows when it does not jump. `None` after `printex`.
    pub next: Option<usize>,
    pub origin: usize,
    /// A `choose` or a warning.
    pub is_marked: bool,
}

/// Without labels, a node's successors have lower numbers than it has. Each label and `goto` is a
/// node that only jumps.
#[derive(Debug)]
pub struct Graph {
    pub nodes: Vec<Node>,
    pub entry: usize,
}

struct Builder {
    nodes: Vec<Node>,
    known: HashMap<(Instruction, Option<usize>, usize), usize>,
    keep_lines: bool,
}

impl Node {
    pub fn is_jump(&self) -> bool {
        matches!(self.instruction, Instruction::Goto(_))
    }

    pub fn successors(&self) -> impl Iterator<Item = usize> + use<> {
        self.instruction.target().into_iter().chain(self.next)
    }
}

impl Graph {
    pub fn of(program: &[Statement], labels: usize, keep_lines: bool) -> Self {
        let end = Node {
            instruction: Instruction::Printex(Constant::Text(String::new())),
            next: None,
            origin: 0,
            is_marked: false,
        };
        let label = Node { instruction: Instruction::Goto(END), ..end.clone() };
        let nodes = [vec![end], vec![label; labels]].concat();
        let mut builder = Builder { nodes, known: HashMap::new(), keep_lines };
        let entry = builder.block(program, END);
        Self { nodes: builder.nodes, entry }
    }
}

impl Builder {
    fn node(&mut self, instruction: Instruction, next: Option<usize>, origin: usize) -> usize {
        let key = (instruction.clone(), next, if self.keep_lines { origin } else { 0 });
        let id = *self.known.entry(key).or_insert(self.nodes.len());
        match self.nodes.get_mut(id) {
            Some(shared) => shared.origin = origin,
            None => self.nodes.push(Node { instruction, next, origin, is_marked: false }),
        }
        id
    }

    /// One that is never shared, and is marked unless it only jumps.
    fn own_node(&mut self, instruction: Instruction, next: Option<usize>, origin: usize) -> usize {
        self.nodes.push(Node { instruction, next, origin, is_marked: next.is_some() });
        self.nodes.len() - 1
    }

    fn block(&mut self, statements: &[Statement], after: usize) -> usize {
        statements.iter().rev().fold(after, |next, statement| self.statement(statement, next))
    }

    fn statement(&mut self, statement: &Statement, next: usize) -> usize {
        let origin = statement.span.start;
        match &statement.action {
            Action::Exit => END,
            Action::Label(label) => {
                self.nodes[1 + label].instruction = Instruction::Goto(next);
                1 + label
            }
            Action::Goto(label) => self.own_node(Instruction::Goto(1 + label), None, origin),
            Action::Choose(prompt) => {
                self.own_node(Instruction::Input(prompt.clone()), Some(next), origin)
            }
            Action::Warn(message) => {
                self.own_node(Instruction::Print(message.clone()), Some(next), origin)
            }
            Action::Print(Constant::Text(text)) if text.is_empty() => next,
            Action::Print(message) if next == END => {
                self.node(Instruction::Printex(message.clone()), None, origin)
            }
            Action::Print(message) => {
                self.node(Instruction::Print(message.clone()), Some(next), origin)
            }
            Action::Input(prompt) => {
                self.node(Instruction::Input(prompt.clone()), Some(next), origin)
            }
            Action::Inputs(prompt) => {
                self.node(Instruction::Inputs(prompt.clone()), Some(next), origin)
            }
            Action::Decide { branches, otherwise } => {
                let bodies: Vec<_> =
                    branches.iter().rev().map(|branch| self.block(&branch.body, next)).collect();
                let otherwise =
                    otherwise.as_ref().map_or(next, |otherwise| self.block(&otherwise.body, next));
                let tests = branches.iter().rev().zip(bodies).flat_map(|(branch, body)| {
                    branch.tests.iter().rev().map(move |test| (test, branch, body))
                });
                tests.fold(otherwise, |failed, (test, branch, body)| {
                    let test = match test {
                        Test::Is(choice) => Instruction::If(choice.clone(), body),
                        Test::Compares(relation, number) => {
                            Instruction::Ifc(*relation, *number, body)
                        }
                    };
                    self.node(test, Some(failed), branch.span.start)
                })
            }
        }
    }
}
