//! Images from the picker, the camera app, a paste, a drop or another app. All take one path.

use super::intake::{self, News};
use super::scanner;
use eqr_protocol::scan::{ImageProblem, Seen};
use eqr_store::Symbol;
use eqr_ui::controls::{Button, file_button, icons};
use eqr_ui::platform::{bytes_of, get, navigator, scannable};
use eqr_ui::prelude::*;
use eqr_ui::shell::{Route, app, route};
use eqr_ui::words;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;

/// Decoding a large photo on a slow phone, and then two scans.
const DEADLINE_MS: i32 = 20_000;

pub fn choose_image() -> AnyView {
    // Only Safari on iOS has `standalone`, and its picker greys out an extension that it does not know.
    let accept = if get(&navigator(), "standalone").is_undefined() { "image/*,.eqr" } else { "" };
    file_button(Button::new(words::CHOOSE_IMAGE.text()).icon(icons::IMAGE), accept, scan_files)
}

pub(super) fn take_a_photo() -> AnyView {
    file_button(Button::new(words::TAKE_A_PHOTO.text()).icon(icons::CAMERA), "camera", scan_files)
}

/// Leaves a screen that has no place to say what was found.
pub(super) fn make_room_for_news() {
    if app().route.with_untracked(|route| !matches!(route, Route::Home | Route::Scan))
        && !intake::is_waiting()
    {
        route::go(Route::Home);
    }
    intake::start_afresh();
}

pub(super) fn scan_files(files: Vec<File>) {
    if files.is_empty() {
        return;
    }
    make_room_for_news();
    intake::tell(Some(News::Reading));
    spawn_local(async move {
        let (mut symbols, mut problem) = (Vec::new(), None);
        for file in files {
            match symbols_in(file).await {
                Ok(found) => symbols.extend(found),
                Err(news) => problem = Some(news),
            }
        }
        intake::start_afresh();
        intake::tell(problem);
        intake::receive(&symbols);
    });
}

/// `None` if the scanner stopped.
pub async fn look_at(image: JsValue) -> Option<Seen> {
    scanner().ask(image, false, DEADLINE_MS).await
}

async fn symbols_in(file: File) -> Result<Vec<Symbol>, News> {
    let name = file.name().to_ascii_lowercase();
    if name.ends_with(".eqr")
        && (1.0..=eqr::LIMITS.payload_bytes as f64).contains(&file.size())
        && let Some(payload) = bytes_of(&file).await
    {
        return Ok(vec![payload.into()]);
    }
    let seen = look_at(scannable(file).await).await;
    let seen = seen.ok_or(News::Image(words::SCANNER_FAILED, words::SCANNER_FAILED_ADVICE))?;
    Err(match seen.problem {
        None if !seen.payloads.is_empty() => return Ok(intake::symbols_in(&seen)),
        None if seen.glimpse.is_empty() => News::Image(words::NO_CODE, words::PHOTO_ADVICE),
        None => News::Image(words::CODE_UNCLEAR, words::PHOTO_ADVICE),
        Some(ImageProblem::Heic) => News::Image(words::IMAGE_UNREADABLE, words::HEIC_ADVICE),
        Some(ImageProblem::TooLarge) => {
            News::Image(words::IMAGE_UNREADABLE, words::IMAGE_TOO_LARGE)
        }
        Some(ImageProblem::Unreadable) => News::Image(words::IMAGE_UNREADABLE, words::BROKEN_IMAGE),
    })
}
