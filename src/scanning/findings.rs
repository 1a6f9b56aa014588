//! Says what was scanned when it did not start a run, and how far a poster in parts has got.

use super::intake::{Finding, save};
use crate::app::app;
use crate::player::web_link;
use crate::route::{self, Route};
use crate::store::SavedParts;
use crate::ui::{Button, Notice, card, detail, icons};
use crate::words;
use eqr::text::join_numbers;
use eqr::{Code, Forged, ModuleRefusal, PartSet, ReadErrorKind};
use leptos::prelude::*;

pub fn findings() -> AnyView {
    let unfinished = Memo::new(move |_| {
        app().stored.track();
        SavedParts::collector().sets().first().cloned()
    });
    view! {
        <div class="findings" aria-live="polite">
            {move || app().intake.finding.get().map(explained)}
            {move || unfinished.get().map(progress)}
        </div>
    }
    .into_any()
}

fn explained(finding: Finding) -> AnyView {
    match finding {
        Finding::Text(text) => {
            let link = web_link(&text);
            let shown =
                view! { <p class="scanned-text" dir="auto" tabindex="0">{text}</p> }.into_any();
            card(
                "",
                words::NOT_EQR.text(),
                words::ITS_TEXT.text(),
                [shown].into_iter().chain(link).collect(),
            )
        }
        Finding::Refused(error) => {
            let (title, advice) = match error.kind() {
                ReadErrorKind::NotEqr => (&words::NOT_EQR, &words::OTHER_DATA),
                ReadErrorKind::Damaged => (&words::DAMAGED, &words::TELL_THE_OWNER),
                ReadErrorKind::Mixed => (&words::MIXED_PARTS, &words::MIXED_PARTS_ADVICE),
                ReadErrorKind::Unknown => (&words::UNKNOWN_KIND, &words::UNKNOWN_KIND_ADVICE),
                ReadErrorKind::TooLarge => (&words::TOO_LARGE, &words::TELL_THE_OWNER),
            };
            card("problem", title.text(), advice.text(), vec![detail(&error)])
        }
        Finding::Forged(forged, payloads) => {
            forged_card(&forged, vec![inspect(words::FORGED.text().into(), payloads)])
        }
        Finding::WrongModule(ModuleRefusal::Forged(forged)) => forged_card(&forged, Vec::new()),
        Finding::LoneModule(number, payloads) => {
            let name = words::CODE_NUMBER.with(&[&(number + 1)]);
            lone_module_card(number, vec![inspect(name, payloads)])
        }
        Finding::WrongModule(refusal) => {
            let reason = match refusal {
                ModuleRefusal::WrongNumber { wanted, found } => {
                    words::WRONG_NUMBER.with(&[&(found + 1), &(wanted + 1)])
                }
                ModuleRefusal::OtherKey => words::OTHER_KEY.text().to_owned(),
                _ => words::OTHER_PROGRAM.text().to_owned(),
            };
            card("problem", words::WRONG_CODE.text(), reason, Vec::new())
        }
        Finding::AnotherPoster => {
            card("", words::ANOTHER_POSTER.text(), words::ANOTHER_POSTER_ADVICE.text(), Vec::new())
        }
        Finding::Reading => card("busy", words::READING_IMAGE.text(), "", Vec::new()),
        Finding::Image(title, advice) => card("problem", title.text(), advice.text(), Vec::new()),
    }
}

pub fn forged_card(forged: &Forged, rest: Vec<AnyView>) -> AnyView {
    card("problem", words::FORGED.text(), words::FORGED_ADVICE.with(&[&forged.0.name()]), rest)
}

pub fn lone_module_card(number: usize, rest: Vec<AnyView>) -> AnyView {
    card("", words::LONE_MODULE.with(&[&(number + 1)]), words::LONE_MODULE_ADVICE.text(), rest)
}

/// A code that cannot run is only saved if it is to be looked into.
fn inspect(name: String, payloads: Vec<Vec<u8>>) -> AnyView {
    Button::new(words::INSPECT.text()).icon(icons::INSPECT).on_press(move || {
        if let Ok(code) = Code::read(&payloads) {
            route::go(Route::Inspect(save(&code, Some(&name), &[])));
        }
    })
}

fn progress(set: PartSet) -> AnyView {
    let missing = set.missing();
    let tile = |number: usize| {
        view! { <li class=if missing.contains(&number) { "" } else { "held" }>{number}</li> }
            .into_any()
    };
    let tiles: Vec<_> = (1..=set.count()).map(tile).collect();
    let title = words::PARTS_HELD.with(&[&(set.count() - missing.len()), &set.count()]);
    let discard = Button::new(words::DISCARD_PARTS.text()).quiet().on_press(move || {
        let sets = SavedParts::collector().sets().to_vec();
        SavedParts::keep(&sets.iter().filter(|other| **other != set).cloned().collect::<Vec<_>>());
        app().intake.finding.set(None);
        app().notices.show(Notice::deleted(words::PARTS.text(), move || SavedParts::keep(&sets)));
    });
    let row = view! { <div class="row"><ul class="tiles" aria-hidden="true">{tiles}</ul> {discard}</div> }.into_any();
    card("", title, words::PARTS_MISSING.with(&[&join_numbers(&missing)]), vec![row])
}
