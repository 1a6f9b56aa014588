//! The requests and the replies of the studio's worker.

use miniserde::{Deserialize, Serialize};

/// The reply to a dictionary's YAML, which is sent in an array of one.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct ParsedDictionary {
    pub id: Option<u64>,
    pub translations: Vec<(String, Vec<String>)>,
    pub warnings: Vec<String>,
    pub error: Option<String>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Job {
    /// Every draft as its name and text, the open one first.
    pub files: Vec<(String, String)>,
    /// Imported dictionaries, each with its number.
    pub dictionaries: Vec<(String, ParsedDictionary)>,
    pub is_standard: bool,
    pub is_compact: bool,
    /// From 0 for level H to 3 for level L.
    pub correction: Option<usize>,
    pub max_version: u8,
    /// A secret key file's text.
    pub key: Option<String>,
    /// With its salt.
    pub passphrase: Option<(String, [u8; 16])>,
    /// For a source with no `#@link` line.
    pub link: Option<String>,
    pub wants_text: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    pub problems: Vec<Problem>,
    pub built: Option<Built>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Level {
    Error,
    Warning,
    Note,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    pub file: String,
    /// Counted from 1.
    pub line: usize,
    pub level: Level,
    pub message: String,
    pub hint: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Built {
    pub codes: Vec<Code>,
    /// The same program, with each instruction tied to its line. The one that starts comes first.
    pub modules: Vec<Module>,
    pub poster: Poster,
    /// Where its links lead, if it has any.
    pub link: Option<String>,
    /// Costliest first.
    pub costs: Vec<Cost>,
    /// What would still fit without another code.
    pub spare_bytes: usize,
    /// A teaching language's S-code or indexed form.
    pub other_form: Option<String>,
}

/// What `eqr_compile::Placard` holds.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Poster {
    pub headings: Vec<String>,
    pub heading_points: usize,
    /// The address and the date.
    pub facts: String,
    pub steps: Vec<Vec<(String, String)>>,
    pub notes_heading: String,
    pub notes: Vec<(u64, String)>,
    pub signature: Option<String>,
    pub lock: Option<String>,
    pub texts: Vec<NumberedText>,
    pub card_lines: Vec<String>,
    /// In millimetres: the code, the width and the height. Then the columns, and the count.
    pub card_sheet: [usize; 5],
    /// The language, the key and the English of each word that only the author can translate.
    pub own_words: Vec<[String; 3]>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct NumberedText {
    pub heading: String,
    pub questions: Vec<(String, Vec<(String, String)>)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Code {
    /// For its files.
    pub name: String,
    pub label: String,
    pub payload: Vec<u8>,
    pub version: u8,
    pub millimetres: usize,
    /// Modules along a side, and the SVG path of the dark ones.
    pub side: usize,
    pub path: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Module {
    pub file: String,
    /// The page assembles this, which is quicker than decoding a guide.
    pub listing: String,
    /// The source line of each instruction.
    pub lines: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cost {
    pub text: String,
    pub bits: usize,
    pub file: String,
    pub line: usize,
}

/// It is sent in an array, before the bytes of its file.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct ImportJob {
    /// The columns of a table that ask.
    pub asking: Vec<String>,
    /// Of a code, which then takes the place of the file.
    pub payloads: Vec<Vec<u8>>,
    pub passphrase: Option<String>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct ImportOutcome {
    pub source: String,
    pub warnings: Vec<String>,
    /// Each heading, and whether its column asks.
    pub columns: Vec<(String, bool)>,
    pub refusal: Option<String>,
    /// It holds no chart, and may show a code.
    pub is_picture: bool,
    pub is_locked: bool,
}
