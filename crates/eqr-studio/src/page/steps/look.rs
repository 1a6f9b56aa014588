//! The poster's emblem, colour and contact line, and the way to a batch.

use super::editing::Editing;
use super::{photos, pictograms};
use eqr::guide::Pictogram;
use eqr_source::tree::SyntaxTree;
use eqr_ui::controls::{Button, icons, paragraph, select, wrapped};
use eqr_ui::prelude::*;
use eqr_ui::words::{self, Phrase};
use std::rc::Rc;

/// As `#@colour` names them. The first needs no such line.
const COLOURS: [(&str, Phrase); 8] = [
    ("", words::GREEN),
    ("blue", words::BLUE),
    ("red", words::RED),
    ("orange", words::ORANGE),
    ("yellow", words::YELLOW),
    ("purple", words::PURPLE),
    ("grey", words::GREY),
    ("black", words::BLACK),
];

pub fn look(editing: Editing) -> AnyView {
    super::super::sections::fold(words::POSTER_LOOK.text(), false, move || {
        editing.redraw.track();
        untrack(|| {
            let advice = paragraph("muted", words::BATCH_ADVICE.text().to_owned());
            view! { {emblem(editing)} {colour(editing)} {contact(editing)} {advice} }.into_any()
        })
    })
}

fn emblem(editing: Editing) -> AnyView {
    let (logo, current) =
        editing.read(|tree| (tree.look("logo"), Pictogram::named(&tree.look("icon"))));
    let choose = move |pictogram: Option<Pictogram>| {
        let name = Pictogram::all()
            .find(|(own, ..)| Some(*own) == pictogram)
            .map_or("", |(_, name, _)| name);
        editing.change(None, |tree| tree.with_look("icon", name));
    };
    let pictogram =
        Button::new(words::PICTOGRAM.text()).class("chip").icon(icons::IMAGE).pictogram(current);
    let pictogram = logo
        .is_empty()
        .then(|| pictogram.on_press(move || pictograms::offer(editing, current, choose)));
    let change =
        |tree: &SyntaxTree, file: Option<&str>| tree.with_look("logo", file.unwrap_or_default());
    let logo = photos::picture(
        editing,
        Some(logo).filter(|logo| !logo.is_empty()),
        [words::ADD_LOGO, words::REMOVE_LOGO],
        Rc::new(change),
    );
    wrapped("chips", pictogram.into_iter().chain([logo]).collect())
}

fn colour(editing: Editing) -> AnyView {
    let current = editing.read(|tree| tree.look("colour")).to_lowercase().replace("green", "");
    let mut colours: Vec<_> =
        COLOURS.iter().map(|(name, word)| ((*name).to_owned(), word.text().to_owned())).collect();
    if !colours.iter().any(|(name, _)| *name == current) {
        colours.push((current.clone(), current.clone()));
    }
    select(words::COLOUR.text(), colours, &current, move |name| {
        editing.change(Some("colour".to_owned()), |tree| tree.with_look("colour", &name))
    })
}

fn contact(editing: Editing) -> AnyView {
    let typed = move |event| {
        editing.change(Some("contact".to_owned()), |tree| {
            tree.with_look("contact", &event_target_value(&event))
        })
    };
    view! {
        <div class="field">
            <label for="contact">{words::CONTACT_LINE.text()}</label>
            <input id="contact" type="text" dir="auto" value=editing.read(|tree| tree.look("contact")) on:input=typed />
        </div>
    }
    .into_any()
}
