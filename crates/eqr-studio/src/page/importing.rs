//! Whatever is opened, dropped or pasted: a source is added as it is, and anything else is imported.

use super::studio::Studio;
use eqr_import::CHECK;
use eqr_protocol::scan::Seen;
use eqr_protocol::studio::{ImportJob, ImportOutcome};
use eqr_store::Draft;
use eqr_ui::controls::{Button, checkbox, file_button, icons, paragraph, text_form, wrapped};
use eqr_ui::platform::{Worker, bytes_of, scannable};
use eqr_ui::prelude::*;
use eqr_ui::shell::{Notice, app, read_text, store};
use eqr_ui::words;
use js_sys::{Array, Uint8Array};
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;

const DEADLINE_MS: i32 = 30_000;
/// Takes the place of [`CHECK`] once the author has read it.
const CHECKED: &str = "# Checked: ";
const MOST_SHOWN: usize = 200;

#[derive(Clone)]
struct Import {
    studio: Studio,
    name: String,
    file: Rc<[u8]>,
    job: ImportJob,
}

pub fn open_button(studio: Studio, label: &str) -> AnyView {
    // Phones grey out extensions that they do not know, so any file may be chosen.
    file_button(Button::new(label).icon(icons::FILE), "", move |files| take_files(studio, files))
}

pub fn take_files(studio: Studio, files: Vec<File>) {
    spawn_local(async move {
        let mut code =
            Import { studio, name: String::new(), file: Rc::default(), job: ImportJob::default() };
        for file in files {
            let (name, is_payload) =
                (file.name(), file.name().to_ascii_lowercase().ends_with(".eqr"));
            if file.size() > eqr_import::LARGEST_FILE as f64 {
                app().notices.show(Notice::unusable(
                    &name,
                    words::FILE_TOO_LARGE,
                    &format_args!("past the limit of {} bytes", eqr_import::LARGEST_FILE),
                ));
            } else if is_payload || eqr_import::is_importable(&name) {
                let import = Import {
                    name,
                    file: bytes_of(&file).await.unwrap_or_default().into(),
                    ..code.clone()
                };
                let payloads = if is_payload {
                    vec![import.file.to_vec()]
                } else {
                    import.chart_or_payloads(file).await
                };
                code.job.payloads.extend(payloads);
                code.name = import.name;
            } else if let Some(text) = read_text(&file).await {
                match text.split_whitespace().next().and_then(eqr::link::payload_of) {
                    Some(_) => take_text(studio, &text),
                    None => open_source(studio, &name, &text),
                }
            }
        }
        if !code.job.payloads.is_empty() {
            code.run(None).await;
        }
    });
}

/// A secret key that is opened by mistake signs, and is not stored as a draft.
fn open_source(studio: Studio, name: &str, text: &str) {
    if eqr::SecretKey::parse(text).is_ok() {
        return super::options::sign_with(studio, name, text.to_owned());
    }
    studio.add_file(name, text);
}

pub fn take_text(studio: Studio, text: &str) {
    let is_link = text.split_whitespace().next().and_then(eqr::link::payload_of).is_some();
    let payloads =
        text.split_whitespace().filter(|_| is_link).map(|link| link.as_bytes().to_vec()).collect();
    let import = Import {
        studio,
        name: words::PASTED.text().to_owned(),
        file: text.as_bytes().into(),
        job: ImportJob { payloads, ..ImportJob::default() },
    };
    spawn_local(import.run(None));
}

impl Import {
    async fn ask(&self) -> ImportOutcome {
        let message = Array::of2(
            &miniserde::json::to_string(&self.job).into(),
            &Uint8Array::from(&*self.file),
        );
        let outcome = self.studio.worker().ask(message.into(), false, DEADLINE_MS).await;
        outcome.unwrap_or_else(|| ImportOutcome {
            refusal: Some("reading it failed or took too long".to_owned()),
            ..ImportOutcome::default()
        })
    }

    /// Imports a chart. A picture with no chart in it gives the payloads of its codes.
    async fn chart_or_payloads(&self, file: File) -> Vec<Vec<u8>> {
        let import = Self { job: ImportJob::default(), ..self.clone() };
        let outcome = import.ask().await;
        let seen: Option<Seen> = if outcome.is_picture {
            Worker::new("eqr-scan-worker").ask(scannable(file).await, false, DEADLINE_MS).await
        } else {
            None
        };
        let payloads = seen.unwrap_or_default().payloads;
        if payloads.is_empty() {
            import.show(outcome, None);
        }
        payloads
    }

    /// `draft` is one that this made before.
    async fn run(self, draft: Option<String>) {
        let outcome = self.ask().await;
        self.show(outcome, draft);
    }

