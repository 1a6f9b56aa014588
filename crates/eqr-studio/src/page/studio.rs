//! The drafts, the options, and what the worker last made of them.

use super::templates;
use crate::steps::History;
use eqr::Runnable;
use eqr_compile::collections::sort_by_rank;
use eqr_compile::{Options, Packing, Source, Wish};
use eqr_protocol::studio::{Built, Job, Level, Module, Outcome, ParsedDictionary, Problem};
use eqr_store::SavedDictionary;
use eqr_store::StudioOptions;
use eqr_store::{Draft, DraftLock};
use eqr_ui::platform::{Worker, effect, sleep, spawn_scoped};
use eqr_ui::player::Setup;
use eqr_ui::prelude::*;
use eqr_ui::shell::Notice;
use eqr_ui::shell::app;
use eqr_ui::shell::route;
use eqr_ui::shell::store;
use eqr_ui::words;
use std::sync::Arc;

/// A pause in typing this long starts a build.
const SETTLE_MS: i32 = 250;
const BUILD_DEADLINE_MS: i32 = 20_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Poster,
    WithText,
    Cards,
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
}

impl Studio {
    pub fn open() -> Self {
        let text = RwSignal::<String>::default();
        let studio = Self {
            options: RwSignal::new(store().load("").unwrap_or_default()),
            text,
            key: RwSignal::default(),
            passphrases: RwSignal::default(),
            history: RwSignal::default(),
            layout: RwSignal::new(Layout::Poster),
            problems: RwSignal::default(),
            built: RwSignal::default(),
            runnable: RwSignal::default(),
            is_behind: RwSignal::new(true),
            wanted_line: RwSignal::default(),
            marked_line: RwSignal::default(),
            running_line: RwSignal::default(),
            trial: RwSignal::default(),
            unread: Memo::new(move |_| text.with(|text| super::importing::unread(text))),
            worker: StoredValue::new_local(Worker::new("eqr-studio")),
        };
        studio.follow_storage();
        // Another tab may edit, rename or delete the open file.
        effect(move || {
            app().stored.track();
            untrack(|| studio.follow_storage());
        });
        effect(move || {
            studio.text.track();
            studio.options.track();
            studio.key.track();
            studio.passphrases.track();
            studio.layout.track();
            studio.is_behind.set(true);
            spawn_scoped(studio.build(studio.worker()));
        });
        studio
    }

    fn follow_storage(self) {
        match store().load::<Draft>(&self.open_file()) {
            Some(draft) if self.text.with(|text| *text != draft.text) => self.text.set(draft.text),
            Some(_) => {}
            None => match store().load_all::<Draft>().first() {
                Some((name, _)) => self.show(name),
                None => templates::add_first(self),
            },
        }
    }

    pub fn worker(self) -> Worker {
        self.worker.get_value()
    }

    /// Whether the open file is a tree, which Steps can show.
    pub fn has_steps(self) -> bool {
        matches!(Source::new(self.open_file(), "").extension().as_str(), "qrtree" | "txt" | "")
    }

    pub fn shows_steps(self) -> bool {
        self.has_steps() && !self.options.with(|options| options.shows_source)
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
        !self.lacks_passphrase() && self.unread.read().is_empty()
    }

    pub fn open_file(self) -> String {
        self.options.with(|options| options.open_file.clone())
    }

    pub fn change_options(self, change: impl FnOnce(&mut StudioOptions)) {
        self.options.update(change);
        store().save("", &self.options.get_untracked());
    }

    pub fn show(self, name: &str) {
        self.history.set(History::default());
        self.text.set(store().load::<Draft>(name).unwrap_or_default().text);
        self.change_options(|options| name.clone_into(&mut options.open_file));
    }

    /// Under another name if a draft with other text has this one.
    pub fn add(self, name: &str, text: &str) {
        let is_held = store().load::<Draft>(name).is_some_and(|draft| draft.text == text);
        let name = if is_held { name.to_owned() } else { store().free_draft_name(name) };
        store().save(&name, &Draft { text: text.to_owned() });
        self.show(&name);
    }

    /// Under its own name, which other files may import it by. A draft with other text moves aside.
    pub fn add_file(self, name: &str, text: &str) {
        if let Some(earlier) = store().load::<Draft>(name).filter(|earlier| earlier.text != text) {
            let aside = store().save_draft_beside(name, earlier.text);
            if store().is_lasting::<Draft>(&aside) {
                store().save(name, &Draft { text: text.to_owned() });
                app().notices.show(Notice::plain(words::OLD_DRAFT_KEPT.with(&[&name, &aside])));
            }
        }
        self.add(name, text);
    }

