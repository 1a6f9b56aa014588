//! What all of Create shares. Drafts, building and the preview each add to it in their own file.

use super::photos::Photos;
use crate::steps::History;
use eqr_compile::{Format, Source};
use eqr_protocol::import::TableOutcome;
use eqr_protocol::studio::{Built, Problem};
use eqr_source::batch::{Batch, BatchError};
use eqr_source::lint::{self, Finding};
use eqr_source::tree::SyntaxTree;
use eqr_store::{DraftLock, StudioOptions};
use eqr_ui::platform::Worker;
use eqr_ui::prelude::*;
use eqr_ui::shell::{Notice, app, store};
use eqr_ui::words;
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Poster,
    WithText,
    Cards,
    Labels,
}

#[derive(Clone, Copy)]
pub struct Studio {
    pub options: RwSignal<StudioOptions>,
    /// Of the open file.
    pub text: RwSignal<String>,
    /// A secret key file's text. It is never stored.
    pub key: RwSignal<Option<String>>,
    /// With their salts, by file. They are never stored either.
    pub passphrases: RwSignal<Vec<(String, (String, eqr::Salt))>>,
    /// Of the open file. It outlasts a look at Source.
    pub history: RwSignal<History>,
    pub layout: RwSignal<Layout>,
    /// The rows that fill in the open file's columns. They are not stored.
    pub table: RwSignal<Option<TableOutcome>>,
    /// `None` without a table, and for a source with nothing to fill in.
    pub batch: Memo<Option<Result<Batch, BatchError>>>,
    /// The one that is previewed, from 0.
    pub row: RwSignal<usize>,
    pub photos: Photos,
    pub problems: RwSignal<Option<Vec<Problem>>>,
    /// `None` while there is an error, so that an outdated code is never printed.
    pub built: RwSignal<Option<Arc<Built>>>,
    /// The latest sound build, which the preview keeps while a line is half typed.
    pub runnable: RwSignal<Option<Arc<Built>>>,
    /// Whether something has changed that the worker has not answered for yet.
    pub is_behind: RwSignal<bool>,
    /// A line for the editor to move its cursor to.
    pub wanted_line: RwSignal<Option<usize>>,
    /// The line that the debugger is at.
    pub marked_line: RwSignal<Option<usize>>,
    /// The line that the preview is at.
    pub running_line: RwSignal<Option<usize>>,
    /// What the preview runs while it starts from another step than the first.
    pub trial: RwSignal<Option<Arc<Built>>>,
    /// What an import guessed or left out. Nothing is printed until the author has read it.
    pub unread: Memo<Vec<String>>,
    worker: StoredValue<Worker, LocalStorage>,
    importer: StoredValue<Worker, LocalStorage>,
}

impl Studio {
    pub fn new() -> Self {
        let text = RwSignal::<String>::default();
        let table = RwSignal::<Option<TableOutcome>>::default();
        let batch = Memo::new(move |_| {
            let batch = table
                .read()
                .as_ref()
                .map(|table| Batch::new(&SyntaxTree::of(&text.read()), &table.rows));
            batch.filter(|batch| *batch != Err(BatchError::NoPlaceholder))
        });
        Self {
            options: RwSignal::new(store().load("").unwrap_or_default()),
            text,
            key: RwSignal::default(),
            passphrases: RwSignal::default(),
            history: RwSignal::default(),
            layout: RwSignal::new(Layout::Poster),
            table,
            batch,
            row: RwSignal::default(),
            photos: Photos::default(),
            problems: RwSignal::default(),
            built: RwSignal::default(),
            runnable: RwSignal::default(),
            is_behind: RwSignal::new(true),
            wanted_line: RwSignal::default(),
            marked_line: RwSignal::default(),
            running_line: RwSignal::default(),
            trial: RwSignal::default(),
            unread: Memo::new(move |_| text.with(|text| eqr_import::unread_warnings(text))),
            worker: StoredValue::new_local(Worker::new("eqr-studio")),
            importer: StoredValue::new_local(Worker::new("eqr-import-worker")),
        }
    }

    pub fn worker(self) -> Worker {
        self.worker.get_value()
    }

    /// It is downloaded on its first use. `None` after saying that this needs a connection.
    pub async fn importer(self) -> Option<Worker> {
        let importer = self.importer.try_get_value()?;
        let is_running = importer.warm_up().await;
        if !is_running {
            app().sheets.close();
            app().notices.show(Notice::problem(words::IMPORT_NEEDS_DOWNLOAD.text()));
        }
        is_running.then_some(importer)
    }

    /// Whether the open file is a tree, which Steps can show.
    pub fn has_steps(self) -> bool {
        matches!(Source::new(self.open_file(), "").extension().as_str(), "qrtree" | "txt" | "")
    }

    pub fn shows_steps(self) -> bool {
        self.has_steps() && !self.options.with(|options| options.shows_source)
    }

    /// The format that a tree is checked for.
    pub fn format(self) -> Format {
        if self.options.with(|options| options.is_standard) {
            Format::Standard
        } else {
            Format::Guide
        }
    }

    /// A column is no problem once a table fills it.
    pub fn findings(self, tree: &SyntaxTree, dictionaries: &eqr::Dictionaries) -> Vec<Finding> {
        let mut findings = lint::check(tree, dictionaries, self.format());
        if self.table.with(Option::is_some) {
            findings.retain(|finding| !matches!(finding.problem, lint::Problem::Unfilled(_)));
        }
        findings
    }

    pub fn passphrase(self) -> Option<(String, eqr::Salt)> {
        let open = self.open_file();
        self.passphrases.read().iter().find(|(file, _)| *file == open).map(|own| own.1.clone())
    }

    /// Whether the open file was locked on another visit, or in another tab.
    pub fn lacks_passphrase(self) -> bool {
        app().stored.track();
        self.passphrase().is_none() && store().has::<DraftLock>(&self.open_file())
    }

    pub fn may_print(self) -> bool {
        !self.lacks_passphrase()
            && self.unread.read().is_empty()
            && !matches!(*self.batch.read(), Some(Err(_)))
    }

    pub fn open_file(self) -> String {
        self.options.with(|options| options.open_file.clone())
    }

    pub fn change_options(self, change: impl FnOnce(&mut StudioOptions)) {
        self.options.update(change);
        store().save("", &self.options.get_untracked());
    }
}
