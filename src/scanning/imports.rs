//! Publishers' keys and dictionaries, on their way onto the device.

use eqr::{Dictionary, DictionaryFile, DictionaryId, PublicKey};
use eqr_protocol::studio::ParsedDictionary;
use eqr_store::SavedDictionary;
use eqr_store::SavedKey;
use eqr_ui::controls::Button;
use eqr_ui::platform::Worker;
use eqr_ui::prelude::*;
use eqr_ui::shell::Notice;
use eqr_ui::shell::app;
use eqr_ui::shell::store;
use eqr_ui::shell::text_file_button;
use eqr_ui::words;
use std::fmt::Display;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;

const PARSE_DEADLINE_MS: i32 = 10_000;

fn refuse(file: &File, advice: words::Phrase, cause: &dyn Display) {
    app().notices.show(Notice::unusable(&file.name(), advice, cause));
}

pub fn key_card(key: &PublicKey) -> AnyView {
    view! { <div class="key"><strong dir="auto">{key.name().to_owned()}</strong> <code>{key.fingerprint()}</code></div> }.into_any()
}

pub(super) fn confirm_key(key: PublicKey) {
    app().sheets.open(words::TRUST_KEY_QUESTION.text(), move || {
        let (shown, key) = (key_card(&key), key.clone());
        let trust = Button::new(words::TRUST_KEY.text()).primary().on_press(move || {
            store().save(&key.fingerprint(), &SavedKey { text: key.to_string() });
            app().sheets.close();
            app().notices.show(Notice::plain(words::KEY_ADDED.with(&[&key.name()])));
        });
        let cancel = Button::new(words::CANCEL.text()).on_press(|| app().sheets.close());
        view! { {shown} <p>{words::COMPARE_FINGERPRINT.text()}</p> <div class="buttons">{cancel} {trust}</div> }.into_any()
    });
}

pub fn import_key() -> AnyView {
    text_file_button(words::ADD_KEY.text(), |file, text| {
        PublicKey::parse(&text)
            .map_or_else(|error| refuse(&file, words::of_key_error(&error), &error), confirm_key)
    })
}

/// `needed` is the dictionary that a run is waiting for, which a file without a number is taken to be.
pub fn import_dictionary(needed: Option<DictionaryId>) -> AnyView {
    text_file_button(words::IMPORT_DICTIONARY.text(), move |file, text| {
        spawn_local(add_dictionary(file, text, needed))
    })
}

async fn add_dictionary(file: File, text: String, needed: Option<DictionaryId>) {
    let problem = |text: String| app().notices.show(Notice::problem(text));
    let Some(parsed) = Worker::new("eqr-studio")
        .ask::<ParsedDictionary>(js_sys::Array::of1(&text.into()).into(), false, PARSE_DEADLINE_MS)
        .await
    else {
        return refuse(&file, words::SCANNER_FAILED_ADVICE, &"the dictionary reader stopped");
    };
    if let Some(error) = parsed.error {
        return refuse(&file, words::NOT_A_DICTIONARY, &error);
    }
    let read =
        DictionaryFile { id: parsed.id, dictionary: Dictionary::new(parsed.translations.clone()) };
    let Some(id) = read.id_or_from_name(&file.name()).or(needed) else {
        return problem(words::DICTIONARY_UNNUMBERED.with(&[&file.name()]));
    };
    let name = eqr_store::dictionary_name(id);
    if store().dictionaries().get(id).is_some_and(|held| !read.dictionary.extends(held)) {
        return problem(words::DICTIONARY_CONFLICT.with(&[&name]));
    }
    store().save(&name, &SavedDictionary { file: file.name(), translations: parsed.translations });
    let added = words::DICTIONARY_ADDED.with(&[&name]);
    app().notices.show(match parsed.warnings.is_empty() {
        true => Notice::plain(added),
        false => Notice::problem([&added, words::DICTIONARY_DOUBTS.text()].join(". "))
            .because(&parsed.warnings.join("; ")),
    });
}
