//! The requests and the replies of the studio's worker.

use crate::poster::Poster;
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
    /// A row of a batch, for which there is no preview to make.
    pub is_only_printed: bool,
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
    /// One for each code of the poster.
    pub files: Vec<CodeFile>,
    /// The same program, with each instruction tied to its line. The one that starts comes first.
    pub modules: Vec<Module>,
    pub poster: Poster,
    /// The language, the key and the English of each word that only the author can translate.
    pub own_words: Vec<[String; 3]>,
    /// Where its links lead, if it has any.
    pub link: Option<String>,
    /// Costliest first.
    pub costs: Vec<Cost>,
    /// What would still fit without another code.
    pub spare_bytes: usize,
    /// Whether each of its codes is whole, in a language of its own.
    pub is_by_language: bool,
    /// A teaching language's S-code or indexed form.
    pub other_form: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct CodeFile {
    pub name: String,
    pub payload: Vec<u8>,
    pub version: u8,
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
