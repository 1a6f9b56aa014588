//! What a machine reports, each in one value.

use super::{Choice, Message, Pause, Step};

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    Say(Saying),
    Choose(Menu),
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
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Saying {
    pub role: Role,
    pub message: Message,
}

/// The buttons of a question.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Menu {
    pub choices: Vec<Choice>,
    /// Whether it also takes [`crate::Answer::Other`].
    pub offers_other: bool,
}

impl From<Step> for Event {
    /// A program that is no tree says only plain messages.
    fn from(step: Step) -> Self {
        match step {
            Step::Say(message) => Self::Say(Saying { role: Role::Message, message }),
            Step::Pause(Pause::Choose(choices)) => {
                Self::Choose(Menu { choices, offers_other: true })
            }
            Step::Pause(pause) => Self::Pause(pause),
        }
    }
}

impl From<Event> for Step {
    fn from(event: Event) -> Self {
        match event {
            Event::Say(saying) => Self::Say(saying.message),
            Event::Choose(menu) => Self::Pause(Pause::Choose(menu.choices)),
            Event::Pause(pause) => Self::Pause(pause),
        }
    }
}
