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
        Self { answers: answers.iter().map(saved).collect(), language, is_over }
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
        !self.is_over && !self.answers.is_empty()
    }
}
