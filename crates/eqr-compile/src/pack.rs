use eqr::{LIMITS, ReadError, Symbol};

/// The side of a module that a phone resolves at arm's length and any printer keeps sharp.
const MODULE_MILLIMETRES: f64 = 0.6;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PackError {
    #[error("this program needs more than {} parts; allow a larger code or less error correction", LIMITS.parts)]
    TooManyParts,
    #[error(transparent)]
    Invalid(#[from] ReadError),
}

impl PackError {
    pub(crate) fn of(error: ReadError) -> Self {
        match error {
            ReadError::PastLimit { what: "parts", .. } => Self::TooManyParts,
            other => other.into(),
        }
    }
}

/// One QR code: a whole program, or one of its parts.
#[derive(Clone, Debug)]
pub struct Packed {
    pub payload: Vec<u8>,
    pub symbol: Symbol,
}

impl Packed {
    /// The smallest sensible side on paper, quiet zone included.
    pub fn smallest_millimetres(&self) -> usize {
        (self.symbol.side() as f64 * MODULE_MILLIMETRES).ceil() as usize
    }
}

/// The names of a program's files: numbered when it has several parts.
pub fn part_names(stem: &str, count: usize) -> impl Iterator<Item = String> {
    (1..=count)
        .map(move |number| if count == 1 { stem.to_owned() } else { format!("{stem}-{number}") })
}
