//! The live picture, and the loop that feeds its frames to the scanner.

use super::camera::{self, Camera};
use super::images::take_a_photo;
use super::intake;
use super::lens_controls::lens_controls;
use super::outline::outlines;
use super::{choose_image, findings, scanner};
use eqr_protocol::scan::Seen;
use eqr_ui::controls::Button;
use eqr_ui::controls::card;
use eqr_ui::controls::icons;
use eqr_ui::platform::{call, call_async, effect, now, sleep, spawn_scoped};
use eqr_ui::prelude::*;
use eqr_ui::shell::app;
use eqr_ui::words::{self, Phrase};
use wasm_bindgen::JsValue;
use web_sys::HtmlVideoElement;

const FRAME_DEADLINE_MS: i32 = 3_000;
/// With nothing read for this long, a hint appears.
const HINT_AFTER_MS: f64 = 6_000.0;
/// With no code in view for this long, the camera is switched off.
const IDLE_AFTER_MS: f64 = 90_000.0;
/// A rest between frames without a code, for the battery.
const REST_MS: i32 = 60;
/// Times in a row that a dead camera or scanner is started again.
const RETRIES: u32 = 3;

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Starting,
    /// With the advice to show over the picture.
    Live(&'static Phrase),
    NeedsTap,
    Resting,
    Failed(&'static Phrase),
}

/// A track, and every camera that there is.
type Lenses = (JsValue, Vec<(String, String)>);

#[derive(Clone, Copy)]
struct Viewfinder {
    status: RwSignal<Status>,
    lenses: RwSignal<Option<Lenses>, LocalStorage>,
    /// The frame's size, and SVG paths round the codes that were read and the one that was not.
    outlines: RwSignal<[String; 3]>,
    is_struggling: RwSignal<bool>,
    /// A sheet that opens over the picture asks something, and scanning waits for the answer.
    is_in_sheet: bool,
}

pub fn camera_view() -> AnyView {
    let video = NodeRef::<leptos::html::Video>::new();
    let finder = Viewfinder {
        status: RwSignal::new(Status::Starting),
        lenses: RwSignal::new_local(None),
        outlines: RwSignal::new(["0 0 1 1".to_owned(), String::new(), String::new()]),
        is_struggling: RwSignal::new(false),
        is_in_sheet: app().sheets.is_open(),
    };
    let (restart, lens) =
        (Trigger::new(), Memo::new(|_| app().settings.with(|settings| settings.lens.clone())));
    intake::start_afresh();
    // Each run of the effect cancels the last one's task, which switches its camera off.
    effect(move || {
        restart.track();
        if let (Some(video), lens, true) = (video.get(), lens.get(), app().is_visible.get()) {
            spawn_scoped(async move {
                finder.status.set(Status::Starting);
                let ending = finder.watch(&video, &lens).await;
                finder.lenses.set(None);
                // The button must outlive the restart that comes when the camera app returns.
                if matches!(ending, Status::Failed(_)) {
                    finder.is_struggling.set(true);
                }
                finder.status.set(ending);
            });
        }
    });

    let status = Memo::new(move |_| finder.status.get());
    let again = move |label: &Phrase| {
        Button::new(label.text()).primary().icon(icons::CAMERA).on_press(move || restart.notify())
    };
    let over_picture = move || match status.get() {
        Status::Starting => {
            view! { <p class="hint">{words::CAMERA_STARTING.text()}</p> }.into_any()
        }
        Status::Live(advice) => view! { <p class="hint">{advice.text()}</p> }.into_any(),
        Status::NeedsTap => Button::new(words::START_CAMERA.text())
            .primary()
            .icon(icons::CAMERA)
            .on_press(move || {
                video.get_untracked().iter().for_each(|video| drop(call_async(video, "play", &[])));
            }),
        Status::Resting => {
            card("", words::CAMERA_RESTING.text(), "", vec![again(&words::START_CAMERA)])
        }
        Status::Failed(advice) => card(
            "problem",
            words::CAMERA_FAILED.text(),
            advice.text(),
            vec![again(&words::TRY_AGAIN)],
        ),
    };
    let offers_photo = Memo::new(move |_| finder.is_struggling.get());
    let outline = move |at: usize| move || finder.outlines.with(|outlines| outlines[at].clone());
    view! {
        <div class="viewfinder">
            <video node_ref=video playsinline aria-hidden="true" />
            <svg viewBox=outline(0) aria-hidden="true"><path class="read" d=outline(1) /><path d=outline(2) /></svg>
            <div class="over-picture" aria-live="polite">{over_picture}</div>
            {move || finder.lenses.get().map(|(track, lenses)| lens_controls(&track, &lenses))}
        </div>
        <div class="under-picture">
            {findings()}
            <div class="buttons">{choose_image()} {move || offers_photo.get().then(take_a_photo)}</div>
        </div>
    }
    .into_any()
}

impl Viewfinder {
    /// Returns the status to end on.
    async fn watch(self, video: &HtmlVideoElement, lens: &str) -> Status {
        wasm_bindgen_futures::spawn_local(async { _ = scanner().warm_up().await });
        let mut deaths = 0;
        while deaths < RETRIES {
            // Some phones refuse a camera until the last one has been let go.
            sleep(if deaths == 0 { 0 } else { 300 }).await;
            let camera = match Camera::open(lens).await {
                Ok(camera) => camera,
                Err(advice) => return Status::Failed(advice),
            };
            if !camera.show_in(video).await {
                self.status.set(Status::NeedsTap);
                while video.paused() {
                    sleep(100).await;
                }
            }
            self.lenses.set(Some((camera.track.clone(), camera::lenses().await)));
            match self.scan(&camera, video).await {
                Ok(ending) => return ending,
                Err(frames) => deaths = if frames > 30 { 1 } else { deaths + 1 },
            }
        }
        Status::Failed(&words::CAMERA_BUSY)
    }

    /// One frame is in flight at a time. The error counts the frames before the camera died.
    async fn scan(self, camera: &Camera, video: &HtmlVideoElement) -> Result<Status, usize> {
        let (mut last_read, mut last_seen) = (now(), now());
        let (mut frames, mut failures) = (0usize, 0);
        self.status.set(Status::Live(&words::POINT_AT_CODE));
        while now() - last_seen < IDLE_AFTER_MS {
            let frame = camera.next_frame(video).await.ok_or(frames)?;
            frames += 1;
            let Some(seen) = scanner().ask::<Seen>(frame.clone(), true, FRAME_DEADLINE_MS).await
            else {
                let _ = call(&frame, "close", &[]);
                failures += 1;
                if failures > RETRIES {
                    return Ok(Status::Failed(&words::SCANNER_FAILED_ADVICE));
                }
                continue;
            };
            failures = 0;
            last_read = if seen.payloads.is_empty() { last_read } else { now() };
            self.show(&seen, video, now() - last_read > HINT_AFTER_MS);
            if self.is_in_sheet || !app().sheets.is_open() {
                intake::receive(&intake::symbols_in(&seen));
            }
            if seen.payloads.is_empty() && seen.glimpse.is_empty() {
                sleep(REST_MS).await;
            } else {
                last_seen = now();
            }
        }
        Ok(Status::Resting)
    }

    fn show(self, seen: &Seen, video: &HtmlVideoElement, is_struggling: bool) {
        self.outlines.set(outlines(seen, [video.video_width(), video.video_height()]));
        self.status.set(Status::Live(match (seen.glimpse.is_empty(), is_struggling) {
            (false, _) if seen.is_too_far => &words::MOVE_CLOSER,
            (_, true) => &words::SCAN_HINT,
            (false, _) => &words::HOLD_STILL,
            _ => &words::POINT_AT_CODE,
        }));
        if is_struggling {
            self.is_struggling.set(true);
        }
    }
}
