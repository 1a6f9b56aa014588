//! Every operation on any values, with the limits and the faults.

use super::Vm;
use super::arithmetic::apply;
use super::cell::{CELL_BYTES, Cell};
use super::image::{Condition, Image, Op};
use super::memory::Frame;
use crate::Trap;
use crate::qrprog::Operator;
use crate::run::Context;
use crate::{Field, LIMITS, Message, Pause, Step};
use std::rc::Rc;

/// Bytes copied or compared for one unit of fuel, so that a slice of fuel is a slice of time.
const BYTES_PER_FUEL: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct Cursor {
    pub next: usize,
    pub base: usize,
    pub last: bool,
    pub fuel: u64,
}

impl Cursor {
    fn charge(&mut self, bytes: usize) {
        self.fuel = self.fuel.saturating_sub((bytes / BYTES_PER_FUEL) as u64);
    }

    #[inline(always)]
    pub fn as_caller(&self) -> Frame {
        Frame { return_to: self.next + 1, base: self.base }
    }
}

impl Vm {
    /// On a fault or a pause, `self.next` stays on the operation that caused it.
    pub(super) fn execute(&mut self, context: &Context, fuel: &mut u64) -> Result<Step, Trap> {
        let image = Rc::clone(&self.image);
        let mut cursor = Cursor { next: self.next, base: self.base, last: self.last, fuel: *fuel };
        let step = self.operate(&image, &mut cursor, context);
        (self.next, self.base, self.last, *fuel) =
            (cursor.next, cursor.base, cursor.last, cursor.fuel);
        step
    }

    fn operate(&mut self, image: &Image, at: &mut Cursor, context: &Context) -> Result<Step, Trap> {
        let ops = image.ops.as_slice();
        loop {
            self.memory.sprint(ops, at);
            if at.fuel == 0 {
                return Ok(Step::Pause(Pause::OutOfFuel));
            }
            at.fuel -= 1;
            let base = at.base;
            let mut next = at.next + 1;
            match ops[at.next] {
                Op::Apply { operator, to, a, b } => {
                    at.charge(self.apply(operator, to.at(base), a.at(base), b.at(base))?);
                    at.last = self.memory.cells[to.at(base)].is_true();
                }
                Op::Copy { to, from } => {
                    let value = self.memory.cells[from.at(base)].clone();
                    at.last = value.is_true();
                    self.memory.set(to.at(base), value)?;
                }
                Op::Load { is_result, to, map, key } => {
                    at.charge(self.memory.cells[key.at(base)].heap_bytes());
                    let value = self.memory.load(map.at(base), key.at(base))?;
                    at.last = if is_result { value.is_true() } else { at.last };
                    self.memory.set(to.at(base), value)?;
                }
                Op::Store { is_result, map, key, from } => {
                    let value = self.memory.cells[from.at(base)].clone();
                    at.last = if is_result { value.is_true() } else { at.last };
                    at.charge(self.memory.store(map.at(base), key.at(base), value)?);
                }
                Op::Jump { to } => next = to as usize,
                Op::JumpIfLast { to } if at.last => next = to as usize,
                Op::JumpIf { test, to } if self.memory.cells[test.at(base)].is_true() => {
                    next = to as usize
                }
                Op::JumpIfLast { .. } | Op::JumpIf { .. } | Op::Nothing => {}
                Op::Call { to, registers } => {
                    at.base = self.memory.enter(at.as_caller(), registers as usize)?;
                    at.charge(registers as usize * CELL_BYTES);
                    next = to as usize;
                }
                Op::Return => match self.memory.leave(base) {
                    Some(caller) => (next, at.base) = (caller.return_to, caller.base),
                    None => return Ok(Step::Pause(Pause::Done)),
                },
                Op::Push { from } => self.memory.push(self.memory.cells[from.at(base)].clone())?,
                Op::Pop { to } => self.memory.pop_into(to.at(base))?,
                Op::Far { when, .. } if !self.holds(when, at.last, base) => {}
                Op::Far { is_call, module, target, .. } => {
                    let Some(loaded) = image.module(module.into()) else {
                        return Ok(Step::Pause(Pause::NeedModule(module.into())));
                    };
                    let start = loaded.starts.get(target as usize);
                    next = *start.ok_or(Trap::JumpPastEnd { module: module.into() })? as usize;
                    let registers = loaded.frame_sizes[target as usize] as usize;
                    at.charge(registers * CELL_BYTES);
                    if is_call {
                        at.base = self.memory.enter(at.as_caller(), registers)?;
                    } else {
                        self.memory.widen_frame(base, registers)?;
                    }
                }
                Op::Word { to, word } => {
                    let (id, index) = image.words[word as usize];
                    let Ok(text) = context.dictionaries.word(id, index, &context.language) else {
                        return Ok(Step::Pause(Pause::NeedDictionary(id)));
                    };
                    at.charge(text.len());
                    self.memory.set(to.at(base), Cell::text(text))?;
                }
                Op::Gather { from } => self.gathered.push(self.memory.cells[from.at(base)].clone()),
                Op::Out { format } => {
                    let values = std::mem::take(&mut self.gathered);
                    at.charge(values.iter().map(Cell::heap_bytes).fold(0, usize::saturating_add));
                    let message = match format {
                        Some(format) => image.formats[format as usize].render(&values)?,
                        None => joined(&values)?,
                    };
                    at.next = next;
                    return Ok(Step::Say(Message::Text(message)));
                }
                Op::In { to, key } => {
                    return Ok(Step::Pause(Pause::Ask(field(&self.destination(to, key, base)?)?)));
                }
                Op::Exit => return Ok(Step::Pause(Pause::Done)),
            }
            at.next = next;
        }
    }

    fn holds(&self, condition: Condition, last: bool, base: usize) -> bool {
        match condition {
            Condition::Always => true,
            Condition::Last => last,
            Condition::Register(test) => self.memory.cells[test.at(base)].is_true(),
        }
    }

    /// Returns the bytes worked on.
    fn apply(&mut self, operator: Operator, to: usize, a: usize, b: usize) -> Result<usize, Trap> {
        let (a, b) = (&self.memory.cells[a], &self.memory.cells[b]);
        let bytes = a.heap_bytes() + b.heap_bytes();
        if operator == Operator::Plus {
            self.memory.reserve(bytes)?;
        }
        let result = apply(operator, a, b)?;
        self.memory.set(to, result)?;
        Ok(bytes)
    }
}

fn field(destination: &Cell) -> Result<Field, Trap> {
    match destination {
        Cell::Int(_) => Ok(Field::WholeNumber),
        Cell::Float(..) => Ok(Field::Number),
        Cell::Text(_) => Ok(Field::Text),
        Cell::Map(_) => Err(Trap::wrong_type("IN cannot fill a whole map")),
    }
}

/// Stops early once the message is past the output limit, which the machine then reports.
fn joined(values: &[Cell]) -> Result<String, Trap> {
    let mut message = String::new();
    for (at, value) in values.iter().enumerate() {
        if message.len() > LIMITS.output_bytes {
            break;
        }
        message += if at == 0 { "" } else { " " };
        message += &value.shown()?;
    }
    Ok(message)
}
