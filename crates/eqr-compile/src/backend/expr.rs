use eqr::qrprog::{Literal, Operator};

/// A variable of one call. It holds integer 0 until it is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Var(pub(super) usize);

/// A value computed without calls or output. The constructors fold constants.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    Literal(Literal),
    Var(Var),
    /// From [`super::Function::element`]: the index is a literal or a variable.
    Element(Var, Box<Expr>),
    Not(Box<Expr>),
    /// `exact` when both sides are integers, for which more rewrites hold.
    Binary {
        operator: Operator,
        exact: bool,
        sides: Box<[Expr; 2]>,
    },
}

impl From<Var> for Expr {
    fn from(var: Var) -> Self {
        Self::Var(var)
    }
}

impl From<i64> for Expr {
    fn from(value: i64) -> Self {
        Self::Literal(Literal::Int(value))
    }
}

impl Expr {
    pub fn text(text: &str) -> Self {
        Self::Literal(Literal::Text(text.to_owned()))
    }

    /// An operator on values of any type.
    pub fn binary(operator: Operator, a: impl Into<Self>, b: impl Into<Self>) -> Self {
        Self::folded(operator, false, a.into(), b.into())
    }

    /// An operator on two integers.
    pub fn integers(operator: Operator, a: impl Into<Self>, b: impl Into<Self>) -> Self {
        Self::folded(operator, true, a.into(), b.into())
    }

    fn folded(operator: Operator, exact: bool, a: Self, b: Self) -> Self {
        use Operator::{Div, Eq, Minus, Plus, Power, Star};
        if let (Self::Literal(a), Self::Literal(b)) = (&a, &b)
            && let Some(result) = operator.fold(a, b)
            && !matches!(&result, Literal::Text(text) if text.len() > eqr::LIMITS.text_bytes)
        {
            return Self::Literal(result);
        }
        match (operator, a.as_int().filter(|_| exact), b.as_int().filter(|_| exact)) {
            (Plus | Minus, _, Some(0)) | (Star | Div | Power, _, Some(1)) => a,
            (Plus, Some(0), _) | (Star, Some(1), _) => b,
            (Eq, _, Some(0)) => a.negated(),
            _ => Self::Binary { operator, exact, sides: Box::new([a, b]) },
        }
    }

    pub fn as_int(&self) -> Option<i64> {
        if let Self::Literal(Literal::Int(value)) = self { Some(*value) } else { None }
    }

    /// 1 where this is false, else 0.
    pub fn negated(self) -> Self {
        use Operator::{Eq, Ge, Gt, Le, Lt, Neq, Not};
        let opposite = match &self {
            Self::Literal(value) => {
                return Not
                    .fold(value, value)
                    .map_or_else(|| Self::Not(self.clone().into()), Self::Literal);
            }
            Self::Binary { operator: Eq, .. } => Some(Neq),
            Self::Binary { operator: Neq, .. } => Some(Eq),
            // Not for floats, where NaN fails a comparison and its opposite.
            Self::Binary { operator, exact: true, .. } => [(Lt, Ge), (Ge, Lt), (Gt, Le), (Le, Gt)]
                .iter()
                .find(|pair| pair.0 == *operator)
                .map(|pair| pair.1),
            _ => None,
        };
        match (self, opposite) {
            (Self::Binary { exact, sides, .. }, Some(operator)) => {
                let [a, b] = *sides;
                Self::folded(operator, exact, a, b)
            }
            (other, _) => Self::Not(other.into()),
        }
    }

    /// Something shorter with the same truth, for a jump to test.
    pub(super) fn into_condition(self) -> Self {
        match self {
            Self::Not(inner) => match *inner {
                Self::Not(twice) => twice.into_condition(),
                inner => Self::Not(inner.into()),
            },
            Self::Binary { operator: Operator::Neq, exact: true, sides }
                if sides[1].as_int() == Some(0) =>
            {
                let [tested, _] = *sides;
                tested.into_condition()
            }
            other => other,
        }
    }

    /// Whether an instruction can take it as an index.
    pub(super) fn is_value(&self) -> bool {
        matches!(self, Self::Literal(_) | Self::Var(_))
    }

    /// Whether an instruction can take it as an argument.
    pub(super) fn is_argument(&self) -> bool {
        self.is_value() || matches!(self, Self::Element(..))
    }

    fn children(&self) -> &[Self] {
        match self {
            Self::Literal(_) | Self::Var(_) => &[],
            Self::Element(_, inner) | Self::Not(inner) => std::slice::from_ref(inner),
            Self::Binary { sides, .. } => sides.as_slice(),
        }
    }

    /// Calls `visit` on it and on everything inside it.
    pub(super) fn walk(&self, visit: &mut dyn FnMut(&Self)) {
        visit(self);
        self.children().iter().for_each(|child| child.walk(visit));
    }

    pub(super) fn each_var(&self, visit: &mut dyn FnMut(Var)) {
        self.walk(&mut |part| {
            if let Self::Var(var) | Self::Element(var, _) = part {
                visit(*var);
            }
        });
    }

    pub(super) fn depth(&self) -> usize {
        1 + self.children().iter().map(Self::depth).max().unwrap_or(0)
    }

    /// Whether it may divide by zero, which an author would want to hear of even if unused.
    pub(super) fn may_divide_by_zero(&self) -> bool {
        let divides = matches!(self, Self::Binary { operator: Operator::Div | Operator::Mod, exact: true, sides }
            if sides[1].as_int().is_none_or(|divisor| divisor == 0));
        divides || self.children().iter().any(Self::may_divide_by_zero)
    }

    /// A copy, folded again, with each literal or variable for which `replacement` has one replaced.
    /// `None` if that would put something in an index that cannot stand there.
    pub(super) fn replaced(&self, replacement: &dyn Fn(&Self) -> Option<Self>) -> Option<Self> {
        Some(match self {
            Self::Literal(_) | Self::Var(_) => replacement(self).unwrap_or_else(|| self.clone()),
            Self::Element(map, _) if replacement(&Self::Var(*map)).is_some() => return None,
            Self::Element(map, index) => {
                Self::Element(*map, index.replaced(replacement).filter(Self::is_value)?.into())
            }
            Self::Not(inner) => inner.replaced(replacement)?.negated(),
            Self::Binary { operator, exact, sides } => Self::folded(
                *operator,
                *exact,
                sides[0].replaced(replacement)?,
                sides[1].replaced(replacement)?,
            ),
        })
    }
}
