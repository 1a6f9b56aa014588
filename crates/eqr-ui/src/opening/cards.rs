//! What is said of a code that cannot run, and of how far one can be trusted.

use crate::controls::{Button, card, detail, icons, paragraph};
use crate::platform::{effect, spawn_scoped};
use crate::prelude::*;
use crate::shell::{Route, app};
use crate::words;
use eqr::{Forged, ReadError, ReadErrorKind, Trust};
use eqr_store::{Uncovered, dictionary_name};

pub fn refusal_card(error: &ReadError) -> AnyView {
    let (title, advice) = match error.kind() {
        _ if *error == ReadError::BrokenLink => (words::LINK_CUT, words::LINK_CUT_ADVICE),
        ReadErrorKind::NotEqr => (words::NOT_EQR, words::OTHER_DATA),
        ReadErrorKind::Damaged => (words::DAMAGED, words::TELL_THE_OWNER),
        ReadErrorKind::Mixed => (words::MIXED_PARTS, words::MIXED_PARTS_ADVICE),
        ReadErrorKind::TooLarge => (words::TOO_LARGE, words::TELL_THE_OWNER),
        ReadErrorKind::Unknown => return after_looking_for_an_update(error.clone()),
    };
    card("problem", title.text(), advice.text(), vec![detail(error)])
}

fn after_looking_for_an_update(error: ReadError) -> AnyView {
    let (offline, has_looked) = (app().offline, RwSignal::new(false));
    effect(move || {
        spawn_scoped(async move {
            offline.look_for_update().await;
            has_looked.set(true);
        })
    });
    // A link is still in the address after the reload, and no run is under way to be lost.
    let is_link = matches!(app().route.get_untracked(), Route::Link(_) | Route::Run(_));
    let state = move || match (offline.has_update(), has_looked.get()) {
        (true, _) if is_link && app().sheets.is_closed_now() => {
            offline.update();
            card("busy", words::LOOKING_FOR_UPDATE.text(), "", Vec::new())
        }
        (true, _) => {
            let update = Button::new(words::UPDATE.text())
                .primary()
                .icon(icons::RESTART)
                .on_press(move || offline.update());
            card("", words::UPDATE_READY.text(), words::UPDATE_AND_SCAN.text(), vec![update])
        }
        (_, false) => card("busy", words::LOOKING_FOR_UPDATE.text(), "", Vec::new()),
        _ => card(
            "problem",
            words::UNKNOWN_KIND.text(),
            words::UNKNOWN_KIND_ADVICE.text(),
            vec![detail(&error)],
        ),
    };
    state.into_any()
}

pub fn forged_card(forged: &Forged, rest: Vec<AnyView>) -> AnyView {
    card("problem", words::FORGED.text(), words::FORGED_ADVICE.with(&[&forged.0.name()]), rest)
}

pub fn lone_module_card(number: usize, rest: Vec<AnyView>) -> AnyView {
    card("", words::LONE_MODULE.with(&[&(number + 1)]), words::LONE_MODULE_ADVICE.text(), rest)
}

pub fn trust_badge(trust: &Trust) -> AnyView {
    let (class, icon, text) = match trust {
        Trust::Verified(key) => {
            ("badge good", icons::VERIFIED, words::VERIFIED_BY.with(&[&key.name()]))
        }
        Trust::UnknownKey(id) => ("badge", icons::SHIELD, words::UNKNOWN_KEY.with(&[id])),
        Trust::Unsigned => ("badge", icons::SHIELD, words::UNSIGNED.text().to_owned()),
    };
    view! { <p class=class>{icon.view()} <span>{text}</span></p> }.into_any()
}

pub fn uncovered_line(uncovered: &[Uncovered]) -> Option<AnyView> {
    let named = |what: &Uncovered| match what {
        Uncovered::Name => words::UNCOVERED_NAME.text().to_owned(),
        Uncovered::Notes => words::UNCOVERED_NOTES.text().to_owned(),
        Uncovered::Modules => words::UNCOVERED_MODULES.text().to_owned(),
        Uncovered::Dictionary(id) => words::UNCOVERED_DICTIONARY.with(&[&dictionary_name(*id)]),
    };
    let list = uncovered.iter().map(named).collect::<Vec<_>>().join(", ");
    (!list.is_empty()).then(|| paragraph("caveat", words::NOT_COVERED.with(&[&list])))
}
