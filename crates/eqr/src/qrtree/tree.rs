use super::Header;
use crate::{Decimal, Float, Role, Width};
use std::cmp::Ordering;
use std::collections::BTreeSet;

/// A QRtree program. Displays as its listing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tree {
    pub header: Header,
    pub instructions: Vec<Instruction>,
}

/// Targets are instruction numbers. They lie at most one past the last instruction and, except in a
/// guide, ahead.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Instruction {
    Input(Constant),
    Inputs(Constant),
    Print(Constant),
    Printex(Constant),
    Goto(usize),
    If(Constant, usize),
    Ifc(Relation, Number, usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Constant {
    Text(String),
    /// The number of a note printed beside the code.
    Reference(u64),
    Global(usize),
    Specific {
        slot: usize,
        index: usize,
    },
    Local(usize),
}

/// In the order of their encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    Equal,
    NotEqual,
    AtMost,
    AtLeast,
    Less,
    Greater,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Number {
    Short(i16),
    Long(i32),
    /// Finite, and of 16 or 32 bits.
    Float(Float),
}

impl Instruction {
    pub fn constant(&self) -> Option<&Constant> {
        match self {
            Self::Input(constant)
            | Self::Inputs(constant)
            | Self::Print(constant)
            | Self::Printex(constant)
            | Self::If(constant, _) => Some(constant),
            Self::Goto(_) | Self::Ifc(..) => None,
        }
    }

    pub fn constant_mut(&mut self) -> Option<&mut Constant> {
        match self {
            Self::Input(constant)
            | Self::Inputs(constant)
            | Self::Print(constant)
            | Self::Printex(constant)
            | Self::If(constant, _) => Some(constant),
            Self::Goto(_) | Self::Ifc(..) => None,
        }
    }

    pub fn target(&self) -> Option<usize> {
        match self {
            Self::Goto(target) | Self::If(_, target) | Self::Ifc(_, _, target) => Some(*target),
            _ => None,
        }
    }

    pub fn target_mut(&mut self) -> Option<&mut usize> {
        match self {
            Self::Goto(target) | Self::If(_, target) | Self::Ifc(_, _, target) => Some(target),
            _ => None,
        }
    }

    /// What it shows its text as, unless a guide says otherwise.
    pub(crate) fn role(&self) -> Option<Role> {
        match self {
            Self::Input(_) | Self::Inputs(_) => Some(Role::Question),
            Self::Print(_) | Self::Printex(_) => Some(Role::Message),
            Self::Goto(_) | Self::If(..) | Self::Ifc(..) => None,
        }
    }

    /// Whether the next instruction can follow this one.
    pub fn falls_through(&self) -> bool {
        !matches!(self, Self::Goto(_) | Self::Printex(_))
    }
}

impl Tree {
    /// The `if` and `ifc` instructions reachable from `start` without passing a prompt, in order.
    pub fn tests_from(&self, start: usize) -> Vec<usize> {
        let (mut reached, mut ahead) = (BTreeSet::new(), vec![start]);
        while let Some(at) = ahead.pop() {
            match self.instructions.get(at) {
                None | Some(Instruction::Input(_) | Instruction::Inputs(_)) => {}
                Some(instruction) if reached.insert(at) => {
                    ahead.extend(instruction.target());
                    ahead.extend(instruction.falls_through().then_some(at + 1));
                }
                Some(_) => {}
            }
        }
        let is_test = |at: &usize| {
            matches!(self.instructions[*at], Instruction::If(..) | Instruction::Ifc(..))
        };
        reached.into_iter().filter(is_test).collect()
    }
}

impl Relation {
    pub const ALL: [Self; 6] =
        [Self::Equal, Self::NotEqual, Self::AtMost, Self::AtLeast, Self::Less, Self::Greater];

    pub fn symbol(self) -> &'static str {
        ["==", "!=", "<=", ">=", "<", ">"][self as usize]
    }

    /// Whether it holds when the answer compares to the constant as `ordering`.
    pub fn holds(self, ordering: Ordering) -> bool {
        match self {
            Self::Equal => ordering.is_eq(),
            Self::NotEqual => ordering.is_ne(),
            Self::AtMost => ordering.is_le(),
            Self::AtLeast => ordering.is_ge(),
            Self::Less => ordering.is_lt(),
            Self::Greater => ordering.is_gt(),
        }
    }
}

impl Number {
    pub fn is_float(self) -> bool {
        matches!(self, Self::Float(_))
    }

    /// Whether it takes 32 bits rather than 16.
    pub fn is_wide(self) -> bool {
        match self {
            Self::Short(_) => false,
            Self::Long(_) => true,
            Self::Float(float) => float.width() != Width::Half,
        }
    }

    /// What it means. `None` for a float that is not finite.
    pub fn decimal(self) -> Option<Decimal> {
        Decimal::parse(&match self {
            Self::Short(value) => value.to_string(),
            Self::Long(value) => value.to_string(),
            Self::Float(float) => float.to_string(),
        })
    }
}
