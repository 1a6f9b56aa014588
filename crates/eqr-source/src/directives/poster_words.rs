//! The words of a poster that a `#@poster` line can replace.

use eqr_words::{self as words, Phrase};

pub const POSTER_WORDS: [Phrase; 25] = [
    words::POSTER_CAMERA,
    words::POSTER_TAP_LINK,
    words::POSTER_EACH_PART,
    words::POSTER_START_WITH,
    words::POSTER_NO_SIGNAL,
    words::POSTER_USE_APP,
    words::POSTER_APP,
    words::POSTER_NOT_CAMERA,
    words::POSTER_TAP_SCAN,
    words::POSTER_SCAN,
    words::POSTER_SCAN_PARTS,
    words::POSTER_SCAN_CODES,
    words::POSTER_PART,
    words::POSTER_CODE,
    words::POSTER_NOTES,
    words::POSTER_SIGNED,
    words::POSTER_LOCKED,
    words::POSTER_NO_PHONE,
    words::POSTER_GO_TO,
    words::POSTER_END,
    words::POSTER_ANYTHING_ELSE,
    words::POSTER_WARNING,
    words::POSTER_REPORT,
    words::POSTER_SEE_PICTURE,
    words::SEE_NOTE,
];

/// As a `#@poster` line names it.
pub fn poster_key(phrase: Phrase) -> &'static str {
    phrase.key().trim_start_matches("poster_")
}
