//! A source writes a remedy and its "Did that help?" as one statement. A graph has them apart.

use eqr_source::Kind;
use eqr_source::graph::{StepGraph, walk};
use std::collections::BTreeMap;

/// Steps searched for each remedy's question.
const FARTHEST: usize = 500;

/// For each remedy, the nearest question after it that no inner remedy has. Any pairing would mean
/// the same, as jumps can lead anywhere. This one needs the fewest.
pub fn questions_of_remedies(graph: &StepGraph) -> BTreeMap<usize, usize> {
    let exits = graph.exits();
    let inner_first = walk(&exits, graph.start, &mut vec![false; exits.len()], |_, _| {});
    let mut pairs = BTreeMap::new();
    let mut is_taken = vec![false; exits.len()];
    let mut seen_from = vec![None; exits.len()];
    // A question that comes before a remedy may be the only way to it, and cannot be inside it.
    let mut comes_later = vec![false; exits.len()];
    for remedy in inner_first {
        comes_later[remedy] = true;
        if graph.steps[remedy].kind != Kind::Try {
            continue;
        }
        let mut ahead = std::collections::VecDeque::from([remedy]);
        for _ in 0..FARTHEST {
            let Some(at) = ahead.pop_front() else { break };
            if graph.steps[at].kind == Kind::Helped
                && comes_later[at]
                && !std::mem::replace(&mut is_taken[at], true)
            {
                pairs.insert(remedy, at);
                break;
            }
            ahead.extend(
                exits[at].iter().filter(|&&next| seen_from[next].replace(remedy) != Some(remedy)),
            );
        }
    }
    pairs
}
