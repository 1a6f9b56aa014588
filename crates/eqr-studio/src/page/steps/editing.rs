//! The state of Steps, and the one way in which it changes a draft.

use super::super::studio::Studio;
use super::focus::{focus, reveal};
use crate::steps::{self, Conflict};
use eqr_protocol::studio::Level;
use eqr_source::edit::Edit;
use eqr_source::lint::Finding;
use eqr_source::tree::{Slot, StepId, SyntaxTree, Target};
use eqr_ui::platform::effect;
use eqr_ui::prelude::*;
use eqr_ui::shell::{Notice, app, store};
use eqr_ui::words;
use std::collections::BTreeSet;

/// Where a compiler's warning is shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Card(usize),
    PosterWords,
    Guide,
}

#[derive(Clone, Copy)]
pub struct Editing {
    pub studio: Studio,
    pub tree: RwSignal<SyntaxTree>,
    pub findings: Memo<Vec<Finding>>,
    /// What the compiler says beside those: of the poster, or of how the source is spelled.
    pub warnings: Memo<Vec<(Place, String)>>,
    pub open: RwSignal<Option<StepId>>,
    pub folded: RwSignal<BTreeSet<StepId>>,
    pub search: RwSignal<String>,
    /// Fires when fields must be filled anew. Typing does not, so that it keeps the cursor.
    pub redraw: Trigger,
    /// A sheet knows its cards by number, and so closes when another tab changes them.
    has_sheet: StoredValue<bool>,
}

fn placed_warnings(studio: Studio, tree: &SyntaxTree) -> Vec<(Place, String)> {
    let all = studio.problems.get().into_iter().flatten();
    let place = |warning: eqr_protocol::studio::Problem| {
        let line = tree.source.lines().nth(warning.line.saturating_sub(1)).unwrap_or_default();
        let place = match tree.card_at(warning.line) {
            _ if warning.hint.contains("#@poster") => Place::PosterWords,
            Some(card) if !line.trim_start().starts_with('#') => Place::Card(card),
            _ => Place::Guide,
        };
        (place, warning.message)
    };
    all.filter(|problem| problem.level == Level::Warning).map(place).collect()
}

/// For an undo that later edits stand in the way of.
fn keep_as_copy(file: &str, text: String) {
    let copy = store().save_draft_beside(file, text);
    app().notices.show(Notice::problem(words::CANNOT_UNDO.with(&[&copy])));
}

impl Editing {
    pub fn open(studio: Studio) -> Self {
        let tree = RwSignal::new(studio.text.with_untracked(|text| SyntaxTree::of(text)));
        let dictionaries = StoredValue::new_local(studio.dictionaries());
        let findings =
            Memo::new(move |_| studio.findings(&tree.read(), &dictionaries.read_value()));
        let warnings =
            Memo::new(move |earlier: Option<&Vec<_>>| match findings.with(Vec::is_empty) {
                false => Vec::new(),
                true if studio.is_behind.get() => earlier.cloned().unwrap_or_default(),
                true => tree.with_untracked(|tree| placed_warnings(studio, tree)),
            });
        let editing = Self {
            studio,
            tree,
            findings,
            warnings,
            open: RwSignal::new(tree.read_untracked().cards.first().map(|card| card.id)),
            folded: RwSignal::default(),
            search: RwSignal::default(),
            redraw: Trigger::new(),
            has_sheet: StoredValue::new(false),
        };
        effect(move || {
            if studio.text.with(|text| tree.with_untracked(|tree| tree.source != *text)) {
                if editing.has_sheet.get_value() {
                    app().sheets.close();
                }
                editing.show(editing.read(|tree| tree.with_source(&studio.text.read())));
            }
        });
        effect(move || {
            if let Some(line) = studio.wanted_line.get() {
                studio.wanted_line.update_untracked(|wanted| *wanted = None);
                if let Some(card) = editing.read(|tree| tree.card_at(line)) {
                    editing.go_to(card);
                }
            }
        });
        editing
    }

    pub fn open_sheet(self, title: &str, body: impl Fn() -> AnyView + 'static) {
        app().sheets.open(title, move || {
            self.has_sheet.set_value(true);
            on_cleanup(move || _ = self.has_sheet.try_set_value(false));
            body()
        });
    }

