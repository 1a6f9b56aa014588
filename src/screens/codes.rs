//! A saved program as its QR codes again, for a companion to scan from the screen.

use eqr::{Correction, Envelope, Symbol};
use eqr_store::SavedProgram;
use eqr_ui::controls::Button;
use eqr_ui::controls::icons;
use eqr_ui::controls::qr_code;
use eqr_ui::platform::keep_awake;
use eqr_ui::prelude::*;
use eqr_ui::shell::plain_screen;
use eqr_ui::shell::{app, route, store};
use eqr_ui::words;

pub fn screen(saved: SavedProgram, entry: Envelope) -> AnyView {
    keep_awake(app().is_visible);
    let codes: Vec<_> = [entry].into_iter().chain(saved.modules(&store().trusted_keys())).collect();
    let mut pages = Vec::new();
    for code in &codes {
        for (index, payload) in code.payloads().iter().enumerate() {
            let module = code
                .module()
                .filter(|_| codes.len() > 1)
                .map(|module| words::CODE_NUMBER.with(&[&(module.number + 1)]));
            let part = (code.payloads().len() > 1)
                .then(|| words::PART_OF.with(&[&(index + 1), &code.payloads().len()]));
            pages.push((
                module.into_iter().chain(part).collect::<Vec<_>>().join(" · "),
                payload.clone(),
            ));
        }
    }
    let (count, at, pages) = (pages.len(), RwSignal::new(0), StoredValue::new(pages));
    let picture = move || {
        let (label, payload) = pages.with_value(|pages| pages[at.get()].clone());
        // A screen is not scratched but is small, so larger modules beat stronger correction.
        // As a link, it also opens for a companion who has no app.
        let address = route::own_address().filter(|address| {
            address.is_public() && payload.len() <= address.capacity(Correction::M, 40)
        });
        let symbol = address
            .and_then(|address| address.symbol(&payload, Correction::M))
            .or_else(|| Symbol::new(&payload, Correction::M))
            .or_else(|| Symbol::new(&payload, Correction::L))?;
        Some(qr_code(
            [words::EQR_CODE.text(), &label].join(" ").trim().to_owned(),
            symbol.side(),
            symbol.svg_path(),
        ))
    };
    let turn = move |label: &str, icon, by: usize| {
        Button::round(label, icon).on_press(move || at.update(|at| *at = (*at + by) % count))
    };
    let pager = (count > 1).then(|| {
        view! {
            <div class="pager">
                {turn(words::PREVIOUS.text(), icons::PREVIOUS, count - 1)}
                <strong aria-live="polite">{move || pages.with_value(|pages| pages[at.get()].0.clone())}</strong>
                {turn(words::NEXT.text(), icons::NEXT, 1)}
            </div>
        }
    });
    plain_screen(&saved.name, vec![view! { {picture} {pager} <p class="muted centred">{words::COMPANION_ADVICE.text()}</p> }.into_any()])
}
