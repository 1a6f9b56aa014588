use super::{call, call_async, detached, effect, get, navigator, spawn_scoped};
use crate::app::app;
use leptos::prelude::*;
use wasm_bindgen::JsValue;

struct WakeLock(JsValue);

impl Drop for WakeLock {
    fn drop(&mut self) {
        let _ = call(&self.0, "release", &[]);
    }
}

/// Keeps the screen on while the calling view is shown. A hidden page loses its lock, so one is
/// asked for on every return.
pub fn keep_awake() {
    effect(|| {
        if app().is_visible.get() {
            spawn_scoped(async {
                let request =
                    call_async(&get(&navigator(), "wakeLock"), "request", &[&"screen".into()]);
                let _held = detached(async { request.await.map(WakeLock) }).await;
                std::future::pending::<()>().await;
            });
        }
    });
}
