//! What the operators mean.

use super::cell::Cell;
use crate::Trap;
use crate::Width;
use crate::qrprog::{Literal, Operator};
use std::cmp::Ordering;

/// `None` on overflow, division by zero or a negative exponent.
#[inline(always)]
pub(super) fn on_integers(operator: Operator, a: i64, b: i64) -> Option<i64> {
    match operator {
        Operator::Plus => a.checked_add(b),
        Operator::Minus => a.checked_sub(b),
        Operator::Star => a.checked_mul(b),
        Operator::Div => a.checked_div(b),
        Operator::Mod => (b != 0).then(|| a.wrapping_rem(b)),
        Operator::Power => power(a, b),
        Operator::Eq => Some((a == b).into()),
        Operator::Neq => Some((a != b).into()),
        Operator::Lt => Some((a < b).into()),
        Operator::Le => Some((a <= b).into()),
        Operator::Gt => Some((a > b).into()),
        Operator::Ge => Some((a >= b).into()),
        Operator::And => Some((a != 0 && b != 0).into()),
        Operator::Or => Some((a != 0 || b != 0).into()),
        Operator::Not => Some((a == 0).into()),
    }
}

fn power(base: i64, exponent: i64) -> Option<i64> {
    // Past 64 only 0, 1 and -1 fit, and for those only the exponent's parity matters.
    base.checked_pow(u32::try_from(exponent.min(64 + (exponent & 1))).ok()?)
}

/// `None` for operators that give 0 or 1.
#[inline(always)]
pub(super) fn on_floats(operator: Operator, a: f64, b: f64, width: Width) -> Option<f64> {
    Some(width.round(match operator {
        Operator::Plus => a + b,
        Operator::Minus => a - b,
        Operator::Star => a * b,
        Operator::Div => a / b,
        Operator::Mod => a % b,
        // Not the platform's `pow`, whose last bit differs between devices.
        Operator::Power => libm::pow(a, b),
        _ => return None,
    }))
}

fn compared(operator: Operator, ordering: Option<Ordering>) -> Option<bool> {
    let holds = match operator {
        Operator::Neq => return Some(ordering != Some(Ordering::Equal)),
        Operator::Eq => Ordering::is_eq,
        Operator::Lt => Ordering::is_lt,
        Operator::Le => Ordering::is_le,
        Operator::Gt => Ordering::is_gt,
        Operator::Ge => Ordering::is_ge,
        _ => return None,
    };
    Some(ordering.is_some_and(holds))
}

/// An integer is narrower than any float, so it never decides the width of a result.
fn as_float(cell: &Cell) -> Option<(f64, Width)> {
    match *cell {
        Cell::Int(value) => Some((value as f64, Width::Half)),
        Cell::Float(value, width) => Some((value, width)),
        _ => None,
    }
}

/// `NOT` ignores `b`.
pub(super) fn apply(operator: Operator, a: &Cell, b: &Cell) -> Result<Cell, Trap> {
    let truth = |holds: bool| Cell::Int(holds.into());
    let result = match (operator, a, b) {
        (_, Cell::Map(_), _) | (_, _, Cell::Map(_)) => None,
        (_, Cell::Int(a), Cell::Int(b)) => {
            let failure = match operator {
                Operator::Div | Operator::Mod if *b == 0 => Trap::DivisionByZero,
                Operator::Power if *b < 0 => Trap::NegativeExponent,
                _ => Trap::Overflow,
            };
            return on_integers(operator, *a, *b).map(Cell::Int).ok_or(failure);
        }
        (Operator::And, ..) => Some(truth(a.is_true() && b.is_true())),
        (Operator::Or, ..) => Some(truth(a.is_true() || b.is_true())),
        (Operator::Not, ..) => Some(truth(!a.is_true())),
        (Operator::Plus, Cell::Text(a), Cell::Text(b)) => {
            Some(Cell::Text([a.as_str(), b].concat().into()))
        }
        (_, Cell::Text(a), Cell::Text(b)) => compared(operator, Some(a.cmp(b))).map(truth),
        _ => match (as_float(a), as_float(b)) {
            (Some((a, a_width)), Some((b, b_width))) => {
                let width = a_width.max(b_width);
                let number =
                    on_floats(operator, a, b, width).map(|value| Cell::Float(value, width));
                number.or_else(|| compared(operator, a.partial_cmp(&b)).map(truth))
            }
            _ => matches!(operator, Operator::Eq | Operator::Neq)
                .then(|| truth(operator == Operator::Neq)),
        },
    };
    result.ok_or_else(|| Trap::wrong_operands(operator, a.kind(), b.kind()))
}

impl Operator {
    /// What the machine would compute, for compilers that fold constants. `NOT` ignores `b`.
    /// `None` where it would fault, or the result depends on the reader's language.
    pub fn fold(self, a: &Literal, b: &Literal) -> Option<Literal> {
        apply(self, &Cell::from_literal(a)?, &Cell::from_literal(b)?).ok()?.to_literal()
    }
}
