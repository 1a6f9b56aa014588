//! Everything that the interface says, in five languages. The translations are model-made.

mod home;
mod run;
mod scan;
mod settings;

pub use home::*;
pub use run::*;
pub use scan::*;
pub use settings::*;

use crate::platform::{call, get, navigator, object};
use eqr::DictionaryId;
use eqr::text::language_of;
use js_sys::{Array, Reflect};
use leptos::prelude::{document, window};
use std::cell::Cell;
use std::fmt::Display;
use wasm_bindgen::JsCast;

pub const LANGUAGES: [&str; 5] = ["en", "it", "de", "fr", "es"];

thread_local! {
    static SPOKEN: Cell<usize> = const { Cell::new(0) };
}

/// One text in each of [`LANGUAGES`], with `|` between them. `{0}` and `{1}` stand for values.
#[derive(Debug, PartialEq, Eq)]
pub struct Phrase(&'static str);

/// Defines phrases, each as its name and its five texts.
macro_rules! phrases {
    ($($name:ident $en:literal $it:literal $de:literal $fr:literal $es:literal)*) => {
        $(pub const $name: super::Phrase = super::Phrase(concat!($en, "|", $it, "|", $de, "|", $fr, "|", $es));)*
    };
}
use phrases;

impl Phrase {
    pub fn text(&self) -> &'static str {
        self.0.split('|').nth(SPOKEN.get()).unwrap_or_default()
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
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// Also the name of its stored record.
pub fn dictionary_name(id: DictionaryId) -> String {
    match id {
        DictionaryId::Global => "global".to_owned(),
        DictionaryId::Specific(number) => number.to_string(),
    }
}
