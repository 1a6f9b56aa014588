//! Whatever is opened, dropped or pasted: a source is added as it is, and anything else is imported.

mod job;
mod result;

use super::studio::Studio;
use eqr_ui::controls::{Button, file_button, icons};
use eqr_ui::platform::{bytes_of, call, get};
use eqr_ui::prelude::*;
use eqr_ui::shell::{Notice, app, read_text};
use eqr_ui::words;
use job::Import;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;

pub fn open_button(studio: Studio, label: &str) -> AnyView {
    // Phones grey out extensions that they do not know, so any file may be chosen.
    file_button(Button::new(label).icon(icons::FILE), "", move |files| take_files(studio, files))
}

fn has_extension(file: &File, extensions: &[&str]) -> bool {
    file.name()
        .rsplit_once('.')
        .is_some_and(|(_, own)| extensions.contains(&own.to_ascii_lowercase().as_str()))
}

pub fn take_files(studio: Studio, mut files: Vec<File>) {
    // Pictures that come with a page are its own, and no photos of posters.
    let has_page = files.iter().any(|file| has_extension(file, &["md", "markdown", "html", "htm"]));
    let pictures: Vec<_> = files
        .extract_if(.., |file| has_page && has_extension(file, &["png", "jpg", "jpeg", "webp"]))
        .collect();
    spawn_local(async move {
        let mut code = Import::new(studio, "", Vec::new());
        for file in files {
            let (name, is_payload) = (file.name(), has_extension(&file, &["eqr"]));
            if file.size() > eqr_import::LARGEST_FILE as f64 {
                let cause = format!("past the limit of {} bytes", eqr_import::LARGEST_FILE);
                app().notices.show(Notice::unusable(&name, words::FILE_TOO_LARGE, &cause));
            } else if is_payload || eqr_import::is_importable(&name) {
                let bytes = bytes_of(&file).await.unwrap_or_default();
                let payloads = match is_payload {
                    true => vec![bytes],
                    false => {
                        Import::new(studio, &name, bytes)
                            .with_pictures(&pictures)
                            .await
                            .guide_or_payloads(file)
                            .await
                    }
                };
                code.job.payloads.extend(payloads);
                code.name = name;
            } else if let Some(text) = read_text(&file).await {
                if starts_with_link(&text) {
                    take_text(studio, &text);
                } else if has_extension(&file, &["txt"])
                    && !eqr_import::is_source(&text)
                    && eqr::SecretKey::parse(&text).is_err()
                {
                    Import::new(studio, &name, text.into()).start().await;
                } else {
                    open_source(studio, &name, &text);
                }
            }
        }
        if !code.job.payloads.is_empty() {
            code.start().await;
        }
    });
}

fn starts_with_link(text: &str) -> bool {
    text.split_whitespace().next().and_then(eqr::link::payload_of).is_some()
}

/// A secret key that is opened by mistake signs, and is not stored as a draft.
fn open_source(studio: Studio, name: &str, text: &str) {
    if eqr::SecretKey::parse(text).is_ok() {
        return super::options::sign_with(studio, name, text.to_owned());
    }
    studio.add_file(name, text);
}

pub fn take_text(studio: Studio, text: &str) {
    let mut import = Import::new(studio, words::PASTED.text(), text.into());
    if starts_with_link(text) {
        import.job.payloads =
            text.split_whitespace().map(|link| link.as_bytes().to_vec()).collect();
    }
    spawn_local(import.start());
}

/// The plain text of a paste, and what to import of it: its HTML, if that has headings, lists,
/// tables or bold lines. An editor's coloured Markdown has none.
pub fn pasted_texts(clipboard: &JsValue) -> [String; 2] {
    let of_type = |kind: &str| {
        call(clipboard, "getData", &[&kind.into()])
            .ok()
            .and_then(|text| text.as_string())
            .unwrap_or_default()
    };
    let (plain, html) = (of_type("text/plain"), of_type("text/html"));
    let has_structure =
        ["<h1", "<h2", "<h3", "<h4", "<li>", "<li ", "<table", "<b>", "<b ", "<strong", "mso-list"]
            .iter()
            .any(|mark| html.contains(mark));
    let rich = if has_structure && !starts_with_link(&plain) {
        ["<html>", &html].concat()
    } else {
        plain.clone()
    };
    [plain, rich]
}

/// The sheet for those who have a document, a chart or a table.
pub fn offer(studio: Studio) {
    spawn_local(async move { _ = studio.importer().await });
    app().sheets.open(words::IMPORT_CHART.text(), move || {
        let (typed, pasted) = (StoredValue::new(String::new()), StoredValue::new(<[String; 2]>::default()));
        let make = move || {
            let (typed, [plain, rich]) = (typed.get_value(), pasted.get_value());
            let is_as_pasted = plain.split_whitespace().eq(typed.split_whitespace());
            take_text(studio, if is_as_pasted { &rich } else { &typed });
        };
        view! {
            <p>{words::IMPORT_ADVICE.text()}</p>
            {open_button(studio, words::CHOOSE_FILE.text())}
            <div class="field">
                <label for="pasted">{words::PASTE_HERE.text()}</label>
                <textarea id="pasted" rows="5" wrap="off"
                    on:input=move |event| typed.set_value(event_target_value(&event))
                    on:paste=move |event| pasted.set_value(pasted_texts(&get(&event, "clipboardData"))) />
            </div>
            {Button::new(words::MAKE_GUIDE.text()).primary().on_press(make)}
        }
        .into_any()
    });
}
