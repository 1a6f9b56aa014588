use super::{call_async, get, sleep};
use crate::app::app;
use crate::ui::Notice;
use crate::words;
use eqr::text::DecodeError;
use js_sys::{Array, Uint8Array};
use leptos::prelude::document;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, BlobPropertyBag, File, HtmlAnchorElement, Url};

/// The `files` of an input, a drop or a paste.
pub fn files_of(holder: &JsValue) -> Vec<File> {
    let files = get(holder, "files");
    if files.is_object() {
        Array::from(&files).iter().map(JsCast::unchecked_into).collect()
    } else {
        Vec::new()
    }
}

/// In any encoding that the command line takes. A file that cannot be read is reported and left out.
pub fn read_texts(files: Vec<File>, take: Box<dyn Fn(File, String)>) {
    wasm_bindgen_futures::spawn_local(async move {
        for file in files {
            if let Some(text) = read_text(&file).await {
                take(file, text);
            }
        }
    });
}

async fn read_text(file: &File) -> Option<String> {
    let bytes = match file.size() > eqr::LIMITS.file_bytes as f64 {
        true => Err(DecodeError::TooLarge),
        false => call_async(file, "arrayBuffer", &[]).await.map_err(|_| DecodeError::Binary),
    };
    match bytes.and_then(|bytes| eqr::text::decode(&Uint8Array::new(&bytes).to_vec())) {
        Ok(decoded) => {
            if let Some(line) = decoded.guessed_at_line {
                app().notices.show(Notice::problem(
                    words::READ_AS_WINDOWS_1252.with(&[&file.name(), &line]),
                ));
            }
            Some(decoded.text)
        }
        Err(error) => {
            app().notices.show(Notice::unusable(&file.name(), &error));
            None
        }
    }
}

pub fn download(name: &str, media_type: &str, bytes: &[u8]) {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let blob = Blob::new_with_u8_array_sequence_and_options(
        &Array::of1(&Uint8Array::from(bytes)),
        &options,
    );
    let (Ok(url), Ok(link)) = (
        blob.and_then(|blob| Url::create_object_url_with_blob(&blob)),
        document().create_element("a"),
    ) else {
        return;
    };
    let link: HtmlAnchorElement = link.unchecked_into();
    link.set_href(&url);
    link.set_download(name);
    link.click();
    wasm_bindgen_futures::spawn_local(async move {
        sleep(60_000).await;
        let _ = Url::revoke_object_url(&url);
    });
}
