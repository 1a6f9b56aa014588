use super::{Constant, Header, Instruction, Number, Tree};
use crate::bits::check_text;
use crate::error::{ReadError, Result, at_most};
use crate::{LIMITS, Width};

impl Tree {
    pub(super) fn validate(&self) -> Result<()> {
        at_most(self.instructions.len(), LIMITS.instructions, "instructions")?;
        self.header.validate()?;
        for (here, instruction) in self.instructions.iter().enumerate() {
            self.validate_instruction(instruction, here)
                .map_err(|error| error.in_instruction(here))?;
        }
        Ok(())
    }

    fn validate_instruction(&self, instruction: &Instruction, here: usize) -> Result<()> {
        match instruction.target() {
            Some(target) if target <= here => return Err(ReadError::invalid("a jump backwards")),
            Some(target) if target > self.instructions.len() => {
                return Err(ReadError::invalid("a jump past the end"));
            }
            _ => {}
        }
        if let Instruction::Ifc(_, number, _) = instruction {
            self.header.validate_number(*number)?;
        }
        instruction.constant().map_or(Ok(()), |constant| self.header.validate_constant(constant))
    }
}

impl Header {
    fn validate(&self) -> Result<()> {
        at_most(self.local.len(), LIMITS.languages, "languages")?;
        for (at, dictionary) in self.local.iter().enumerate() {
            if self.local[..at].iter().any(|earlier| earlier.language == dictionary.language) {
                return Err(ReadError::invalid("two local dictionaries have the same language"));
            }
            dictionary.words.iter().try_for_each(|word| check_text(word))?;
        }
        Ok(())
    }

    fn validate_constant(&self, constant: &Constant) -> Result<()> {
        let available = match *constant {
            Constant::Text(ref text) => return check_text(text),
            Constant::Reference(_) => true,
            Constant::Global(_) => !self.global_off,
            Constant::Specific { slot, .. } => !self.specific_off && slot < self.specific.len(),
            Constant::Local(index) => self.local.iter().any(|local| index < local.words.len()),
        };
        if available {
            Ok(())
        } else {
            Err(ReadError::invalid("a word that its header does not provide"))
        }
    }

    pub(crate) fn validate_number(&self, number: Number) -> Result<()> {
        if let Number::Float(float) = number
            && (!float.value().is_finite() || float.width() == Width::Double)
        {
            return Err(ReadError::invalid("a float that is not a finite one of 16 or 32 bits"));
        }
        if self.fixed_width(number.is_float()).is_some_and(|wide| wide != number.is_wide()) {
            return Err(ReadError::invalid("a number of another width than its header fixes"));
        }
        Ok(())
    }
}