    pub fn read<T>(self, read: impl FnOnce(&SyntaxTree) -> T) -> T {
        self.tree.with_untracked(read)
    }

    fn show(self, new: SyntaxTree) {
        // Undo can replace a card's lines, and the author still means the card in that place.
        let open = self.open_card();
        let is_as_long = self.read(|old| old.cards.len() == new.cards.len());
        if let Some(card) = open
            .filter(|&card| is_as_long && self.read(|old| new.find(old.cards[card].id)).is_none())
        {
            self.open.set(Some(new.cards[card].id));
        }
        self.tree.set(new);
        self.redraw.notify();
    }

    /// `typing` names the field, for a change that leaves every other field as it is.
    pub fn change(self, typing: Option<String>, change: impl FnOnce(&SyntaxTree) -> SyntaxTree) {
        let (new, is_typed) = (self.read(change), typing.is_some());
        self.studio
            .history
            .update(|history| self.read(|old| history.record(&old.source, &new.source, typing)));
        let source = new.source.clone();
        if is_typed {
            self.tree.set(new)
        } else {
            self.show(new)
        }
        untrack(|| self.studio.edit(source));
    }

    pub fn open_card(self) -> Option<usize> {
        self.read(|tree| tree.find(self.open.get_untracked()?))
    }

    /// An edit of the cards that are now at these indices. `None` if it cannot be made.
    pub fn offer(self, edit: Edit<usize>) -> Option<Edit> {
        self.read(|tree| tree.offer(edit))
    }

    pub fn apply(self, edit: Option<Edit>) {
        if let Some(edit) = edit {
            self.change(None, |tree| tree.edited(edit));
        }
    }

    /// Offers to take back this change, whatever has been edited by then.
    pub fn delete(self, change: impl FnOnce(&SyntaxTree) -> SyntaxTree) {
        let (studio, before) = (self.studio, self.read(|tree| tree.source.clone()));
        self.change(None, change);
        let (file, after) = (studio.open_file(), self.read(|tree| tree.source.clone()));
        app().notices.show(Notice::undoable(words::DELETED_STEP.text(), move || {
            // The notice can outlive the view, and the screen.
            let current = studio.text.try_get_untracked().filter(|_| studio.open_file() == file);
            match current
                .as_ref()
                .and_then(|current| Some((current, steps::merged(&after, &before, current)?)))
            {
                Some((current, restored)) => {
                    studio.history.update(|history| history.record(current, &restored, None));
                    studio.edit(restored);
                }
                None => keep_as_copy(&file, before.clone()),
            }
        }));
    }

    pub fn open_target(self, slot: Slot) {
        if let Target::Card(card) = self.read(|tree| tree.target(slot)) {
            self.go_to(card);
        }
    }

    pub fn go_to(self, card: usize) {
        self.search.set(String::new());
        let tree = self.tree.read_untracked();
        let Some(own) = tree.cards.get(card) else { return };
        let hides_it = |id: StepId| {
            tree.find(id).is_some_and(|at| (at + 1..tree.cards[at].end).contains(&card))
        };
        self.folded.update(|folded| folded.retain(|&id| !hides_it(id)));
        self.open.set(Some(own.id));
        request_animation_frame(|| reveal(".step-card"));
        focus(&[".step-card textarea", ".step-card input", ".step-card button"]);
    }

    pub fn can_travel(self, back: bool) -> bool {
        self.studio.history.with(|history| history.can_go(back))
    }

    pub fn travel(self, back: bool) {
        if !untrack(|| self.can_travel(back)) {
            return;
        }
        let focused =
            document().active_element().map(|element| element.id()).filter(|id| !id.is_empty());
        let history = self.studio.history;
        match self.read(|tree| history.write().go(back, &tree.source)) {
            Ok(source) => {
                self.show(self.read(|tree| tree.with_source(&source)));
                untrack(|| self.studio.edit(source));
                if let Some(id) = focused {
                    focus(&[&["#", &id].concat(), ".step-card textarea"]);
                }
            }
            Err(Conflict(wanted)) => keep_as_copy(&untrack(|| self.studio.open_file()), wanted),
        }
    }
}
