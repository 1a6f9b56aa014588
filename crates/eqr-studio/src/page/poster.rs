//! The codes on the screen, what they mean on paper, and their files.

use super::studio::{Layout, Studio};
use base64::Engine;
use eqr::link::Address;
use eqr_compile::Packed;
use eqr_protocol::studio::{Built, Code};
use eqr_source::lint;
use eqr_source::tree::SyntaxTree;
use eqr_ui::controls::{Button, icons, paragraph, qr_code, select, wrapped};
use eqr_ui::platform::{call, download, get, set};
use eqr_ui::prelude::*;
use eqr_ui::shell::{app, copy};
use eqr_ui::words;
use wasm_bindgen::JsValue;

/// More codes than this would slow typing down, so the rest wait to be asked for.
const SHOWN_AT_FIRST: usize = 6;

pub fn picture(code: &Code) -> AnyView {
    qr_code(
        [words::EQR_CODE.text(), &code.label].join(" ").trim().to_owned(),
        code.side,
        code.path.clone(),
    )
}

/// One code or several, and how wide to print it.
pub fn meter(built: &Built) -> AnyView {
    let width = built.codes.iter().map(|code| code.millimetres).max().unwrap_or(0);
    let used: usize = built.codes.iter().map(|code| code.payload.len()).sum();
    let text =
        [words::CODE_COUNT.of(built.codes.len()), words::PRINT_WIDTH.with(&[&width])].join(" · ");
    let (room, spare) = (
        (used + built.spare_bytes).to_string(),
        100 * built.spare_bytes / (used + built.spare_bytes).max(1),
    );
    view! {
        <div class="meter">
            <strong>{text}</strong>
            <progress aria-hidden="true" max=room value=used.to_string() />
            <small>{words::ROOM_LEFT.with(&[&spare])}</small>
        </div>
    }
    .into_any()
}

pub fn codes(studio: Studio) -> AnyView {
    let shows_all = RwSignal::new(false);
    let may_print = Memo::new(move |_| studio.may_print());
    let lacks_passphrase = Memo::new(move |_| studio.lacks_passphrase());
    let content = move || {
        if studio.unread.with(|unread| !unread.is_empty()) {
            return super::importing::to_check(studio, &studio.unread.read());
        }
        if lacks_passphrase.get() {
            return super::locking::ask_again(studio);
        }
        let Some(built) = studio.built.get() else {
            let reason = match studio.problems.with(Option::is_some) {
                false => words::WORKING,
                true if crate::worker::is_dictionary(&studio.open_file()) => {
                    words::DICTIONARY_HAS_NO_CODE
                }
                true => words::MEND_THE_ERRORS,
            };
            return paragraph("muted", reason.text().to_owned());
        };
        let shown = if shows_all.get() { built.codes.len() } else { SHOWN_AT_FIRST };
        let mut content = vec![meter(&built), unfinished(studio), reach(studio, &built)];
        content.extend(built.poster.signature.clone().map(|signer| badge(icons::VERIFIED, signer)));
        let locked = || badge(icons::SHIELD, words::LOCKED.text().to_owned());
        content.extend(built.poster.lock.is_some().then(locked));
        if built.poster.lock.is_some() && !built.poster.notes.is_empty() {
            content.push(paragraph("caveat", words::NOTES_IN_CLEAR.text().to_owned()));
        }
        content.extend(
            built.codes.iter().take(shown).map(|code| figure(studio, code, built.link.as_deref())),
        );
        content.extend((built.codes.len() > shown).then(|| {
            Button::new(words::SHOW_ALL_CODES.with(&[&built.codes.len()]))
                .quiet()
                .on_press(move || shows_all.set(true))
        }));
        content.into_any()
    };
    let layouts = [words::LAYOUT_POSTER, words::LAYOUT_WITH_TEXT, words::LAYOUT_CARDS];
    let layouts = layouts
        .iter()
        .enumerate()
        .map(|(at, name)| (at.to_string(), name.text().to_owned()))
        .collect();
    let pick = move |at: String| {
        studio
            .layout
            .set([Layout::Poster, Layout::WithText, Layout::Cards][at.parse().unwrap_or(0)])
    };
    let print = Button::new(words::PRINT.text()).primary().icon(icons::PRINT);
    let print = print.disabled_if(move || {
        studio.is_behind.get() || studio.built.with(Option::is_none) || !may_print.get()
    });
    view! {
        <section class="card codes">
            <h2>{words::YOUR_POSTER.text()}</h2>
            <div class="stack tight">{print.on_press(|| drop(window().print()))} {select(words::LAYOUT.text(), layouts, "0", pick)} {content}</div>
        </section>
    }
    .into_any()
}

