//! The pieces that screens are made of.

mod controls;
pub mod icons;
mod notices;
mod page;
mod sheets;

pub use controls::{Button, checkbox, file_button, select, text_file_button, text_form};
pub use notices::{Notice, Notices};
pub use page::{bar, card, detail, focus_soon, heading, qr_code};
pub use sheets::Sheets;
