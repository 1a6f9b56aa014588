use super::function::Op;
use super::{Function, Var};
use std::collections::BTreeSet;

/// The variables whose value may still be read.
pub(super) type Live = BTreeSet<Var>;

impl Function {
    /// Calls `visit` on each line, last first, with the variables that are live after it.
    /// A line for which it returns false is taken to be gone.
    pub(super) fn walk_backwards(&self, mut visit: impl FnMut(usize, &Live) -> bool) {
        let mut at_marks = vec![Live::new(); self.marks];
        while self.sweep(&mut at_marks, &mut |_, _| true) {}
        self.sweep(&mut at_marks, &mut visit);
    }

    /// Returns whether any mark gained a variable.
    fn sweep(&self, at_marks: &mut [Live], visit: &mut dyn FnMut(usize, &Live) -> bool) -> bool {
        let mut grew = false;
        let mut live = Live::new();
        for (at, line) in self.lines.iter().enumerate().rev() {
            if !line.op.falls_through() {
                live.clear();
            }
            if let Some(mark) = line.op.target() {
                live.extend(&at_marks[mark.0]);
            }
            if !visit(at, &live) {
                continue;
            }
            for written in line.op.writes() {
                live.remove(written);
            }
            live.extend(line.op.reads());
            if let Op::Place(mark) = line.op {
                grew |= live.len() > at_marks[mark.0].len();
                at_marks[mark.0].clone_from(&live);
            }
        }
        grew
    }
}
