//! Puts linked instructions in a row. Jumps only go forwards, and short ones are cheaper.

use super::lowering::{END, Linked};
use eqr::qrtree::{Header, Instruction};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The instructions, and each one's place in the source.
type Laid = (Vec<Instruction>, Vec<usize>);

/// Which waiting node comes next when the last one has nothing to fall into.
#[derive(Clone, Copy)]
enum Order {
    /// As in the source.
    Written,
    /// The latest question's branches first, the shortest of them first.
    ShortestBranch,
    /// As above, but any branch that is a single instruction before all others.
    LeavesFirst,
}

pub fn smallest(linked: &Linked, header: &Header) -> Laid {
    let orders = [Order::Written, Order::ShortestBranch, Order::LeavesFirst];
    let layouts = orders.map(|order| emit(linked, &arrange(linked, order), header));
    let bits = |(instructions, _): &Laid| -> usize {
        let cost = |(here, instruction): (usize, &Instruction)| {
            let jump = instruction.target().map_or(0, |target| jump_bits(target - here - 1));
            3 + jump + instruction.constant().map_or(0, |constant| header.cost_of(constant))
        };
        instructions.iter().enumerate().map(cost).sum()
    };
    layouts.into_iter().min_by_key(bits).unwrap_or_default()
}

fn jump_bits(distance: usize) -> usize {
    match distance {
        0..15 => 4,
        15..30 => 8,
        30..285 => 16,
        _ => 32,
    }
}

/// The reachable nodes, each after all that lead to it.
fn arrange(linked: &Linked, order: Order) -> Vec<usize> {
    let nodes = &linked.nodes;
    let mut waiting_for = vec![0; nodes.len()];
    for id in (1..=linked.entry).rev() {
        if id == linked.entry || waiting_for[id] > 0 {
            nodes[id].successors().for_each(|next| waiting_for[next] += 1);
        }
    }
    let mut sizes = vec![0usize; nodes.len()];
    for id in 1..nodes.len() {
        sizes[id] = 1 + nodes[id]
            .successors()
            .filter(|&next| waiting_for[next] == 1)
            .map(|next| sizes[next])
            .sum::<usize>();
    }

    let mut row = Vec::new();
    let mut ready = BinaryHeap::from([((false, 0, Reverse(0)), linked.entry)]);
    let mut run = 0;
    while let Some((_, first)) = ready.pop() {
        run += 1;
        let mut following = Some(first);
        while let Some(id) = following.take().filter(|&id| id != END) {
            row.push(id);
            for next in nodes[id].successors() {
                waiting_for[next] -= 1;
                let priority = match order {
                    Order::Written => (false, 0, Reverse(0)),
                    Order::ShortestBranch => (false, run, Reverse(sizes[next])),
                    Order::LeavesFirst => (nodes[next].next.is_none(), run, Reverse(sizes[next])),
                };
                match waiting_for[next] {
                    0 if nodes[id].next == Some(next) => following = Some(next),
                    0 => ready.push((priority, next)),
                    _ => {}
                }
            }
        }
    }
    row
}

/// Where a node's successor is not next in the row, adds a `goto`, or a copy of a short ending.
fn emit(linked: &Linked, row: &[usize], header: &Header) -> Laid {
    let nodes = &linked.nodes;
    let (mut instructions, mut origins) = (Vec::new(), Vec::new());
    // Built backwards, so every jump's distance is known when it is chosen.
    let mut from_end = vec![0; nodes.len()];
    let mut following = END;
    for &id in row.iter().rev() {
        if let Some(next) = nodes[id].next.filter(|&next| next != following) {
            let jump = jump_bits(instructions.len() - from_end[next]);
            instructions.push(match &nodes[next].instruction {
                ending @ Instruction::Printex(message) if header.cost_of(message) <= jump => {
                    ending.clone()
                }
                _ => Instruction::Goto(next),
            });
            origins.push(nodes[id].origin);
        }
        instructions.push(nodes[id].instruction.clone());
        origins.push(nodes[id].origin);
        (from_end[id], following) = (instructions.len(), id);
    }
    instructions.reverse();
    origins.reverse();
    let count = instructions.len();
    for target in instructions.iter_mut().filter_map(Instruction::target_mut) {
        *target = count - from_end[*target];
    }
    (instructions, origins)
}
