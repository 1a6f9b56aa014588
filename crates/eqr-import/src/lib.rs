//! Documents, flowcharts, tables and printed codes as QRtree sources, and trees as Mermaid. No I/O.
//!
//! Each reader makes a document, a chart or a table. Those and compiled trees all become a graph of
//! steps, which one writer turns into a source. `docs/importing.md` has the rules.
//!
//! ```
//! let chart = "graph TD\n a{Is it on?} -->|Yes| b[Wait]\n a -->|No| c[Plug it in]";
//! let imported = eqr_import::import(chart.as_bytes(), &[])?;
//! assert!(imported.source.starts_with("choose \"Is it on?\"") && imported.warnings.is_empty());
//! # Ok::<(), eqr_import::Refusal>(())
//! ```

mod archive;
mod chart;
mod choice;
mod document;
mod drawio;
mod flow;
mod formats;
mod graphviz;
mod ledger;
mod mermaid;
mod pictures;
mod program;
mod recognising;
mod refusal;
mod remedies;
mod rows;
mod spreadsheet;
mod table;
mod text;
mod understanding;
mod vocabulary;
mod warnings;
mod writer;
mod xml;

pub use choice::{Choices, Part, PictureFinder};
pub use formats::{import, import_with};
pub use program::Printed;
pub use recognising::{is_importable, is_source};
pub use refusal::{LARGEST_FILE, Refusal};
pub use rows::{Rows, rows_of};
pub use warnings::{WarningGroup, grouped};

/// Starts the comment that a warning leaves in the source.
pub const CHECK: &str = "# Check: ";

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Imported {
    pub source: String,
    /// All that was left out or guessed. Each but a guessed encoding is also a comment in the source.
    pub warnings: Vec<String>,
    /// Of a table: the headings of all columns but the last, and whether each asks.
    pub columns: Vec<(String, bool)>,
    /// What the author can keep or drop.
    pub parts: Vec<Part>,
    /// The name and the bytes of each file that the source names.
    pub pictures: Vec<(String, Vec<u8>)>,
}

/// What an import left out or guessed, until the author has read it.
pub fn unread_warnings(source: &str) -> Vec<String> {
    source
        .lines()
        .filter_map(|line| line.trim_start().strip_prefix(CHECK))
        .map(str::to_owned)
        .collect()
}
