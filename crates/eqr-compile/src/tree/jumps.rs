//! Labels and `goto`s, which give a graph joins and loops.

use super::lowering::{END, Linked, Marks, Node};
use eqr::qrtree::Instruction;

impl Linked {
    /// Leads every way straight to where its jumps end. Loops must have been checked.
    pub fn without_jumps(mut self) -> Self {
        let mut landings: Vec<_> = (0..self.nodes.len()).collect();
        for start in 0..landings.len() {
            let mut chain = vec![start];
            let mut at = landings[start];
            while let Instruction::Goto(target) = self.nodes[at].instruction {
                chain.push(at);
                at = landings[target];
            }
            chain.into_iter().for_each(|passed| landings[passed] = at);
        }
        for node in &mut self.nodes {
            node.instruction
                .target_mut()
                .into_iter()
                .chain(&mut node.next)
                .for_each(|id| *id = landings[*id]);
            if let (Instruction::Print(message), Some(END)) = (&node.instruction, node.next) {
                (node.instruction, node.next) = (Instruction::Printex(message.clone()), None);
            }
        }
        self.entry = landings[self.entry];
        self
    }

    /// The same graph with each node numbered above its successors. The error is a node in a loop.
    pub fn without_loops(&self) -> Result<Self, &Node> {
        let (mut numbers, mut is_open) =
            (vec![None; self.nodes.len()], vec![false; self.nodes.len()]);
        numbers[END] = Some(END);
        let mut nodes = vec![self.nodes[END].clone()];
        let mut path: Vec<_> = [self.entry].into_iter().filter(|&entry| entry != END).collect();
        while let Some(&id) = path.last() {
            is_open[id] = true;
            match self.nodes[id].successors().find(|&next| numbers[next].is_none()) {
                Some(next) if is_open[next] => return Err(&self.nodes[id]),
                Some(next) => path.push(next),
                None => {
                    let mut node = self.nodes[id].clone();
                    let successors =
                        node.instruction.target_mut().into_iter().chain(&mut node.next);
                    successors.for_each(|next| *next = numbers[*next].unwrap_or(END));
                    numbers[id] = Some(nodes.len());
                    nodes.push(node);
                    path.pop();
                }
            }
        }
        Ok(Self { entry: numbers[self.entry].unwrap_or(END), nodes })
    }

    /// Depth first, as a guide stores jumps most cheaply. Also gives each instruction's place in the
    /// source, and the marks of each.
    pub fn laid_out_as_guide(&self) -> (Vec<Instruction>, Vec<usize>, Vec<(usize, Marks)>) {
        let mut instructions = Vec::new();
        let mut origins = Vec::new();
        let mut marks = Vec::new();
        let (mut places, mut waiting) = (vec![None; self.nodes.len()], vec![self.entry]);
        while let Some(first) = waiting.pop() {
            let (start, mut following) = (instructions.len(), Some(first));
            while let Some(id) = following.filter(|&id| id != END && places[id].is_none()) {
                let node = &self.nodes[id];
                places[id] = Some(instructions.len());
                marks.push((instructions.len(), node.marks));
                instructions.push(node.instruction.clone());
                origins.push(node.origin);
                following = node.next;
            }
            waiting.extend(instructions[start..].iter().rev().filter_map(Instruction::target));
            if let Some(id) = following.filter(|_| instructions.len() > start) {
                // An empty last word ends the run, and costs less than a jump to the end.
                instructions.push(if id == END {
                    self.nodes[END].instruction.clone()
                } else {
                    Instruction::Goto(id)
                });
                origins.push(origins[origins.len() - 1]);
            }
        }
        let end = instructions.len();
        for target in instructions.iter_mut().filter_map(Instruction::target_mut) {
            *target = places[*target].unwrap_or(end);
        }
        (instructions, origins, marks)
    }
}
