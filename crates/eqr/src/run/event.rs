//! What a machine reports, each in one value.

use super::{Choice, Message, Pause, Step};
use crate::guide::Pictogram;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    Say(Saying),
    Choose(Menu),
    /// The run is over, because a remedy helped.
    Solved,
    /// Any pause but [`Pause::Choose`].
    Pause(Pause),
}

/// What a line is to its reader.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    Message,
    Warning,
    Question,
    /// A question that has only its listed answers.
    ClosedQuestion,
    /// Those in a row are one numbered list.
    Step,
    /// Something to try.
    Remedy,
    /// The question after a remedy. Yes ends the run as solved.
    DidItHelp,
    /// Its text is the address that a message to the owner goes to.
    Report,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Saying {
    pub role: Role,
    pub message: Message,
    pub pictogram: Option<Pictogram>,
}

/// The buttons of a question.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Menu {
    pub choices: Vec<Choice>,
    /// That of each choice.
    pub pictograms: Vec<Option<Pictogram>>,
    /// Whether it also takes [`crate::Answer::Other`].
    pub offers_other: bool,
}

impl Menu {
    pub(crate) fn plain(choices: Vec<Choice>, offers_other: bool) -> Self {
        Self { pictograms: vec![None; choices.len()], choices, offers_other }
    }
}

impl From<Step> for Event {
    /// A program that is no tree says only plain messages.
    fn from(step: Step) -> Self {
        match step {
            Step::Say(message) => {
                Self::Say(Saying { role: Role::Message, message, pictogram: None })
            }
            Step::Pause(Pause::Choose(choices)) => Self::Choose(Menu::plain(choices, true)),
            Step::Pause(pause) => Self::Pause(pause),
        }
    }
}

impl From<Event> for Step {
    fn from(event: Event) -> Self {
        match event {
            Event::Say(saying) => Self::Say(saying.message),
            Event::Choose(menu) => Self::Pause(Pause::Choose(menu.choices)),
            Event::Solved => Self::Pause(Pause::Done),
            Event::Pause(pause) => Self::Pause(pause),
        }
    }
}
