//! The requests and the replies of the importers' worker.

use miniserde::{Deserialize, Serialize};

/// It is sent in an array, before the bytes of its file and then those of each of its `pictures`.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct ImportJob {
    /// The columns of a table that ask.
    pub asking: Vec<String>,
    /// The ids of the parts that the author has unticked.
    pub dropped: Vec<String>,
    /// The names of the files that came with a document.
    pub pictures: Vec<String>,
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
    pub parts: Vec<Part>,
    /// Each file that the source names, with its bytes in Base64.
    pub pictures: Vec<(String, String)>,
    pub refusal: Option<String>,
    /// It holds no chart, and may show a code.
    pub is_picture: bool,
    pub is_locked: bool,
}

/// A section, a sheet, a page or a column.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Part {
    /// `2.1` is the first inside the second. A column's is its heading.
    pub id: String,
    pub name: String,
    pub is_column: bool,
}

/// The reply to the bytes of a table, which are sent in an array of one.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TableOutcome {
    pub rows: Vec<Vec<String>>,
    pub warnings: Vec<String>,
    pub refusal: Option<String>,
}
