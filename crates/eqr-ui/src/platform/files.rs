use super::{call_async, get, sleep};
use js_sys::{Array, Uint8Array};
use leptos::prelude::document;
use wasm_bindgen::prelude::*;
use web_sys::{File, FilePropertyBag, HtmlAnchorElement, Url};

/// The `files` of an input, a drop or a paste.
pub fn files_of(holder: &JsValue) -> Vec<File> {
    let files = get(holder, "files");
    if files.is_object() {
        Array::from(&files).iter().map(JsCast::unchecked_into).collect()
    } else {
        Vec::new()
    }
}

/// Of a file or a response.
pub async fn bytes_of(holder: &JsValue) -> Option<Vec<u8>> {
    Some(Uint8Array::new(&call_async(holder, "arrayBuffer", &[]).await.ok()?).to_vec())
}

/// The response for one of the app's own files, in a page or a worker. The loader may have begun it.
pub async fn fetch(name: &str) -> Option<JsValue> {
    let begun = call_async(&super::shell(), "takeDownload", &[&name.into()]).await;
    let response = match begun.ok().filter(JsValue::is_object) {
        Some(response) => response,
        None => call_async(&js_sys::global(), "fetch", &[&name.into()]).await.ok()?,
    };
    get(&response, "ok").is_truthy().then_some(response)
}

pub fn file(name: &str, media_type: &str, bytes: &[u8]) -> Option<File> {
    let options = FilePropertyBag::new();
    options.set_type(media_type);
    File::new_with_u8_array_sequence_and_options(
        &Array::of1(&Uint8Array::from(bytes)),
        name,
        &options,
    )
    .ok()
}

pub fn download(name: &str, media_type: &str, bytes: &[u8]) {
    let url =
        file(name, media_type, bytes).and_then(|file| Url::create_object_url_with_blob(&file).ok());
    let (Some(url), Ok(link)) = (url, document().create_element("a")) else { return };
    let link: HtmlAnchorElement = link.unchecked_into();
    link.set_href(&url);
    link.set_download(name);
    link.click();
    wasm_bindgen_futures::spawn_local(async move {
        sleep(60_000).await;
        let _ = Url::revoke_object_url(&url);
    });
}