fn badge(icon: icons::Icon, text: String) -> AnyView {
    view! { <p class="badge good">{icon.view()} <span>{text}</span></p> }.into_any()
}

fn unfinished(studio: Studio) -> AnyView {
    let count = untrack(|| match studio.shows_steps() {
        true => {
            let tree = SyntaxTree::of(&studio.text.read());
            let findings = lint::check(&tree, &studio.dictionaries(), studio.format());
            let cards = findings.into_iter().filter_map(|finding| finding.card);
            eqr_source::collections::gathered::<_, std::collections::BTreeSet<_>>(cards).len()
        }
        false => 0,
    });
    (count > 0).then(|| paragraph("caveat", words::STEPS_TO_MEND.of(count))).into_any()
}

/// Says who can open the poster, unless that is anyone with a camera.
fn reach(studio: Studio, built: &Built) -> AnyView {
    let is_declined =
        studio.options.with(|options| options.link.as_deref() == Some("") || options.is_standard);
    let advice = match built.link.as_deref().and_then(|link| Address::parse(link).ok()) {
        Some(address) if address.is_public() => return ().into_any(),
        Some(address) => words::LINK_NOT_PUBLIC.with(&[&address.in_words()]),
        None if is_declined => return paragraph("muted", words::NEEDS_THE_APP.text().to_owned()),
        None => words::NEEDS_THE_APP.text().to_owned(),
    };
    let change = Button::new(words::SET_ADDRESS.text()).class("chip").icon(icons::LINK);
    let ask = move || {
        app().sheets.open(words::APP_ADDRESS.text(), move || super::options::address_form(studio))
    };
    wrapped("caveat stack tight", vec![paragraph("", advice), change.on_press(ask)])
}

fn figure(studio: Studio, code: &Code, link: Option<&str>) -> AnyView {
    let button = |label: &str, icon, act: fn(&Code, &str)| {
        let (code, link) = (code.clone(), link.unwrap_or_default().to_owned());
        Button::new(label)
            .class("chip")
            .icon(icon)
            .disabled_if(move || studio.is_behind.get())
            .on_press(move || act(&code, &link))
    };
    fn save(code: &Code, extension: &str, media_type: &str, bytes: &[u8]) {
        download(&[&code.name, extension].concat(), media_type, bytes);
    }
    let mut buttons = vec![
        button("PNG", icons::DOWNLOAD, |code, _| {
            save(code, ".png", "image/png", &png(code).unwrap_or_default())
        }),
        button("SVG", icons::DOWNLOAD, |code, _| {
            save(
                code,
                ".svg",
                "image/svg+xml",
                Packed::svg_of(code.side, code.millimetres, &code.path).as_bytes(),
            )
        }),
        button(".eqr", icons::DOWNLOAD, |code, _| {
            save(code, ".eqr", "application/octet-stream", &code.payload)
        }),
    ];
    buttons.truncate(if studio.shows_steps() { 2 } else { 3 });
    buttons.extend(link.map(|_| {
        button(words::COPY_LINK.text(), icons::LINK, |code, link| {
            Address::parse(link).iter().for_each(|address| copy(&address.link(&code.payload)))
        })
    }));
    let facts = words::CODE_FACTS.with(&[&code.payload.len(), &code.version, &code.millimetres]);
    view! {
        <figure>{picture(code)} <figcaption><strong>{code.label.clone()}</strong> {facts}</figcaption></figure>
        {wrapped("chips", buttons)}
    }
    .into_any()
}

/// Drawn by the browser, whose PNG encoder costs no download.
fn png(code: &Code) -> Option<Vec<u8>> {
    let canvas = document().create_element("canvas").ok()?;
    let (side, scale) = (
        JsValue::from(code.side * Packed::PIXELS_PER_MODULE),
        JsValue::from(Packed::PIXELS_PER_MODULE),
    );
    ["width", "height"].iter().for_each(|name| set(&canvas, name, &side));
    let brush = call(&canvas, "getContext", &[&"2d".into()]).ok()?;
    let path = js_sys::Reflect::construct(
        &get(&window(), "Path2D").into(),
        &js_sys::Array::of1(&code.path.as_str().into()),
    )
    .ok()?;
    set(&brush, "fillStyle", &"#fff".into());
    call(&brush, "fillRect", &[&0.into(), &0.into(), &side, &side]).ok()?;
    set(&brush, "fillStyle", &"#000".into());
    call(&brush, "scale", &[&scale, &scale]).and_then(|_| call(&brush, "fill", &[&path])).ok()?;
    let url = call(&canvas, "toDataURL", &[]).ok()?.as_string()?;
    base64::engine::general_purpose::STANDARD.decode(url.split_once(',')?.1).ok()
}
