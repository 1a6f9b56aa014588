use super::function::Op;
use super::{Function, Var};
use crate::{Report, Reported, Span};
use std::collections::BTreeSet;

/// The variables whose value may still be read.
pub(super) type Live = BTreeSet<Var>;

/// The variables that are live at each line, added up over a program. Optimising takes time and
/// memory in proportion.
const MOST_LIVE: usize = 5_000_000;

/// Where a program passed the size that can be compiled.
#[derive(Clone, Copy, Debug)]
pub struct Excess {
    pub(crate) module: usize,
    origin: usize,
}

impl Excess {
    pub fn report(self, report: &mut Report) -> Reported {
        let message =
            format!("past the limit of {MOST_LIVE} variables in use, added up over all statements");
        report.error(
            Span::new(self.origin, self.origin),
            message,
            "use fewer variables at once, or an array",
        )
    }
}

/// Call it before [`super::link`], which would otherwise take minutes on such a program.
pub fn check_size(functions: &[Function]) -> Result<(), Excess> {
    let mut total = 0;
    for function in functions {
        let (mut at_marks, before, mut grew) = (vec![Live::new(); function.marks], total, true);
        while grew {
            total = before;
            grew = function.sweep(&mut at_marks, &mut |_, live| {
                total += live.len();
                total <= MOST_LIVE
            });
            if total > MOST_LIVE {
                return Err(Excess { module: function.module, origin: function.lines[0].origin });
            }
        }
    }
    Ok(())
}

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
