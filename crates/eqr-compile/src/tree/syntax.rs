use crate::Span;
use eqr::qrtree::{Constant, Number, Relation};

#[derive(Debug)]
pub struct Statement {
    pub span: Span,
    pub action: Action,
}

#[derive(Debug)]
pub enum Action {
    Input(Constant),
    Inputs(Constant),
    Print(Constant),
    Exit,
    /// An `if` or `ifc`, with its `else if`s and its `else`.
    Decide {
        branches: Vec<Branch>,
        otherwise: Option<Otherwise>,
    },
}

#[derive(Debug)]
pub struct Branch {
    pub span: Span,
    pub test: Test,
    pub body: Vec<Statement>,
}

#[derive(Debug)]
pub struct Otherwise {
    pub span: Span,
    pub body: Vec<Statement>,
}

#[derive(Debug)]
pub enum Test {
    Is(Constant),
    Compares(Relation, Number),
}
