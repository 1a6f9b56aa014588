use crate::qrtree::Instruction;

/// The instructions of a loop that could go round without waiting for an answer, if there is one.
/// Every target must be at most one past the end.
///
/// `inputs` always waits. `input` waits at the next test, so a loop needs both of those.
pub fn loop_without_question(instructions: &[Instruction]) -> Option<Vec<usize>> {
    use Instruction::{If, Ifc, Input, Inputs};
    loop_avoiding(instructions, |line| matches!(line, Inputs(_) | Input(_))).or_else(|| {
        loop_avoiding(instructions, |line| matches!(line, Inputs(_) | If(..) | Ifc(..)))
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    NotYet,
    OnThePath,
    Done,
}

fn loop_avoiding(
    instructions: &[Instruction],
    avoids: fn(&Instruction) -> bool,
) -> Option<Vec<usize>> {
    let start = |line| if avoids(line) { Visit::Done } else { Visit::NotYet };
    let mut visits: Vec<_> = instructions.iter().map(start).chain([Visit::Done]).collect();
    let mut path = Vec::new();
    for first in 0..instructions.len() {
        path.extend((visits[first] == Visit::NotYet).then_some(first));
        while let Some(&at) = path.last() {
            visits[at] = Visit::OnThePath;
            let nexts =
                [instructions[at].target(), instructions[at].falls_through().then_some(at + 1)];
            match nexts.into_iter().flatten().find(|&next| visits[next] != Visit::Done) {
                Some(next) if visits[next] == Visit::OnThePath => {
                    return Some(path.split_off(path.iter().position(|&on| on == next)?));
                }
                Some(next) => path.push(next),
                None => {
                    visits[at] = Visit::Done;
                    path.pop();
                }
            }
        }
    }
    None
}
