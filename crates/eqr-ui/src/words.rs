//! The interface's words, in the one language that is loaded. English is built in.

pub use eqr_words::*;

use crate::platform::{call, call_async, fetch, get, intl, navigator};
use eqr::text::DecodeError;
use eqr::{KeyError, Rejection, Trap};
use eqr_store::Trouble;
use js_sys::Array;
use leptos::prelude::document;
use std::cell::RefCell;
use std::fmt::Display;
use wasm_bindgen::{JsCast, JsValue};

thread_local! {
    /// The language, and its file.
    static LOADED: RefCell<(&'static str, JsValue)> = const { RefCell::new(("en", JsValue::UNDEFINED)) };
    /// Each translation is copied out of JavaScript once, and then lives as long as English does.
    static TRANSLATED: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) };
}

fn entry(key: &str) -> JsValue {
    LOADED.with_borrow(|(_, file)| get(file, key))
}

pub trait Spoken {
    fn text(&self) -> &'static str;

    fn with(&self, values: &[&dyn Display]) -> String {
        filled(self.text(), values)
    }
}

impl Spoken for Phrase {
    fn text(&self) -> &'static str {
        let Some(translated) = entry(self.key()).as_string() else { return self.english() };
        TRANSLATED.with_borrow_mut(|kept| {
            kept.iter().copied().find(|text| *text == translated).unwrap_or_else(|| {
                kept.push(translated.leak());
                kept[kept.len() - 1]
            })
        })
    }
}

pub trait Counted {
    fn of(&self, count: usize) -> String;
}

impl Counted for Plural {
    fn of(&self, count: usize) -> String {
        let form = call(&intl("PluralRules", spoken(), &[]), "select", &[&count.into()]);
        let (forms, form) =
            (entry(self.key), form.ok().and_then(|form| form.as_string()).unwrap_or_default());
        let translated =
            get(&forms, &form).as_string().or_else(|| get(&forms, "other").as_string());
        filled(
            translated.as_deref().unwrap_or(if count == 1 { self.one } else { self.other }),
            &[&count],
        )
    }
}

/// The device's languages as tags, best first. Never empty.
pub fn device_languages() -> Vec<String> {
    let listed = get(&navigator(), "languages").dyn_into::<Array>().unwrap_or_default();
    listed.iter().filter_map(|tag| tag.as_string()).chain(["en".to_owned()]).collect()
}

/// Loads `wanted` if the interface has it, else the best of the device's languages.
pub async fn speak(wanted: &str) {
    let mut candidates = [wanted.to_owned()].into_iter().chain(device_languages());
    let language = candidates.find_map(|tag| language_for(&tag)).unwrap_or("en");
    if language != spoken() {
        let response = if language == "en" {
            None
        } else {
            fetch(&["languages/", language, ".json"].concat()).await
        };
        let file = call_async(&response.unwrap_or_default(), "json", &[]).await;
        LOADED.set(file.map_or(("en", JsValue::UNDEFINED), |file| (language, file)));
    }
    if let Some(root) = document().document_element() {
        let _ = root.set_attribute("lang", spoken());
        let _ = root.set_attribute("dir", DIRECTION.text());
    }
}

pub fn spoken() -> &'static str {
    LOADED.with_borrow(|(language, _)| *language)
}

/// A language's name for itself, which is what its readers look for.
pub fn language_name(language: &str) -> String {
    if language == eqr::guide::UNNAMED {
        return ORIGINAL.text().to_owned();
    }
    let name = call(
        &intl("DisplayNames", language, &[("type", &"language".into())]),
        "of",
        &[&language.into()],
    );
    let name = name.ok().and_then(|name| name.as_string());
    let mut letters = name.as_deref().unwrap_or(language).chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}

/// Writes days as this language does. It is slow to make, so a list makes one.
pub struct Calendar(JsValue);

impl Default for Calendar {
    fn default() -> Self {
        Self::styled(&[("dateStyle", &"medium".into())])
    }
}

impl Calendar {
    pub fn with_time() -> Self {
        Self::styled(&[("dateStyle", &"medium".into()), ("timeStyle", &"short".into())])
    }

    fn styled(styles: &[(&str, &JsValue)]) -> Self {
        // English alone would put the month first.
        let regional =
            device_languages().into_iter().find(|tag| language_for(tag) == Some(spoken()));
        Self(intl("DateTimeFormat", regional.as_deref().unwrap_or(spoken()), styles))
    }
    pub fn day_at(&self, milliseconds: f64) -> String {
        let day = call(&self.0, "format", &[&milliseconds.into()]);
        day.ok().and_then(|day| day.as_string()).unwrap_or_default()
    }

    /// From `2026-05-31`, which is that day in every time zone.
    pub fn day(&self, date: &str) -> String {
        self.day_at(js_sys::Date::parse(&[date, "T12:00"].concat()))
    }
}

pub fn of_trouble(trouble: Trouble) -> Phrase {
    match trouble {
        Trouble::Full => STORAGE_FULL,
        Trouble::Blocked => STORAGE_BLOCKED,
        Trouble::Damaged => STORAGE_CORRUPT,
        Trouble::Newer => STORAGE_NEWER,
    }
}

pub fn of_rejection(rejection: Rejection) -> Phrase {
    match rejection {
        Rejection::AmbiguousNumber => AMBIGUOUS_NUMBER,
        Rejection::NotAWholeNumber => NOT_WHOLE,
        Rejection::OutOfRange | Rejection::TooLong => TOO_BIG,
        Rejection::NotANumber => NOT_A_NUMBER,
        Rejection::NotAsked => WHICH_DO_YOU_MEAN,
    }
}

pub fn of_trap(trap: &Trap) -> Phrase {
    match trap {
        Trap::DivisionByZero => TRAP_DIVISION,
        Trap::Overflow | Trap::NegativeExponent => TRAP_RANGE,
        Trap::PastLimit { .. } => TRAP_LIMIT,
        _ => TRAP_MISTAKE,
    }
}

pub fn of_key_error(error: &KeyError) -> Phrase {
    match error {
        KeyError::IsSecret => KEY_IS_SECRET,
        KeyError::IsPublic => KEY_IS_PUBLIC,
        _ => NOT_A_KEY,
    }
}

pub fn of_decode_error(error: &DecodeError) -> Phrase {
    if *error == DecodeError::TooLarge { FILE_TOO_LARGE } else { SAVE_AS_TEXT }
}
