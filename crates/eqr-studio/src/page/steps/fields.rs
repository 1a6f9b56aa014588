//! A text with its translations beside it.

use super::editing::Editing;
use eqr_source::edit::Field;
use eqr_ui::controls::wrapped;
use eqr_ui::platform::{get, set};
use eqr_ui::prelude::*;
use eqr_ui::words;
use web_sys::KeyboardEvent;

/// Whatever its script, a text this long fits the limit of a code.
const LONGEST: usize = eqr::LIMITS.text_bytes / 4;

pub fn id(field: Field) -> String {
    match field {
        Field::Title => "title".to_owned(),
        Field::Note(number) => format!("note-{number}"),
        Field::Caption(_) => "caption".to_owned(),
        Field::Text(_) => "text".to_owned(),
        Field::Answer(_, answer, test) => format!("answer-{answer}-{test}"),
    }
}

pub fn texts(editing: Editing, field: Field, label: &str) -> AnyView {
    let label = if let Field::Note(number) = editing.read(|tree| tree.holder(field)) {
        words::NOTE.with(&[&number])
    } else {
        label.to_owned()
    };
    let languages = [String::new()].into_iter().chain(editing.read(|tree| tree.other_languages()));
    wrapped(
        "translations",
        languages.map(|language| text(editing, field, &label, language)).collect(),
    )
}

fn text(editing: Editing, field: Field, label: &str, language: String) -> AnyView {
    let (id, value) =
        ([id(field), language.clone()].join("-"), editing.read(|tree| tree.text(field, &language)));
    let label = if language.is_empty() {
        label.to_owned()
    } else {
        format!("{label} ({})", words::language_name(&language))
    };
    let spoken = if language.is_empty() {
        editing.read(|tree| tree.first_language())
    } else {
        Some(language.clone())
    };
    let (placeholder, language) =
        ((!language.is_empty()).then(|| words::NOT_TRANSLATED.text()), StoredValue::new(language));
    let is_missing = move || {
        language.with_value(|language| {
            !language.is_empty() && editing.tree.with(|tree| tree.lacks(field, language))
        })
    };
    let typed = move |event: web_sys::Event| {
        let (text, language) = (event_target_value(&event), language.get_value());
        // The frame grows with a hidden copy of the text.
        set(
            &get(&get(&get(&event, "target"), "parentNode"), "dataset"),
            "copy",
            &text.as_str().into(),
        );
        editing.change(Some(format!("{field:?}{language}")), |tree| {
            tree.with_text(field, &language, &text)
        });
    };
    let is_one_line = matches!(field, Field::Title | Field::Answer(..));
    let pressed = move |event: KeyboardEvent| {
        if is_one_line && event.key() == "Enter" && !event.is_composing() {
            event.prevent_default();
        }
    };
    view! {
        <div class="field" class:missing=is_missing>
            <label for=id.clone()>{label}</label>
            <div class="growing" data-copy=value.clone()>
                <textarea id=id rows="1" dir="auto" lang=spoken maxlength=LONGEST.to_string() placeholder=placeholder prop:value=value.clone() on:input=typed on:keydown=pressed />
            </div>
        </div>
    }
    .into_any()
}
