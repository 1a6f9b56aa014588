//! Images and links that come by a paste, a drop or another app's Share.

use super::images::{make_room_for_news, scan_files};
use super::intake;
use eqr_ui::controls::{Button, icons};
use eqr_ui::platform::{call, call_async, fetch, files_of, get, listen_forever, navigator};
use eqr_ui::prelude::*;
use eqr_ui::shell::{Notice, Route, app, route};
use eqr_ui::words;
use js_sys::Array;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::spawn_local;

/// Returns whether the text holds any link code. No link is ever visited.
fn take_links(text: Result<JsValue, JsValue>) -> bool {
    let text = text.ok().and_then(|text| text.as_string()).unwrap_or_default();
    let links = eqr::link::links_in(&text).into_iter().take(eqr::LIMITS.parts);
    let symbols: Vec<_> = links.map(|link| link.as_bytes().to_vec().into()).collect();
    if !symbols.is_empty() {
        make_room_for_news();
        intake::receive(&symbols);
    }
    !symbols.is_empty()
}

/// An installed app has no address bar to paste into.
pub fn paste_button() -> AnyView {
    Button::new(words::PASTE_LINK.text()).class("chip").icon(icons::LINK).on_press(|| {
        let text = call_async(&get(&navigator(), "clipboard"), "readText", &[]);
        spawn_local(async {
            if !take_links(text.await) {
                app().notices.show(Notice::plain(words::NO_LINK_COPIED.text()));
            }
        });
    })
}

pub fn accept_from_outside() {
    for (event, holder) in [("paste", "clipboardData"), ("drop", "dataTransfer")] {
        listen_forever(event, move |event| {
            let data = get(&event, holder);
            let (files, is_in_a_field) =
                (files_of(&data), get(&get(&event, "target"), "type") == "text");
            if event.default_prevented() {
                return;
            }
            if !files.is_empty()
                || !is_in_a_field && take_links(call(&data, "getData", &[&"text/plain".into()]))
            {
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
            let form = call_async(&fetch("shared").await.unwrap_or_default(), "formData", &[])
                .await
                .unwrap_or_default();
            let all = |name: &str| {
                call(&form, "getAll", &[&name.into()])
                    .map(|all| Array::from(&all))
                    .unwrap_or_default()
            };
            scan_files(all("image").iter().filter_map(|image| image.dyn_into().ok()).collect());
            take_links(Ok(all("text").concat(&all("url")).join(" ").into()));
        });
    }
}
