use crate::Decimal;

/// Why a typed answer may not mean what a machine would take it for. Ask the person before
/// giving it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Doubt {
    /// `1.500` or `1,500`. Each reading is spelled so that it has no other.
    Grouping { thousands: String, decimal: Option<String> },
    /// It reads like each of these expected texts, and is refused until it is one of them.
    Several(Vec<String>),
    /// It is none of the expected texts, but differs from these only in accents, spaces or signs.
    Spelling(Vec<String>),
    /// A number or an expected text was asked for. It would be taken for any other answer.
    NeitherWordNorNumber,
}

impl Doubt {
    pub(crate) fn of_number(typed: &str) -> Option<Self> {
        Decimal::readings(typed).map(|(thousands, decimal)| Self::Grouping { thousands, decimal })
    }
}
