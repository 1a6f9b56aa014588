//! The text form of a tree. `docs/listings.md` describes it.

use super::header::width;
use super::{Constant, Header, Instruction, Number, Tree};
use crate::text::quote;
use std::fmt::{Display, Formatter, Result};

impl Display for Tree {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        self.header.fmt(f)?;
        self.instructions.iter().enumerate().try_for_each(|(at, line)| writeln!(f, "({at}) {line}"))
    }
}

impl Display for Header {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        for (name, wide) in [("integers", self.wide_integers), ("floats", self.wide_floats)] {
            if let Some(wide) = wide {
                writeln!(f, "#@{name} {}", width(wide) as u32)?;
            }
        }
        for (name, off) in [("global", self.global_off), ("specific", self.specific_off)] {
            if off {
                writeln!(f, "#@without {name}")?;
            }
        }
        for id in &self.specific {
            writeln!(f, "#@dictionary {id}")?;
        }
        for dictionary in &self.local {
            match dictionary.language_name() {
                Some(name) => write!(f, "#@local {name}")?,
                None => write!(f, "#@local {}", dictionary.language)?,
            }
            dictionary.words.iter().try_for_each(|word| write!(f, " {}", quote(word)))?;
            writeln!(f)?;
        }
        Ok(())
    }
}

impl Display for Instruction {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Input(prompt) => write!(f, "input {prompt}"),
            Self::Inputs(prompt) => write!(f, "inputs {prompt}"),
            Self::Print(message) => write!(f, "print {message}"),
            Self::Printex(message) => write!(f, "printex {message}"),
            Self::Goto(target) => write!(f, "goto ({target})"),
            Self::If(choice, target) => write!(f, "if {choice} ({target})"),
            Self::Ifc(relation, number, target) => {
                write!(f, "ifc {} {number} ({target})", relation.symbol())
            }
        }
    }
}

impl Display for Constant {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Text(text) => f.write_str(&quote(text)),
            Self::Reference(number) => write!(f, "{number}"),
            Self::Global(index) => write!(f, "global[{index}]"),
            Self::Specific { slot, index } => write!(f, "specific[{slot}][{index}]"),
            Self::Local(index) => write!(f, "local[{index}]"),
        }
    }
}

impl Display for Number {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match *self {
            Self::Short(value) => write!(f, "{value}"),
            Self::Long(value) if i16::try_from(value).is_ok() => write!(f, "{value}i32"),
            Self::Long(value) => write!(f, "{value}"),
            Self::Float(float) => f.write_str(&float.listed()),
        }
    }
}
