//! The drafts, the options, and what the worker last made of them.

use super::templates;
use crate::app::app;
use crate::platform::{Worker, effect, sleep, spawn_scoped};
use crate::player::Setup;
use crate::store::{self, Desk, Draft, SavedDictionary, Settings};
use crate::ui::Notice;
use crate::words;
use eqr::Code;
use eqr_compile::collections::sort_by_rank;
use eqr_compile::{Packing, Source};
use eqr_messages::workshop::{Built, Job, Module, Outcome, ParsedDictionary, Problem};
use leptos::prelude::*;
use std::sync::Arc;

/// A pause in typing this long starts a build.
const SETTLE_MS: i32 = 250;
const BUILD_DEADLINE_MS: i32 = 20_000;

#[derive(Clone, Copy)]
pub struct Workspace {
    pub desk: RwSignal<Desk>,
    /// Of the open file.
    pub text: RwSignal<String>,
    /// A secret key file's text. It is never stored.
    pub key: RwSignal<Option<String>>,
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
}

impl Workspace {
    pub fn open() -> Self {
        let workspace = Self {
            desk: RwSignal::new(store::load("").unwrap_or_default()),
            text: RwSignal::default(),
            key: RwSignal::default(),
            problems: RwSignal::default(),
            built: RwSignal::default(),
            runnable: RwSignal::default(),
            is_behind: RwSignal::new(true),
            wanted_line: RwSignal::default(),
            marked_line: RwSignal::default(),
        };
        workspace.follow_storage();
        // Another tab may edit, rename or delete the open file.
        effect(move || {
            app().stored.track();
            untrack(|| workspace.follow_storage());
        });
        let worker = Worker::new("eqr-studio");
        effect(move || {
            workspace.text.track();
            workspace.desk.track();
            workspace.key.track();
            workspace.is_behind.set(true);
            spawn_scoped(workspace.build(worker.clone()));
        });
        workspace
    }

    fn follow_storage(self) {
        match store::load::<Draft>(&self.open_file()) {
            Some(draft) if self.text.with(|text| *text != draft.text) => self.text.set(draft.text),
            Some(_) => {}
            None => match store::load_all::<Draft>().first() {
                Some((name, _)) => self.show(name),
                None => self.add(templates::STARTER.0, templates::STARTER.1),
            },
        }
    }

    pub fn open_file(self) -> String {
        self.desk.with(|desk| desk.open_file.clone())
    }

    pub fn change_desk(self, change: impl FnOnce(&mut Desk)) {
        self.desk.update(change);
        store::save("", &self.desk.get_untracked());
    }

    pub fn show(self, name: &str) {
        self.text.set(store::load::<Draft>(name).unwrap_or_default().text);
        self.change_desk(|desk| name.clone_into(&mut desk.open_file));
    }

    /// Under another name if a draft with other text has this one.
    pub fn add(self, name: &str, text: &str) {
        let is_held = store::load::<Draft>(name).is_some_and(|draft| draft.text == text);
        let name = if is_held { name.to_owned() } else { store::free_draft_name(name) };
        store::save(&name, &Draft { text: text.to_owned() });
        self.show(&name);
    }

    /// Under its own name, which other files may import it by. A draft with other text moves aside.
    pub fn add_file(self, name: &str, text: &str) {
        if let Some(earlier) = store::load::<Draft>(name).filter(|earlier| earlier.text != text) {
            let aside = store::free_draft_name(name);
            store::save(&aside, &earlier);
            if store::is_lasting::<Draft>(&aside) {
                store::save(name, &Draft { text: text.to_owned() });
                app().notices.show(Notice::plain(words::OLD_DRAFT_KEPT.with(&[&name, &aside])));
            }
        }
        self.add(name, text);
    }

    pub fn edit(self, text: String) {
        store::ask_to_persist();
        store::save(&self.open_file(), &Draft { text: text.clone() });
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
        let mut others = store::load_all::<Draft>();
        sort_by_rank(&mut others, |(name, _)| name.len() as i64);
        let others = others
            .into_iter()
            .filter(|(name, _)| *name != open)
            .map(|(name, draft)| (name, draft.text));
        [(open.clone(), self.text.get())].into_iter().chain(others).collect()
    }

    fn job(self) -> Job {
        let desk = self.desk.get();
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
            dictionaries: store::load_all().into_iter().map(imported).collect(),
            is_compact: desk.is_compact,
            correction: desk.correction,
            max_version: desk.max_version.unwrap_or(Packing::DEFAULT_MAX_VERSION),
            key: self.key.get(),
        }
    }

    async fn build(self, worker: Worker) {
        sleep(SETTLE_MS).await;
        // Waits out a build that is under way, so that only the newest text is ever queued.
        worker.warm_up().await;
        let job = serde_wasm_bindgen::to_value(&untrack(|| self.job())).unwrap_or_default();
        let Outcome { problems, built } =
            worker.ask(job, false, BUILD_DEADLINE_MS).await.unwrap_or_else(|| {
                let message = words::COMPILER_FAILED.text().to_owned();
                let problem = Problem {
                    file: untrack(|| self.open_file()),
                    line: 1,
                    level: "error".to_owned(),
                    message,
                    hint: String::new(),
                };
                Outcome { problems: vec![problem], built: None }
            });
        let built = built.map(Arc::new);
        let runs_differently = |new: &Arc<Built>| {
            self.runnable
                .get_untracked()
                .is_none_or(|old| (&old.modules, &old.notes) != (&new.modules, &new.notes))
        };
        // A dictionary has no preview, and may change the words of the next one.
        let is_dictionary = eqr_workshop::is_dictionary(&untrack(|| self.open_file()));
        if is_dictionary || built.as_ref().is_some_and(runs_differently) {
            self.runnable.set(built.clone());
        }
        self.problems.set(Some(problems));
        self.built.set(built);
        self.is_behind.set(false);
    }

    /// What the preview and the debugger run.
    pub fn setup(self, built: &Built) -> Option<Setup> {
        let read = |module: &Module| Code::read(&module.payloads).ok();
        let mut dictionaries = store::dictionaries();
        let drafts: Vec<_> = untrack(|| self.drafts())
            .into_iter()
            .map(|(name, text)| Source { name, text })
            .collect();
        eqr_workshop::add_dictionaries(&drafts, &mut dictionaries);
        Some(Setup {
            title: built.title.clone(),
            program: read(built.modules.first()?)?.script().program.clone(),
            modules: built.modules[1..].iter().filter_map(read).collect(),
            dictionaries,
            language: app().settings.with_untracked(Settings::language),
            notes: built
                .notes
                .iter()
                .filter_map(|(number, text)| Some((number.parse().ok()?, text.clone())))
                .collect(),
        })
    }
}
