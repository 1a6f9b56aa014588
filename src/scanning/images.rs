//! Images from the picker, the camera app, a paste, a drop or another app. All take one path.

use super::intake::Finding;
use super::scanner;
use crate::app::app;
use crate::platform::{call, call_async, files_of, get, listen_forever};
use crate::route::{self, Route};
use crate::ui::{Button, file_button, icons};
use crate::words;
use eqr_messages::scan::{ImageProblem, Seen};
use js_sys::Array;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;

/// Decoding a large photo on a slow phone, and then two scans.
const DEADLINE_MS: i32 = 20_000;

pub fn choose_image() -> AnyView {
    file_button(
        Button::new(words::CHOOSE_IMAGE.text()).icon(icons::IMAGE),
        "image/*,.eqr",
        scan_files,
    )
}

pub(super) fn take_a_photo() -> AnyView {
    file_button(Button::new(words::TAKE_A_PHOTO.text()).icon(icons::CAMERA), "camera", scan_files)
}

fn scan_files(files: Vec<File>) {
    if files.is_empty() {
        return;
    }
    let intake = app().intake;
    if app().route.with_untracked(|route| !matches!(route, Route::Home | Route::Scan))
        && intake.wanted.with_value(Option::is_none)
    {
        route::go(Route::Home);
    }
    intake.finding.set(Some(Finding::Reading));
    spawn_local(async move {
        let (mut payloads, mut problem) = (Vec::new(), None);
        for file in files {
            match payloads_in(file).await {
                Ok(found) => payloads.extend(found),
                Err(finding) => problem = Some(finding),
            }
        }
        intake.start_afresh();
        intake.finding.set(problem);
        intake.receive(&payloads);
    });
}

async fn payloads_in(file: File) -> Result<Vec<Vec<u8>>, Finding> {
    if file.name().to_ascii_lowercase().ends_with(".eqr")
        && (1.0..=eqr::LIMITS.payload_bytes as f64).contains(&file.size())
        && let Ok(bytes) = call_async(&file, "arrayBuffer", &[]).await
    {
        return Ok(vec![js_sys::Uint8Array::new(&bytes).to_vec()]);
    }
    let Some(seen) = scanner().ask::<Seen>(file.into(), false, DEADLINE_MS).await else {
        return Err(Finding::Image(&words::SCANNER_FAILED, &words::SCANNER_FAILED_ADVICE));
    };
    Err(match seen.problem {
        None if !seen.payloads.is_empty() => return Ok(seen.payloads),
        None if seen.glimpse.is_empty() => Finding::Image(&words::NO_CODE, &words::PHOTO_ADVICE),
        None => Finding::Image(&words::CODE_UNCLEAR, &words::PHOTO_ADVICE),
        Some(ImageProblem::Heic) => Finding::Image(&words::IMAGE_UNREADABLE, &words::HEIC_ADVICE),
        Some(ImageProblem::TooLarge) => {
            Finding::Image(&words::IMAGE_UNREADABLE, &words::IMAGE_TOO_LARGE)
        }
        Some(ImageProblem::Unreadable) => {
            Finding::Image(&words::IMAGE_UNREADABLE, &words::BROKEN_IMAGE)
        }
    })
}

pub fn accept_images_from_outside() {
    for (event, holder) in [("paste", "clipboardData"), ("drop", "dataTransfer")] {
        listen_forever(event, move |event| {
            let files = files_of(&get(&event, holder));
            if !files.is_empty() && !event.default_prevented() {
                event.prevent_default();
                scan_files(files);
            }
        });
    }
    listen_forever("dragover", |event| event.prevent_default());

    // The service worker keeps what another app shared, and sends the page here to fetch it.
    if window().location().hash().is_ok_and(|fragment| fragment == "#/shared") {
        route::replace(Route::Home);
        spawn_local(async {
            let Ok(response) = call_async(&window(), "fetch", &[&"shared".into()]).await else {
                return;
            };
            let images = call_async(&response, "formData", &[])
                .await
                .and_then(|form| call(&form, "getAll", &[&"image".into()]));
            scan_files(images.map_or(Vec::new(), |images| {
                Array::from(&images).iter().filter_map(|image| image.dyn_into().ok()).collect()
            }));
        });
    }
}
