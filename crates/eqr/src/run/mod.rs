//! The one interface behind which both dialects run.

mod conversation;
mod link;
mod machine;
mod step;

pub use conversation::{Conversation, Line};
pub use link::ModuleRefusal;
pub(crate) use machine::Context;
pub use machine::Machine;
pub use step::{Answer, Choice, Fault, Field, Message, Pause, Position, Rejection, Step};
