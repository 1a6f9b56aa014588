//! How much is left to mend. Pressing it leads to the next of that.

use super::editing::{Editing, Place};
use eqr_ui::controls::icons;
use eqr_ui::prelude::*;
use eqr_ui::words;

pub fn status(editing: Editing) -> AnyView {
    let places = Memo::new(move |_| {
        let findings = editing.findings.read();
        let mut places: Vec<_> =
            findings.iter().map(|own| own.card.map_or(Place::Guide, Place::Card)).collect();
        places.extend(editing.warnings.read().iter().map(|(place, _)| *place));
        eqr_source::collections::sort_by_rank(&mut places, |place| match place {
            Place::Card(at) => *at as i64,
            _ => i64::MAX,
        });
        places.dedup_by(|later, earlier| later == earlier && matches!(later, Place::Card(_)));
        places
    });
    let summary = Memo::new(move |_| {
        let places = places.read();
        (places.len(), editing.warnings.with(Vec::is_empty) && !places.contains(&Place::Guide))
    });
    let next = move || {
        let (places, open) = (places.get_untracked(), editing.open_card());
        let is_ahead = |place: &&Place| !matches!(place, Place::Card(at) if Some(*at) <= open);
        match places.iter().find(is_ahead).or(places.first()) {
            Some(Place::Card(at)) => editing.go_to(*at),
            Some(Place::PosterWords) => super::focus::reveal(".poster-words"),
            _ => super::focus::reveal(".caveat.general"),
        }
    };
    let shown = move || {
        let (count, are_steps) = summary.get();
        if count == 0 {
            return view! { <p class="badge good">{icons::CHECK.view()} <span class="wide">{words::NO_PROBLEMS.text()}</span></p> }.into_any();
        }
        let text = if are_steps { words::STEPS_TO_MEND } else { words::TO_CHECK }.of(count);
        view! {
            <button type="button" class="chip faults" title=text.clone() on:click=move |_| next()>
                {icons::WARNING.view()} <span class="wide">{text.clone()}</span> <span class="narrow" aria-hidden="true">{count}</span>
            </button>
        }
        .into_any()
    };
    view! { <div class="status">{shown}</div> }.into_any()
}
