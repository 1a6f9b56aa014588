//! Rewrites that make a function smaller and leave what it says the same.

use super::function::{Line, Op};
use super::{Expr, Function, Mark};

/// Each round enables the next; real programs settle in a few.
const MOST_ROUNDS: usize = 16;
/// Merging stops before an expression is too deep for the machine, or for this compiler's stack.
const MOST_DEPTH: usize = 100;

impl Function {
    pub(super) fn simplify(&mut self) {
        self.write(Op::Return);
        for _ in 0..MOST_ROUNDS {
            let before = self.lines.clone();
            self.thread_jumps();
            self.drop_unreachable();
            self.join_neighbours();
            self.propagate_constants();
            self.drop_dead_stores();
            self.forward_single_uses();
            if self.lines == before {
                break;
            }
        }
        self.drop_first_zeros();
    }

    fn keep(&mut self, kept: &[bool]) {
        let mut kept = kept.iter();
        self.lines.retain(|_| kept.next() == Some(&true));
    }

    /// A jump to a jump goes straight on, and a jump to a return is one.
    fn thread_jumps(&mut self) {
        let marks = self.mark_lines();
        let mut first_real = vec![self.lines.len(); self.lines.len() + 1];
        for at in (0..self.lines.len()).rev() {
            first_real[at] =
                if matches!(self.lines[at].op, Op::Place(_)) { first_real[at + 1] } else { at };
        }
        let landing = |mark: Mark| first_real[marks[mark.0]];
        for at in (0..self.lines.len()).rev() {
            let Some(mark) = self.lines[at].op.target() else { continue };
            let onward = self.lines.get(landing(mark)).map(|line| &line.op);
            let mark = if let Some(&Op::Jump(further)) = onward { further } else { mark };
            let is_next = landing(mark) == first_real[at + 1];
            self.lines[at].op = match &self.lines[at].op {
                Op::JumpIf(condition, _) if condition.as_int() == Some(0) => Op::Pop(Vec::new()),
                Op::JumpIf(condition, _)
                    if condition.as_int().is_none()
                        && (!is_next || condition.may_divide_by_zero()) =>
                {
                    Op::JumpIf(condition.clone(), mark)
                }
                _ if is_next => Op::Pop(Vec::new()),
                _ if onward == Some(&Op::Return) => Op::Return,
                _ => Op::Jump(mark),
            };
        }
    }

    fn drop_unreachable(&mut self) {
        let reachable = self.reachable();
        let mut used = vec![false; self.marks];
        for (line, _) in self.lines.iter().zip(&reachable).filter(|(_, reached)| **reached) {
            line.op.target().into_iter().for_each(|mark| used[mark.0] = true);
        }
        let is_kept = |(line, reached): (&Line, bool)| match &line.op {
            Op::Place(mark) => used[mark.0],
            Op::Push(values) if values.is_empty() => false,
            Op::Pop(vars) if vars.is_empty() => false,
            Op::Assign(destination, value) if destination == value => false,
            _ => reached,
        };
        let kept: Vec<_> = self.lines.iter().zip(reachable).map(is_kept).collect();
        self.keep(&kept);
    }

    /// Two pushes are one, and a jump over a jump is the opposite jump.
    fn join_neighbours(&mut self) {
        let mut joined: Vec<Line> = Vec::new();
        for line in std::mem::take(&mut self.lines) {
            match (joined.as_mut_slice(), &line.op) {
                ([.., Line { op: Op::Push(earlier), .. }], Op::Push(values)) => {
                    earlier.extend_from_slice(values)
                }
                (
                    [
                        ..,
                        Line { op: Op::JumpIf(condition, over), .. },
                        Line { op: Op::Jump(onward), .. },
                    ],
                    Op::Place(mark),
                ) if over == mark => {
                    (*condition, *over) = (condition.clone().negated().into_condition(), *onward);
                    joined.pop();
                    joined.push(line);
                }
                _ => joined.push(line),
            }
        }
        self.lines = joined;
    }

