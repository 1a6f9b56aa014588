//! Files that the user chooses, as text in any encoding that the command line takes.

use super::{Notice, app};
use crate::controls::{Button, file_button, icons};
use crate::platform::bytes_of;
use crate::words::{self, Spoken};
use eqr::text::DecodeError;
use leptos::prelude::AnyView;
use web_sys::File;

/// `take` is given each chosen file that can be read as text.
pub fn text_file_button(label: &str, take: impl Fn(File, String) + Copy + 'static) -> AnyView {
    // Phones grey out extensions that they do not know, so any file may be chosen.
    file_button(Button::new(label).icon(icons::FILE), "", move |files| {
        read_texts(files, Box::new(take))
    })
}

pub fn read_texts(files: Vec<File>, take: Box<dyn Fn(File, String)>) {
    wasm_bindgen_futures::spawn_local(async move {
        for file in files {
            if let Some(text) = read_text(&file).await {
                take(file, text);
            }
        }
    });
}

/// A file that cannot be read is reported.
pub async fn read_text(file: &File) -> Option<String> {
    let bytes = match file.size() > eqr::LIMITS.file_bytes as f64 {
        true => Err(DecodeError::TooLarge),
        false => bytes_of(file).await.ok_or(DecodeError::Binary),
    };
    match bytes.and_then(|bytes| eqr::text::decode(&bytes)) {
        Ok(decoded) => {
            if let Some(line) = decoded.guessed_at_line {
                app().notices.show(Notice::problem(
                    words::READ_AS_WINDOWS_1252.with(&[&file.name(), &line]),
                ));
            }
            Some(decoded.text)
        }
        Err(error) => {
            app().notices.show(Notice::unusable(
                &file.name(),
                words::of_decode_error(&error),
                &error,
            ));
            None
        }
    }
}
