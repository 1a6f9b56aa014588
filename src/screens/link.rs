//! A link on its way to its run. One that is refused stays here, and so does a part of a poster.

use crate::scanning::{Linked, findings, latest_news, open_saved, receive_link, tiles};
use eqr::text::join_numbers;
use eqr_ui::controls::{Button, card, icons, paragraph};
use eqr_ui::platform::{effect, sleep, spawn_scoped, wake_from_tap};
use eqr_ui::prelude::*;
use eqr_ui::shell::{Route, app, plain_screen, route, store};
use eqr_ui::words;

pub fn screen(digits: String) -> AnyView {
    let (state, digits) = (RwSignal::new(Linked::Opening), StoredValue::new(digits));
    spawn_scoped(async move {
        // The screen cannot change while it is being built.
        sleep(0).await;
        let linked = receive_link(&digits.get_value());
        if linked != Linked::Opening {
            app().offline.settle();
            state.set(linked);
        }
    });
    let shown = move || match state.get() {
        Linked::Opening => card("busy", words::OPENING.text(), "", Vec::new()),
        Linked::Refused => findings(),
        Linked::Part => untrack(|| part(digits.get_value())),
    };
    plain_screen("eQR", vec![shown.into_any()])
}

fn part(digits: String) -> AnyView {
    let set = Memo::new(move |_| {
        app().stored.track();
        store().collector().sets().first().cloned()
    });
    // The phone's own camera opens the last part in another tab, which this one then follows.
    effect(move || {
        // Opening a guide stores it, which runs this again before the screen has gone.
        let is_shown = matches!(app().route.get_untracked(), Route::Link(_));
        if is_shown && app().is_visible.get() && set.with(Option::is_none) {
            app().stored.track();
            untrack(|| open_saved(&digits));
        }
    });
    let progress = move || {
        let set = set.get()?;
        let missing = set.missing();
        let count = words::PARTS_OF.with(&[&(set.count() - missing.len()), &set.count()]);
        let order =
            if missing.len() == 1 { words::SCAN_OTHER_CODE } else { words::SCAN_OTHER_CODES };
        // With two parts, "Still missing: 2" would read as a count.
        let numbers = (set.count() > 2)
            .then(|| paragraph("", words::PARTS_MISSING.with(&[&join_numbers(&missing)])));
        Some(view! { {tiles(&set)} <h2>{[&count, " ", order.text()].concat()}</h2> {numbers} })
    };
    let scan = Button::new(words::SCAN.text())
        .class("button primary large")
        .icon(icons::SCAN)
        .on_press(|| {
            wake_from_tap();
            route::go(Route::Scan);
        });
    view! { {latest_news()} <section class="next-part" aria-live="polite">{progress} {scan} <p class="muted">{words::OR_OWN_CAMERA.text()}</p></section> }.into_any()
}
