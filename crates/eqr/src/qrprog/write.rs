use super::{Argument, Instruction, Item, Label, Literal, Module, Value};
use crate::bits::Bits;
use crate::error::Result;
use crate::{DictionaryId, Width};

const NONE: u64 = 1;

impl Module {
    /// The module's number and its instructions, without the QRscript header.
    pub fn write(&self) -> Result<Bits> {
        self.validate()?;
        let mut bits = Bits::default();
        bits.ue(self.number as u64);
        for (here, instruction) in self.instructions.iter().enumerate() {
            instruction.write(&mut bits, here);
        }
        Ok(bits)
    }
}

impl Instruction {
    /// The bits that it takes as instruction number `here`.
    pub fn cost(&self, here: usize) -> usize {
        let mut bits = Bits::default();
        self.write(&mut bits, here);
        bits.len()
    }

    fn opcode(&self) -> u64 {
        match self {
            Self::Compute { indexed, .. } => (*indexed).into(),
            Self::Jump(_) => 2,
            Self::JumpIfLast(_) => 3,
            Self::Call(_) => 4,
            Self::JumpIf(..) => 5,
            Self::Return => 6,
            Self::In(_) => 7,
            Self::Out(..) => 8,
            Self::Exit => 9,
            Self::Push(_) => 10,
            Self::Pop(_) => 11,
        }
    }

    fn write(&self, bits: &mut Bits, here: usize) {
        bits.uint(self.opcode(), 4);
        match self {
            Self::Compute { indexed, destination, items } => {
                compute(bits, *indexed, destination, items)
            }
            Self::JumpIf(condition, _) => register(bits, *condition),
            Self::In(destination) => argument(bits, destination),
            Self::Out(list, format) => arguments(bits, list, format.as_deref()),
            Self::Push(list) | Self::Pop(list) => arguments(bits, list, None),
            _ => {}
        }
        match self.label() {
            Some(Label::Near(target)) => {
                bits.bit(false);
                bits.se(target as i64 - here as i64);
            }
            Some(Label::Far { module, target }) => {
                bits.bit(true);
                bits.ue(module as u64);
                bits.ue(target as u64);
            }
            None => {}
        }
    }
}

fn compute(bits: &mut Bits, indexed: bool, destination: &Argument, items: &[Item]) {
    let operand = |bits: &mut Bits, operand: &Argument| {
        unflagged(bits, operand);
        if indexed && matches!(operand, Argument::Value(Value::Register(_))) {
            bits.ue(NONE);
        }
    };
    operand(bits, destination);
    for item in items {
        bits.bit(matches!(item, Item::Operator(_)));
        match item {
            Item::Operand(argument) => operand(bits, argument),
            Item::Operator(operator) => bits.uint(*operator as u64, 4),
        }
    }
    bits.bit(false);
    bits.ue(NONE);
}

fn arguments(bits: &mut Bits, list: &[Argument], format: Option<&str>) {
    list.iter().for_each(|next| argument(bits, next));
    bits.bit(format.is_some());
    bits.ue(NONE);
    if let Some(format) = format {
        bits.flagged_text(format);
    }
}

fn argument(bits: &mut Bits, argument: &Argument) {
    bits.bit(matches!(argument, Argument::Element(..)));
    unflagged(bits, argument);
}

fn unflagged(bits: &mut Bits, argument: &Argument) {
    if let Argument::Element(map, _) = argument {
        register(bits, *map);
    }
    match argument {
        Argument::Value(value) | Argument::Element(_, value) => match value {
            Value::Register(number) => register(bits, *number),
            Value::Literal(constant) => literal(bits, constant),
        },
    }
}

fn register(bits: &mut Bits, number: usize) {
    bits.ue(number as u64 + 2);
}

fn literal(bits: &mut Bits, literal: &Literal) {
    bits.ue(0);
    match literal {
        Literal::Int(value) => {
            bits.uint(0, 3);
            bits.se(*value);
        }
        Literal::Float(float) => {
            let kind = match float.width() {
                Width::Half => 1,
                Width::Single => 2,
                Width::Double => 3,
            };
            bits.uint(kind, 3);
            bits.uint(float.bits(), float.width() as u32);
        }
        Literal::Text(text) => {
            bits.uint(0b10, 2);
            bits.flagged_text(text);
        }
        Literal::Word(id, index) => {
            bits.uint(6, 3);
            bits.ue(match id {
                DictionaryId::Global => 0,
                DictionaryId::Specific(id) => id.saturating_add(1),
            });
            bits.ue(*index as u64);
        }
    }
}
