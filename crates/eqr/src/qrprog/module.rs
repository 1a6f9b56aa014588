use crate::{DictionaryId, Float};

/// One code's worth of a QRprog program. Displays as its listing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Module {
    pub number: usize,
    pub instructions: Vec<Instruction>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Instruction {
    /// `OPR`, or `OPV` when `indexed`. The items are in postfix order.
    Compute {
        indexed: bool,
        destination: Argument,
        items: Vec<Item>,
    },
    /// `JMP`
    Jump(Label),
    /// `JMPL`
    JumpIfLast(Label),
    /// `JMPF`
    Call(Label),
    /// `JMPR`
    JumpIf(usize, Label),
    Return,
    In(Argument),
    Out(Vec<Argument>, Option<String>),
    Exit,
    Push(Vec<Argument>),
    Pop(Vec<Argument>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    /// An instruction of this module, or one past its last.
    Near(usize),
    Far {
        module: usize,
        target: usize,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Item {
    Operand(Argument),
    Operator(Operator),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Argument {
    Value(Value),
    /// An entry of the map in a register.
    Element(usize, Value),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Register(usize),
    Literal(Literal),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Literal {
    Int(i64),
    Float(Float),
    Text(String),
    Word(DictionaryId, usize),
}

/// In the order of their encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Plus,
    Minus,
    Star,
    Div,
    Power,
    Eq,
    Neq,
    Lt,
    Le,
    Gt,
    Ge,
    And,
    Or,
    Not,
    Mod,
}

impl Operator {
    pub const ALL: [Self; 15] = {
        use Operator::*;
        [Plus, Minus, Star, Div, Power, Eq, Neq, Lt, Le, Gt, Ge, And, Or, Not, Mod]
    };

    pub fn name(self) -> &'static str {
        const NAMES: [&str; 15] = [
            "PLUS", "MINUS", "STAR", "DIV", "POWER", "EQ", "NEQ", "LT", "LE", "GT", "GE", "AND",
            "OR", "NOT", "MOD",
        ];
        NAMES[self as usize]
    }
}

impl Argument {
    pub fn register(number: usize) -> Self {
        Self::Value(Value::Register(number))
    }

    pub fn literal(literal: Literal) -> Self {
        Self::Value(Value::Literal(literal))
    }

    fn value(&self) -> &Value {
        let (Self::Value(value) | Self::Element(_, value)) = self;
        value
    }

    /// The registers that it names: a map before its index.
    pub fn registers(&self) -> impl Iterator<Item = usize> + use<> {
        let map = if let Self::Element(map, _) = self { Some(*map) } else { None };
        let value = if let Value::Register(number) = self.value() { Some(*number) } else { None };
        map.into_iter().chain(value)
    }

    /// The literal that it is, or is indexed by.
    pub fn named_literal(&self) -> Option<&Literal> {
        if let Value::Literal(literal) = self.value() { Some(literal) } else { None }
    }
}

impl Instruction {
    pub fn label(&self) -> Option<Label> {
        match self {
            Self::Jump(label)
            | Self::JumpIfLast(label)
            | Self::Call(label)
            | Self::JumpIf(_, label) => Some(*label),
            _ => None,
        }
    }

    pub fn label_mut(&mut self) -> Option<&mut Label> {
        match self {
            Self::Jump(label)
            | Self::JumpIfLast(label)
            | Self::Call(label)
            | Self::JumpIf(_, label) => Some(label),
            _ => None,
        }
    }

    /// Everything that it reads or writes, a destination first.
    pub fn arguments(&self) -> Vec<&Argument> {
        match self {
            Self::Compute { destination, items, .. } => {
                let operands = items.iter().filter_map(|item| match item {
                    Item::Operand(operand) => Some(operand),
                    Item::Operator(_) => None,
                });
                std::iter::once(destination).chain(operands).collect()
            }
            Self::In(destination) => vec![destination],
            Self::Out(list, _) | Self::Push(list) | Self::Pop(list) => list.iter().collect(),
            _ => Vec::new(),
        }
    }

    pub fn registers(&self) -> Vec<usize> {
        match self {
            Self::JumpIf(register, _) => vec![*register],
            _ => self.arguments().into_iter().flat_map(Argument::registers).collect(),
        }
    }

    /// The instructions that can follow this one, which is at `here`, in the same call and module.
    pub fn successors(&self, here: usize) -> impl Iterator<Item = usize> + use<> {
        let falls_through = !matches!(self, Self::Jump(_) | Self::Return | Self::Exit);
        let target = match (self, self.label()) {
            (Self::Call(_), _) => None,
            (_, Some(Label::Near(target))) => Some(target),
            _ => None,
        };
        falls_through.then_some(here + 1).into_iter().chain(target)
    }
}

impl Module {
    /// Whether it only holds functions for another code to call.
    pub fn lacks_main(&self) -> bool {
        self.instructions.first() == Some(&Instruction::Exit)
            && (self.number > 0 || self.instructions.len() > 1)
    }

    /// Whether every jump from here into `other` lands inside it.
    pub(crate) fn jumps_fit(&self, other: &Self) -> bool {
        self.instructions.iter().filter_map(Instruction::label).all(|label| match label {
            Label::Far { module, target } if module == other.number => {
                target <= other.instructions.len()
            }
            _ => true,
        })
    }
}
