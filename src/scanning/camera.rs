//! An open camera. Dropping it switches the camera off.

use eqr_ui::platform::{call, call_async, detached, get, navigator, object, set, sleep};
use eqr_ui::words::{self, Phrase};
use futures::future::{Either, select};
use js_sys::{Array, Function, Promise, Reflect};
use leptos::prelude::window;
use std::pin::pin;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::HtmlVideoElement;

/// A camera that gives no frame for this long has died.
const STALL_MS: i32 = 4_000;

pub struct Camera {
    stream: JsValue,
    pub track: JsValue,
}

impl Drop for Camera {
    fn drop(&mut self) {
        let _ = call(&self.track, "stop", &[]);
    }
}

fn media_devices() -> JsValue {
    get(&navigator(), "mediaDevices")
}

/// Every camera as `(id, label)`. Labels are only given while one is open.
pub async fn lenses() -> Vec<(String, String)> {
    let devices = call_async(&media_devices(), "enumerateDevices", &[])
        .await
        .map(|devices| Array::from(&devices))
        .unwrap_or_default();
    let text = |device: &JsValue, property| get(device, property).as_string().unwrap_or_default();
    devices
        .iter()
        .filter(|device| text(device, "kind") == "videoinput")
        .map(|device| (text(&device, "deviceId"), text(&device, "label")))
        .collect()
}

/// Changes one setting of a track, such as `torch`.
pub fn adjust(track: &JsValue, setting: &str, value: &JsValue) {
    let constraints = object(&[("advanced", &Array::of1(&object(&[(setting, value)])))]);
    drop(call_async(track, "applyConstraints", &[&constraints]));
}

pub fn capability(track: &JsValue, name: &str) -> JsValue {
    get(&call(track, "getCapabilities", &[]).unwrap_or_default(), name)
}

impl Camera {
    /// Falls back to the camera at the back when `lens` has gone. The error says what to do.
    pub async fn open(lens: &str) -> Result<Self, &'static Phrase> {
        if !window().is_secure_context() {
            return Err(&words::CAMERA_NEEDS_HTTPS);
        }
        if !lens.is_empty()
            && let Ok(camera) =
                Self::request(("deviceId", &object(&[("exact", &lens.into())]))).await
        {
            return Ok(camera);
        }
        Self::request(("facingMode", &"environment".into())).await.map_err(|error| {
            match get(&error, "name").as_string().unwrap_or_default().as_str() {
                "NotAllowedError" | "SecurityError" => &words::CAMERA_DENIED,
                "NotReadableError" | "AbortError" => &words::CAMERA_BUSY,
                _ => &words::CAMERA_ABSENT,
            }
        })
    }

    async fn request(which: (&str, &JsValue)) -> Result<Self, JsValue> {
        let video = object(&[
            which,
            ("width", &object(&[("ideal", &1920.into())])),
            ("height", &object(&[("ideal", &1080.into())])),
        ]);
        let request =
            call_async(&media_devices(), "getUserMedia", &[&object(&[("video", &video)])]);
        // A stream that arrives after its screen has gone is still wrapped, and so stopped.
        let opened = detached(async move {
            let stream = request.await?;
            Ok::<_, JsValue>(Self {
                track: get(&call(&stream, "getVideoTracks", &[])?, "0"),
                stream,
            })
        });
        let camera = opened.await.unwrap_or(Err(JsValue::NULL))?;
        let modes = capability(&camera.track, "focusMode");
        if modes.is_array() && Array::from(&modes).includes(&"continuous".into(), 0) {
            adjust(&camera.track, "focusMode", &"continuous".into());
        }
        Ok(camera)
    }

    /// Returns false if the browser wants a tap first.
    pub async fn show_in(&self, video: &HtmlVideoElement) -> bool {
        video.set_muted(true);
        set(video, "srcObject", &self.stream);
        // Without frames `play` never settles, and the wait for the first frame notices that.
        let playing = select(call_async(video, "play", &[]), Box::pin(sleep(STALL_MS))).await;
        !matches!(playing, Either::Left((Err(_), _)))
    }

    /// The next whole frame, for the scanner to take over. `None` once the camera has died.
    pub async fn next_frame(&self, video: &HtmlVideoElement) -> Option<JsValue> {
        let mut wait = |resolve: Function, _| {
            if call(video, "requestVideoFrameCallback", &[&resolve]).is_err() {
                let _ =
                    window().set_timeout_with_callback_and_timeout_and_arguments_0(&resolve, 80);
            }
        };
        let has_come = matches!(
            select(JsFuture::from(Promise::new(&mut wait)), pin!(sleep(STALL_MS))).await,
            Either::Left(_)
        );
        if !has_come || get(&self.track, "readyState") == "ended" {
            return None;
        }
        let constructor = get(&window(), "VideoFrame").dyn_into::<Function>();
        match constructor
            .and_then(|constructor| Reflect::construct(&constructor, &Array::of1(video)))
        {
            Ok(frame) => Some(frame),
            Err(_) => call_async(&window(), "createImageBitmap", &[video]).await.ok(),
        }
    }
}
