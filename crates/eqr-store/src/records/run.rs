use crate::Record;
use eqr::Answer;
use miniserde::{Deserialize, Serialize};

/// The latest run of the program with the same name.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct SavedRun {
    answers: Vec<SavedAnswer>,
    /// Set once the reader has switched it.
    pub language: Option<String>,
    pub is_over: bool,
    /// Absent from the runs of earlier releases.
    notes: Option<ReaderNotes>,
}

/// What a reader has added to a run, beside their answers. Entries are counted in its transcript.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ReaderNotes {
    /// The entries that are ticked off.
    pub ticks: Vec<usize>,
    /// For the latest report that the run has come to.
    pub report: Option<ReportDraft>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ReportDraft {
    pub entry: usize,
    /// When the run came to it, in milliseconds since 1970.
    pub time: u64,
    pub own_line: String,
    /// Whether it was handed to the reader's own app.
    pub is_sent: bool,
}

/// A run whose report was not sent. It outlasts later runs of the program with the same name. It
/// holds no text of the guide, which may be locked.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct UnsentReport {
    pub run: SavedRun,
}

impl Record for UnsentReport {
    const KIND: &'static str = "report";
}

/// A button has `choice`, typed text has `text` and `language`, and "Other" has nothing.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
struct SavedAnswer {
    choice: Option<usize>,
    text: Option<String>,
    language: Option<String>,
}

impl Record for SavedRun {
    const KIND: &'static str = "run";
}

impl SavedRun {
    pub fn new(answers: &[Answer], language: Option<String>, is_over: bool) -> Self {
        let saved = |answer: &Answer| match answer.clone() {
            Answer::Choice(id) => SavedAnswer { choice: Some(id), ..Default::default() },
            Answer::Other => Default::default(),
            Answer::Typed { text, language } => {
                SavedAnswer { choice: None, text: Some(text), language: Some(language) }
            }
        };
        Self { answers: answers.iter().map(saved).collect(), language, is_over, notes: None }
    }

    pub fn with_notes(self, notes: ReaderNotes) -> Self {
        Self { notes: Some(notes), ..self }
    }

    pub fn notes(&self) -> ReaderNotes {
        self.notes.clone().unwrap_or_default()
    }

    pub fn answers(&self) -> Vec<Answer> {
        let answer = |saved: &SavedAnswer| match saved.clone() {
            SavedAnswer { choice: Some(id), .. } => Answer::Choice(id),
            SavedAnswer { text: Some(text), language, .. } => {
                Answer::Typed { text, language: language.unwrap_or_default() }
            }
            _ => Answer::Other,
        };
        self.answers.iter().map(answer).collect()
    }

    pub fn is_under_way(&self) -> bool {
        !self.is_over && (!self.answers.is_empty() || !self.notes().ticks.is_empty())
    }
}
