//! Steps: a draft as a list of cards, of which one is open.

mod about;
mod card;
mod destination;
mod editing;
mod fields;
mod focus;
mod list;
mod look;
mod photos;
mod pictograms;
mod poster_words;
mod ranges;
mod recipient;
mod search;
mod status;
mod wording;

use editing::{Editing, Place};

use super::studio::Studio;
use eqr_protocol::studio::Level;
use eqr_ui::controls::{Button, card, detail, icons, paragraph, wrapped};
use eqr_ui::prelude::*;
use eqr_ui::words;
use focus::reveal;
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
            {look::look(editing)}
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

/// Problems that belong to no card.
fn general_warnings(editing: Editing) -> AnyView {
    let listed = move || {
        let findings = editing.findings.read();
        let general = findings.iter().filter(|finding| finding.card.is_none());
        let found =
            general.map(|finding| paragraph("", wording::problem(&editing.tree.read(), finding)));
        let warnings =
            editing.warnings.get().into_iter().filter(|(place, _)| *place == Place::Guide);
        let details: Vec<_> = found.chain(warnings.map(|(_, message)| detail(&message))).collect();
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
        let is_explained = editing.findings.read().iter().any(|finding| finding.problem.is_error());
        let is_empty = editing.tree.with(|tree| tree.cards.is_empty());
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
