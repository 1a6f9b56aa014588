use super::types::Type;
use crate::Span;
use eqr::qrprog::{Literal, Operator};

#[derive(Debug, Default)]
pub struct Module {
    pub imports: Vec<Import>,
    pub functions: Vec<Function>,
    /// Whether an import or a function's head was lost to a syntax error.
    pub is_incomplete: bool,
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Debug)]
pub struct Import {
    /// Each function's name there, and here.
    pub names: Vec<(Name, Name)>,
    pub path: Name,
}

#[derive(Debug)]
pub struct Function {
    pub name: Name,
    pub parameters: Vec<(Name, Type)>,
    /// Inferred from the `return`s unless stated after `->`.
    pub results: Option<Vec<Type>>,
    pub body: Vec<Statement>,
    /// The closing brace.
    pub end: Span,
}

#[derive(Debug)]
pub struct Statement {
    pub span: Span,
    pub action: Action,
}

#[derive(Debug)]
pub enum Action {
    Declare(Vec<(Name, Type, Option<Expression>)>),
    /// Several destinations take as many values, or the results of one call.
    Assign(Vec<Expression>, Vec<Expression>),
    /// `a += b`, and `a++` with a `b` of 1.
    Update(Expression, Operator, Expression),
    Call(Name, Vec<Expression>),
    If(Vec<(Expression, Vec<Statement>)>, Vec<Statement>),
    /// `for` and `while`. `start` and `step` hold at most one statement.
    Loop {
        start: Vec<Statement>,
        condition: Option<Expression>,
        step: Vec<Statement>,
        body: Vec<Statement>,
    },
    Break,
    Continue,
    Return(Vec<Expression>),
    Input(Expression),
    Print(Vec<Expression>),
    Printf(Name, Vec<Expression>),
    /// Lost to a syntax error, with the names that it may have declared.
    Broken(Vec<String>),
}

#[derive(Debug)]
pub struct Expression {
    pub span: Span,
    pub form: Form,
}

#[derive(Debug)]
pub enum Form {
    Literal(Literal),
    /// A float without a suffix, which takes the width of what it is used with.
    Decimal(f64),
    /// A variable, with any indices.
    Variable(Name, Vec<Expression>),
    Call(Name, Vec<Expression>),
    Negative(Box<Expression>),
    Not(Box<Expression>),
    Binary(Operator, Box<[Expression; 2]>),
}
