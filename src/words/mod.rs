//! Everything that the interface says, in English. `web/translations.json` has the other
//! languages, which are model-made, under each English text.

mod home;
mod run;
mod scan;
mod settings;
mod studio;

pub use home::*;
pub use run::*;
pub use scan::*;
pub use settings::*;
pub use studio::*;

use crate::platform::{call, get, navigator, object, shell};
use eqr::DictionaryId;
use eqr::text::language_of;
use js_sys::{Array, Reflect};
use leptos::prelude::{document, window};
use std::cell::{Cell, RefCell};
use std::fmt::Display;
use wasm_bindgen::JsCast;

pub const LANGUAGES: [&str; 5] = ["en", "it", "de", "fr", "es"];

thread_local! {
    static SPOKEN: Cell<usize> = const { Cell::new(0) };
    /// Each translation is copied out of JavaScript once, and then lives as long as English does.
    static TRANSLATED: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) };
}

/// `{0}` and `{1}` stand for values.
#[derive(Debug, PartialEq, Eq)]
pub struct Phrase(&'static str);

macro_rules! phrases {
    ($($name:ident $english:literal)*) => {
        $(pub const $name: super::Phrase = super::Phrase($english);)*
    };
}
use phrases;

impl Phrase {
    pub fn text(&self) -> &'static str {
        let Some(translated) =
            get(&get(&get(&shell(), "translations"), self.0), spoken()).as_string()
        else {
            return self.0;
        };
        TRANSLATED.with_borrow_mut(|kept| {
            kept.iter().copied().find(|text| *text == translated).unwrap_or_else(|| {
                kept.push(translated.leak());
                kept[kept.len() - 1]
            })
        })
    }

    pub fn with(&self, values: &[&dyn Display]) -> String {
        let mut pieces = self.text().split(['{', '}']);
        let mut text = pieces.next().unwrap_or_default().to_owned();
        while let (Some(index), Some(after)) = (pieces.next(), pieces.next()) {
            text.extend(
                index
                    .parse()
                    .ok()
                    .and_then(|index: usize| values.get(index))
                    .map(|value| value.to_string()),
            );
            text += after;
        }
        text
    }
}

/// The device's languages, best first. Never empty.
pub fn device_languages() -> Vec<String> {
    let listed = get(&navigator(), "languages").dyn_into::<Array>().unwrap_or_default();
    listed
        .iter()
        .filter_map(|tag| tag.as_string())
        .map(|tag| language_of(&tag))
        .chain(["en".to_owned()])
        .collect()
}

/// Uses `wanted` if the interface has it, else the best of the device's languages.
pub fn speak(wanted: &str) {
    let mut candidates = [wanted.to_owned()].into_iter().chain(device_languages());
    SPOKEN.set(
        candidates
            .find_map(|candidate| LANGUAGES.iter().position(|known| *known == candidate))
            .unwrap_or(0),
    );
    if let Some(root) = document().document_element() {
        let _ = root.set_attribute("lang", spoken());
    }
}

pub fn spoken() -> &'static str {
    LANGUAGES[SPOKEN.get()]
}

/// A language's name for itself, which is what its readers look for.
pub fn language_name(language: &str) -> String {
    if language == "default" {
        return ORIGINAL.text().to_owned();
    }
    let arguments = Array::of2(&language.into(), &object(&[("type", &"language".into())]));
    let names = get(&get(&window(), "Intl"), "DisplayNames")
        .dyn_into::<js_sys::Function>()
        .and_then(|names| Reflect::construct(&names, &arguments));
    let name = names
        .and_then(|names| call(&names, "of", &[&language.into()]))
        .ok()
        .and_then(|name| name.as_string());
    let mut letters = name.as_deref().unwrap_or(language).chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}

/// Also the name of its stored record.
pub fn dictionary_name(id: DictionaryId) -> String {
    match id {
        DictionaryId::Global => "global".to_owned(),
        DictionaryId::Specific(number) => number.to_string(),
    }
}