    /// Keeps what another tab has written meanwhile: in this draft or, where the two edits meet, in a copy.
    pub fn edit(self, mut text: String) {
        app().ask_to_persist();
        if let Some(stored) = store().load::<Draft>(&self.open_file()) {
            text = self
                .text
                .with_untracked(|base| crate::steps::merged(base, &text, &stored.text))
                .unwrap_or_else(|| {
                    let name = self.open_file();
                    let aside = store().save_draft_beside(&name, stored.text.clone());
                    app()
                        .notices
                        .show(Notice::problem(words::OLD_DRAFT_KEPT.with(&[&name, &aside])));
                    text
                });
        }
        store().save(&self.open_file(), &Draft { text: text.clone() });
        self.text.set(text);
    }

    pub fn go_to(self, file: &str, line: usize) {
        if file != self.open_file() {
            self.show(file);
        }
        self.wanted_line.set(Some(line));
    }

    /// The open one first, and a draft before its numbered copies.
    fn drafts(self) -> Vec<(String, String)> {
        let open = self.open_file();
        let mut others = store().load_all::<Draft>();
        sort_by_rank(&mut others, |(name, _)| name.len() as i64);
        let others = others
            .into_iter()
            .filter(|(name, _)| *name != open)
            .map(|(name, draft)| (name, draft.text));
        [(open.clone(), self.text.get())].into_iter().chain(others).collect()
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

    fn job(self) -> Job {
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
        Job {
            files: self.drafts(),
            dictionaries: store().load_all().into_iter().map(imported).collect(),
            is_compact: options.is_compact,
            correction: options.correction,
            max_version: options.max_version.unwrap_or(Packing::DEFAULT_MAX_VERSION),
            is_standard: options.is_standard,
            key: self.key.get(),
            passphrase: self.passphrase(),
            link: self.link(),
            wants_text: self.layout.get() == Layout::WithText,
        }
    }

    async fn build(self, worker: Worker) {
        sleep(SETTLE_MS).await;
        // Waits out a build that is under way, so that only the newest text is ever queued.
        worker.warm_up().await;
        let job = miniserde::json::to_string(&untrack(|| self.job())).into();
        let Outcome { problems, built } =
            worker.ask(job, false, BUILD_DEADLINE_MS).await.unwrap_or_else(|| {
                let message = words::COMPILER_FAILED.text().to_owned();
                let problem = Problem {
                    file: untrack(|| self.open_file()),
                    line: 1,
                    level: Level::Error,
                    message,
                    hint: String::new(),
                };
                Outcome { problems: vec![problem], built: None }
            });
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

    fn dictionaries(self) -> eqr::Dictionaries {
        let mut dictionaries = store().dictionaries();
        let drafts: Vec<_> = untrack(|| self.drafts())
            .into_iter()
            .map(|(name, text)| Source { name, text })
            .collect();
        crate::worker::add_dictionaries(&drafts, &mut dictionaries);
        dictionaries
    }

    /// Has the preview run a source that is the open one with a line before it.
    pub fn try_source(self, text: &str) {
        let (source, options) = (
            Source::new(self.open_file(), text),
            Options { dictionaries: self.dictionaries(), ..Options::default() },
        );
        let work = eqr_compile::build(
            std::slice::from_ref(&source),
            &options,
            Wish::Only(eqr_compile::Format::Guide),
        )
        .works
        .pop();
        let trial = work.zip(self.runnable.get_untracked()).map(|(work, built)| {
            let lines = work
                .origins
                .iter()
                .copied()
                .map(source.line_finder())
                .map(|line| line.saturating_sub(1))
                .collect();
            Arc::new(Built {
                modules: vec![Module {
                    file: source.name.clone(),
                    listing: work.runnable.to_string(),
                    lines,
                }],
                ..(*built).clone()
            })
        });
        self.trial.set(trial);
    }

    pub fn previewed(self) -> Option<Arc<Built>> {
        self.trial.get().or_else(|| self.runnable.get())
    }

    /// What the preview and the debugger run.
    pub fn setup(self, built: &Built) -> Option<Setup> {
        let read = |module: &Module| -> Option<Runnable> {
            let listing = [Source::new("traced.qr", &module.listing)];
            Some(
                eqr_compile::build(&listing, &Options::default(), Wish::AsNeeded)
                    .works
                    .pop()?
                    .runnable,
            )
        };
        Some(Setup {
            title: built.poster.headings.first()?.clone(),
            program: read(built.modules.first()?)?,
            modules: built.modules[1..]
                .iter()
                .filter_map(|module| read(module)?.module().cloned())
                .collect(),
            dictionaries: self.dictionaries(),
            language: app().language(),
            notes: built.poster.notes.clone(),
            doubts_notes: false,
        })
    }
}
