//! Steps: a draft as a list of cards, of which one is open.

mod about;
mod card;
mod destination;
mod editing;
mod fields;
mod list;
mod poster_words;
mod ranges;
mod status;
mod wording;

use editing::{Editing, Place};

use super::studio::Studio;
use eqr_protocol::studio::Level;
use eqr_ui::controls::{Button, card, detail, icons, paragraph, wrapped};
use eqr_ui::platform::{call, object};
use eqr_ui::prelude::*;
use eqr_ui::words;
use web_sys::KeyboardEvent;

pub fn editor(studio: Studio) -> AnyView {
    let editing = Editing::open(studio);
    let pressed = move |event: KeyboardEvent| {
        let key = event.key().to_ascii_lowercase();
        if (event.ctrl_key() || event.meta_key())
            && !event.alt_key()
            && ["z", "y"].contains(&key.as_str())
        {
            event.prevent_default();
            editing.travel(key == "z" && !event.shift_key());
        }
    };
    let travel = |label: &str, icon, back: bool| {
        Button::round(label, icon)
            .disabled_if(move || !editing.can_travel(back))
            .on_press(move || editing.travel(back))
    };
    let jump = |label: &str, icon, selector: &'static str| {
        Button::new(label).class("chip narrow").icon(icon).on_press(move || reveal(selector))
    };
    view! {
        <div class="steps-editor stack tight" on:keydown=pressed>
            {errors(editing)}
            {about::about(editing)}
            {list::list(editing)}
            {poster_words::poster_words(editing)}
            {general_warnings(editing)}
            <div class="step-tools">
                {travel(words::UNDO.text(), icons::UNDO, true)}
                {travel(words::REDO.text(), icons::REDO, false)}
                {status::status(editing)}
                {jump(words::TRY_IT.text(), icons::PLAY, ".preview")}
                {jump(words::LAYOUT_POSTER.text(), icons::PRINT, ".codes")}
            </div>
        </div>
    }
    .into_any()
}

pub fn reveal(selector: &str) {
    if let Ok(Some(element)) = document().query_selector(selector) {
        let _ = call(&element, "scrollIntoView", &[&object(&[("block", &"start".into())])]);
    }
}

/// The compiler's warnings that belong to no card, and that no field here would mend.
fn general_warnings(editing: Editing) -> AnyView {
    let listed = move || {
        let warnings =
            editing.warnings.get().into_iter().filter(|(place, _)| *place == Place::Guide);
        let details: Vec<_> = warnings.map(|(_, message)| detail(&message)).collect();
        let heading = paragraph("", words::TO_CHECK.of(details.len()));
        (!details.is_empty())
            .then(|| wrapped("caveat general", [heading].into_iter().chain(details).collect()))
    };
    listed.into_any()
}

/// The compiler's errors, unless a card already says what they are.
fn errors(editing: Editing) -> AnyView {
    let studio = editing.studio;
    let first = Memo::new(move |_| {
        let is_explained = editing.problems.with(|problems| {
            problems.iter().flatten().any(|problem| *problem == crate::steps::Problem::EndlessLoop)
        });
        let is_empty = editing.outline.with(|outline| outline.cards.is_empty());
        studio
            .problems
            .get()
            .into_iter()
            .flatten()
            .find(|problem| problem.level == Level::Error && !is_explained && !is_empty)
    });
    let told = move || {
        let error = first.get()?;
        let cause = detail(&error.message);
        let open = Button::new(words::OPEN_SOURCE.text()).on_press(move || {
            studio.change_options(|options| options.shows_source = true);
            studio.go_to(&error.file, error.line);
        });
        Some(card("problem", words::SOURCE_HAS_ERRORS.text(), "", vec![cause, open]))
    };
    told.into_any()
}
