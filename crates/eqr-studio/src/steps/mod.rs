//! A tree's source as cards. The source is all that is kept: cards are read from it, and each edit
//! is a change to a few of its lines.

mod directives;
mod history;
mod lines;
mod merging;
mod outline;
mod parse;
mod problems;
mod ranges;
mod structure;
mod templates;
mod texts;

pub use history::{Conflict, History};
pub use merging::merged;
pub use outline::{Answer, Card, Form, Kind, Outline, Slot, Target, Test};
pub use problems::{Problem, problems};
pub use ranges::{Coverage, Stretch};
pub use structure::{Edit, Loss, NewStep};
pub use templates::{Template, from_template};
pub use texts::Field;
