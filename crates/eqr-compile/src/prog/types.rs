use eqr::Width;
use std::fmt;

/// Numbers are in order of width: each can stand where a later one is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scalar {
    Int,
    /// Made of floats without a suffix and integers. A `double` unless its use says otherwise.
    AnyFloat,
    Float(Width),
    Text,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Type {
    pub scalar: Scalar,
    /// Empty unless it is an array.
    pub dimensions: Vec<i64>,
}

impl Scalar {
    pub const NAMED: [(&str, Self); 5] = [
        ("int", Self::Int),
        ("hfloat", Self::Float(Width::Half)),
        ("float", Self::Float(Width::Single)),
        ("double", Self::Float(Width::Double)),
        ("string", Self::Text),
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::NAMED.iter().find(|(known, _)| *known == name).map(|&(_, scalar)| scalar)
    }

    pub fn settled(self) -> Self {
        if self == Self::AnyFloat { Self::Float(Width::Double) } else { self }
    }
}

impl From<Scalar> for Type {
    fn from(scalar: Scalar) -> Self {
        Self { scalar, dimensions: Vec::new() }
    }
}

impl Type {
    pub fn is_number(&self) -> bool {
        self.dimensions.is_empty() && self.scalar != Scalar::Text
    }

    pub fn settled(&self) -> Self {
        Self { scalar: self.scalar.settled(), ..self.clone() }
    }

    /// Widens to take `other` as well, if both are numbers.
    pub fn widen(&mut self, other: &Self) {
        if self.is_number() && other.is_number() {
            self.scalar = self.scalar.max(other.scalar);
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = Scalar::NAMED
            .iter()
            .find(|(_, scalar)| *scalar == self.scalar)
            .map_or("float", |(name, _)| name);
        write!(f, "`{name}")?;
        self.dimensions.iter().try_for_each(|length| write!(f, "[{length}]"))?;
        f.write_str("`")
    }
}
