//! What a stranger's code will do, before or without running it.

use super::debugger_view::debugger;
use super::sections::listing;
use eqr_ui::controls::{Button, card, icons, paragraph};
use eqr_ui::opening::{Opened, forged_card, trust_badge, uncovered_line};
use eqr_ui::prelude::*;
use eqr_ui::shell::bar;
use eqr_ui::words;

pub fn screen(opened: Opened) -> AnyView {
    let (code, (setup, uncovered)) = (&opened.entry, opened.setup(false));
    let dialect = match (opened.runnable.guide(), code.module()) {
        (Some(_), _) => [words::FORMAT_GUIDE_NAME.text(), " (QRtree 14)"].concat(),
        (_, Some(module)) => {
            ["QRprog 1 · ", &words::CODE_NUMBER.with(&[&(module.number + 1)])].concat()
        }
        _ => "QRtree 1".to_owned(),
    };
    let facts = words::HEADER_FACTS.with(&[
        &dialect,
        &code.payloads().iter().map(Vec::len).sum::<usize>(),
        &code.payloads().len(),
    ]);
    let mut security = vec![
        opened.trust.as_ref().map_or_else(|forged| forged_card(forged, Vec::new()), trust_badge),
    ];
    security.extend(uncovered_line(&uncovered));
    security.extend(
        code.has_checksum().then(|| paragraph("muted", words::HAS_CHECKSUM.text().to_owned())),
    );
    security.extend(code.salt().map(|_| paragraph("muted", words::LOCKED.text().to_owned())));
    let modules = setup.modules.iter().map(ToString::to_string);
    let listings: Vec<_> = [opened.runnable.to_string()].into_iter().chain(modules).collect();

    // Stepping is running, so what may not run may only be read.
    let (may_run, is_debugging, setup) =
        (opened.may_run(), RwSignal::new(false), StoredValue::new_local(setup));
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
            {bar(&opened.saved.name, None)}
            <main class="stack">
                {card("", words::HEADER.text(), facts, security)}
                {stepping}
                {card("", words::LISTING.text(), "", vec![listing(words::LISTING.text(), listings.join("\n"))])}
            </main>
        </div>
    }
    .into_any()
}
