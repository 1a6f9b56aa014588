//! What a stranger's code will do, before or without running it.

use super::debugger_view::debugger;
use super::listing;
use crate::app::app;
use crate::scanning::forged_card;
use crate::screens::{setup_of, trust_badge};
use crate::store::{self, SavedProgram};
use crate::ui::{Button, bar, card, icons};
use crate::words;
use eqr::{Code, Trust};
use leptos::prelude::*;

pub fn screen(_: String, saved: SavedProgram, code: Code) -> AnyView {
    let trust = code.trust(&store::keys());
    let dialect = code.module().map_or("QRtree 1".to_owned(), |module| {
        ["QRprog 1 · ", &words::CODE_NUMBER.with(&[&(module.number + 1)])].concat()
    });
    let facts = words::HEADER_FACTS.with(&[
        &dialect,
        &code.payloads().iter().map(Vec::len).sum::<usize>(),
        &code.payloads().len(),
    ]);
    let mut security = vec![match &trust {
        Ok(trust) => trust_badge(trust),
        Err(forged) => forged_card(forged, Vec::new()),
    }];
    security.extend(
        code.has_checksum().then(|| view! { <p>{words::HAS_CHECKSUM.text()}</p> }.into_any()),
    );
    let listings: Vec<_> = [code.clone()]
        .into_iter()
        .chain(saved.module_codes())
        .map(|code| code.script().to_string())
        .collect();

    // Stepping is running, so what may not run may only be read.
    let may_run = trust.is_ok_and(|trust| {
        matches!(trust, Trust::Verified(_)) || !app().settings.get().verified_only
    });
    let (is_debugging, setup) =
        (RwSignal::new(false), StoredValue::new_local(setup_of(&saved, &code)));
    let stepping = move || match is_debugging.get() {
        true => card(
            "",
            words::DEBUGGER.text(),
            "",
            vec![untrack(|| debugger(setup.get_value(), RwSignal::new((0, 0))))],
        ),
        false => Button::new(words::OPEN_IN_DEBUGGER.text())
            .icon(icons::PLAY)
            .disabled_if(move || !may_run)
            .on_press(move || is_debugging.set(true)),
    };
    view! {
        <div class="screen inspect">
            {bar(&saved.name, None)}
            <main class="stack">
                {card("", words::HEADER.text(), facts, security)}
                {stepping}
                {card("", words::LISTING.text(), "", vec![listing(words::LISTING.text(), listings.join("\n"))])}
            </main>
        </div>
    }
    .into_any()
}
