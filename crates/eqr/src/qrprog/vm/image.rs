//! Modules lowered to three-address operations, which run without an expression stack.

use super::cell::Cell;
use crate::qrprog::{Argument, Format, Instruction, Item, Label, Literal, Module, Operator, Value};
use crate::{DictionaryId, LIMITS, Position};

/// Scratch cells for the values of one instruction: an expression's, and an index beside them.
pub(super) const SCRATCH_CELLS: usize = LIMITS.expression_depth + 1;

/// A register of the current call or, when negative, a scratch or constant cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Slot(i32);

impl Slot {
    pub fn register(number: usize) -> Self {
        Self(number as i32)
    }

    fn fixed(at: usize) -> Self {
        Self(!(at as i32))
    }

    #[inline(always)]
    pub fn at(self, base: usize) -> usize {
        if self.0 < 0 { !self.0 as usize } else { base + self.0 as usize }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Condition {
    Always,
    Last,
    Register(Slot),
}

/// `is_result` marks the value of an `OPV`, which `JMPL` tests. `Copy` and `Apply` always are one.
#[derive(Clone, Copy, Debug)]
pub(super) enum Op {
    Copy { to: Slot, from: Slot },
    Apply { operator: Operator, to: Slot, a: Slot, b: Slot },
    Load { is_result: bool, to: Slot, map: Slot, key: Slot },
    Store { is_result: bool, map: Slot, key: Slot, from: Slot },
    Word { to: Slot, word: u32 },
    Jump { to: u32 },
    JumpIfLast { to: u32 },
    JumpIf { test: Slot, to: u32 },
    Call { to: u32, registers: u32 },
    Far { is_call: bool, module: u16, when: Condition, target: u32 },
    Nothing,
    Return,
    Exit,
    In { to: Slot, key: Option<Slot> },
    Gather { from: Slot },
    Out { format: Option<u32> },
    Push { from: Slot },
    Pop { to: Slot },
}

#[derive(Clone, Debug)]
pub(super) struct Loaded {
    pub number: usize,
    /// The first operation of each instruction, and of the end.
    pub starts: Vec<u32>,
    /// The registers that a call needs from each instruction on.
    pub frame_sizes: Vec<u32>,
    /// The registers that it names, in order.
    pub registers: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Image {
    pub ops: Vec<Op>,
    pub modules: Vec<Loaded>,
    pub formats: Vec<Format>,
    pub words: Vec<(DictionaryId, usize)>,
    constants: usize,
}

impl Image {
    pub fn module(&self, number: usize) -> Option<&Loaded> {
        self.modules.iter().find(|module| module.number == number)
    }

    /// The instruction that an operation belongs to, and whether it is its first.
    pub fn locate(&self, op: usize) -> (Position, bool) {
        let module =
            &self.modules[self.modules.partition_point(|m| m.starts[0] as usize <= op) - 1];
        let instruction = module.starts.partition_point(|&start| start as usize <= op) - 1;
        (Position { module: module.number, instruction }, module.starts[instruction] as usize == op)
    }

    /// Cells below the first call's registers.
    pub fn fixed_cells(&self) -> usize {
        SCRATCH_CELLS + self.constants
    }

    /// Returns the constants that must follow the fixed cells held so far.
    pub fn add(&mut self, module: &Module) -> Vec<Cell> {
        let first = self.ops.len();
        let mut lowering = Lowering { image: self, constants: Vec::new() };
        let mut starts = Vec::new();
        for instruction in module.instructions.iter().chain([&Instruction::Exit]) {
            starts.push(lowering.image.ops.len() as u32);
            lowering.instruction(instruction);
        }
        let constants = lowering.constants;
        self.constants += constants.len();
        let (frame_sizes, registers) = frame_sizes(&module.instructions);
        for op in &mut self.ops[first..] {
            if let Op::Call { to, registers } = op {
                *registers = frame_sizes[*to as usize];
            }
            if let Op::Jump { to }
            | Op::JumpIfLast { to }
            | Op::JumpIf { to, .. }
            | Op::Call { to, .. } = op
            {
                *to = starts[*to as usize];
            }
        }
        self.modules.push(Loaded { number: module.number, starts, frame_sizes, registers });
        constants
    }
}

/// Spreads each register backwards to the instructions that can reach it, highest first.
fn frame_sizes(instructions: &[Instruction]) -> (Vec<u32>, Vec<usize>) {
    let mut predecessors = vec![Vec::new(); instructions.len() + 1];
    let mut users = vec![Vec::new(); LIMITS.registers];
    for (here, instruction) in instructions.iter().enumerate() {
        instruction.successors(here).for_each(|next| predecessors[next].push(here));
        instruction.registers().into_iter().for_each(|register| users[register].push(here));
    }
    let named = (0..users.len()).filter(|&register| !users[register].is_empty()).collect();
    let mut sizes = vec![0; predecessors.len()];
    for (register, mut pending) in users.into_iter().enumerate().rev() {
        while let Some(at) = pending.pop() {
            if sizes[at] == 0 {
                sizes[at] = register as u32 + 1;
                pending.extend(&predecessors[at]);
            }
        }
    }
    (sizes, named)
}

/// Jump targets are instruction numbers until [`Image::add`] has placed every instruction.
struct Lowering<'a> {
    image: &'a mut Image,
    constants: Vec<Cell>,
}

impl Lowering<'_> {
    fn emit(&mut self, op: Op) {
        self.image.ops.push(op);
    }

    fn instruction(&mut self, instruction: &Instruction) {
        match instruction {
            Instruction::Compute { destination, items, .. } => self.compute(destination, items),
            Instruction::Jump(label) => self.jump(Condition::Always, *label, false),
            Instruction::JumpIfLast(label) => self.jump(Condition::Last, *label, false),
            Instruction::JumpIf(test, label) => {
                self.jump(Condition::Register(Slot::register(*test)), *label, false);
            }
            Instruction::Call(label) => self.jump(Condition::Always, *label, true),
            Instruction::Return => self.emit(Op::Return),
            Instruction::Exit => self.emit(Op::Exit),
            Instruction::In(destination) => {
                let (to, key) = self.place(destination);
                self.emit(Op::In { to, key });
            }
            Instruction::Out(values, format) => {
                self.each(values, |from| Op::Gather { from });
                let format =
                    format.as_deref().and_then(|format| Format::parse(format).ok()).map(|format| {
                        self.image.formats.push(format);
                        self.image.formats.len() as u32 - 1
                    });
                self.emit(Op::Out { format });
            }
            // Every instruction needs an operation of its own, to have a position.
            Instruction::Push(list) | Instruction::Pop(list) if list.is_empty() => {
                self.emit(Op::Nothing);
            }
            Instruction::Push(values) => self.each(values, |from| Op::Push { from }),
            Instruction::Pop(destinations) => destinations.iter().rev().for_each(|to| self.pop(to)),
        }
    }

    fn jump(&mut self, when: Condition, label: Label, is_call: bool) {
        self.emit(match (label, when) {
            (Label::Far { module, target }, _) => {
                Op::Far { is_call, module: module as u16, when, target: target as u32 }
            }
            (Label::Near(to), _) if is_call => Op::Call { to: to as u32, registers: 0 },
            (Label::Near(to), Condition::Always) => Op::Jump { to: to as u32 },
            (Label::Near(to), Condition::Last) => Op::JumpIfLast { to: to as u32 },
            (Label::Near(to), Condition::Register(test)) => Op::JumpIf { test, to: to as u32 },
        });
    }

    fn each(&mut self, values: &[Argument], op: fn(Slot) -> Op) {
        for value in values {
            let from = self.read(value, 0);
            self.emit(op(from));
        }
    }

    fn pop(&mut self, destination: &Argument) {
        match self.place(destination) {
            (to, None) => self.emit(Op::Pop { to }),
            (map, Some(key)) => {
                self.emit(Op::Pop { to: Slot::fixed(0) });
                self.emit(Op::Store { is_result: false, map, key, from: Slot::fixed(0) });
            }
        }
    }

    fn compute(&mut self, destination: &Argument, items: &[Item]) {
        let first = self.image.ops.len();
        let mut waiting = Vec::new();
        for item in items {
            let slot = match item {
                Item::Operand(operand) => self.read(operand, waiting.len()),
                Item::Operator(operator) => {
                    let b = waiting.pop().unwrap_or(Slot::fixed(0));
                    let a = if *operator == Operator::Not { b } else { waiting.pop().unwrap_or(b) };
                    let to = Slot::fixed(waiting.len());
                    self.emit(Op::Apply { operator: *operator, to, a, b });
                    to
                }
            };
            waiting.push(slot);
        }
        let from = waiting.pop().unwrap_or(Slot::fixed(0));
        match (self.place(destination), self.image.ops[first..].last_mut()) {
            ((map, Some(key)), _) => self.emit(Op::Store { is_result: true, map, key, from }),
            ((register, None), Some(Op::Apply { to, .. })) => *to = register,
            ((register, None), Some(Op::Load { to, is_result, .. })) => {
                (*to, *is_result) = (register, true)
            }
            ((to, None), _) => self.emit(Op::Copy { to, from }),
        }
    }

    /// A destination's register, and its key if it is an element.
    fn place(&mut self, destination: &Argument) -> (Slot, Option<Slot>) {
        let key_scratch = SCRATCH_CELLS - 1;
        match destination {
            Argument::Value(register) => (self.value(register, key_scratch), None),
            Argument::Element(map, key) => {
                (Slot::register(*map), Some(self.value(key, key_scratch)))
            }
        }
    }

    fn read(&mut self, argument: &Argument, scratch: usize) -> Slot {
        match argument {
            Argument::Value(value) => self.value(value, scratch),
            Argument::Element(map, key) => {
                let (to, key) = (Slot::fixed(scratch), self.value(key, scratch));
                self.emit(Op::Load { is_result: false, to, map: Slot::register(*map), key });
                to
            }
        }
    }

    fn value(&mut self, value: &Value, scratch: usize) -> Slot {
        match value {
            Value::Register(number) => Slot::register(*number),
            Value::Literal(Literal::Word(id, index)) => {
                let (to, word) = (Slot::fixed(scratch), self.image.words.len() as u32);
                self.image.words.push((*id, *index));
                self.emit(Op::Word { to, word });
                to
            }
            Value::Literal(literal) => {
                self.constants.extend(Cell::from_literal(literal));
                Slot::fixed(self.image.fixed_cells() + self.constants.len() - 1)
            }
        }
    }
}
