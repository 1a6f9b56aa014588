//! The open draft, kept in step with storage and with other tabs.

use super::studio::Studio;
use crate::steps::History;
use eqr_source::collections::sort_by_rank;
use eqr_store::Draft;
use eqr_ui::platform::effect;
use eqr_ui::prelude::*;
use eqr_ui::shell::{Notice, app, store};
use eqr_ui::words;

impl Studio {
    /// Another tab may edit, rename or delete the open file. `add_first` is called when none is left.
    pub fn follow_storage(self, add_first: fn(Self)) {
        let follow = move || match store().load::<Draft>(&self.open_file()) {
            Some(draft) if self.text.with(|text| *text != draft.text) => self.text.set(draft.text),
            Some(_) => {}
            None => match store().load_all::<Draft>().first() {
                Some((name, _)) => self.show(name),
                None => add_first(self),
            },
        };
        follow();
        effect(move || {
            app().stored.track();
            untrack(follow);
        });
    }

    pub fn show(self, name: &str) {
        self.history.set(History::default());
        self.table.set(None);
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
    pub fn drafts(self) -> Vec<(String, String)> {
        let open = self.open_file();
        let mut others = store().load_all::<Draft>();
        sort_by_rank(&mut others, |(name, _)| name.len() as i64);
        let others = others
            .into_iter()
            .filter(|(name, _)| *name != open)
            .map(|(name, draft)| (name, draft.text));
        [(open.clone(), self.text.get())].into_iter().chain(others).collect()
    }
}
