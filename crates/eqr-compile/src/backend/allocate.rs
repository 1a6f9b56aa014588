//! Gives each variable a register. R0 to R12 take four bits, later ones eight or more.

use super::function::Op;
use super::{Expr, Function, Var};
use crate::collections::sort_by_rank;

impl Function {
    /// Gives each tested expression a variable for the `OPR` before its `JMPL` to write.
    pub(super) fn scratch_vars(&mut self) -> Vec<Option<Var>> {
        let needs_one =
            |op: &Op| matches!(op, Op::JumpIf(condition, _) if !matches!(condition, Expr::Var(_)));
        (0..self.lines.len()).map(|at| needs_one(&self.lines[at].op).then(|| self.var())).collect()
    }

    /// Variables that are never live together share a register, and the busiest choose first.
    pub(super) fn allocate(&self, scratch: &[Option<Var>]) -> Vec<usize> {
        let mut conflicts = vec![Vec::new(); self.vars];
        let mut mentions = vec![0usize; self.vars];
        self.walk_backwards(|at, live| {
            let op = &self.lines[at].op;
            op.reads().iter().for_each(|var| mentions[var.0] += 1);
            for &written in op.writes().iter().chain(&scratch[at]) {
                mentions[written.0] += 1;
                for &other in live.iter().chain(op.writes()).filter(|&&other| other != written) {
                    conflicts[written.0].push(other.0 as u32);
                    conflicts[other.0].push(written.0 as u32);
                }
            }
            true
        });
        let mut busiest_first: Vec<usize> =
            (0..self.vars).filter(|&var| mentions[var] > 0).collect();
        sort_by_rank(&mut busiest_first, |&var| -(mentions[var] as i64));
        let mut registers = vec![usize::MAX; self.vars];
        let mut taken_for = vec![usize::MAX; self.vars + 1];
        for var in busiest_first {
            for register in conflicts[var]
                .iter()
                .map(|&other| registers[other as usize])
                .filter(|&r| r != usize::MAX)
            {
                taken_for[register] = var;
            }
            registers[var] = taken_for.iter().take_while(|&&taken| taken == var).count();
        }
        registers
    }
}
