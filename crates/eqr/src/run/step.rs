use crate::{DictionaryId, LIMITS};
use std::fmt;

/// What running returns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    Say(Message),
    Pause(Pause),
}

/// Why a machine is not going on. Running again before the cause is removed gives the same pause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pause {
    /// Pick one of these, or "Other".
    Choose(Vec<Choice>),
    Ask(Field),
    /// The number of a module, which posters label as the code one higher.
    NeedModule(usize),
    NeedDictionary(DictionaryId),
    OutOfFuel,
    Done,
    Fault(Fault),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Message {
    Text(String),
    /// The number of a note printed beside the code.
    Note(u64),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    /// For [`Answer::Choice`]. The same in every language.
    pub id: usize,
    pub label: Message,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Text,
    Number,
    WholeNumber,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    Choice(usize),
    Other,
    /// Keeps the language that it was typed in, so that a replay in another takes the same path.
    Typed {
        text: String,
        language: String,
    },
}

/// Why an answer must be given again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Rejection {
    #[error("that is not a number; type digits only, such as 6 or 6.5")]
    NotANumber,
    #[error(
        "that could be thousands or decimals; for thousands leave out the separator, for decimals add a 0 at the end"
    )]
    AmbiguousNumber,
    #[error("that is not a whole number")]
    NotAWholeNumber,
    #[error("that number is too large")]
    OutOfRange,
    #[error("that is past the limit of {} bytes", LIMITS.text_bytes)]
    TooLong,
    #[error("that does not answer this question")]
    NotAsked,
}

/// An instruction of a module. A tree is module 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub module: usize,
    pub instruction: usize,
}

/// What ended a run early.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{problem}, at {at}")]
pub struct Fault {
    pub at: Position,
    pub problem: String,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "instruction {}", self.instruction)?;
        if self.module > 0 {
            write!(f, " of code {}", self.module + 1)?;
        }
        Ok(())
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => f.write_str(text),
            Self::Note(number) => write!(f, "See note {number}"),
        }
    }
}
