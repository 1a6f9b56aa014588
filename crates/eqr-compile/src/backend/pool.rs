//! Keeps literals that are used often in registers, which take fewer bits to name.

use super::function::{Line, Op};
use super::{Expr, Function};
use crate::collections::sort_by_rank;
use eqr::qrprog::{Argument, Instruction, Literal};
use std::collections::HashMap;

/// `OPR`, its destination and its terminator.
const STORE_BITS: usize = 13;

/// More would take registers too dear to name, and make every pass over the function slow.
const MOST_POOLED: usize = 32;

fn bits_of(argument: Argument) -> usize {
    Instruction::Push(vec![argument]).cost(0) - Instruction::Push(Vec::new()).cost(0)
}

impl Function {
    pub(super) fn with_pooled_literals(&self) -> Self {
        let (mut uses, mut in_order) = (HashMap::new(), Vec::new());
        for input in self.lines.iter().flat_map(|line| line.op.inputs()) {
            input.walk(&mut |part| {
                // A dictionary word is only loaded, and so only missed, where it is used.
                if let Expr::Literal(
                    literal @ (Literal::Int(_) | Literal::Float(_) | Literal::Text(_)),
                ) = part
                {
                    *uses.entry(literal.clone()).or_insert_with(|| {
                        in_order.push(literal.clone());
                        0
                    }) += 1;
                }
            });
        }
        let mut pooled = Self {
            lines: Vec::new(),
            origin: self.lines.first().map_or(0, |line| line.origin),
            ..*self
        };
        let mut registers = HashMap::new();
        let saving = |literal: &Literal| {
            let inline = bits_of(Argument::literal(literal.clone()));
            (uses[literal] * (inline - bits_of(Argument::register(0)))) as i64
                - (inline + STORE_BITS) as i64
        };
        let mut best_first = in_order.clone();
        sort_by_rank(&mut best_first, |literal| -saving(literal));
        best_first.truncate(MOST_POOLED);
        for literal in in_order {
            if literal == Literal::Int(0) {
                // A register that is never set already holds it.
                registers.insert(literal, pooled.var());
            } else if saving(&literal) > 0 && best_first.contains(&literal) {
                registers.insert(literal.clone(), pooled.hold(Expr::Literal(literal)));
            }
        }
        let register = |expr: &Expr| {
            if let Expr::Literal(literal) = expr {
                registers.get(literal).map(|&var| var.into())
            } else {
                None
            }
        };
        for Line { op, origin } in &self.lines {
            let op: Op = op.replaced(&register).unwrap_or_else(|| op.clone());
            pooled.lines.push(Line { op, origin: *origin });
        }
        pooled
    }
}
