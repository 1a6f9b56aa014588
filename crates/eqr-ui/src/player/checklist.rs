//! Steps in a row, as one numbered list to tick off.

use super::Player;
use super::linked_text::tappable;
use crate::controls::pictogram;
use crate::prelude::*;
use eqr::{Entry, Role, Saying};

pub fn as_step(entry: &Entry) -> Option<&Saying> {
    match entry {
        Entry::Said(saying) if saying.role == Role::Step => Some(saying),
        _ => None,
    }
}

/// `steps` start at entry `first` of the transcript. A long list comes in pieces, and counts on.
pub fn checklist(player: Player, first: usize, steps: &[Entry]) -> AnyView {
    let before = untrack(|| {
        player.with(|run| run.transcript()[..first].iter().rev().map_while(as_step).count())
    });
    let row = |(index, step): (usize, &Saying)| {
        let entry = first + index;
        let toggle = move |_| {
            player.notes.update(|notes| {
                match notes.ticks.iter().position(|&ticked| ticked == entry) {
                    Some(at) => _ = notes.ticks.remove(at),
                    None => notes.ticks.push(entry),
                }
            })
        };
        let is_ticked = move || player.notes.read().ticks.contains(&entry);
        view! {
            <li>
                <label>
                    <input type="checkbox" prop:checked=is_ticked on:change=toggle />
                    <b>{(before + index + 1).to_string()}</b>
                    {tappable(&player.spoken(&step.message))}
                    {pictogram(step.pictogram)}
                </label>
            </li>
        }
        .into_any()
    };
    let rows: Vec<_> = steps.iter().filter_map(as_step).enumerate().map(row).collect();
    view! { <ol class="checklist">{rows}</ol> }.into_any()
}

impl Player {
    /// Whether the reader has ticked off some of the steps since their last answer, but not all.
    pub fn is_amid_steps(self) -> bool {
        let notes = self.notes.read();
        self.with(|run| {
            let entries = run.transcript().iter().enumerate().rev();
            let latest = entries.take_while(|(_, entry)| matches!(entry, Entry::Said(_)));
            let steps = latest.filter(|(_, entry)| as_step(entry).is_some());
            let ticks: Vec<_> = steps.map(|(at, _)| notes.ticks.contains(&at)).collect();
            ticks.contains(&true) && ticks.contains(&false)
        })
    }
}
