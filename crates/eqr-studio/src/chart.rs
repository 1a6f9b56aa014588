//! A graph of steps as boxes in rows and columns. The tests of one answer become one fan of boxes.

use eqr_source::Kind;
use eqr_source::graph::{Answers, StepGraph};
use std::collections::{BTreeMap, BTreeSet};

/// Boxes drawn. A larger chart could not be read, and would slow typing down.
pub const MOST_NODES: usize = 1_000;
/// Placing recurses, and a browser's stack is small.
const MOST_ROWS: usize = 400;

/// What a box stands for, by the index of its step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    Step(usize),
    /// With the index of its branch.
    Answer(usize, usize),
    /// Yes, to the question after a remedy.
    Helped(usize),
    /// The way taken when the last test of a fan fails, or a remedy did not help.
    Other(usize),
}

#[derive(Clone, Debug)]
pub struct Node {
    pub shape: Shape,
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

/// The depth-first walk that gives each box its column.
struct Placing<'a> {
    graph: &'a StepGraph,
    /// The steps where every answer takes a branch.
    closed: BTreeSet<usize>,
    chart: Chart,
    known: BTreeMap<Shape, usize>,
    /// Each box after all that it leads on to.
    finished: Vec<usize>,
}

fn closed_steps(graph: &StepGraph) -> BTreeSet<usize> {
    let answers = Answers::of(graph);
    let tests = || answers.ways().filter(|_| answers.is_complete).flat_map(|(_, way)| &way.tests);
    let mut closed: BTreeSet<_> = eqr_source::collections::gathered(tests().map(|&(step, _)| step));
    for (step, _) in tests().filter(|(_, branch)| branch.is_none()) {
        closed.remove(step);
    }
    closed
}

impl Chart {
    pub fn of(graph: &StepGraph) -> Self {
        let chart = Self { nodes: Vec::new(), columns: 0, is_cut: false };
        let mut placing = Placing {
            graph,
            closed: closed_steps(graph),
            chart,
            known: BTreeMap::new(),
            finished: Vec::new(),
        };
        placing.place_all(placing.boxes_at(Some(graph.start)), 0);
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
        chart
    }
}

impl Placing<'_> {
    /// Those that a run meets when it comes to a step.
    fn boxes_at(&self, step: Option<usize>) -> Vec<Shape> {
        match step.map(|at| (at, self.graph.steps[at].kind)) {
            None | Some((_, Kind::Passage)) => Vec::new(),
            Some((at, Kind::Test)) => self.fan(at),
            Some((at, _)) => vec![Shape::Step(at)],
        }
    }

    /// The answers of a step, and of the tests straight after it.
    fn fan(&self, mut at: usize) -> Vec<Shape> {
        let steps = &self.graph.steps;
        let mut fan = Vec::new();
        loop {
            fan.extend((0..steps[at].branches.len()).map(|branch| Shape::Answer(at, branch)));
            match steps[at].next {
                _ if self.closed.contains(&at) => return fan,
                Some(next) if steps[next].kind == Kind::Test => at = next,
                _ => return [fan, vec![Shape::Other(at)]].concat(),
            }
        }
    }

    /// Returns the nodes, and the span of columns of those that are new.
    fn place_all(&mut self, boxes: Vec<Shape>, depth: usize) -> (Vec<usize>, Option<(f32, f32)>) {
        let mut placed = Vec::new();
        let mut span = None;
        for shape in boxes {
            if let Some(&known) = self.known.get(&shape) {
                placed.push(known);
            } else if self.chart.nodes.len() < MOST_NODES && depth < MOST_ROWS {
                placed.push(self.chart.nodes.len());
                let column = self.place(shape, depth);
                span = Some((span.map_or(column, |(first, _)| first), column));
            } else {
                self.chart.is_cut = true;
            }
        }
        (placed, span)
    }

    /// Each leaf takes the next column, and a parent sits over its children.
    fn place(&mut self, shape: Shape, depth: usize) -> f32 {
        let steps = &self.graph.steps;
        let next = match shape {
            Shape::Step(at) if steps[at].kind == Kind::Helped => {
                vec![Shape::Helped(at), Shape::Other(at)]
            }
            Shape::Helped(_) => Vec::new(),
            Shape::Step(at) if !steps[at].branches.is_empty() => self.fan(at),
            Shape::Step(at) | Shape::Other(at) => self.boxes_at(steps[at].next),
            Shape::Answer(at, branch) => self.boxes_at(steps[at].branches[branch].to),
        };
        let may_end = match shape {
            Shape::Step(at) => steps[at].kind.tells(),
            other => matches!(other, Shape::Helped(_)),
        };
        let is_dead_end = next.is_empty() && !may_end;
        let at = self.chart.nodes.len();
        self.chart.nodes.push(Node {
            shape,
            children: Vec::new(),
            row: 0,
            column: 0.0,
            is_dead_end,
        });
        self.known.insert(shape, at);
        let (children, span) = self.place_all(next, depth + 1);
        self.chart.columns += usize::from(span.is_none());
        let column =
            span.map_or((self.chart.columns - 1) as f32, |(first, last)| (first + last) / 2.0);
        self.chart.nodes[at].children = children;
        self.chart.nodes[at].column = column;
        self.finished.push(at);
        column
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use eqr_source::tree::SyntaxTree;

    #[test]
    fn a_join_goes_below_its_ways_and_a_loop_leads_up() {
        let source = "label top\nchoose \"?\"\nif \"a\": print \"A\"\nelse if \"b\": goto top\nelse if \"c\": goto end\nlabel end\nprint \"End\"";
        let chart = Chart::of(&StepGraph::of_tree(&SyntaxTree::of(source), &Default::default()));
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
