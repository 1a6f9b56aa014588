//! What Steps needs beside the edits of `eqr-source`: undo, merging between tabs, and templates.

mod history;
mod merging;
mod templates;

pub use history::{Conflict, History};
pub use merging::merged;
pub use templates::{Template, from_template};
