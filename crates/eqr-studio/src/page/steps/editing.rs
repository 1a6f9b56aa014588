//! The state of Steps, and the one way in which it changes a draft.

use super::super::studio::Studio;
use crate::steps::{self, Conflict, Edit, Outline, Problem, Slot, Target};
use eqr_compile::collections::gathered;
use eqr_protocol::studio::Level;
use eqr_ui::platform::{call, effect};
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
    pub outline: RwSignal<Outline>,
    pub problems: Memo<Vec<Vec<Problem>>>,
    /// The compiler's, once the cards have nothing better to say.
    pub warnings: Memo<Vec<(Place, String)>>,
    pub open: RwSignal<Option<usize>>,
    pub folded: RwSignal<BTreeSet<usize>>,
    pub search: RwSignal<String>,
    /// Fires when fields must be filled anew. Typing does not, so that it keeps the cursor.
    pub redraw: Trigger,
    /// A sheet knows its cards by number, and so closes when another tab changes them.
    has_sheet: StoredValue<bool>,
}

/// Moves the focus to the first of these that is in the page, once it has been drawn.
pub fn focus(selectors: &[&str]) {
    let selectors: Vec<_> = selectors.iter().map(|&selector| selector.to_owned()).collect();
    request_animation_frame(move || {
        let found = selectors
            .iter()
            .find_map(|selector| document().query_selector(selector).ok().flatten());
        found.into_iter().for_each(|element| _ = call(&element, "focus", &[]));
    });
}

fn placed_warnings(studio: Studio, outline: &Outline) -> Vec<(Place, String)> {
    let all = studio.problems.get().into_iter().flatten();
    let place = |warning: eqr_protocol::studio::Problem| {
        let line = outline.source.lines().nth(warning.line.saturating_sub(1)).unwrap_or_default();
        let place = match outline.card_at(warning.line) {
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
        let outline = RwSignal::new(studio.text.with_untracked(|text| Outline::of(text)));
        let problems = Memo::new(move |_| outline.with(steps::problems));
        let warnings = Memo::new(move |earlier: Option<&Vec<_>>| {
            match problems.with(|problems| problems.iter().all(Vec::is_empty)) {
                false => Vec::new(),
                true if studio.is_behind.get() => earlier.cloned().unwrap_or_default(),
                true => outline.with_untracked(|outline| placed_warnings(studio, outline)),
            }
        });
        let editing = Self {
            studio,
            outline,
            problems,
            warnings,
            open: RwSignal::new(
                outline.with_untracked(|outline| (!outline.cards.is_empty()).then_some(0)),
            ),
            folded: RwSignal::default(),
            search: RwSignal::default(),
            redraw: Trigger::new(),
            has_sheet: StoredValue::new(false),
        };
        effect(move || {
            if studio.text.with(|text| outline.with_untracked(|outline| outline.source != *text)) {
                if editing.has_sheet.get_value() {
                    app().sheets.close();
                }
                editing.show(studio.text.with(|text| Outline::of(text)));
            }
        });
        effect(move || {
            if let Some(line) = studio.wanted_line.get() {
                studio.wanted_line.update_untracked(|wanted| *wanted = None);
                editing
                    .read(|outline| outline.card_at(line))
                    .into_iter()
                    .for_each(|card| editing.go_to(card));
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

    pub fn read<T>(self, read: impl FnOnce(&Outline) -> T) -> T {
        self.outline.with_untracked(read)
    }

    /// Cards that come after a change keep their state, although their numbers move.
    fn show(self, new: Outline) {
        let (old_count, same) = self.read(|old| {
            let start =
                old.source.bytes().zip(new.source.bytes()).take_while(|(a, b)| a == b).count();
            (old.cards.len(), old.cards.partition_point(|card| card.span.start < start))
        });
        let moved = |card: usize| {
            if card < same { Some(card) } else { (card + new.cards.len()).checked_sub(old_count) }
                .filter(|&card| card < new.cards.len())
        };
        self.open.set(self.open.get_untracked().and_then(moved));
        self.folded.update(|folded| *folded = gathered(folded.iter().copied().filter_map(moved)));
        self.outline.set(new);
        self.redraw.notify();
    }

    /// `typing` names the field, for a change that leaves every other field as it is.
    pub fn change(self, typing: Option<String>, change: impl FnOnce(&Outline) -> Outline) {
        let (new, is_typed) = (self.read(change), typing.is_some());
        self.studio
            .history
            .update(|history| self.read(|old| history.record(&old.source, &new.source, typing)));
        let source = new.source.clone();
        if is_typed {
            self.outline.set(new)
        } else {
            self.show(new)
        }
        untrack(|| self.studio.edit(source));
    }

    pub fn apply(self, edit: Edit) {
        self.change(None, |outline| outline.edited(edit));
    }

    /// Offers to take back this change, whatever has been edited by then.
    pub fn delete(self, change: impl FnOnce(&Outline) -> Outline) {
        let (studio, before) = (self.studio, self.read(|outline| outline.source.clone()));
        self.change(None, change);
        let (file, after) = (studio.open_file(), self.read(|outline| outline.source.clone()));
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
        if let Target::Card(card) = self.read(|outline| outline.target(slot)) {
            self.go_to(card);
        }
    }

    pub fn go_to(self, card: usize) {
        self.search.set(String::new());
        self.folded.update(|folded| {
            self.read(|outline| {
                folded.retain(|&own| !(own + 1..outline.cards[own].end).contains(&card))
            })
        });
        self.open.set(Some(card));
        request_animation_frame(|| super::reveal(".step-card"));
        focus(&[".step-card textarea", ".step-card button"]);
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
        match self.read(|outline| history.write().go(back, &outline.source)) {
            Ok(source) => {
                self.show(Outline::of(&source));
                untrack(|| self.studio.edit(source));
                focused
                    .into_iter()
                    .for_each(|id| focus(&[&["#", &id].concat(), ".step-card textarea"]));
            }
            Err(Conflict(wanted)) => keep_as_copy(&untrack(|| self.studio.open_file()), wanted),
        }
    }
}
