//! The one interface behind which both dialects run.

mod conversation;
mod doubt;
mod event;
mod link;
mod machine;
mod runnable;
mod step;
mod trap;

pub use conversation::{Conversation, Entry, Line};
pub use doubt::Doubt;
pub use event::{Event, Menu, Role, Saying};
pub use link::ModuleRefusal;
pub(crate) use machine::Context;
pub use machine::Machine;
pub use runnable::Runnable;
pub use step::{Answer, Choice, Fault, Field, Message, Pause, Position, Rejection, Step};
pub use trap::Trap;
