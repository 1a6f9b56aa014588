//! A tree as boxes in rows and columns. Each chain of tests becomes a fan of answers.

use eqr::Runnable;
use eqr::qrtree::{Constant, Instruction, Tree};
use std::collections::BTreeMap;

/// Boxes drawn. A larger chart could not be read, and would slow typing down.
pub const MOST_NODES: usize = 1_000;
/// Placing recurses, and a browser's stack is small.
const MOST_ROWS: usize = 400;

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
    /// One that is not in a later row is a way back.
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

/// The depth-first walk that gives each box its column.
struct Placing<'a> {
    program: &'a Runnable,
    tree: &'a Tree,
    chart: Chart,
    known: BTreeMap<(usize, usize), usize>,
    /// Each box after all that it leads on to.
    finished: Vec<usize>,
}

impl Chart {
    /// `None` for a program that is no tree.
    pub fn of(program: &Runnable) -> Option<Self> {
        let (tree, chart) =
            (program.tree()?, Self { nodes: Vec::new(), columns: 0, is_cut: false });
        let mut placing =
            Placing { program, tree, chart, known: BTreeMap::new(), finished: Vec::new() };
        placing.place_all(boxes_from(tree, 0), false, 0);
        let Placing { mut chart, finished, .. } = placing;
        // A box that several ways lead to goes below them all, unless the way leads back.
        let mut is_placed = vec![false; chart.nodes.len()];
        for &parent in finished.iter().rev() {
            is_placed[parent] = true;
            for child in
                chart.nodes[parent].children.clone().into_iter().filter(|&child| !is_placed[child])
            {
                chart.nodes[child].row = chart.nodes[child].row.max(chart.nodes[parent].row + 1);
            }
        }
        Some(chart)
    }
}

impl Placing<'_> {
    /// Returns the nodes, and the span of columns of those that are new.
    fn place_all(
        &mut self,
        boxes: Vec<(Kind, usize)>,
        is_closed: bool,
        depth: usize,
    ) -> (Vec<usize>, Option<(f32, f32)>) {
        let (mut placed, mut span) = (Vec::new(), None);
        for (kind, instruction) in
            boxes.into_iter().filter(|(kind, _)| !(is_closed && *kind == Kind::Other))
        {
            if let Some(&known) = self.known.get(&(kind as usize, instruction)) {
                placed.push(known);
            } else if self.chart.nodes.len() < MOST_NODES && depth < MOST_ROWS {
                placed.push(self.chart.nodes.len());
                let column = self.place(kind, instruction, is_closed, depth);
                span = Some((span.map_or(column, |(first, _)| first), column));
            } else {
                self.chart.is_cut = true;
            }
        }
        (placed, span)
    }

    /// Each leaf takes the next column, and a parent sits over its children.
    fn place(&mut self, kind: Kind, instruction: usize, is_closed: bool, depth: usize) -> f32 {
        let next = match (kind, &self.tree.instructions[instruction]) {
            (_, Instruction::Printex(_)) => Vec::new(),
            (Kind::Answer, test) => boxes_from(self.tree, test.target().unwrap_or(usize::MAX)),
            _ => boxes_from(self.tree, instruction + 1),
        };
        let is_choice =
            |&(_, at): &(Kind, usize)| matches!(self.tree.instructions[at], Instruction::If(..));
        let is_closed = match kind {
            Kind::Question => self.program.is_marked(instruction),
            _ => is_closed && kind == Kind::Message,
        } && (next.len() == 1 || next.iter().any(is_choice));
        let (at, is_dead_end) = (self.chart.nodes.len(), next.is_empty() && kind != Kind::Message);
        self.chart.nodes.push(Node {
            kind,
            instruction,
            children: Vec::new(),
            row: 0,
            column: 0.0,
            is_dead_end,
        });
        self.known.insert((kind as usize, instruction), at);
        let (children, span) = self.place_all(next, is_closed, depth + 1);
        self.chart.columns += usize::from(span.is_none());
        let column =
            span.map_or((self.chart.columns - 1) as f32, |(first, last)| (first + last) / 2.0);
        (self.chart.nodes[at].children, self.chart.nodes[at].column) = (children, column);
        self.finished.push(at);
        column
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use eqr_compile::{Options, Source, Wish};

    #[test]
    fn a_join_goes_below_its_ways_and_a_loop_leads_up() {
        let source = "label top\nchoose \"?\"\nif \"a\": print \"A\"\nelse if \"b\": goto top\nelse if \"c\": goto end\nlabel end\nprint \"End\"";
        let works = eqr_compile::build(
            &[Source::new("a.qrtree", source)],
            &Options::default(),
            Wish::AsNeeded,
        )
        .works;
        let chart = Chart::of(&works[0].runnable).unwrap();
        let shape: Vec<_> =
            chart.nodes.iter().map(|node| (node.row, node.children.clone())).collect();
        assert_eq!(
            shape,
            [
                (0, vec![1, 4, 5]),
                (1, vec![2]),
                (2, vec![3]),
                (3, vec![]),
                (1, vec![0]),
                (1, vec![3])
            ]
        );
    }
}
