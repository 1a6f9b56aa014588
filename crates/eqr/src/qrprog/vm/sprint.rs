//! The inner loop: operations on numbers that cannot fail. It stops at anything else, and leaves
//! that to [`super::execute`], which knows every operation.

use super::arithmetic::{on_floats, on_integers};
use super::cell::{CELL_BYTES, Cell};
use super::execute::Cursor;
use super::image::Op;
use super::memory::Memory;
use crate::LIMITS;
use crate::qrprog::Operator;
use std::rc::Rc;

/// Registers of a call that cost no fuel of their own.
const SMALL_FRAME: u32 = 16;

/// Returns whether the number is true. `None` if `to` holds memory of its own.
///
/// This and [`copy`] name each field, since moving a cell whole just after writing its fields
/// stalls the processor.
#[inline(always)]
fn put_int(to: &mut Cell, value: i64) -> Option<bool> {
    match to {
        Cell::Int(held) => *held = value,
        Cell::Float(..) => std::mem::forget(std::mem::replace(to, Cell::Int(value))),
        _ => return None,
    }
    Some(value != 0)
}

#[inline(always)]
fn put_float(to: &mut Cell, value: f64, width: crate::Width) -> Option<bool> {
    match to {
        Cell::Int(_) | Cell::Float(..) => {
            std::mem::forget(std::mem::replace(to, Cell::Float(value, width)))
        }
        _ => return None,
    }
    Some(value != 0.0)
}

/// Sets the cell `$to` to the number in the cell `$from`, which may borrow the same memory.
macro_rules! copy {
    ($from:expr => $to:expr) => {
        match *$from {
            Cell::Int(value) => put_int($to, value)?,
            Cell::Float(value, width) => put_float($to, value, width)?,
            _ => return None,
        }
    };
}

#[inline(always)]
fn apply(cells: &mut [Cell], operator: Operator, to: usize, a: usize, b: usize) -> Option<bool> {
    let (a, b, width) = match (cells.get(a)?, cells.get(b)?) {
        (&Cell::Int(a), &Cell::Int(b)) => {
            return put_int(cells.get_mut(to)?, on_integers(operator, a, b)?);
        }
        (&Cell::Float(a, a_width), &Cell::Float(b, b_width)) => {
            (a, b, if a_width as u8 > b_width as u8 { a_width } else { b_width })
        }
        (&Cell::Float(a, width), &Cell::Int(b)) => (a, b as f64, width),
        (&Cell::Int(a), &Cell::Float(b, width)) => (a as f64, b, width),
        _ => return None,
    };
    put_float(cells.get_mut(to)?, on_floats(operator, a, b, width)?, width)
}

impl Memory {
    #[inline(never)]
    pub(super) fn sprint(&mut self, ops: &[Op], cursor: &mut Cursor) {
        // A copy, so that it stays in the processor's registers.
        let mut at = *cursor;
        while at.fuel > 0 && self.stride(ops, &mut at).is_some() {
            at.fuel -= 1;
        }
        *cursor = at;
    }

    /// Changes nothing where it returns `None`.
    #[inline(always)]
    fn stride(&mut self, ops: &[Op], at: &mut Cursor) -> Option<()> {
        let (base, cells) = (at.base, self.cells.as_mut_slice());
        let mut next = at.next + 1;
        match *ops.get(at.next)? {
            Op::Apply { operator, to, a, b } => {
                at.last = apply(cells, operator, to.at(base), a.at(base), b.at(base))?;
            }
            Op::Copy { to, from } => {
                at.last = copy!(cells.get(from.at(base))? => cells.get_mut(to.at(base))?)
            }
            Op::Load { is_result, to, map, key } => {
                let (Cell::Map(map), &Cell::Int(key)) =
                    (cells.get(map.at(base))?, cells.get(key.at(base))?)
                else {
                    return None;
                };
                let is_true = copy!(map.in_array(key)? => cells.get_mut(to.at(base))?);
                at.last = if is_result { is_true } else { at.last };
            }
            Op::Store { is_result, map, key, from } => {
                let &Cell::Int(key) = cells.get(key.at(base))? else { return None };
                let is_true =
                    copy!(cells.get(from.at(base))? => element(cells.get_mut(map.at(base))?, key)?);
                at.last = if is_result { is_true } else { at.last };
            }
            Op::Jump { to } => next = to as usize,
            Op::JumpIfLast { to } if at.last => next = to as usize,
            Op::JumpIfLast { .. } => {}
            Op::JumpIf { test, to } if cells.get(test.at(base))?.is_true() => next = to as usize,
            Op::JumpIf { .. } => {}
            Op::Push { from }
                if self.stack.len() < LIMITS.stack_values && self.has_room(CELL_BYTES) =>
            {
                let number @ (Cell::Int(_) | Cell::Float(..)) = self.cells.get(from.at(base))?
                else {
                    return None;
                };
                push_unset(&mut self.stack);
                copy!(number => self.stack.last_mut()?);
            }
            Op::Pop { to } => {
                copy!(self.stack.last()? => self.cells.get_mut(to.at(base))?);
                std::mem::forget(self.stack.pop());
            }
            Op::Call { to, registers: registers @ ..=SMALL_FRAME }
                if self.calls.len() < LIMITS.call_depth
                    && self.has_room((registers as usize + 1) * CELL_BYTES) =>
            {
                self.calls.push(at.as_caller());
                (next, at.base) = (to as usize, self.cells.len());
                // One by one: the `memset` that a resize becomes stalls the reads after it.
                for _ in 0..registers {
                    push_unset(&mut self.cells);
                }
            }
            Op::Return => {
                let caller = self.leave(base)?;
                (next, at.base) = (caller.return_to, caller.base);
            }
            _ => return None,
        }
        at.next = next;
        Some(())
    }
}

/// Only a number may take the place of a number here, since nothing is counted.
#[inline(always)]
fn element(map: &mut Cell, key: i64) -> Option<&mut Cell> {
    let Cell::Map(map) = map else { return None };
    Rc::get_mut(map)?.in_array_mut(key)
}

/// Writes it in place, where `push` would build it elsewhere and move it.
#[inline(always)]
fn push_unset(cells: &mut Vec<Cell>) {
    cells.resize_with(cells.len() + 1, || Cell::UNSET);
}
