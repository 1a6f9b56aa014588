//! The pieces that screens are made of.

mod controls;
pub mod icons;
mod notices;
mod page;
mod sheets;

pub use controls::{Button, file_button, select};
pub use notices::{Notice, Notices};
pub use page::{bar, card, detail, focus_soon, heading, qr_code};
pub use sheets::Sheets;
