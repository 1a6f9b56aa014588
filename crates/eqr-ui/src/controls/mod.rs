//! The pieces that screens are made of. None knows of the app's state.

mod button;
mod fields;
pub mod icons;
mod page;
mod pictogram;
mod search;

pub use button::{Button, file_button};
pub use fields::{checkbox, select, text_form};
pub use page::{card, detail, focus_soon, heading, paragraph, qr_code, wrapped};
pub use pictogram::pictogram;
pub use search::{has_every_word, search_field, searchable};
