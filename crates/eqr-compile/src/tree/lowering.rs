//! A syntax tree as instructions that name their successors, before they are put in a row. Built
//! from the end backwards, with equal nodes made one, it has no repeated tail.

use eqr::Role;
use eqr::guide::Pictogram;
use eqr::qrtree::{Constant, Instruction};
use eqr_source::Kind;
use eqr_source::tree::{Action, Answer, Card, Phrase, SyntaxTree, Test};
use std::collections::{BTreeMap, HashMap};

/// The node that stands for the end of the run.
pub const END: usize = 0;

#[derive(Clone, Debug)]
pub struct Node {
    /// Its jump target is a node, and never matters for [`END`].
    pub instruction: Instruction,
    /// What follows when it does not jump. `None` after `printex`.
    pub next: Option<usize>,
    pub origin: usize,
    pub marks: Marks,
}

/// What only a guide can give an instruction.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Marks {
    pub role: Option<Role>,
    pub pictogram: Option<Pictogram>,
}

/// Without labels, a node's successors have lower numbers than it has. Each label is a node that
/// only jumps.
#[derive(Debug)]
pub struct Linked {
    pub nodes: Vec<Node>,
    pub entry: usize,
}

impl Node {
    fn new(instruction: Instruction, next: Option<usize>, origin: usize) -> Self {
        Self { instruction, next, origin, marks: Marks::default() }
    }

    pub fn successors(&self) -> impl Iterator<Item = usize> + use<> {
        self.instruction.target().into_iter().chain(self.next)
    }
}

impl Default for Linked {
    fn default() -> Self {
        let end = Node::new(Instruction::Printex(Constant::Text(String::new())), None, 0);
        Self { nodes: vec![end], entry: END }
    }
}

impl Linked {
    /// `syntax` has no errors, and `constants` has each of its phrases by where that starts.
    pub fn of(
        syntax: &SyntaxTree,
        constants: &BTreeMap<usize, Constant>,
        keep_lines: bool,
    ) -> Self {
        let mut nodes = Self::default().nodes;
        let mut labels = BTreeMap::new();
        for name in syntax.labels.keys() {
            labels.insert(name.as_str(), nodes.len());
            nodes.push(Node::new(Instruction::Goto(END), None, 0));
        }
        let mut lowering =
            Lowering { syntax, constants, labels, nodes, known: HashMap::new(), keep_lines };
        let entry = lowering.block(0, END);
        Self { nodes: lowering.nodes, entry }
    }
}

struct Lowering<'a> {
    syntax: &'a SyntaxTree,
    constants: &'a BTreeMap<usize, Constant>,
    /// The node of each label.
    labels: BTreeMap<&'a str, usize>,
    nodes: Vec<Node>,
    known: HashMap<(Instruction, Option<usize>, usize), usize>,
    keep_lines: bool,
}

// Each method is given the node that follows, and returns the node that its statements start at.
impl Lowering<'_> {
    /// A node with marks is never shared.
    fn shared(&mut self, node: Node) -> usize {
        if node.marks != Marks::default() {
            return self.unshared(node);
        }
        let key =
            (node.instruction.clone(), node.next, if self.keep_lines { node.origin } else { 0 });
        let id = *self.known.entry(key).or_insert(self.nodes.len());
        match self.nodes.get_mut(id) {
            Some(shared) => shared.origin = node.origin,
            None => self.nodes.push(node),
        }
        id
    }

    fn unshared(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    fn constant(&self, phrase: &Phrase) -> Constant {
        self.constants[&phrase.span.start].clone()
    }

    fn block(&mut self, block: usize, mut next: usize) -> usize {
        for (action, span) in self.syntax.blocks[block].statements.iter().rev() {
            let label = |name: &str| self.labels[eqr::text::fold(name).as_str()];
            next = match action {
                Action::Card(card) => self.card(&self.syntax.cards[*card], next),
                Action::Exit => END,
                Action::Goto(name) => {
                    self.unshared(Node::new(Instruction::Goto(label(name)), None, span.start))
                }
                Action::Label(name) => {
                    let label = label(name);
                    self.nodes[label].instruction = Instruction::Goto(next);
                    label
                }
            };
        }
        next
    }

    fn card(&mut self, card: &Card, mut next: usize) -> usize {
        if let Some(body) = card.body() {
            let mut helped = Node::new(
                Instruction::Inputs(Constant::Text(String::new())),
                Some(next),
                card.span.start,
            );
            helped.marks.role = Some(Role::DidItHelp);
            let helped = self.shared(helped);
            next = self.block(body.block, helped);
        } else {
            for chain in card.answers.chunk_by(|_, later| !later.starts_chain()).rev() {
                next = self.chain(chain, next);
            }
        }
        let Some(phrase) = &card.text else { return next };
        let text = self.constant(phrase);
        let instruction = match card.kind {
            Kind::Input | Kind::Choose => Instruction::Input(text),
            Kind::Inputs => Instruction::Inputs(text),
            Kind::Print if text == Constant::Text(String::new()) => return next,
            Kind::Print if next == END => Instruction::Printex(text),
            _ => Instruction::Print(text),
        };
        let role = card.kind.guide_only().map(|_| card.kind.role());
        let next = Some(next).filter(|_| instruction.falls_through());
        let marks = Marks { role, pictogram: phrase.pictogram() };
        self.shared(Node { instruction, next, origin: card.span.start, marks })
    }

    /// An `if`, with its `else if`s and its `else`. The order of the nodes decides the bytes of a
    /// standard code.
    fn chain(&mut self, answers: &[Answer], next: usize) -> usize {
        let listed = answers.iter().rev().filter(|answer| !answer.tests.is_empty());
        let bodies: Vec<_> =
            listed.map(|answer| (answer, self.block(answer.block, next))).collect();
        let otherwise = answers.last().filter(|answer| answer.tests.is_empty());
        let mut failed = otherwise.map_or(next, |otherwise| self.block(otherwise.block, next));
        for (answer, body) in bodies {
            for test in answer.tests.iter().rev() {
                let instruction = match test {
                    Test::Is(choice) => Instruction::If(self.constant(choice), body),
                    Test::Compares { relation, value: Some(number), .. } => {
                        Instruction::Ifc(*relation, *number, body)
                    }
                    Test::Compares { value: None, .. } => continue,
                };
                let mut node = Node::new(instruction, Some(failed), answer.span.start);
                if let Test::Is(choice) = test {
                    node.marks.pictogram = choice.pictogram();
                }
                failed = self.shared(node);
            }
        }
        failed
    }
}
