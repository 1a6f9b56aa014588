use super::{Argument, Format, Instruction, Item, Label, Literal, Module, Operator, Value};
use crate::LIMITS;
use crate::bits::check_text;
use crate::error::{ReadError, Result, at_most};

impl Module {
    pub(super) fn validate(&self) -> Result<()> {
        at_most(self.number + 1, LIMITS.modules, "modules")?;
        at_most(self.instructions.len(), LIMITS.instructions, "instructions")?;
        for (here, instruction) in self.instructions.iter().enumerate() {
            let checked =
                instruction.validate().and_then(|()| self.validate_label(instruction.label()));
            checked.map_err(|error| error.in_instruction(here))?;
        }
        Ok(())
    }

    fn validate_label(&self, label: Option<Label>) -> Result<()> {
        match label {
            Some(Label::Far { module, .. }) if module != self.number => {
                at_most(module + 1, LIMITS.modules, "modules")
            }
            Some(Label::Near(target) | Label::Far { target, .. })
                if target > self.instructions.len() =>
            {
                Err(ReadError::invalid("a jump past the end"))
            }
            _ => Ok(()),
        }
    }
}

impl Instruction {
    /// Checks everything about it but its label.
    pub fn validate(&self) -> Result<()> {
        for register in self.registers() {
            at_most(register.saturating_add(1), LIMITS.registers, "registers")?;
        }
        let arguments = self.arguments();
        for argument in &arguments {
            if let Some(Literal::Text(text)) = argument.named_literal() {
                check_text(text)?;
            }
        }
        match self {
            Self::Compute { indexed, destination, items } => {
                if !indexed
                    && arguments.iter().any(|argument| matches!(argument, Argument::Element(..)))
                {
                    return Err(ReadError::invalid("an element outside OPV"));
                }
                writable(destination)?;
                balanced(items)
            }
            Self::In(destination) => writable(destination),
            Self::Pop(destinations) => destinations.iter().try_for_each(writable),
            Self::Out(values, Some(format)) => {
                check_text(format)?;
                if Format::parse(format).map_err(ReadError::Invalid)?.placeholders().count()
                    > values.len()
                {
                    return Err(ReadError::invalid("a format with more placeholders than values"));
                }
                Ok(())
            }
            _ => Ok(()),
        }
    }
}

fn writable(destination: &Argument) -> Result<()> {
    match destination {
        Argument::Value(Value::Literal(_)) => Err(ReadError::invalid("a literal as a destination")),
        _ => Ok(()),
    }
}

fn balanced(items: &[Item]) -> Result<()> {
    let mut depth = 0usize;
    for item in items {
        let taken = match item {
            Item::Operand(_) => 0,
            Item::Operator(Operator::Not) => 1,
            Item::Operator(_) => 2,
        };
        let left = depth.checked_sub(taken);
        depth = 1 + left.ok_or_else(|| ReadError::invalid("an operator without its operands"))?;
        at_most(depth, LIMITS.expression_depth, "values waiting in an expression")?;
    }
    if depth == 1 {
        Ok(())
    } else {
        Err(ReadError::invalid("an expression that does not leave one value"))
    }
}
