use crate::Span;
use eqr::qrtree::{Constant, Number, Relation};

#[derive(Debug)]
pub struct Statement {
    pub span: Span,
    pub action: Action,
    pub holds_label: bool,
}

impl Statement {
    /// Whether a `goto` can lead to it, or into it.
    pub fn has_label(&self) -> bool {
        matches!(self.action, Action::Label(_)) || self.holds_label
    }
}

#[derive(Debug)]
pub enum Action {
    Input(Constant),
    Inputs(Constant),
    Print(Constant),
    Choose(Constant),
    Warn(Constant),
    /// With the label's number.
    Label(usize),
    Goto(usize),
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
    /// Any of them takes the branch.
    pub tests: Vec<Test>,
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
