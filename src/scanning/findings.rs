//! Says what was scanned when it did not start a run, and how far a poster in parts has got.

use super::intake::{News, news, save, tell};
use eqr::text::join_numbers;
use eqr::{Envelope, ModuleRefusal, PartSet, ReadError};
use eqr_store::{Finding, SavedParts};
use eqr_ui::controls::{Button, card, detail, icons};
use eqr_ui::opening::{forged_card, lone_module_card, refusal_card};
use eqr_ui::player::web_link;
use eqr_ui::prelude::*;
use eqr_ui::shell::{Notice, Route, app, route, store};
use eqr_ui::words;

pub fn findings() -> AnyView {
    let unfinished = Memo::new(move |_| {
        app().stored.track();
        store().collector().sets().first().cloned()
    });
    view! {
        <div class="findings" aria-live="polite">
            {latest_news()}
            {move || unfinished.get().map(progress)}
        </div>
    }
    .into_any()
}

/// Without the parts that are held.
pub fn latest_news() -> AnyView {
    (move || news().map(|news| untrack(|| told(news)))).into_any()
}

pub fn tiles(set: &PartSet) -> AnyView {
    let missing = set.missing();
    let tile = |number: usize| {
        view! { <li class=if missing.contains(&number) { "" } else { "held" }>{number}</li> }
            .into_any()
    };
    view! { <ul class="tiles" aria-hidden="true">{(1..=set.count()).map(tile).collect::<Vec<_>>()}</ul> }.into_any()
}

fn told(news: News) -> AnyView {
    match news {
        News::Found(finding) => explained(finding),
        News::Reading => card("busy", words::READING_IMAGE.text(), "", Vec::new()),
        News::Image(title, advice) => card("problem", title.text(), advice.text(), Vec::new()),
    }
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
        Finding::Refused(error @ ReadError::Appended { .. }) => {
            card("", words::APPENDED.text(), words::APPENDED_ADVICE.text(), vec![detail(&error)])
        }
        Finding::Refused(error @ ReadError::Reencoded) => card(
            "problem",
            words::REENCODED.text(),
            words::TELL_THE_OWNER.text(),
            vec![detail(&error)],
        ),
        Finding::Refused(error) => refusal_card(&error),
        Finding::Forged(forged, code) => {
            forged_card(&forged, vec![inspect(words::FORGED.text().into(), *code)])
        }
        Finding::WrongModule(ModuleRefusal::Forged(forged)) => forged_card(&forged, Vec::new()),
        Finding::LoneModule(number, code) => lone_module_card(
            number,
            vec![inspect(words::CODE_NUMBER.with(&[&(number + 1)]), *code)],
        ),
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
    }
}

/// A code that cannot run is only saved if it is to be looked into.
fn inspect(name: String, code: Envelope) -> AnyView {
    Button::new(words::INSPECT.text()).icon(icons::INSPECT).on_press(move || {
        route::go(Route::Inspect(save(std::slice::from_ref(&code), &|saved| {
            if saved.awaits_name.take().is_some() {
                saved.name.clone_from(&name);
            }
        })));
    })
}

fn progress(set: PartSet) -> AnyView {
    let (missing, tiles) = (set.missing(), tiles(&set));
    let title = words::PARTS_HELD.with(&[&(set.count() - missing.len()), &set.count()]);
    let discard = Button::new(words::DISCARD_PARTS.text()).quiet().on_press(move || {
        let mut sets = store().collector().sets().to_vec();
        sets.retain(|other| *other != set);
        let earlier = store().snapshot::<SavedParts>("");
        store().keep_parts(&sets, &[], 0);
        tell(None);
        app().notices.show(Notice::deleted(words::PARTS.text(), move || store().restore(&earlier)));
    });
    let row = view! { <div class="row">{tiles} {discard}</div> }.into_any();
    card("", title, words::PARTS_MISSING.with(&[&join_numbers(&missing)]), vec![row])
}
