use crate::qrprog::Operator;

/// What ended a run early. A [`crate::Fault`] has this as English text, with its place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Trap {
    #[error("division by zero")]
    DivisionByZero,
    #[error("a negative exponent of an integer")]
    NegativeExponent,
    #[error("overflow: the result does not fit 64 bits")]
    Overflow,
    #[error("wrong type: {0}")]
    WrongType(String),
    #[error("%c was given {0}, which is no character")]
    NoCharacter(i64),
    #[error("POP found the stack empty")]
    EmptyStack,
    #[error("a jump past the end of code {}", .module + 1)]
    JumpPastEnd { module: usize },
    #[error("past the limit of {limit} {what}")]
    PastLimit { limit: usize, what: &'static str },
}

impl Trap {
    #[cold]
    pub(crate) fn wrong_type(problem: &str) -> Self {
        Self::WrongType(problem.to_owned())
    }

    #[cold]
    pub(crate) fn wrong_operands(operator: Operator, a: &str, b: &str) -> Self {
        Self::WrongType(format!("{} cannot take {a} and {b}", operator.name()))
    }
}
