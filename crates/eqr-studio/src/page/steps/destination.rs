//! Where an answer or a message leads, and the sheet that changes it.

use super::editing::Editing;
use super::focus::focus;
use super::wording::Look;
use super::{search, wording};
use eqr_source::Kind;
use eqr_source::edit::{Edit, NewStep};
use eqr_source::tree::{Slot, Target};
use eqr_ui::controls::{Button, icons, paragraph, wrapped};
use eqr_ui::prelude::*;
use eqr_ui::shell::app;
use eqr_ui::words;

/// More steps than this get a search field.
const FEW: usize = 8;

pub fn way_on(editing: Editing, slot: Slot) -> AnyView {
    let target = editing.read(|tree| tree.target(slot));
    let id = if let Slot::Answer(_, answer) = slot {
        format!("way-{answer}")
    } else {
        "way-on".to_owned()
    };
    let choose = move |_| editing.open_sheet(words::WHAT_NEXT.text(), move || sheet(editing, slot));
    let follow = matches!(target, Target::Card(_)).then(|| {
        Button::round(words::GO_TO_STEP.text(), icons::SEND)
            .on_press(move || editing.open_target(slot))
    });
    view! {
        <div class="row way">
            <button type="button" id=id aria-haspopup="dialog" on:click=choose>
                <small>{words::THEN.text()}</small> " " <span dir="auto">{editing.read(|tree| wording::target(tree, target))}</span>
            </button>
            {follow}
        </div>
    }
    .into_any()
}

pub fn new_steps(editing: Editing, slot: Slot) -> AnyView {
    let steps = [
        NewStep::Telling(Kind::Print),
        NewStep::Telling(Kind::Warn),
        NewStep::Telling(Kind::Step),
        NewStep::Telling(Kind::Try),
        NewStep::Telling(Kind::Report),
        NewStep::Buttons,
        NewStep::Number,
        NewStep::Typed,
    ];
    let steps = steps.into_iter().map(|step| {
        let (name, icon) = Look::of_new(step).heading();
        (name.text().to_owned(), icon, step)
    });
    let notes = editing
        .read(|tree| tree.notes())
        .into_iter()
        .map(|number| (words::NOTE.with(&[&number]), icons::NOTE, NewStep::Note(number)));
    let button = |(label, icon, step): (String, _, _)| {
        let insertion = editing.offer(Edit::Insert(slot, step));
        Button::new(label).class("chip").icon(icon).on_press(move || {
            editing.apply(insertion);
            editing.open_target(slot);
            app().sheets.close();
        })
    };
    wrapped("chips", steps.chain(notes).map(button).collect())
}

fn sheet(editing: Editing, slot: Slot) -> AnyView {
    let lead = move |target: Target| {
        editing.apply(editing.offer(Edit::Lead(slot, target)));
        focus(&[&if let Slot::Answer(_, answer) = slot {
            format!("#way-{answer}")
        } else {
            "#way-on".to_owned()
        }]);
        app().sheets.close();
    };
    let to_question = editing.read(|tree| tree.remedy_around(slot)).map(|remedy| {
        Button::new(words::DID_THAT_HELP.text())
            .icon(icons::QUESTION)
            .on_press(move || lead(Target::Helped(remedy)))
    });
    let search = RwSignal::new(String::new());
    let rows = move || {
        let entry = |card: usize| {
            let label = editing.read(|tree| wording::target(tree, Target::Card(card)));
            view! { <li>{Button::new(label).class("entry").on_press(move || lead(Target::Card(card)))}</li> }.into_any()
        };
        let search = eqr::text::fold(&search.get());
        let found: Vec<_> = editing.read(|tree| {
            (0..tree.cards.len()).filter(|&card| search::matches(tree, card, &search)).collect()
        });
        found.into_iter().map(entry).collect::<Vec<_>>()
    };
    view! {
        {paragraph("label", words::A_NEW_STEP.text().to_owned())}
        {new_steps(editing, slot)}
        {to_question}
        {Button::new(words::THE_END.text()).icon(icons::STOP).on_press(move || lead(Target::End))}
        {paragraph("label", words::AN_EXISTING_STEP.text().to_owned())}
        {editing.read(|tree| tree.cards.len() > FEW).then(|| search::search_field(search))}
        <ul class="list">{rows}</ul>
    }
    .into_any()
}
