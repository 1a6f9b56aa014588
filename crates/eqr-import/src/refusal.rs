use eqr::text::DecodeError;

/// Bytes of a file, and of all that it unpacks to.
pub const LARGEST_FILE: usize = 32 << 20;
/// Shapes, arrows, or cells with something in them.
pub(crate) const MOST_PIECES: usize = 200_000;

/// Why a file gives no source.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// It may still show an eQR code.
    #[error(
        "this picture has no draw.io diagram in it; export it with “Include a copy of my diagram”"
    )]
    Picture,
    #[error("this is no flowchart or table: {0}")]
    NoChart(String),
    #[error(
        "this text has no headings, lists, tables or questions to make a guide of; put each symptom on a line that starts with “Problem:”"
    )]
    NoGuide,
    #[error("this is {kind}, which is not read; {advice}")]
    OtherKind { kind: &'static str, advice: &'static str },
    #[error("the file has no part {0}")]
    NoSuchPart(String),
    #[error("none of its text is kept")]
    NothingKept,
    #[error("the file is damaged: {0}")]
    Damaged(String),
    #[error("past the limit of {limit} {what}")]
    PastLimit { what: &'static str, limit: usize },
    #[error("the table has no column {0} that can ask")]
    NoSuchColumn(String),
    #[error(transparent)]
    Encoding(#[from] DecodeError),
}

pub(crate) type Result<T> = std::result::Result<T, Refusal>;

pub(crate) fn at_most(count: usize, limit: usize, what: &'static str) -> Result<()> {
    if count > limit { Err(Refusal::PastLimit { what, limit }) } else { Ok(()) }
}

pub(crate) fn damaged(cause: impl std::fmt::Display) -> Refusal {
    Refusal::Damaged(cause.to_string())
}

pub(crate) fn other_kind(kind: &'static str, advice: &'static str) -> Refusal {
    Refusal::OtherKind { kind, advice }
}

pub(crate) fn no_chart(cause: &str) -> Refusal {
    Refusal::NoChart(cause.to_owned())
}

/// Reads a compressed stream, and takes its length off `room`.
pub(crate) fn unpacked(stream: impl std::io::Read, room: &mut usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    std::io::Read::read_to_end(&mut stream.take(*room as u64 + 1), &mut bytes).map_err(damaged)?;
    *room = room
        .checked_sub(bytes.len())
        .ok_or(Refusal::PastLimit { what: "bytes when unpacked", limit: LARGEST_FILE })?;
    Ok(bytes)
}
