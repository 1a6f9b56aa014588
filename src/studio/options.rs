use super::workspace::Workspace;
use crate::app::app;
use crate::ui::{Button, Notice, checkbox, select, text_file_button};
use crate::words;
use eqr::SecretKey;
use eqr_compile::Packing;
use leptos::prelude::*;

pub fn options(workspace: Workspace) -> AnyView {
    let desk = workspace.desk.get();
    let numbered = |labels: &[&str]| {
        labels.iter().enumerate().map(|(at, &label)| (at.to_string(), label.to_owned())).collect()
    };
    let levels =
        numbered(&[words::CORRECTION_HIGH.text(), "25%", "15%", words::CORRECTION_LOW.text()]);
    let versions = (1..=8).map(|step| 5 * step).map(|version| {
        (version.to_string(), words::SQUARES.with(&[&(17 + 4 * version), &version]))
    });
    let largest = desk.max_version.unwrap_or(Packing::DEFAULT_MAX_VERSION).to_string();
    let signing = move || match workspace.key.get().and_then(|key| SecretKey::parse(&key).ok()) {
        None => text_file_button(words::SIGN.text(), move |file, text| {
            sign_with(workspace, &file.name(), text)
        }),
        Some(key) => {
            let stop =
                Button::new(words::STOP_SIGNING.text()).on_press(move || workspace.key.set(None));
            view! { <p>{words::SIGNING_AS.with(&[&key.public().name()])}</p> {stop} }.into_any()
        }
    };
    vec![
        select(words::CORRECTION.text(), levels, &desk.correction.to_string(), move |level| {
            workspace.change_desk(|desk| desk.correction = level.parse().unwrap_or(0))
        }),
        select(words::LARGEST_CODE.text(), versions.collect(), &largest, move |version| {
            workspace.change_desk(|desk| desk.max_version = version.parse().ok())
        }),
        select(
            words::PAPER.text(),
            numbered(&["A4", "Letter"]),
            if desk.is_letter { "1" } else { "0" },
            move |paper| workspace.change_desk(|desk| desk.is_letter = paper == "1"),
        ),
        checkbox(words::COMPACT.text(), desk.is_compact, move |is_on| {
            workspace.change_desk(|desk| desk.is_compact = is_on)
        }),
        signing.into_any(),
    ]
    .into_any()
}

pub fn sign_with(workspace: Workspace, file: &str, text: String) {
    match SecretKey::parse(&text) {
        Ok(_) => workspace.key.set(Some(text)),
        Err(error) => app().notices.show(Notice::unusable(file, &error)),
    }
}
