//! One file on its way through the importers' worker, and into a draft.

use super::super::studio::Studio;
use base64::Engine;
use eqr_protocol::import::{ImportJob, ImportOutcome};
use eqr_protocol::scan::Seen;
use eqr_store::Draft;
use eqr_ui::controls::text_form;
use eqr_ui::platform::{Worker, bytes_of, file, scannable};
use eqr_ui::prelude::*;
use eqr_ui::shell::{Notice, app, store};
use eqr_ui::words;
use js_sys::{Array, Uint8Array};
use std::cell::RefCell;
use std::rc::Rc;
use web_sys::File;

const DEADLINE_MS: i32 = 60_000;

#[derive(Clone)]
pub struct Import {
    pub studio: Studio,
    pub name: String,
    pub job: ImportJob,
    /// The file, then the pictures that came with it.
    files: Vec<Rc<[u8]>>,
    /// For each picture that has been dealt with: its name in the import, and the one that it is kept under.
    kept_pictures: Rc<RefCell<Vec<[String; 2]>>>,
}

impl Import {
    pub fn new(studio: Studio, name: &str, file: Vec<u8>) -> Self {
        Self {
            studio,
            name: name.to_owned(),
            job: ImportJob::default(),
            files: vec![file.into()],
            kept_pictures: Rc::default(),
        }
    }

    pub async fn with_pictures(mut self, pictures: &[File]) -> Self {
        for picture in
            pictures.iter().filter(|picture| picture.size() <= eqr_import::LARGEST_FILE as f64)
        {
            self.job.pictures.push(picture.name());
            self.files.push(bytes_of(picture).await.unwrap_or_default().into());
        }
        self
    }

    /// `None` if the importers are not to be had, which has been said.
    pub async fn ask(&self) -> Option<ImportOutcome> {
        let message = Array::of1(&miniserde::json::to_string(&self.job).into());
        self.files.iter().for_each(|file| _ = message.push(&Uint8Array::from(&**file)));
        let outcome = self.studio.importer().await?.ask(message.into(), false, DEADLINE_MS).await;
        let failure = || ImportOutcome {
            refusal: Some("reading it failed or took too long".to_owned()),
            ..ImportOutcome::default()
        };
        let mut outcome = outcome.unwrap_or_else(failure);
        for (name, content) in std::mem::take(&mut outcome.pictures) {
            let kept = self.keep_picture(&name, &content).await;
            outcome.source =
                outcome.source.replace(&format!("photo \"{name}\""), &format!("photo \"{kept}\""));
        }
        Some(outcome).filter(|_| !self.studio.text.is_disposed())
    }

    /// One that cannot be kept keeps its name, and the poster says that it is missing.
    async fn keep_picture(&self, name: &str, content: &str) -> String {
        if let Some([_, kept]) = self.kept_pictures.borrow().iter().find(|[own, _]| own == name) {
            return kept.clone();
        }
        let bytes = base64::engine::general_purpose::STANDARD.decode(content).unwrap_or_default();
        let kept = match file(name, "", &bytes) {
            Some(file) => self.studio.photos.take(&file).await,
            None => None,
        };
        let kept = kept.unwrap_or(name.to_owned());
        self.kept_pictures.borrow_mut().push([name.to_owned(), kept.clone()]);
        kept
    }

    /// A picture with no chart in it gives the payloads of its codes instead.
    pub async fn guide_or_payloads(self, file: File) -> Vec<Vec<u8>> {
        let Some(outcome) = self.ask_in_view().await else { return Vec::new() };
        let seen: Option<Seen> = match outcome.is_picture {
            true => {
                Worker::new("eqr-scan-worker").ask(scannable(file).await, false, DEADLINE_MS).await
            }
            false => None,
        };
        let payloads = seen.unwrap_or_default().payloads;
        if payloads.is_empty() {
            self.show(outcome);
        }
        payloads
    }

    pub async fn start(self) {
        if let Some(outcome) = self.ask_in_view().await {
            self.show(outcome);
        }
    }

    /// The first use is a download, so the author is shown that something is happening.
    async fn ask_in_view(&self) -> Option<ImportOutcome> {
        app().sheets.open(words::WORKING.text(), || {
            view! { <progress aria-label=words::WORKING.text() /> }.into_any()
        });
        let outcome = self.ask().await;
        app().sheets.close();
        outcome
    }

    pub fn save_as(&self, draft: &str, outcome: &ImportOutcome) {
        store().save(draft, &Draft { text: outcome.source.clone() });
        untrack(|| self.studio.show(draft));
    }

    fn show(self, outcome: ImportOutcome) {
        if outcome.is_locked {
            return self.ask_passphrase();
        } else if let Some(cause) = outcome.refusal {
            return app().notices.show(Notice::unusable(&self.name, words::CANNOT_IMPORT, &cause));
        }
        let draft = store().free_draft_name(
            &[self.name.split('.').next().unwrap_or_default(), ".qrtree"].concat(),
        );
        self.save_as(&draft, &outcome);
        if outcome.columns.len() < 2 && outcome.parts.len() < 2 && outcome.warnings.is_empty() {
            return app().notices.show(Notice::plain(words::IMPORT_DONE.text()));
        }
        app().sheets.open(words::IMPORT_DONE.text(), move || {
            super::result::sheet(self.clone(), &draft, &outcome)
        });
    }

    fn ask_passphrase(self) {
        let title =
            if self.job.passphrase.is_some() { words::WRONG_PASSPHRASE } else { words::LOCKED };
        app().sheets.open(title.text(), move || {
            let import = self.clone();
            let send = move |typed: &str| {
                let mut import = import.clone();
                import.job.passphrase = Some(typed.to_owned());
                wasm_bindgen_futures::spawn_local(import.start());
            };
            text_form(words::PASSPHRASE.text(), String::new(), words::UNLOCK.text(), Box::new(send))
        });
    }
}
