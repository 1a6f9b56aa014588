//! The compilers' requests and replies.

use serde::{Deserialize, Serialize};

/// The reply to a dictionary's YAML.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct ParsedDictionary {
    pub id: Option<u64>,
    pub translations: Vec<(String, Vec<String>)>,
    pub error: Option<String>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Job {
    /// Every draft as its name and text, the open one first.
    pub files: Vec<(String, String)>,
    /// Imported dictionaries, each with its number.
    pub dictionaries: Vec<(String, ParsedDictionary)>,
    pub is_compact: bool,
    /// From 0 for level H to 3 for level L.
    pub correction: usize,
    pub max_version: u8,
    /// A secret key file's text.
    pub key: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    pub problems: Vec<Problem>,
    pub built: Option<Built>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    pub file: String,
    /// Counted from 1.
    pub line: usize,
    /// `error`, `warning` or `note`.
    pub level: String,
    pub message: String,
    pub hint: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Built {
    pub codes: Vec<Code>,
    /// The same program, with each instruction tied to its line. The one that starts comes first.
    pub modules: Vec<Module>,
    pub title: String,
    pub how_to_scan: String,
    pub notes_heading: String,
    pub notes: Vec<(String, String)>,
    pub signature: Option<String>,
    /// Costliest first.
    pub costs: Vec<Cost>,
    /// A teaching language's S-code or indexed form.
    pub other_form: Option<String>,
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
    pub payloads: Vec<Vec<u8>>,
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
