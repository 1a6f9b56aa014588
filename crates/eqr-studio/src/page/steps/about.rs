//! The title, the date, the languages and the notes.

use super::editing::Editing;
use super::fields;
use super::focus::focus;
use eqr_source::edit::Field;
use eqr_ui::controls::{Button, icons, paragraph, select, text_form, wrapped};
use eqr_ui::prelude::*;
use eqr_ui::shell::{Notice, app};
use eqr_ui::words;

/// Offered by name. Any other can be typed as its tag.
const LANGUAGES: &str =
    "en de fr it es pt nl pl cs sk sl hr hu ro bg el sv da nb fi tr uk ru ar he fa hi zh ja ko";

pub fn about(editing: Editing) -> AnyView {
    let drawn = move |draw: fn(Editing) -> AnyView| {
        move || {
            editing.redraw.track();
            untrack(|| draw(editing))
        }
    };
    view! {
        {drawn(|editing| fields::texts(editing, Field::Title, words::TITLE.text()))}
        {super::super::sections::fold(words::ABOUT_THE_GUIDE.text(), false, move || drawn(details).into_any())}
    }
    .into_any()
}

fn details(editing: Editing) -> AnyView {
    let (others, notes, date) =
        editing.read(|tree| (tree.other_languages(), tree.notes(), tree.date()));
    let first = editing.read(|tree| tree.first_language()).unwrap_or(words::spoken().to_owned());
    let mut offered: Vec<_> = LANGUAGES
        .split(' ')
        .chain(words::LANGUAGES.iter().copied())
        .chain([first.as_str()])
        .map(|tag| (words::language_name(tag), tag.to_owned()))
        .collect();
    offered.sort_unstable();
    offered.dedup();
    let offered: Vec<_> = offered
        .into_iter()
        .filter(|(_, tag)| !others.contains(tag))
        .map(|(name, tag)| (tag, name))
        .collect();
    let written_in = select(words::WRITTEN_IN.text(), offered.clone(), &first, move |tag| {
        editing.change(Some("language".to_owned()), |tree| tree.with_first_language(&tag))
    });
    let add_language = Button::new(words::ADD_LANGUAGE.text())
        .class("chip")
        .icon(icons::PLUS)
        .on_press(move || {
            let offered = offered.clone();
            app()
                .sheets
                .open(words::ADD_LANGUAGE.text(), move || language_sheet(editing, &offered));
        });
    let add_note =
        Button::new(words::ADD_NOTE.text()).class("chip").icon(icons::PLUS).on_press(move || {
            let (tree, number) = editing.read(|tree| tree.with_new_note());
            editing.change(None, |_| tree);
            focus(&[&format!("#note-{number}-")]);
        });
    let note = |number: u64| {
        let delete = Button::round(words::DELETE_NOTE.with(&[&number]), icons::TRASH)
            .on_press(move || editing.delete(|tree| tree.without_note(number)));
        wrapped("row note-row", vec![fields::texts(editing, Field::Note(number), ""), delete])
    };
    let dated = move |event| {
        editing.change(Some("date".to_owned()), |tree| tree.with_date(&event_target_value(&event)))
    };
    view! {
        {written_in}
        {others.into_iter().map(|tag| language(editing, tag)).collect::<Vec<_>>()}
        {add_language}
        {paragraph("muted", words::NOTES_ADVICE.text().to_owned())}
        {notes.into_iter().map(note).collect::<Vec<_>>()}
        {add_note}
        <div class="field"><label for="date">{words::DATE.text()}</label> <input id="date" type="date" value=date on:change=dated /></div>
    }
    .into_any()
}

fn language_sheet(editing: Editing, offered: &[(String, String)]) -> AnyView {
    let first = editing.read(|tree| tree.first_language()).unwrap_or(words::spoken().to_owned());
    let others = offered.iter().filter(|(tag, _)| *tag != first).cloned().collect::<Vec<_>>();
    let add = move |tag: &str| {
        let first =
            editing.read(|tree| tree.first_language()).unwrap_or(words::spoken().to_owned());
        let is_new = tag != first
            && !editing
                .read(|tree| tree.other_languages())
                .iter()
                .any(|other| other.eq_ignore_ascii_case(tag));
        if !eqr::guide::is_language_tag(tag) || !is_new || ["if", "or", "ifc"].contains(&tag) {
            return app().notices.show(Notice::problem(words::NOT_A_LANGUAGE.text()));
        }
        editing.change(None, |tree| tree.with_language(tag, &first));
        focus(&[&format!("#title-{tag}")]);
        app().sheets.close();
    };
    let button =
        |(tag, name): (String, String)| Button::new(name).class("chip").on_press(move || add(&tag));
    view! { {wrapped("chips", others.into_iter().map(button).collect())} {text_form(words::ANOTHER_LANGUAGE.text(), String::new(), words::ADD.text(), Box::new(add))} }.into_any()
}

fn language(editing: Editing, tag: String) -> AnyView {
    let (name, tag) = (words::language_name(&tag), StoredValue::new(tag));
    let missing = Memo::new(move |_| editing.tree.with(|tree| tree.missing(&tag.read_value())));
    let show_first = move || {
        let Some(field) = missing.get_untracked().first().copied() else { return };
        if let Field::Text(card) | Field::Answer(card, ..) = field {
            editing.go_to(card);
        }
        focus(&[&format!("#{}-{}", fields::id(field), tag.get_value())]);
    };
    let count = Memo::new(move |_| missing.with(Vec::len));
    let state = move || match count.get() {
        0 => paragraph("badge good", words::ALL_TRANSLATED.text().to_owned()),
        count => Button::new(words::TEXTS_MISSING.of(count)).class("link").on_press(show_first),
    };
    let remove = Button::round(words::REMOVE_LANGUAGE.with(&[&name]), icons::TRASH)
        .on_press(move || editing.delete(|tree| tree.without_language(&tag.get_value())));
    view! { <div class="row language"><strong>{name}</strong> {state} {remove}</div> }.into_any()
}
