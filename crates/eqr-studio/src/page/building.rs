//! Has the worker build the drafts, whenever they or the options change.

use super::studio::{Layout, Studio};
use eqr_compile::Press;
use eqr_protocol::studio::{Built, Job, Level, Outcome, ParsedDictionary, Problem};
use eqr_source::batch::BatchError;
use eqr_source::tree::SyntaxTree;
use eqr_store::SavedDictionary;
use eqr_ui::platform::{Worker, effect, sleep, spawn_scoped};
use eqr_ui::prelude::*;
use eqr_ui::shell::{route, store};
use eqr_ui::words;
use std::sync::Arc;

/// A pause in typing this long starts a build.
const SETTLE_MS: i32 = 250;
const BUILD_DEADLINE_MS: i32 = 20_000;

impl Studio {
    pub fn keep_building(self) {
        effect(move || {
            self.text.track();
            self.options.track();
            self.key.track();
            self.passphrases.track();
            self.layout.track();
            self.table.track();
            self.row.track();
            self.is_behind.set(true);
            spawn_scoped(self.build(self.worker()));
        });
    }

    /// The author's choice, or else this app's own address if a stranger's phone can reach it.
    /// Other readers know no links, so the standard format has none unless one is chosen.
    pub fn link(self) -> Option<String> {
        let options = self.options.get_untracked();
        let own = || {
            route::own_address()
                .filter(|address| address.is_public() && !options.is_standard)
                .map(|address| address.to_string())
        };
        options.link.clone().or_else(own).filter(|link| !link.is_empty())
    }

    /// For the open draft, filled in from a row of its table if it has one.
    pub fn job(self, row: usize) -> Result<Job, BatchError> {
        let mut files = self.drafts();
        if let Some(Ok(batch)) = &*self.batch.read() {
            files[0].1 = batch.source(&SyntaxTree::of(&files[0].1), row.min(batch.count() - 1))?;
        }
        let options = self.options.get();
        let imported = |(number, saved): (String, SavedDictionary)| {
            (
                number,
                ParsedDictionary {
                    translations: saved.translations,
                    ..ParsedDictionary::default()
                },
            )
        };
        Ok(Job {
            files,
            dictionaries: store().load_all().into_iter().map(imported).collect(),
            is_compact: options.is_compact,
            correction: options.correction,
            max_version: options.max_version.unwrap_or(Press::DEFAULT_MAX_VERSION),
            is_standard: options.is_standard,
            key: self.key.get(),
            passphrase: self.passphrase(),
            link: self.link(),
            wants_text: self.layout.get() == Layout::WithText,
            is_only_printed: false,
        })
    }

    pub async fn outcome(self, job: Result<Job, BatchError>) -> Outcome {
        let file = untrack(|| self.open_file());
        let failure = |message| {
            let problem =
                Problem { file, line: 1, level: Level::Error, message, hint: String::new() };
            Outcome { problems: vec![problem], built: None }
        };
        let job = match job {
            Ok(job) => miniserde::json::to_string(&job).into(),
            Err(cause) => return failure(cause.to_string()),
        };
        let has_table = self.table.with_untracked(Option::is_some);
        let outcome = self.worker().ask(job, false, BUILD_DEADLINE_MS).await;
        let mut outcome: Outcome =
            outcome.unwrap_or_else(|| failure(words::COMPILER_FAILED.text().to_owned()));
        outcome.problems.retain(|problem| !has_table || problem.hint != eqr_source::lint::FILL_IT);
        outcome
    }

    async fn build(self, worker: Worker) {
        sleep(SETTLE_MS).await;
        // Waits out a build that is under way, so that only the newest text is ever queued.
        worker.warm_up().await;
        let Outcome { problems, built } = self.outcome(untrack(|| self.job(self.row.get()))).await;
        if let Some(built) = &built {
            self.photos.fetch(built.poster.picture_files()).await;
        }
        let built = built.map(Arc::new);
        let runs_differently = |new: &Arc<Built>| {
            self.runnable.get_untracked().is_none_or(|old| {
                (&old.modules, &old.poster.notes) != (&new.modules, &new.poster.notes)
            })
        };
        // A dictionary has no preview, and may change the words of the next one.
        let is_dictionary = crate::worker::is_dictionary(&untrack(|| self.open_file()));
        if is_dictionary || built.as_ref().is_some_and(runs_differently) {
            self.trial.set(None);
            self.runnable.set(built.clone());
        }
        self.problems.set(Some(problems));
        self.built.set(built);
        self.is_behind.set(false);
    }
}
