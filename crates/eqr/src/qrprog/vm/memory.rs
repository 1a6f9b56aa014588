//! Registers, the data stack and the calls, with every byte counted against the limits.

use super::cell::{CELL_BYTES, Cell};
use super::map::Map;
use crate::LIMITS;
use crate::Trap;
use std::rc::Rc;

#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    pub return_to: usize,
    pub base: usize,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Memory {
    /// Scratch cells, constants, then the registers of each call.
    pub cells: Vec<Cell>,
    pub stack: Vec<Cell>,
    pub calls: Vec<Frame>,
    heap_bytes: usize,
}

#[cold]
fn past_limit(limit: usize, what: &'static str) -> Trap {
    Trap::PastLimit { limit, what }
}

impl Memory {
    #[inline(always)]
    pub fn bytes(&self) -> usize {
        self.heap_bytes + (self.cells.len() + self.stack.len() + self.calls.len()) * CELL_BYTES
    }

    #[inline(always)]
    pub fn has_room(&self, more: usize) -> bool {
        self.bytes() + more <= LIMITS.memory_bytes
    }

    /// Fails if `more` bytes would pass the limit.
    pub fn reserve(&self, more: usize) -> Result<(), Trap> {
        if !self.has_room(more) {
            return Err(past_limit(LIMITS.memory_bytes >> 20, "MiB of memory"));
        }
        Ok(())
    }

    /// Puts constants at `at`, moving every call's registers up.
    pub fn insert_constants(&mut self, at: usize, constants: Vec<Cell>) {
        self.heap_bytes += constants.iter().map(Cell::heap_bytes).sum::<usize>();
        self.calls.iter_mut().for_each(|frame| frame.base += constants.len());
        self.cells.splice(at..at, constants);
    }

    pub fn set(&mut self, at: usize, value: Cell) -> Result<(), Trap> {
        let (before, after) = (self.cells[at].heap_bytes(), value.heap_bytes());
        self.reserve(after.saturating_sub(before))?;
        self.heap_bytes = self.heap_bytes + after - before;
        self.cells[at] = value;
        Ok(())
    }

    /// A register that holds no map has nothing set under any key.
    pub fn load(&self, map: usize, key: usize) -> Result<Cell, Trap> {
        let Cell::Map(map) = &self.cells[map] else { return Ok(Cell::UNSET) };
        map.get(&self.cells[key])
    }

    /// Returns the bytes copied or compared, which cost fuel.
    pub fn store(&mut self, at: usize, key: usize, value: Cell) -> Result<usize, Trap> {
        let key = self.cells[key].clone();
        if !matches!(self.cells[at], Cell::Map(_)) {
            self.set(at, Cell::Map(Rc::<Map>::default()))?;
        }
        let Cell::Map(map) = &mut self.cells[at] else { return Ok(0) };
        let before = map.bytes();
        let copied = if Rc::strong_count(map) > 1 { before } else { 0 };
        Rc::make_mut(map).set(&key, value)?;
        self.heap_bytes = self.heap_bytes + map.bytes() - before;
        self.reserve(0)?;
        Ok(copied + key.heap_bytes())
    }

    pub fn push(&mut self, value: Cell) -> Result<(), Trap> {
        if self.stack.len() >= LIMITS.stack_values {
            return Err(past_limit(LIMITS.stack_values, "values on the stack"));
        }
        let bytes = value.heap_bytes();
        self.reserve(CELL_BYTES + bytes)?;
        self.heap_bytes += bytes;
        self.stack.push(value);
        Ok(())
    }

    pub fn pop_into(&mut self, at: usize) -> Result<(), Trap> {
        let value = self.stack.pop().ok_or(Trap::EmptyStack)?;
        self.heap_bytes -= value.heap_bytes();
        self.set(at, value)
    }

    /// Makes sure that the call whose registers start at `base` has this many.
    pub fn widen_frame(&mut self, base: usize, registers: usize) -> Result<(), Trap> {
        let more = (base + registers).saturating_sub(self.cells.len());
        self.reserve(more * CELL_BYTES)?;
        self.cells.extend((0..more).map(|_| Cell::UNSET));
        Ok(())
    }

    /// Returns the base of the new call's registers.
    pub fn enter(&mut self, caller: Frame, registers: usize) -> Result<usize, Trap> {
        if self.calls.len() >= LIMITS.call_depth {
            return Err(past_limit(LIMITS.call_depth, "calls in progress"));
        }
        self.calls.push(caller);
        let base = self.cells.len();
        self.widen_frame(base, registers)?;
        Ok(base)
    }

    #[inline(never)]
    fn drop_last_cell(&mut self) {
        self.heap_bytes -= self.cells.pop().map_or(0, |cell| cell.heap_bytes());
    }

    /// Drops the registers from `base` up. `None` outside a call.
    #[inline(always)]
    pub fn leave(&mut self, base: usize) -> Option<Frame> {
        let caller = self.calls.pop()?;
        while self.cells.len() > base {
            if matches!(self.cells.last(), Some(Cell::Int(_) | Cell::Float(..))) {
                std::mem::forget(self.cells.pop());
            } else {
                self.drop_last_cell();
            }
        }
        Some(caller)
    }
}
