//! A debugger's view of the machine.

use super::Vm;
use super::cell::Cell;
use crate::Position;
use crate::qrprog::Literal;
use crate::text::quote;

/// Values of a stack, calls or map entries shown; a debugger redraws them on every step.
const SHOWN: usize = 32;
const SHOWN_CHARACTERS: usize = 200;

/// Values are spelled as in a listing, and long ones are cut.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Inspection {
    /// The registers that the current call uses.
    pub registers: Vec<(usize, String)>,
    /// The top of the data stack, topmost first.
    pub stack: Vec<String>,
    pub stack_depth: usize,
    /// Where the innermost calls were made, innermost first.
    pub calls: Vec<Position>,
    pub call_depth: usize,
}

fn spelled(cell: &Cell) -> String {
    match cell {
        Cell::Text(text) if text.chars().nth(SHOWN_CHARACTERS).is_some() => {
            quote(&text.chars().take(SHOWN_CHARACTERS).collect::<String>()) + "…"
        }
        Cell::Map(map) => {
            let entry = |(key, value)| format!("{}: {}", spelled(&key), spelled(value));
            let entries: Vec<_> = map.entries().take(SHOWN).map(entry).collect();
            let more = if map.entries().nth(SHOWN).is_some() { ", …" } else { "" };
            format!("{{{}{more}}}", entries.join(", "))
        }
        _ => cell.to_literal().map_or_else(String::new, |literal| literal.to_string()),
    }
}

impl Vm {
    pub fn inspect(&self) -> Inspection {
        let memory = &self.memory;
        let named =
            self.image.module(self.position().module).map_or(&[][..], |module| &module.registers);
        let register =
            |&number: &usize| Some((number, spelled(memory.cells.get(self.base + number)?)));
        let call_site = |frame: &super::memory::Frame| self.image.locate(frame.return_to - 1).0;
        Inspection {
            registers: named.iter().filter_map(register).collect(),
            stack: memory.stack.iter().rev().take(SHOWN).map(spelled).collect(),
            stack_depth: memory.stack.len(),
            calls: memory.calls.iter().rev().take(SHOWN).map(call_site).collect(),
            call_depth: memory.calls.len(),
        }
    }

    pub fn memory_bytes(&self) -> usize {
        self.memory.bytes()
    }

    pub fn set_register(&mut self, register: usize, value: &Literal) {
        if register < self.memory.cells.len() - self.base
            && let Some(value) = Cell::from_literal(value)
        {
            self.problem = self.memory.set(self.base + register, value).err();
        }
    }
}
