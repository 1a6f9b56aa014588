//! Publishers' keys and dictionaries, on their way onto the device.

use crate::app::app;
use crate::platform::read_text;
use crate::store::{self, SavedDictionary, SavedKey};
use crate::ui::{Button, Notice, file_button, icons};
use crate::words;
use eqr::{DictionaryFile, DictionaryId, PublicKey};
use leptos::prelude::*;
use std::fmt::Display;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;

fn refuse(file: &File, cause: &dyn Display) {
    app().notices.show(Notice::problem(words::FILE_UNUSABLE.with(&[&file.name()])).because(cause));
}

/// `take` is given each chosen file with its text.
fn text_file_button(label: &str, take: impl Fn(&File, String) + Copy + 'static) -> AnyView {
    // Phones grey out extensions that they do not know, so any file may be chosen.
    file_button(Button::new(label).icon(icons::FILE), "", move |files| {
        spawn_local(async move {
            for file in files {
                read_text(&file).await.into_iter().for_each(|text| take(&file, text));
            }
        });
    })
}

pub fn key_card(key: &PublicKey) -> AnyView {
    view! { <div class="key"><strong dir="auto">{key.name().to_owned()}</strong> <code>{key.fingerprint()}</code></div> }.into_any()
}

pub(super) fn confirm_key(key: PublicKey) {
    app().sheets.open(words::TRUST_KEY_QUESTION.text(), move || {
        let (shown, key) = (key_card(&key), key.clone());
        let trust = Button::new(words::TRUST_KEY.text()).primary().on_press(move || {
            store::save(&key.fingerprint(), &SavedKey { text: key.to_string() });
            app().sheets.close();
            app().notices.show(Notice::plain(words::KEY_ADDED.with(&[&key.name()])));
        });
        let cancel = Button::new(words::CANCEL.text()).on_press(|| app().sheets.close());
        view! { {shown} <p>{words::COMPARE_FINGERPRINT.text()}</p> <div class="buttons">{cancel} {trust}</div> }.into_any()
    });
}

pub fn import_key() -> AnyView {
    text_file_button(words::ADD_KEY.text(), |file, text| {
        PublicKey::parse(&text).map_or_else(|error| refuse(file, &error), confirm_key)
    })
}

/// `needed` is the dictionary that a run is waiting for, which a file without a number is taken to be.
pub fn import_dictionary(needed: Option<DictionaryId>) -> AnyView {
    text_file_button(words::IMPORT_DICTIONARY.text(), move |file, text| {
        let parsed = match DictionaryFile::parse(&text) {
            Ok(parsed) => parsed,
            Err(error) => return refuse(file, &error),
        };
        let problem = |text: String| app().notices.show(Notice::problem(text));
        let Some(id) = parsed.id_or_from_name(&file.name()).or(needed) else {
            return problem(words::DICTIONARY_UNNUMBERED.with(&[&file.name()]));
        };
        let name = words::dictionary_name(id);
        if store::dictionaries().get(id).is_some_and(|held| !parsed.dictionary.extends(held)) {
            return problem(words::DICTIONARY_CONFLICT.with(&[&name]));
        }
        store::save(&name, &SavedDictionary { file: file.name(), text });
        app().notices.show(Notice::plain(words::DICTIONARY_ADDED.with(&[&name])));
    })
}
