//! The poster's own instructions, in the languages that the app lacks.

use super::editing::Editing;
use eqr_ui::controls::paragraph;
use eqr_ui::prelude::*;
use eqr_ui::words;

pub fn poster_words(editing: Editing) -> AnyView {
    // They stay while the guide has an error, and so no poster.
    let needed = Memo::new(move |earlier: Option<&Vec<_>>| {
        let built = editing.studio.built.get().map(|built| built.own_words.clone());
        built.or(earlier.cloned()).unwrap_or_default()
    });
    let section = move || {
        editing.redraw.track();
        let fields: Vec<_> = needed.get().into_iter().map(|word| field(editing, word)).collect();
        let advice = paragraph("muted", words::OWN_WORDS_ADVICE.text().to_owned());
        (!fields.is_empty()).then(|| {
            view! { <section class="card poster-words stack tight"><h2>{words::OWN_WORDS.text()}</h2> {advice} {fields}</section> }
        })
    };
    section.into_any()
}

fn field(editing: Editing, [tag, key, english]: [String; 3]) -> AnyView {
    let (id, label) =
        (format!("poster-{key}-{tag}"), format!("{english} ({})", words::language_name(&tag)));
    let is_first = editing.read(|tree| tree.first_language()).as_ref() == Some(&tag);
    // New ones name their language, so that they do not follow a change of the first.
    let is_untagged = is_first && !editing.read(|tree| tree.poster_word(&key, "")).is_empty();
    let language = if is_untagged { String::new() } else { tag.clone() };
    let (value, typing) = (editing.read(|tree| tree.poster_word(&key, &language)), id.clone());
    let typed = move |event| {
        editing.change(Some(typing.clone()), |tree| {
            tree.with_poster_word(&key, &language, &event_target_value(&event))
        })
    };
    view! {
        <div class="field">
            <label for=id.clone()>{label}</label>
            <input id=id type="text" dir="auto" lang=tag placeholder=words::NOT_TRANSLATED.text() value=value on:input=typed />
        </div>
    }
    .into_any()
}