    fn show(self, outcome: ImportOutcome, draft: Option<String>) {
        let studio = self.studio;
        if outcome.is_locked {
            return self.ask_passphrase();
        } else if let Some(cause) = outcome.refusal {
            app().sheets.close();
            return app().notices.show(Notice::unusable(&self.name, words::CANNOT_IMPORT, &cause));
        } else if studio.text.is_disposed() {
            return;
        }
        let draft = draft.unwrap_or_else(|| {
            store().free_draft_name(
                &[self.name.split('.').next().unwrap_or_default(), ".qrtree"].concat(),
            )
        });
        store().save(&draft, &Draft { text: outcome.source.clone() });
        untrack(|| studio.show(&draft));
        if outcome.columns.len() < 2 && outcome.warnings.is_empty() {
            app().sheets.close();
            return app().notices.show(Notice::plain(words::IMPORT_DONE.text()));
        }
        app().sheets.open(words::IMPORT_DONE.text(), move || {
            let done = Button::new(if outcome.warnings.is_empty() { words::CONTINUE } else { words::HAVE_READ }.text()).primary().on_press(move || {
                mark_as_read(studio);
                app().sheets.close();
            });
            view! { {self.columns(&outcome.columns, &draft)} {warning_list(&outcome.warnings)} {done} }.into_any()
        });
    }

    fn columns(&self, columns: &[(String, bool)], draft: &str) -> Option<AnyView> {
        let column = |(at, (heading, asks)): (usize, &(String, bool))| {
            let is_asking = |other: &usize| columns[*other].1 != (*other == at);
            let asking: Vec<_> =
                (0..columns.len()).filter(is_asking).map(|other| (other + 1).to_string()).collect();
            let (import, draft) = (
                Self { job: ImportJob { asking, ..self.job.clone() }, ..self.clone() },
                draft.to_owned(),
            );
            let label = if heading.is_empty() { (at + 1).to_string() } else { heading.clone() };
            checkbox(label, *asks, move |_| spawn_local(import.clone().run(Some(draft.clone()))))
        };
        let heading = paragraph("", words::WHICH_COLUMNS.text().to_owned());
        (columns.len() > 1).then(|| {
            wrapped(
                "stack tight",
                vec![heading, wrapped("columns", columns.iter().enumerate().map(column).collect())],
            )
        })
    }

    fn ask_passphrase(self) {
        let title =
            if self.job.passphrase.is_some() { words::WRONG_PASSPHRASE } else { words::LOCKED };
        app().sheets.open(title.text(), move || {
            let import = self.clone();
            let send = move |typed: &str| {
                spawn_local(
                    Self {
                        job: ImportJob { passphrase: Some(typed.to_owned()), ..import.job.clone() },
                        ..import.clone()
                    }
                    .run(None),
                )
            };
            text_form(words::PASSPHRASE.text(), String::new(), words::UNLOCK.text(), Box::new(send))
        });
    }
}

/// The sheet for those who have a chart or a table.
pub fn offer(studio: Studio) {
    app().sheets.open(words::IMPORT_CHART.text(), move || {
        let pasted = StoredValue::new(String::new());
        view! {
            <p>{words::IMPORT_ADVICE.text()}</p>
            {open_button(studio, words::CHOOSE_FILE.text())}
            <div class="field">
                <label for="pasted">{words::PASTE_HERE.text()}</label>
                <textarea id="pasted" rows="5" wrap="off" on:input=move |event| pasted.set_value(event_target_value(&event)) />
            </div>
            {Button::new(words::MAKE_GUIDE.text()).primary().on_press(move || take_text(studio, &pasted.read_value()))}
        }
        .into_any()
    });
}

fn warning_list(warnings: &[String]) -> Option<AnyView> {
    let rows: Vec<_> = warnings
        .iter()
        .take(MOST_SHOWN)
        .map(|warning| view! { <li lang="en">{warning.clone()}</li> }.into_any())
        .collect();
    let heading = words::TO_CHECK.of(warnings.len());
    (!rows.is_empty()).then(|| view! { <div class="caveat"><strong>{heading}</strong> <ul class="checks">{rows}</ul></div> }.into_any())
}

fn mark_as_read(studio: Studio) {
    let line = |line: &str| {
        if line.trim_start().starts_with(CHECK) {
            line.replacen(CHECK, CHECKED, 1)
        } else {
            line.to_owned()
        }
    };
    studio.edit(studio.text.with_untracked(|text| text.split_inclusive('\n').map(line).collect()));
}

/// Stands in the place of the codes.
pub fn to_check(studio: Studio, warnings: &[String]) -> AnyView {
    view! { {warning_list(warnings)} {Button::new(words::HAVE_READ.text()).on_press(move || mark_as_read(studio))} }.into_any()
}