    /// A variable set once, to an integer, before any read, is that integer.
    fn propagate_constants(&mut self) {
        let mut writes = vec![0; self.vars];
        self.lines.iter().flat_map(|line| line.op.writes()).for_each(|var| writes[var.0] += 1);
        self.walk_backwards(|at, live| {
            if at == 0 {
                let first = &self.lines[0].op;
                let read_unset = live
                    .iter()
                    .copied()
                    .filter(|var| !first.writes().contains(var))
                    .chain(first.reads());
                read_unset.for_each(|var| writes[var.0] += 1);
            }
            true
        });
        let mut constants = vec![None; self.vars];
        for line in &mut self.lines {
            let known = |expr: &Expr| {
                if let Expr::Var(var) = expr {
                    constants[var.0].map(|value: i64| value.into())
                } else {
                    None
                }
            };
            if let Some(op) = line.op.replaced(&known) {
                line.op = op;
            }
            if let Op::Assign(Expr::Var(var), value) = &line.op
                && writes[var.0] == 1
            {
                constants[var.0] = value.as_int();
            }
        }
    }

    fn drop_dead_stores(&mut self) {
        let mut kept = vec![true; self.lines.len()];
        self.walk_backwards(|at, live| {
            let op = &self.lines[at].op;
            let unread = op.writes().iter().all(|var| !live.contains(var));
            kept[at] =
                !(unread && matches!(op, Op::Assign(_, value) if !value.may_divide_by_zero()));
            kept[at]
        });
        self.keep(&kept);
    }

    /// A value that only the next line reads is computed there, or stays on the stack.
    fn forward_single_uses(&mut self) {
        let mut merged = vec![None; self.lines.len()];
        self.walk_backwards(|at, live| {
            let is_free = at > 0 && merged.get(at + 1).is_none_or(Option::is_none);
            if is_free {
                let (first, second) = (&self.lines[at - 1].op, &self.lines[at].op);
                let overwritten =
                    |var| matches!(second, Op::Assign(Expr::Var(written), _) if written == var);
                if first.writes().iter().all(|var| !live.contains(var) || overwritten(var)) {
                    merged[at] = merge(first, second);
                }
            }
            true
        });
        let mut kept = vec![true; self.lines.len()];
        for (at, op) in merged.into_iter().enumerate().filter_map(|(at, op)| Some((at, op?))) {
            (self.lines[at].op, kept[at - 1]) = (op, false);
        }
        self.keep(&kept);
    }

    /// A register starts as 0, so the first store of 0 outside a loop says nothing.
    fn drop_first_zeros(&mut self) {
        let marks = self.mark_lines();
        let mut loop_ends = vec![0; self.lines.len() + 1];
        for (at, mark) in
            self.lines.iter().enumerate().filter_map(|(at, line)| Some((at, line.op.target()?)))
        {
            loop_ends[marks[mark.0]] = at;
        }
        let (mut written, mut loop_end) = (vec![false; self.vars], 0);
        let is_kept = |(at, line): (usize, &Line)| {
            loop_end = loop_end.max(loop_ends[at]);
            if matches!(&line.op, Op::Assign(Expr::Var(var), value) if value.as_int() == Some(0) && !written[var.0] && at >= loop_end)
            {
                return false;
            }
            line.op.writes().iter().for_each(|var| written[var.0] = true);
            true
        };
        let kept: Vec<_> = self.lines.iter().enumerate().map(is_kept).collect();
        self.keep(&kept);
    }
}

/// One line that does both, given that nothing later reads what `first` sets.
fn merge(first: &Op, second: &Op) -> Option<Op> {
    match (first, second) {
        (Op::Assign(var @ Expr::Var(number), value), _) => {
            let read_once = second.reads().iter().filter(|&read| read == number).count() == 1;
            let merged = read_once
                .then(|| second.replaced(&|expr| (expr == var).then(|| value.clone())))??;
            merged.inputs().iter().all(|input| input.depth() < MOST_DEPTH).then_some(merged)
        }
        (Op::Pop(vars), Op::Push(values))
            if vars.iter().map(|&var| Expr::Var(var)).eq(values.iter().cloned()) =>
        {
            Some(Op::Pop(Vec::new()))
        }
        (Op::Pop(vars), Op::Assign(Expr::Var(var), Expr::Var(copied))) if vars[..] == [*copied] => {
            Some(Op::Pop(vec![*var]))
        }
        _ => None,
    }
}
