//! A tree as boxes in rows and columns. Each chain of tests becomes a fan of answers.

use eqr::qrtree::{Constant, Instruction, Tree};
use eqr_compile::collections::gathered;

/// Boxes drawn. A larger chart could not be read, and would slow typing down.
pub const MOST_NODES: usize = 250;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Question,
    Message,
    /// The way taken when the test at its instruction holds.
    Answer,
    /// The way taken when the last test of a chain fails.
    Other,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub kind: Kind,
    pub instruction: usize,
    pub children: Vec<usize>,
    pub row: usize,
    pub column: f32,
    /// An answer or a question after which nothing more is said.
    pub is_dead_end: bool,
}

pub struct Chart {
    pub nodes: Vec<Node>,
    pub columns: usize,
    pub is_cut: bool,
}

/// Where running from `at` first does something. `None` at the end.
fn landing(tree: &Tree, mut at: usize) -> Option<usize> {
    loop {
        match tree.instructions.get(at)? {
            Instruction::Goto(target) => at = *target,
            Instruction::Printex(Constant::Text(text)) if text.is_empty() => return None,
            _ => return Some(at),
        }
    }
}

/// The boxes that running from `at` leads to.
fn boxes_from(tree: &Tree, at: usize) -> Vec<(Kind, usize)> {
    let (mut answers, mut next) = (Vec::new(), landing(tree, at));
    while let Some(test) = next
        .filter(|&at| matches!(tree.instructions[at], Instruction::If(..) | Instruction::Ifc(..)))
    {
        answers.push((Kind::Answer, test));
        next = landing(tree, test + 1);
    }
    let last = match (answers.last(), next.map(|at| (at, &tree.instructions[at]))) {
        (Some(&(_, test)), _) => Some((Kind::Other, test)),
        (None, Some((at, Instruction::Input(_) | Instruction::Inputs(_)))) => {
            Some((Kind::Question, at))
        }
        (None, other) => other.map(|(at, _)| (Kind::Message, at)),
    };
    answers.into_iter().chain(last).collect()
}

impl Chart {
    pub fn of(tree: &Tree) -> Self {
        let mut chart = Self { nodes: Vec::new(), columns: 0, is_cut: false };
        chart.place_all(tree, boxes_from(tree, 0));
        // A box that several ways lead to goes below them all. Instructions only lead forwards.
        let instructions: std::collections::BTreeSet<_> =
            gathered(chart.nodes.iter().map(|node| node.instruction));
        for instruction in instructions {
            for parent in (0..chart.nodes.len())
                .filter(|&at| chart.nodes[at].instruction == instruction)
                .collect::<Vec<_>>()
            {
                for child in chart.nodes[parent].children.clone() {
                    chart.nodes[child].row =
                        chart.nodes[child].row.max(chart.nodes[parent].row + 1);
                }
            }
        }
        chart
    }

    /// Returns the nodes, and the span of columns of those that are new.
    fn place_all(
        &mut self,
        tree: &Tree,
        boxes: Vec<(Kind, usize)>,
    ) -> (Vec<usize>, Option<(f32, f32)>) {
        let (mut placed, mut span) = (Vec::new(), None);
        for (kind, instruction) in boxes {
            if let Some(known) = self
                .nodes
                .iter()
                .position(|node| (node.kind, node.instruction) == (kind, instruction))
            {
                placed.push(known);
            } else if self.nodes.len() < MOST_NODES {
                placed.push(self.nodes.len());
                let column = self.place(tree, kind, instruction);
                span = Some((span.map_or(column, |(first, _)| first), column));
            } else {
                self.is_cut = true;
            }
        }
        (placed, span)
    }

    /// Each leaf takes the next column, and a parent sits over its children.
    fn place(&mut self, tree: &Tree, kind: Kind, instruction: usize) -> f32 {
        let next = match (kind, &tree.instructions[instruction]) {
            (_, Instruction::Printex(_)) => Vec::new(),
            (Kind::Answer, test) => boxes_from(tree, test.target().unwrap_or(usize::MAX)),
            _ => boxes_from(tree, instruction + 1),
        };
        let (at, is_dead_end) = (self.nodes.len(), next.is_empty() && kind != Kind::Message);
        self.nodes.push(Node {
            kind,
            instruction,
            children: Vec::new(),
            row: 0,
            column: 0.0,
            is_dead_end,
        });
        let (children, span) = self.place_all(tree, next);
        self.columns += usize::from(span.is_none());
        let column = span.map_or((self.columns - 1) as f32, |(first, last)| (first + last) / 2.0);
        (self.nodes[at].children, self.nodes[at].column) = (children, column);
        column
    }
}
