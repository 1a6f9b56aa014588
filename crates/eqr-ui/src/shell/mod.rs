//! What outlives a screen: the address, the store, the settings, notices and the dialog.

mod app;
mod bar;
mod clipboard;
mod notices;
pub mod route;
mod sheets;
mod text_files;

pub use app::{App, app, start, store};
pub use bar::{bar, plain_screen, readiness, screen_under};
pub use clipboard::copy;
pub use notices::{Notice, notices};
pub use route::Route;
pub use text_files::{read_text, read_texts, text_file_button};
