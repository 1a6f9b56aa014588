use eqr::{Content, Correction, LIMITS, ReadError, Script, Sealing, SecretKey, Symbol};

/// The side of a module that a phone resolves at arm's length and any printer keeps sharp.
const MODULE_MILLIMETRES: f64 = 0.6;

/// How a program is put into QR codes.
#[derive(Clone, Copy)]
pub struct Packing<'a> {
    pub correction: Correction,
    /// From 1 to 40. A program that needs more is split into parts.
    pub max_version: u8,
    pub key: Option<&'a SecretKey>,
}

impl Default for Packing<'_> {
    fn default() -> Self {
        Self { correction: Correction::H, max_version: Packing::DEFAULT_MAX_VERSION, key: None }
    }
}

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

impl Packing<'_> {
    /// `docs/scanner.md` has the measurements behind it.
    pub const DEFAULT_MAX_VERSION: u8 = 30;

    pub fn pack(&self, script: &Script) -> Result<Vec<Packed>, PackError> {
        let draw = |payload: Vec<u8>| {
            Some(Packed { symbol: Symbol::new(&payload, self.correction)?, payload })
        };
        self.payloads(script)?
            .into_iter()
            .map(draw)
            .collect::<Option<_>>()
            .ok_or(PackError::TooManyParts)
    }

    /// The bytes of [`Packing::pack`], without the work of drawing them.
    pub fn payloads(&self, script: &Script) -> Result<Vec<Vec<u8>>, PackError> {
        let mut sealing = Sealing::default();
        sealing.key = self.key;
        let capacity = self.correction.capacity(self.max_version);
        sealing.payloads(&Content::Script(script.clone()), capacity).map_err(PackError::of)
    }
}

/// The names of a program's files: numbered when it has several parts.
pub fn part_names(stem: &str, count: usize) -> impl Iterator<Item = String> {
    (1..=count)
        .map(move |number| if count == 1 { stem.to_owned() } else { format!("{stem}-{number}") })
}
