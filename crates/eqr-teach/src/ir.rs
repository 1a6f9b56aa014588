//! A checked program with globals and short circuits, neither of which the machine has.

use eqr::qrprog::{Literal, Operator};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Global(usize),
    /// Parameters come first.
    Local(usize),
}

/// Evaluated from left to right.
#[derive(Clone, Debug)]
pub enum Value {
    Literal(Literal),
    Place(Place),
    /// Reads a place and leaves 0 in it.
    Take(Place),
    Not(Box<Value>),
    Binary {
        operator: Operator,
        on_integers: bool,
        sides: Box<[Value; 2]>,
    },
    /// A condition, then the value if it holds and the value if not. Only one is evaluated.
    Choice(Box<[Value; 3]>),
    /// Sets a place to the first value, and is the second.
    Let(Place, Box<[Value; 2]>),
    Call(usize, Vec<Value>),
}

#[derive(Clone, Debug)]
pub enum Action {
    Set(Place, Value),
    /// Empties the first place into the second.
    Move(Place, Place),
    Evaluate(Value),
    If(Value, Vec<Step>, Vec<Step>),
    While(Value, Vec<Step>),
    Break,
    Return(Option<Value>),
    /// Asks for the type that the place holds.
    Read(Place),
    /// One message: the values with nothing between them.
    Write(Vec<Value>),
}

#[derive(Clone, Debug)]
pub struct Step {
    pub origin: usize,
    pub action: Action,
}

#[derive(Clone, Debug, Default)]
pub struct Routine {
    pub origin: usize,
    pub parameters: usize,
    pub has_result: bool,
    pub body: Vec<Step>,
}

impl Value {
    pub fn int(value: i64) -> Self {
        Self::Literal(Literal::Int(value))
    }

    pub fn text(text: &str) -> Self {
        Self::Literal(Literal::Text(text.to_owned()))
    }

    pub fn integers(operator: Operator, a: Self, b: Self) -> Self {
        Self::Binary { operator, on_integers: true, sides: Box::new([a, b]) }
    }

    pub fn binary(operator: Operator, a: Self, b: Self) -> Self {
        Self::Binary { operator, on_integers: false, sides: Box::new([a, b]) }
    }

    pub fn and_then(self, other: Self) -> Self {
        Self::Choice(Box::new([self, other, Self::int(0)]))
    }

    pub fn or_else(self, other: Self) -> Self {
        Self::Choice(Box::new([self, Self::int(1), other]))
    }

    /// A truth value as a word.
    pub fn spelled(self) -> Self {
        Self::Choice(Box::new([self, Self::text("true"), Self::text("false")]))
    }

    fn parts(&self) -> &[Self] {
        match self {
            Self::Literal(_) | Self::Place(_) | Self::Take(_) => &[],
            Self::Not(inner) => std::slice::from_ref(inner),
            Self::Binary { sides: parts, .. } | Self::Let(_, parts) => parts.as_slice(),
            Self::Choice(parts) => parts.as_slice(),
            Self::Call(_, arguments) => arguments,
        }
    }

    pub fn walk(&self, visit: &mut dyn FnMut(&Self)) {
        visit(self);
        self.parts().iter().for_each(|part| part.walk(visit));
    }

    /// Whether evaluating it can change a place that exists outside it.
    pub fn has_effects(&self) -> bool {
        matches!(self, Self::Call(..) | Self::Take(_)) || self.parts().iter().any(Self::has_effects)
    }
}

impl Action {
    pub fn at(self, origin: usize) -> Step {
        Step { origin, action: self }
    }

    pub fn values(&self) -> &[Value] {
        match self {
            Self::Set(_, value)
            | Self::Evaluate(value)
            | Self::If(value, ..)
            | Self::While(value, _) => std::slice::from_ref(value),
            Self::Return(value) => value.as_slice(),
            Self::Write(values) => values,
            Self::Move(..) | Self::Break | Self::Read(_) => &[],
        }
    }
}

/// Asks until the answer is 0 or 1.
pub fn read_truth(place: Place, origin: usize) -> [Action; 2] {
    let beyond =
        |operator, bound| Value::integers(operator, Value::Place(place), Value::int(bound));
    let is_other = Value::integers(Operator::Or, beyond(Operator::Lt, 0), beyond(Operator::Gt, 1));
    let again =
        [Action::Write(vec![Value::text("Type 1 for true or 0 for false.")]), Action::Read(place)];
    [Action::Read(place), Action::While(is_other, again.map(|action| action.at(origin)).into())]
}

pub fn walk(steps: &[Step], visit: &mut dyn FnMut(&Action)) {
    for Step { action, .. } in steps {
        visit(action);
        match action {
            Action::If(_, yes, no) => [yes, no].iter().for_each(|branch| walk(branch, visit)),
            Action::While(_, body) => walk(body, visit),
            _ => {}
        }
    }
}

/// Whether no path runs off the end. Loops are taken to end.
pub fn always_returns(steps: &[Step]) -> bool {
    steps.iter().any(|step| match &step.action {
        Action::Return(_) => true,
        Action::If(_, yes, no) => always_returns(yes) && always_returns(no),
        _ => false,
    })
}
