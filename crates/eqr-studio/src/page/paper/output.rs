//! Printing, downloading and sharing the PDF. Each is done within the tap, as browsers demand.

use super::super::studio::Layout;
use super::Paper;
use crate::drawing::{self, Opening};
use eqr_compile::Source;
use eqr_ui::controls::{Button, icons, paragraph, wrapped};
use eqr_ui::platform::{call, call_async, download, file, get, navigator, object};
use eqr_ui::prelude::*;
use eqr_ui::shell::{Notice, app};
use eqr_ui::words;
use js_sys::Array;
use wasm_bindgen::JsValue;
use web_sys::Url;

const PDF: &str = "application/pdf";

pub fn buttons(paper: Paper, can_print: Memo<bool>) -> AnyView {
    let button = |button: Button, opening, deliver: fn(&str, &[u8])| {
        button.disabled_if(move || !can_print.get()).on_press(move || {
            match untrack(|| pdf(paper, opening)) {
                Some(bytes) => deliver(&untrack(|| file_name(paper)), &bytes),
                None => app().notices.show(Notice::problem(words::PDF_FAILED.text())),
            }
        })
    };
    let chip = |label: words::Phrase, icon| Button::new(label.text()).class("chip").icon(icon);
    let mut others = vec![button(chip(words::DOWNLOAD_PDF, icons::DOWNLOAD), Opening::Show, save)];
    others.extend(
        can_share().then(|| button(chip(words::SHARE, icons::SHARE), Opening::Show, share)),
    );
    let print = button(
        Button::new(words::PRINT.text()).primary().icon(icons::PRINT),
        Opening::Print,
        print,
    );
    view! { {print} {wrapped("chips", others)} {paragraph("muted print-advice", words::PRINT_AT_FULL_SIZE.text().to_owned())} }.into_any()
}

fn file_name(paper: Paper) -> String {
    let ending = match paper.studio.layout.get() {
        Layout::Poster | Layout::WithText => ".pdf",
        Layout::Cards => "-cards.pdf",
        Layout::Labels => "-labels.pdf",
    };
    [Source::new(paper.studio.open_file(), "").stem(), ending].concat()
}

fn pdf(paper: Paper, opening: Opening) -> Option<Vec<u8>> {
    let (posters, canvas) = (paper.posters()?, paper.canvas.read_value());
    let document = eqr_layout::lay_out(&posters, &paper.product()?, &*canvas).ok()?;
    let title = match &posters[..] {
        [only] => only.headings.first()?.clone(),
        _ => file_name(paper),
    };
    drawing::pdf(&document.pages, &title, opening, &*canvas)
}

fn as_share(name: &str, bytes: &[u8]) -> JsValue {
    object(&[("files", &file(name, PDF, bytes).iter().collect::<Array>())])
}

fn can_share() -> bool {
    call(&navigator(), "canShare", &[&as_share("a.pdf", &[])]).is_ok_and(|can| can.is_truthy())
}

fn save(name: &str, bytes: &[u8]) {
    download(name, PDF, bytes);
}

fn share(name: &str, bytes: &[u8]) {
    let sharing = call_async(&navigator(), "share", &[&as_share(name, bytes)]);
    let (name, bytes) = (name.to_owned(), bytes.to_vec());
    wasm_bindgen_futures::spawn_local(async move {
        if sharing.await.is_err_and(|error| get(&error, "name") != "AbortError") {
            save(&name, &bytes);
        }
    });
}

/// A phone prints from its share sheet, and a computer from its PDF viewer.
fn print(name: &str, bytes: &[u8]) {
    let touch = call(&window(), "matchMedia", &[&"(pointer: coarse)".into()]).unwrap_or_default();
    if get(&touch, "matches").is_truthy() && can_share() {
        return share(name, bytes);
    }
    let view = || {
        let address = Url::create_object_url_with_blob(&*file(name, PDF, bytes)?).ok()?;
        window().open_with_url(&address).ok()?
    };
    if !get(&navigator(), "pdfViewerEnabled").is_truthy() || view().is_none() {
        save(name, bytes);
    }
}
