//! What the preview and the debugger run.

use super::studio::Studio;
use eqr::Runnable;
use eqr_compile::{Options, Source, Wish};
use eqr_protocol::studio::{Built, Module};
use eqr_ui::player::Setup;
use eqr_ui::prelude::*;
use eqr_ui::shell::{app, store};
use std::sync::Arc;

impl Studio {
    pub fn dictionaries(self) -> eqr::Dictionaries {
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
            machine: Runnable::machine,
            dictionaries: self.dictionaries(),
            language: app().language(),
            notes: built.poster.notes.clone(),
            doubts_notes: false,
        })
    }
}
