//! What the reader and the studio share. Each module uses only those listed before it.

pub mod platform;

pub mod words;

pub mod controls;

pub mod shell;

pub mod player;

pub mod early;
pub mod opening;

/// Leptos's prelude, and the methods that turn a phrase into text.
pub mod prelude {
    pub use crate::words::{Counted, Spoken};
    pub use leptos::prelude::*;
}
