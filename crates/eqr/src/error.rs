use crate::text::join_numbers;

/// Why payloads are not a program that can run.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    #[error("not an eQR code: it holds other binary data")]
    NoHeader,
    #[error("not an eQR code: it holds the text {}", crate::text::quote(.0))]
    OrdinaryText(String),
    #[error("damaged code: it is cut short inside {0}")]
    CutShort(&'static str),
    #[error("damaged code: {0}")]
    Invalid(String),
    #[error("damaged code: its checksum does not match")]
    Checksum,
    #[error("these parts do not fit together, so they may come from different posters ({0})")]
    MixedParts(Box<ReadError>),
    #[error("missing part {} of {count}", join_numbers(.missing))]
    MissingParts { missing: Vec<usize>, count: usize },
    #[error("unknown security profile {0}")]
    UnknownProfile(u64),
    #[error("unknown dialect {0}")]
    UnknownDialect(u64),
    #[error("unknown version {version} of {dialect}")]
    UnknownVersion { dialect: &'static str, version: u64 },
    #[error("unknown QRtree header command {number}{}", if *.number == 6 { " (USER_DEF)" } else { "" })]
    UnknownCommand { number: u64 },
    #[error("past the limit of {limit} {what}")]
    PastLimit { what: &'static str, limit: usize },
    #[error("this code is locked with a passphrase")]
    Locked,
    #[error("that is not this code's passphrase")]
    WrongPassphrase,
    #[error("this guide uses an addition that this version lacks; update the app")]
    UnknownAddition,
    #[error("this guide uses {}, which this version lacks; update the app", feature_name(*.0))]
    UnknownFeature(u32),
    #[error("this link has a form that this version lacks; update the app")]
    UnknownLinkForm,
    #[error("this link was cut short or changed; ask for the whole of it")]
    BrokenLink,
    #[error("this is symbol {number} of {count} that Structured Append joins; scan the others too")]
    Appended { number: u8, count: u8 },
    #[error("a generator re-encoded this code's bytes as UTF-8; make it again from the raw bytes")]
    Reencoded,
}

/// What a person can do about a [`ReadError`] depends only on its kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReadErrorKind {
    NotEqr,
    Damaged,
    Mixed,
    Unknown,
    TooLarge,
}

impl ReadError {
    pub fn kind(&self) -> ReadErrorKind {
        match self {
            Self::NoHeader | Self::OrdinaryText(_) | Self::Appended { .. } | Self::Reencoded => {
                ReadErrorKind::NotEqr
            }
            Self::CutShort(_)
            | Self::Invalid(_)
            | Self::Checksum
            | Self::BrokenLink
            | Self::MissingParts { .. } => ReadErrorKind::Damaged,
            Self::MixedParts(_) => ReadErrorKind::Mixed,
            Self::UnknownProfile(_)
            | Self::UnknownDialect(_)
            | Self::UnknownVersion { .. }
            | Self::UnknownCommand { .. }
            | Self::UnknownAddition
            | Self::UnknownFeature(_)
            | Self::UnknownLinkForm
            | Self::Locked
            | Self::WrongPassphrase => ReadErrorKind::Unknown,
            Self::PastLimit { .. } => ReadErrorKind::TooLarge,
        }
    }

    pub(crate) fn invalid(problem: &str) -> Self {
        Self::Invalid(problem.to_owned())
    }

    pub(crate) fn ambiguous() -> Self {
        Self::invalid("they have no checksum, and fit in several ways").of_joined_parts()
    }

    /// Error correction lets no damage through, so parts that join to a damaged whole are mixed.
    pub(crate) fn of_joined_parts(self) -> Self {
        if self.kind() == ReadErrorKind::Damaged { Self::MixedParts(self.into()) } else { self }
    }

    pub(crate) fn in_instruction(self, index: usize) -> Self {
        match self {
            Self::Invalid(problem) => Self::Invalid(format!("instruction {index} has {problem}")),
            other => other,
        }
    }
}

pub(crate) type Result<T> = std::result::Result<T, ReadError>;

pub(crate) fn at_most(count: usize, limit: usize, what: &'static str) -> Result<()> {
    if count > limit { Err(ReadError::PastLimit { what, limit }) } else { Ok(()) }
}

/// `docs/format.md` keeps these numbers for them.
fn feature_name(number: u32) -> String {
    match number {
        4 => "scores".to_owned(),
        5 => "another text model".to_owned(),
        _ => format!("feature {number}"),
    }
}
