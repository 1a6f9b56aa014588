use super::header::{DictionaryKind, command, width};
use super::{Constant, Header, Instruction, Number, Tree};
use crate::bits::Bits;
use crate::error::Result;

impl Tree {
    /// The tree's own header and its instructions, without the QRscript header.
    pub fn write(&self) -> Result<Bits> {
        self.validate()?;
        let mut bits = Bits::default();
        self.header.write(&mut bits);
        for (here, instruction) in self.instructions.iter().enumerate() {
            self.header.write_instruction(&mut bits, instruction, here);
        }
        Ok(bits)
    }
}

impl Header {
    /// The bits that `constant` takes in an instruction under this header.
    pub fn cost_of(&self, constant: &Constant) -> usize {
        let mut bits = Bits::default();
        self.write_constant(&mut bits, constant);
        bits.len()
    }

    fn write(&self, bits: &mut Bits) {
        let present = *self != Self::default();
        bits.bit(present);
        if !present {
            return;
        }
        for (command, wide) in
            [(command::INT_TYPE, self.wide_integers), (command::FLOAT_TYPE, self.wide_floats)]
        {
            if let Some(wide) = wide {
                bits.ue3(command);
                bits.bit(wide);
            }
        }
        if self.global_off || self.specific_off {
            bits.ue3(command::DICT_TYPES);
            bits.bit(!self.global_off);
            bits.bit(!self.specific_off);
        }
        for &id in &self.specific {
            bits.ue3(command::DICT_SPEC_TYPE);
            bits.ue(id);
        }
        for dictionary in &self.local {
            bits.ue3(command::DICT_LOCAL);
            bits.ue3(dictionary.language);
            bits.ue(dictionary.words.len() as u64);
            dictionary.words.iter().for_each(|word| bits.flagged_text(word));
        }
        bits.ue3(command::END);
    }

    fn write_instruction(&self, bits: &mut Bits, instruction: &Instruction, here: usize) {
        let opcode = match instruction {
            Instruction::Input(_) => 0,
            Instruction::Inputs(_) => 1,
            Instruction::Print(_) => 2,
            Instruction::Printex(_) => 3,
            Instruction::Goto(_) => 4,
            Instruction::If(..) => 5,
            Instruction::Ifc(..) => 6,
        };
        bits.uint(opcode, 3);
        if let Some(constant) = instruction.constant() {
            self.write_constant(bits, constant);
        }
        if let Instruction::Ifc(relation, number, _) = instruction {
            bits.uint(*relation as u64, 3);
            self.write_number(bits, *number);
        }
        if let Some(target) = instruction.target() {
            bits.ue((target - here - 1) as u64);
        }
    }

    fn write_constant(&self, bits: &mut Bits, constant: &Constant) {
        let (kind, slot, index) = match *constant {
            Constant::Text(ref text) => {
                bits.uint(0, 2);
                return bits.flagged_text(text);
            }
            Constant::Reference(number) => {
                bits.bit(true);
                return bits.ue(number);
            }
            Constant::Global(index) => (DictionaryKind::Global, None, index),
            Constant::Specific { slot, index } => (DictionaryKind::Specific, Some(slot), index),
            Constant::Local(index) => (DictionaryKind::Local, None, index),
        };
        let kinds = self.selectable();
        let selector = kinds.iter().take_while(|&&other| other != kind).count();
        bits.uint(0b010, 3);
        bits.uint(selector as u64, kinds.len() as u32 - 1);
        if let Some(slot) = slot.filter(|_| self.specific.len() > 1) {
            bits.ue(slot as u64);
        }
        bits.ue(index as u64);
    }

    fn write_number(&self, bits: &mut Bits, number: Number) {
        bits.bit(number.is_float());
        if self.fixed_width(number.is_float()).is_none() {
            bits.bit(number.is_wide());
        }
        let value = match number {
            Number::Short(value) => value as u64,
            Number::Long(value) => value as u64,
            Number::Float(float) => float.bits(),
        };
        bits.uint(value, width(number.is_wide()) as u32);
    }
}
