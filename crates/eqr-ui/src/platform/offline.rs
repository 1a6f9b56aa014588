//! What `loader.js` reports of the service worker and of installing, through `window.eqrShell`.

use super::{call, call_async, get, listen_forever, navigator};
use leptos::prelude::*;
use wasm_bindgen::JsValue;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Readiness {
    Preparing,
    /// The reader and the scanner are in the cache.
    ReadsPosters,
    /// So is Create.
    Ready,
    Unavailable,
}

/// Changes whenever the loader has news.
#[derive(Clone, Copy)]
pub struct Offline(Trigger);

pub fn shell() -> JsValue {
    get(&js_sys::global(), "eqrShell")
}

/// Firefox asks the user, and gives no reason. There it is offered in Settings, with one.
pub fn asks_before_persisting() -> bool {
    get(&navigator(), "userAgent").as_string().is_some_and(|agent| agent.contains("Firefox/"))
}

pub fn build_version() -> String {
    [env!("CARGO_PKG_VERSION"), " (", &get(&shell(), "build").as_string().unwrap_or_default(), ")"]
        .concat()
}

impl Offline {
    pub fn watch() -> Self {
        let news = Trigger::new();
        listen_forever("eqr-shell", move |_| news.notify());
        Self(news)
    }

    fn read(self, property: &str) -> JsValue {
        self.0.track();
        get(&shell(), property)
    }

    pub fn readiness(self) -> Readiness {
        match self.read("offline").as_string().as_deref() {
            None => Readiness::Preparing,
            Some("reader") => Readiness::ReadsPosters,
            Some("all") => Readiness::Ready,
            Some(_) => Readiness::Unavailable,
        }
    }

    pub fn has_update(self) -> bool {
        self.read("update").is_function()
    }

    pub fn update(self) {
        let _ = call(&shell(), "update", &[]);
    }

    /// Returns once any newer build has been downloaded, or it is plain that there is none.
    pub async fn look_for_update(self) {
        let _ = call_async(&shell(), "lookForUpdate", &[]).await;
    }

    /// Says that a link has what it needs, so that the rest may now be downloaded.
    pub fn settle(self) {
        let _ = call(&shell(), "settle", &[]);
    }

    /// Whether it was opened from the home screen. On iOS the media query is false even then.
    pub fn is_installed(self) -> bool {
        let query = call(&window(), "matchMedia", &[&"(display-mode: standalone)".into()]);
        get(&query.unwrap_or_default(), "matches").is_truthy()
            || get(&navigator(), "standalone").is_truthy()
    }

    pub fn can_install(self) -> bool {
        self.read("install").is_function()
    }

    pub fn install(self) {
        let _ = call(&shell(), "install", &[]);
    }

    /// Safari on iOS has no install prompt. Only it defines `standalone` on a touch screen.
    pub fn needs_install_steps(self) -> bool {
        get(&navigator(), "standalone").as_bool() == Some(false)
            && get(&navigator(), "maxTouchPoints").is_truthy()
    }
}
