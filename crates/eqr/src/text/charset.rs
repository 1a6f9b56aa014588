//! The text of an ordinary QR code, in the character set that it names or else the likeliest.

use super::likelihood::cost;
use super::tables::decoded;
use std::ops::Range;

/// The character sets tried, each with what it costs to suppose it, in bits.
const CANDIDATES: [(&str, i32); 17] = [
    ("windows-1252", 0),
    ("shift_jis", 2),
    ("gbk", 3),
    ("windows-1251", 3),
    ("windows-1250", 4),
    ("iso-8859-2", 4),
    ("euc-kr", 3),
    ("big5", 4),
    ("iso-8859-7", 4),
    ("windows-1253", 5),
    ("windows-1254", 4),
    ("koi8-r", 5),
    ("iso-8859-5", 6),
    ("euc-jp", 5),
    ("windows-1255", 5),
    ("windows-1256", 5),
    ("windows-874", 5),
];

/// The character set of each ECI number. DOS's (0 and 2) is read as a guess.
const BY_ECI: [&str; 34] = [
    "",
    "latin1",
    "",
    "latin1",
    "iso-8859-2",
    "iso-8859-3",
    "iso-8859-4",
    "iso-8859-5",
    "iso-8859-6",
    "iso-8859-7",
    "iso-8859-8",
    "iso-8859-9",
    "iso-8859-10",
    "iso-8859-11",
    "",
    "iso-8859-13",
    "iso-8859-14",
    "iso-8859-15",
    "iso-8859-16",
    "",
    "shift_jis",
    "windows-1250",
    "windows-1251",
    "windows-1252",
    "windows-1256",
    "utf-16be",
    "utf-8",
    "ascii",
    "big5",
    "gbk",
    "euc-kr",
    "gbk",
    "gb18030",
    "utf-16le",
];

/// What a QR symbol says of its own bytes. An eQR compiler writes none of it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Marks {
    /// The ECI number that holds from each offset on, or `None` where none is named. Kanji and
    /// Hanzi segments go by the numbers of their character sets.
    pub charsets: Vec<(usize, Option<u32>)>,
    /// FNC1 in the first position.
    pub is_gs1: bool,
    /// FNC1 in the second position.
    pub is_industry_label: bool,
    /// Structured Append: its index from 0, the count of symbols, and the parity of their bytes.
    pub sequence: Option<[u8; 3]>,
}

impl Marks {
    /// Whether the symbol says nothing, as an eQR code does.
    pub fn is_silent(&self) -> bool {
        !self.is_gs1
            && !self.is_industry_label
            && self.sequence.is_none()
            && self.charsets.iter().all(|(_, eci)| eci.is_none())
    }

    /// `None` where nothing is declared, or the bytes are not what is declared.
    pub(crate) fn text_of(&self, bytes: &[u8]) -> Option<String> {
        if self.is_gs1 || self.is_industry_label {
            let plain =
                Guess::of(bytes).map_or_else(|| String::from_utf8_lossy(bytes).into(), |g| g.text);
            return Some(super::gs1::readable(bytes).filter(|_| self.is_gs1).unwrap_or(plain));
        }
        self.charsets.iter().find(|(_, eci)| eci.is_some())?;
        let has_kanji = self.charsets.iter().any(|(_, eci)| *eci == Some(20));
        let ends = self.charsets.iter().skip(1).map(|(start, _)| *start).chain([bytes.len()]);
        let run = |((start, eci), end): (&(usize, Option<u32>), usize)| {
            let bytes = bytes.get(Range { start: *start, end })?;
            match eci.and_then(|eci| BY_ECI.get(eci as usize)).filter(|name| !name.is_empty()) {
                Some(name) => decoded(bytes, name).filter(|text| is_clean(text)),
                // Bytes between Kanji segments are Shift JIS too.
                None if has_kanji && std::str::from_utf8(bytes).is_err() => {
                    decoded(bytes, "shift_jis").filter(|text| is_clean(text))
                }
                None => Guess::of(bytes).map(|guess| guess.text),
            }
        };
        self.charsets.iter().zip(ends).map(run).collect::<Option<String>>().map(shown)
    }
}

/// The likeliest reading of bytes as text.
pub(crate) struct Guess {
    pub text: String,
    /// How much likelier they are as that text than as random bytes, in bits.
    pub evidence: i32,
}

/// Labels separate their fields with these four.
fn is_separator(character: char) -> bool {
    matches!(character, '\x04' | '\x1c'..='\x1e')
}

fn is_clean(text: &str) -> bool {
    text.chars().all(|c| !c.is_control() || is_separator(c) || matches!(c, '\t' | '\n' | '\r'))
}

/// With each separator as its picture, such as `␝`.
fn shown(text: String) -> String {
    let picture = |c: char| char::from_u32(0x2400 + c as u32).filter(|_| is_separator(c));
    text.chars().map(|c| picture(c).unwrap_or(c)).collect()
}

impl Guess {
    pub fn of(bytes: &[u8]) -> Option<Self> {
        let marked = match bytes {
            [0xff, 0xfe, ..] => Some(("utf-16le", -16)),
            [0xfe, 0xff, ..] => Some(("utf-16be", -16)),
            // No other character set here uses a control character's byte for anything else.
            _ if !bytes.iter().all(|&byte| {
                byte > 0x7f || is_clean(char::from(byte).encode_utf8(&mut [0; 4]))
            }) =>
            {
                return None;
            }
            _ => std::str::from_utf8(bytes).is_ok().then_some(("utf-8", 0)),
        };
        let reading = |(name, prior): (&str, i32)| {
            let text = decoded(bytes, name).filter(|text| is_clean(text))?;
            let evidence = 8 * bytes.len() as i32 - cost(&text) - rarity(bytes, name) - prior;
            Some(Self { text: shown(text), evidence })
        };
        let others = CANDIDATES.into_iter().rev().filter_map(reading);
        marked.and_then(reading).or_else(|| others.max_by_key(|guess| guess.evidence))
    }
}

/// East Asian sets keep their everyday characters under a few first bytes, and others cost more.
fn rarity(bytes: &[u8], charset: &str) -> i32 {
    let (everyday, lowest_second): (&[Range<u8>], u8) = match charset {
        "shift_jis" => (&[0x81..0x84, 0x88..0x99], 0x40),
        "gbk" => (&[0xa1..0xa4, 0xb0..0xd8], 0xa1),
        "euc-kr" => (&[0xa1..0xa2, 0xb0..0xc9], 0xa1),
        "euc-jp" => (&[0xa1..0xa6, 0xb0..0xd0], 0xa1),
        "big5" => (&[0xa1..0xa2, 0xa4..0xc7], 0x40),
        _ => return 0,
    };
    let (mut bytes, mut bits) = (bytes.iter(), 0);
    while let Some(first) = bytes.find(|byte| !byte.is_ascii()) {
        if charset != "shift_jis" || !(0xa1..0xe0).contains(first) {
            let second = bytes.next().copied().unwrap_or(0);
            let is_usual =
                everyday.iter().any(|row| row.contains(first)) && second >= lowest_second;
            bits += if is_usual { 0 } else { 7 };
        }
    }
    bits
}

/// How much likelier the stretches of UTF-8 in `bytes` are as text than as random bytes, in bits.
pub(crate) fn utf8_evidence(bytes: &[u8]) -> i32 {
    let stretches = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().split(char::is_control));
    // Each stretch pays for saying where it is.
    stretches.map(|text| (8 * text.len() as i32 - cost(text) - 6).max(0)).sum()
}
