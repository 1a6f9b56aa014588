use eqr::qrprog::Literal;
use eqr_compile::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Integer,
    Real,
    String,
    Boolean,
    Void,
}

impl Type {
    pub const ALL: [Self; 5] = [Self::Integer, Self::Real, Self::String, Self::Boolean, Self::Void];

    pub fn name(self) -> &'static str {
        ["integer", "real", "string", "boolean", "void"][self as usize]
    }

    /// As S-code's formats and mnemonics spell it.
    pub fn letter(self) -> char {
        self.name().chars().next().unwrap_or_default()
    }
}

pub type Name<'a> = (&'a str, Span);

/// The program itself comes first, as a function whose variables are the globals.
pub type Program<'a> = Vec<Function<'a>>;

pub struct Function<'a> {
    pub name: Name<'a>,
    pub parameters: Vec<(Name<'a>, Type)>,
    pub result: Type,
    pub variables: Vec<(Name<'a>, Type)>,
    pub body: Vec<Statement<'a>>,
}

pub struct Statement<'a> {
    pub span: Span,
    pub action: Action<'a>,
}

pub enum Action<'a> {
    Assign(Name<'a>, Expression<'a>),
    Call(Name<'a>, Vec<Expression<'a>>),
    If(Expression<'a>, Vec<Statement<'a>>, Vec<Statement<'a>>),
    While(Expression<'a>, Vec<Statement<'a>>),
    For(Name<'a>, [Expression<'a>; 2], Vec<Statement<'a>>),
    Break,
    Return(Option<Expression<'a>>),
    Read(Vec<Name<'a>>),
    Write {
        values: Vec<Expression<'a>>,
        ends_line: bool,
    },
    /// Lost to a syntax error.
    Broken,
}

pub struct Expression<'a> {
    pub span: Span,
    pub form: Form<'a>,
}

pub enum Form<'a> {
    Literal(Literal, Type),
    Variable(Name<'a>),
    Call(Name<'a>, Vec<Expression<'a>>),
    /// `-` or `not`.
    Unary(&'a str, Box<Expression<'a>>),
    Cast(Type, Box<Expression<'a>>),
    Binary(&'a str, Box<[Expression<'a>; 2]>),
    Conditional(Box<[Expression<'a>; 3]>),
}
