//! Finds out in a minute whether the app works on this device. The report has figures only.

use crate::examples;
use crate::scanning::{Camera, look_at, scanner};
use eqr::{Correction, Envelope, Symbol};
use eqr_protocol::scan::Seen;
use eqr_store::Shelf;
use eqr_ui::controls::{Button, card, icons};
use eqr_ui::platform::{
    LocalShelf, Readiness, build_version, call, call_async, drawn, effect, get, guide_model,
    navigator, now, spawn_scoped,
};
use eqr_ui::prelude::*;
use eqr_ui::shell::{app, copy, plain_screen};
use eqr_ui::words;
use wasm_bindgen::JsValue;
use web_sys::HtmlVideoElement;

const CAMERA_MS: f64 = 4_000.0;
const PIXELS_PER_MODULE: usize = 4;

/// What was measured, or what went wrong. It is for the app's makers, and so in English.
type Verdict = Result<String, String>;

pub fn screen() -> AnyView {
    let video = NodeRef::<leptos::html::Video>::new();
    let (round, is_running, report) = (
        RwSignal::new(0),
        RwSignal::new(false),
        RwSignal::new(Vec::<(words::Phrase, Verdict)>::new()),
    );
    effect(move || {
        let (Some(video), 1..) = (video.get(), round.get()) else { return };
        spawn_scoped(async move {
            is_running.set(true);
            report.set(Vec::new());
            let add = |what, verdict| report.write().push((what, verdict));
            add(words::CHECK_SAMPLES, samples().await);
            add(words::CHECK_GUIDE, guide().await);
            add(words::CAMERA, camera(&video).await);
            add(words::CHECK_STORAGE, storage().await);
            add(words::CHECK_OFFLINE, offline());
            is_running.set(false);
        });
    });
    let results = move || {
        let result = |(what, verdict): (words::Phrase, Verdict)| match verdict {
            Ok(found) => card("good", what.text(), found, Vec::new()),
            Err(found) => card("problem", what.text(), found, Vec::new()),
        };
        let busy = is_running.get().then(|| card("busy", words::WORKING.text(), "", Vec::new()));
        report.get().into_iter().map(result).chain(busy).collect::<Vec<_>>()
    };
    let as_text = move || {
        let line = |(what, verdict): (words::Phrase, Verdict)| match verdict {
            Ok(found) => format!("\n{}: OK, {found}", what.english()),
            Err(found) => format!("\n{}: FAILED, {found}", what.english()),
        };
        ["eQR ", &build_version(), &report.get().into_iter().map(line).collect::<String>()].concat()
    };
    let start = Button::new(words::START.text())
        .primary()
        .icon(icons::PLAY)
        .disabled_if(move || is_running.get());
    let hand_on = Button::new(words::COPY_REPORT.text())
        .icon(icons::COPY)
        .disabled_if(move || is_running.get() || round.get() == 0);
    let content = view! {
        <p>{words::CHECK_ADVICE.text()}</p>
        {start.on_press(move || round.update(|round| *round += 1))}
        <video class="test-picture" class:resting=move || !is_running.get() node_ref=video playsinline aria-hidden="true" />
        <div class="stack tight" aria-live="polite">{results}</div>
        {hand_on.on_press(move || copy(&as_text()))}
    };
    plain_screen(words::CHECK_DEVICE.text(), vec![content.into_any()])
}

/// The examples' own codes, drawn and read again.
async fn samples() -> Verdict {
    let (mut read, mut count, mut spent) = (0, 0, 0.0);
    scanner().warm_up().await;
    for payload in examples::ALL.iter().flat_map(|(_, example)| example.payloads) {
        let Some(symbol) = Symbol::new(payload, Correction::M) else { continue };
        let paint = |brush: &JsValue| {
            for (x, y, length) in symbol.dark_runs() {
                let sides = [x, y, length, 1].map(|modules| (modules * PIXELS_PER_MODULE).into());
                drop(call(brush, "fillRect", &sides.each_ref()));
            }
        };
        let side = (symbol.side() * PIXELS_PER_MODULE) as f64;
        let (image, start) = (drawn(side, side, &paint).await.unwrap_or_default(), now());
        read += usize::from(look_at(image).await.is_some_and(|seen| seen.payloads == [*payload]));
        (count, spent) = (count + 1, spent + now() - start);
    }
    let found = format!("{read} of {count} read, {} ms each", spent as usize / count.max(1));
    if read == count { Ok(found) } else { Err(found) }
}

async fn guide() -> Verdict {
    let model = guide_model().await.ok_or("the text model is not cached")?;
    let (code, start) =
        (Envelope::read(examples::ALL[0].1.payloads).map_err(|error| error.to_string())?, now());
    let Some(eqr::Content::Guide(guide)) = code.content() else {
        return Err("the sample is no guide".into());
    };
    guide.decompress(&model).map_err(|error| error.to_string())?;
    Ok(format!("{} bytes in {} ms", guide.text_bytes(), (now() - start) as usize))
}

async fn camera(video: &HtmlVideoElement) -> Verdict {
    let camera =
        Camera::open(&app().settings.get_untracked().lens).await.map_err(|advice| advice.text())?;
    camera.show_in(video).await;
    let (mut frames, mut spent, mut latest, start) = (0, 0.0, Seen::default(), now());
    while now() - start < CAMERA_MS {
        let (frame, before) = (camera.next_frame(video).await.ok_or("it gives no frames")?, now());
        latest = scanner().ask(frame, true, 3_000).await.ok_or("the scanner stopped")?;
        (frames, spent) = (frames + 1, spent + now() - before);
    }
    let (rate, [width, height]) = (frames * 1000 / (now() - start) as usize, latest.size);
    let shown = format!("shown as {} by {}", video.video_width(), video.video_height());
    Ok(format!(
        "{width} by {height} ({shown}), {rate} frames a second, {} ms a frame",
        spent as usize / frames.max(1)
    ))
}

async fn storage() -> Verdict {
    const KEY: &str = "eqr-check";
    let written = LocalShelf.set(KEY, Some(KEY)).and_then(|()| LocalShelf.set(KEY, None));
    written.map_err(|trouble| words::of_trouble(trouble).text())?;
    let is_kept = call_async(&get(&navigator(), "storage"), "persisted", &[])
        .await
        .is_ok_and(|kept| kept.is_truthy());
    Ok(if is_kept {
        "writable, and kept for good"
    } else {
        "writable; the browser may clear it when space is short"
    }
    .into())
}

fn offline() -> Verdict {
    let place = if app().offline.is_installed() { "installed" } else { "in a browser tab" };
    match untrack(|| app().offline.readiness()) {
        Readiness::Ready => Ok(["every file is cached, ", place].concat()),
        Readiness::ReadsPosters => {
            Ok(["the reader is cached, and Create not yet, ", place].concat())
        }
        Readiness::Preparing => Err(["still downloading, ", place].concat()),
        Readiness::Unavailable => Err(["nothing can be cached, ", place].concat()),
    }
}
