//! The pieces that screens are made of. None knows of the app's state.

mod button;
mod fields;
pub mod icons;
mod page;

pub use button::{Button, file_button};
pub use fields::{checkbox, select, text_form};
pub use page::{card, detail, focus_soon, heading, paragraph, qr_code, wrapped};
