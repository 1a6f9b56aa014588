//! The text form of a module. `docs/listings.md` describes it.

use super::{Argument, Instruction, Item, Label, Literal, Module, Value};
use crate::DictionaryId;
use crate::text::quote;
use std::fmt::{Display, Formatter, Result};

impl Display for Module {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        if self.number > 0 || self.instructions.is_empty() {
            writeln!(f, "#@module {}", self.number)?;
        }
        let mut labelled = vec![false; self.instructions.len() + 1];
        for label in self.instructions.iter().filter_map(Instruction::label) {
            if let Label::Near(target) = label
                && let Some(flag) = labelled.get_mut(target)
            {
                *flag = true;
            }
        }
        for (at, labelled) in labelled.into_iter().enumerate() {
            match (labelled, self.instructions.get(at)) {
                (true, Some(instruction)) => writeln!(f, "L{at}: {instruction}")?,
                (true, None) => writeln!(f, "L{at}:")?,
                (false, Some(instruction)) => writeln!(f, "{instruction}")?,
                (false, None) => {}
            }
        }
        Ok(())
    }
}

fn list(f: &mut Formatter<'_>, name: &str, arguments: &[Argument]) -> Result {
    f.write_str(name)?;
    let separators = std::iter::once(" ").chain(std::iter::repeat(", "));
    separators
        .zip(arguments)
        .try_for_each(|(separator, argument)| write!(f, "{separator}{argument}"))
}

impl Display for Instruction {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Compute { indexed, destination, items } => {
                write!(f, "{} {destination},", if *indexed { "OPV" } else { "OPR" })?;
                items.iter().try_for_each(|item| match item {
                    Item::Operand(operand) => write!(f, " {operand}"),
                    Item::Operator(operator) => write!(f, " {}", operator.name()),
                })
            }
            Self::Jump(label) => write!(f, "JMP {label}"),
            Self::JumpIfLast(label) => write!(f, "JMPL {label}"),
            Self::Call(label) => write!(f, "JMPF {label}"),
            Self::JumpIf(register, label) => write!(f, "JMPR R{register}, {label}"),
            Self::Return => f.write_str("RET"),
            Self::In(destination) => write!(f, "IN {destination}"),
            Self::Out(values, None) => list(f, "OUT", values),
            // A lone text is a value, so a format without values needs a mark.
            Self::Out(values, Some(format)) if values.is_empty() => {
                write!(f, "OUT () {}", quote(format))
            }
            Self::Out(values, Some(format)) => {
                list(f, "OUT", values)?;
                write!(f, " {}", quote(format))
            }
            Self::Exit => f.write_str("EXIT"),
            Self::Push(values) => list(f, "PUSH", values),
            Self::Pop(destinations) => list(f, "POP", destinations),
        }
    }
}

impl Display for Label {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Near(target) => write!(f, "L{target}"),
            Self::Far { module, target } => write!(f, "<{module}>+<{target}>"),
        }
    }
}

impl Display for Argument {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Value(value) => value.fmt(f),
            Self::Element(map, index) => write!(f, "R{map}[{index}]"),
        }
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Register(number) => write!(f, "R{number}"),
            Self::Literal(literal) => literal.fmt(f),
        }
    }
}

impl Display for Literal {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Int(value) => write!(f, "{value}"),
            Self::Float(float) => f.write_str(&float.listed()),
            Self::Text(text) => f.write_str(&quote(text)),
            Self::Word(DictionaryId::Global, index) => write!(f, "global[{index}]"),
            Self::Word(DictionaryId::Specific(id), index) => write!(f, "dictionary[{id}][{index}]"),
        }
    }
}
