//! The codes on the screen, what they mean on paper, and their files.

use super::paper::Paper;
use super::studio::Studio;
use base64::Engine;
use eqr::link::Address;
use eqr_compile::Packed;
use eqr_protocol::poster::Code;
use eqr_protocol::studio::{Built, CodeFile};
use eqr_source::tree::SyntaxTree;
use eqr_ui::controls::{Button, icons, paragraph, qr_code, wrapped};
use eqr_ui::platform::{brush, call, download, get, set};
use eqr_ui::prelude::*;
use eqr_ui::shell::{app, copy};
use eqr_ui::words;
use wasm_bindgen::JsValue;

/// More codes than this would slow typing down, so the rest wait to be asked for.
const SHOWN_AT_FIRST: usize = 6;

fn picture(code: &Code) -> AnyView {
    qr_code(
        [words::EQR_CODE.text(), &code.label].join(" ").trim().to_owned(),
        code.side,
        code.path.clone(),
    )
}

/// One code or several, and how wide to print it.
pub fn meter(built: &Built) -> AnyView {
    let width = built.poster.codes.iter().map(|code| code.millimetres).max().unwrap_or(0);
    let used: usize = built.files.iter().map(|code| code.payload.len()).sum();
    let text =
        [words::CODE_COUNT.of(built.files.len()), words::PRINT_WIDTH.with(&[&width])].join(" · ");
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

pub fn codes(studio: Studio, paper: Paper) -> AnyView {
    let shows_all = RwSignal::new(false);
    let lacks_passphrase = Memo::new(move |_| studio.lacks_passphrase());
    let content = move || {
        if studio.unread.with(|unread| !unread.is_empty()) {
            return super::checks::to_check(studio, &studio.unread.read());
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
        let mut content =
            vec![meter(&built), fitting(studio, &built), unfinished(studio), reach(studio, &built)];
        content.extend(built.poster.signature.clone().map(|signer| badge(icons::VERIFIED, signer)));
        let locked = || badge(icons::SHIELD, words::LOCKED.text().to_owned());
        content.extend(built.poster.lock.is_some().then(locked));
        if built.poster.lock.is_some() && !built.poster.notes.is_empty() {
            content.push(paragraph("caveat", words::NOTES_IN_CLEAR.text().to_owned()));
        }
        if built.poster.lock.is_some() && !built.poster.photos.is_empty() {
            content.push(paragraph("caveat", words::PHOTOS_IN_CLEAR.text().to_owned()));
        }
        content.into_any()
    };
    let may_print = Memo::new(move |_| studio.may_print());
    let figures = move || {
        let built = studio.built.get().filter(|_| may_print.get())?;
        let shown = if shows_all.get() { built.files.len() } else { SHOWN_AT_FIRST };
        let codes = built.poster.codes.iter().zip(&built.files).take(shown);
        let mut figures: Vec<_> =
            codes.map(|(code, file)| figure(studio, code, file, built.link.as_deref())).collect();
        figures.extend((built.files.len() > shown).then(|| {
            Button::new(words::SHOW_ALL_CODES.with(&[&built.files.len()]))
                .quiet()
                .on_press(move || shows_all.set(true))
        }));
        Some(figures)
    };
    view! {
        <section class="card codes">
            <h2>{words::YOUR_POSTER.text()}</h2>
            <div class="stack tight">{content} {paper.view()} {figures}</div>
        </section>
    }
    .into_any()
}

fn badge(icon: icons::Icon, text: String) -> AnyView {
    view! { <p class="badge good">{icon.view()} <span>{text}</span></p> }.into_any()
}

/// Says what would make a guide fit one code.
fn fitting(studio: Studio, built: &Built) -> AnyView {
    if built.is_by_language {
        return paragraph("muted", words::CODE_FOR_EACH_LANGUAGE.text().to_owned());
    } else if built.files.len() < 2 || built.modules.len() > 1 {
        return ().into_any();
    }
    let used: usize = built.files.iter().map(|file| file.payload.len()).sum();
    let room = (used + built.spare_bytes) / built.files.len();
    let mut advice = words::SHORTEN_BY.with(&[
        &(100 * used.saturating_sub(room)).div_ceil(used).max(1),
        &words::COSTLIEST.text(),
    ]);
    let is_narrowed = |options: &eqr_store::StudioOptions| {
        options.is_standard
            || options.correction.is_some_and(|level| level < 2)
            || options
                .max_version
                .is_some_and(|version| version < eqr_compile::Press::DEFAULT_MAX_VERSION)
    };
    if studio.options.with(is_narrowed) {
        advice.extend([" ", words::OPTIONS_TAKE_ROOM.text()]);
    }
    paragraph("muted", advice)
}

fn unfinished(studio: Studio) -> AnyView {
    let count = untrack(|| match studio.shows_steps() {
        true => {
            let tree = SyntaxTree::of(&studio.text.read());
            let findings = studio.findings(&tree, &studio.dictionaries());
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

fn figure(studio: Studio, code: &Code, file: &CodeFile, link: Option<&str>) -> AnyView {
    let button = |label: &str, icon, act: fn(&Code, &CodeFile, &str)| {
        let (code, file, link) = (code.clone(), file.clone(), link.unwrap_or_default().to_owned());
        let button = Button::new(label).class("chip").icon(icon);
        button
            .disabled_if(move || studio.is_behind.get())
            .on_press(move || act(&code, &file, &link))
    };
    fn save(file: &CodeFile, extension: &str, media_type: &str, bytes: &[u8]) {
        download(&[&file.name, extension].concat(), media_type, bytes);
    }
    let mut buttons = vec![
        button("PNG", icons::DOWNLOAD, |code, file, _| {
            save(file, ".png", "image/png", &png(code).unwrap_or_default())
        }),
        button("SVG", icons::DOWNLOAD, |code, file, _| {
            save(
                file,
                ".svg",
                "image/svg+xml",
                Packed::svg_of(code.side, code.millimetres, &code.path).as_bytes(),
            )
        }),
        button(".eqr", icons::DOWNLOAD, |_, file, _| {
            save(file, ".eqr", "application/octet-stream", &file.payload)
        }),
    ];
    buttons.truncate(if studio.shows_steps() { 2 } else { 3 });
    buttons.extend(link.map(|_| {
        button(words::COPY_LINK.text(), icons::LINK, |_, file, link| {
            Address::parse(link).iter().for_each(|address| copy(&address.link(&file.payload)))
        })
    }));
    let facts = words::CODE_FACTS.with(&[&file.payload.len(), &file.version, &code.millimetres]);
    view! {
        <figure>{picture(code)} <figcaption><strong>{code.label.clone()}</strong> {facts}</figcaption></figure>
        {wrapped("chips", buttons)}
    }
    .into_any()
}

/// Drawn by the browser, whose PNG encoder costs no download.
fn png(code: &Code) -> Option<Vec<u8>> {
    let pixels = (code.side * Packed::PIXELS_PER_MODULE) as f64;
    let (side, scale) = (JsValue::from(pixels), JsValue::from(Packed::PIXELS_PER_MODULE));
    let brush = brush(pixels, pixels)?;
    let path = js_sys::Reflect::construct(
        &get(&window(), "Path2D").into(),
        &js_sys::Array::of1(&code.path.as_str().into()),
    )
    .ok()?;
    set(&brush, "fillStyle", &"#fff".into());
    call(&brush, "fillRect", &[&0.into(), &0.into(), &side, &side]).ok()?;
    set(&brush, "fillStyle", &"#000".into());
    call(&brush, "scale", &[&scale, &scale]).and_then(|_| call(&brush, "fill", &[&path])).ok()?;
    let url = call(&get(&brush, "canvas"), "toDataURL", &[]).ok()?.as_string()?;
    base64::engine::general_purpose::STANDARD.decode(url.split_once(',')?.1).ok()
}
