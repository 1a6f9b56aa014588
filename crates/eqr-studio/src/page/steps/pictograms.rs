//! Choosing the pictogram of a text.

use super::editing::Editing;
use super::fields;
use super::focus::focus;
use eqr::guide::Pictogram;
use eqr_source::edit::Field;
use eqr_ui::controls::{
    Button, has_every_word, icons, paragraph, search_field, searchable, wrapped,
};
use eqr_ui::prelude::*;
use eqr_ui::shell::app;
use eqr_ui::words::{self, Phrase};

/// As `assets/pictograms.tsv` names them.
const GROUPS: [(&str, Phrase); 12] = [
    ("signs", words::GROUP_SIGNS),
    ("appliances", words::GROUP_APPLIANCES),
    ("laundry", words::GROUP_LAUNDRY),
    ("building", words::GROUP_BUILDING),
    ("tools", words::GROUP_TOOLS),
    ("electricity", words::GROUP_ELECTRICITY),
    ("water", words::GROUP_WATER),
    ("fire", words::GROUP_FIRE),
    ("aid", words::GROUP_AID),
    ("weather", words::GROUP_WEATHER),
    ("trails", words::GROUP_TRAILS),
    ("directions", words::GROUP_DIRECTIONS),
];

/// The fields of a text, with the button for its pictogram beside them.
pub fn pictured_texts(editing: Editing, field: Field, label: &str) -> AnyView {
    let current = editing.read(|tree| tree.pictogram(field));
    let name = words::PICTOGRAM_FOR.with(&[&label]);
    let choose = move |pictogram| {
        editing.change(None, |tree| tree.with_pictogram(field, pictogram));
        focus(&[&format!(".pictured:has(#{}-) > button", fields::id(field))]);
    };
    let button = Button::round(name, icons::IMAGE)
        .pictogram(current)
        .on_press(move || offer(editing, current, choose));
    wrapped("row pictured", vec![fields::texts(editing, field, label), button])
}

pub fn offer(
    editing: Editing,
    current: Option<Pictogram>,
    chosen: impl Fn(Option<Pictogram>) + Send + Sync + 'static,
) {
    let chosen = Callback::new(chosen);
    editing.open_sheet(words::PICTOGRAM.text(), move || picker(current, chosen));
}

fn picker(current: Option<Pictogram>, chosen: Callback<Option<Pictogram>>) -> AnyView {
    let choose = move |pictogram| {
        chosen.run(pictogram);
        app().sheets.close();
    };
    let query = RwSignal::new(String::new());
    let group = move |(key, heading): (&str, Phrase)| {
        let query = query.read();
        let heading_words = searchable(heading.text());
        let own = Pictogram::all().filter(|(_, _, group)| *group == key);
        let found = own.filter(|(_, name, _)| {
            has_every_word(&[name, heading_words.as_str()].join(" "), &query)
        });
        let button = |(pictogram, name, _): (Pictogram, &str, &str)| {
            let class = if Some(pictogram) == current { "round chosen" } else { "round" };
            let button =
                Button::new(name.replace('-', " ")).class(class).pictogram(Some(pictogram));
            button.on_press(move || choose(Some(pictogram)))
        };
        let buttons: Vec<_> = found.map(button).collect();
        let heading = paragraph("label", heading.text().to_owned());
        (!buttons.is_empty())
            .then(|| view! { {heading} {wrapped("pictograms", buttons)} }.into_any())
    };
    let groups = move || match GROUPS.into_iter().filter_map(group).collect::<Vec<_>>() {
        none if none.is_empty() => {
            vec![paragraph("muted", words::NO_PICTOGRAM_FOUND.text().to_owned())]
        }
        groups => groups,
    };
    view! {
        {search_field(words::SEARCH_PICTOGRAMS, Box::new(move |typed| query.set(typed)))}
        {current.map(|_| Button::new(words::NO_PICTOGRAM.text()).icon(icons::CLOSE).on_press(move || choose(None)))}
        {groups}
    }
    .into_any()
}
