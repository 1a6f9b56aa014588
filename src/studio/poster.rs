//! The codes on the screen, their files, and the poster that is printed.

use super::workspace::Workspace;
use crate::platform::{call, download, set};
use crate::ui::{Button, icons, qr_code};
use crate::words;
use base64::Engine;
use eqr::Symbol;
use eqr_compile::Packed;
use eqr_messages::workshop::{Built, Code};
use leptos::prelude::*;

/// More codes than this would slow typing down, so the rest wait to be asked for.
const SHOWN_AT_FIRST: usize = 6;
/// Codes up to this size go two abreast on either paper.
const HALF_PAGE_MILLIMETRES: usize = 90;

fn picture(code: &Code) -> AnyView {
    qr_code(
        [words::EQR_CODE.text(), &code.label].join(" ").trim().to_owned(),
        code.side,
        code.path.clone(),
    )
}

pub fn codes(workspace: Workspace) -> AnyView {
    let shows_all = RwSignal::new(false);
    let content = move || {
        let Some(built) = workspace.built.get() else {
            let reason = match workspace.problems.with(Option::is_some) {
                false => &words::WORKING,
                true if eqr_workshop::is_dictionary(&workspace.open_file()) => {
                    &words::DICTIONARY_HAS_NO_CODE
                }
                true => &words::MEND_THE_ERRORS,
            };
            return view! { <p class="muted">{reason.text()}</p> }.into_any();
        };
        let shown = if shows_all.get() { built.codes.len() } else { SHOWN_AT_FIRST };
        let figures: Vec<_> =
            built.codes.iter().take(shown).map(|code| figure(workspace, code)).collect();
        let more = (built.codes.len() > shown).then(|| {
            Button::new(words::SHOW_ALL_CODES.with(&[&built.codes.len()]))
                .quiet()
                .on_press(move || shows_all.set(true))
        });
        let print = Button::new(words::PRINT.text())
            .primary()
            .icon(icons::PRINT)
            .disabled_if(move || workspace.is_behind.get());
        let signature = built.signature.clone().map(|signature| view! { <p class="badge good">{icons::VERIFIED.view()} <span>{signature}</span></p> }.into_any());
        view! { {print.on_press(|| drop(window().print()))} {signature} {figures} {more} }
            .into_any()
    };
    view! { <section class="card codes"><h2>{words::YOUR_POSTER.text()}</h2> <div class="stack tight">{content}</div></section> }.into_any()
}

fn figure(workspace: Workspace, code: &Code) -> AnyView {
    let button = |label: &str,
                  extension: &'static str,
                  media_type: &'static str,
                  content: fn(Packed) -> Vec<u8>| {
        let (name, payload) = ([&code.name, ".", extension].concat(), code.payload.clone());
        Button::new(label)
            .class("chip")
            .icon(icons::DOWNLOAD)
            .disabled_if(move || workspace.is_behind.get())
            .on_press(move || {
                let correction = eqr_workshop::correction(workspace.desk.get().correction);
                if let Some(symbol) = Symbol::new(&payload, correction) {
                    download(
                        &name,
                        media_type,
                        &content(Packed { payload: payload.clone(), symbol }),
                    );
                }
            })
    };
    let downloads = vec![
        button("PNG", "png", "image/png", |code| png(&code.symbol).unwrap_or_default()),
        button("SVG", "svg", "image/svg+xml", |code| code.svg().into_bytes()),
        button(".eqr", "eqr", "application/octet-stream", |code| code.payload),
    ];
    let facts = words::CODE_FACTS.with(&[&code.payload.len(), &code.version, &code.millimetres]);
    view! {
        <figure>{picture(code)} <figcaption><strong>{code.label.clone()}</strong> {facts}</figcaption></figure>
        <div class="chips">{downloads}</div>
    }
    .into_any()
}

/// Drawn by the browser, whose PNG encoder costs no download.
fn png(symbol: &Symbol) -> Option<Vec<u8>> {
    let canvas = document().create_element("canvas").ok()?;
    for side in ["width", "height"] {
        set(&canvas, side, &(symbol.side() * Packed::PIXELS_PER_MODULE).into());
    }
    let brush = call(&canvas, "getContext", &[&"2d".into()]).ok()?;
    let fill = |x: usize, y: usize, width: usize, height: usize| {
        let sides =
            [x, y, width, height].map(|modules| (modules * Packed::PIXELS_PER_MODULE).into());
        drop(call(&brush, "fillRect", &sides.each_ref()));
    };
    set(&brush, "fillStyle", &"#fff".into());
    fill(0, 0, symbol.side(), symbol.side());
    set(&brush, "fillStyle", &"#000".into());
    symbol.dark_runs().into_iter().for_each(|(x, y, length)| fill(x, y, length, 1));
    let url = call(&canvas, "toDataURL", &[]).ok()?.as_string()?;
    base64::engine::general_purpose::STANDARD.decode(url.split_once(',')?.1).ok()
}

/// Hidden on the screen, and all that is shown on paper, so the browser's own Print works too.
pub fn on_paper(workspace: Workspace) -> AnyView {
    let poster = move || {
        workspace.built.get().map(|built| page(&built, workspace.desk.with(|desk| desk.is_letter)))
    };
    poster.into_any()
}

fn page(built: &Built, is_letter: bool) -> AnyView {
    let is_paired = built.codes.len() > 1
        && built.codes.iter().all(|code| code.millimetres <= HALF_PAGE_MILLIMETRES);
    let figure = |code: &Code| {
        view! { <figure>{picture(code)} <figcaption>{code.label.clone()}</figcaption></figure> }
            .into_any()
    };
    let note = |(number, text): &(String, String)| {
        view! { <li dir="auto"><b>{number.clone()}</b> <span>{text.clone()}</span></li> }.into_any()
    };
    view! {
        <div class=if is_letter { "poster letter" } else { "poster a4" }>
            <h1 dir="auto">{built.title.clone()}</h1>
            <p>{built.how_to_scan.clone()}</p>
            <small>{built.signature.clone().unwrap_or_default()}</small>
            <div class=if is_paired { "paired" } else { "single" }>{built.codes.iter().map(figure).collect::<Vec<_>>()}</div>
            <h2 hidden=built.notes.is_empty()>{built.notes_heading.clone()}</h2>
            <ul>{built.notes.iter().map(note).collect::<Vec<_>>()}</ul>
        </div>
    }
    .into_any()
}
