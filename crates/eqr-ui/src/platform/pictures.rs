//! Decoding and drawing pictures, which the browser does at no cost in download.

use super::{call, call_async, get, object, set};
use js_sys::{Function, Promise};
use leptos::prelude::document;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;
use web_sys::{File, Url};

/// The longer side that a drawing is given, in pixels.
const DRAWING_SIDE: f64 = 2_000.0;
const LARGEST_DRAWING: f64 = 2e7;

fn is_drawing(file: &File) -> bool {
    file.name().to_ascii_lowercase().ends_with(".svg") || file.type_() == "image/svg+xml"
}

/// The file itself, or what it draws, since the scanner's worker cannot decode SVG.
pub async fn scannable(file: File) -> JsValue {
    let is_drawn = is_drawing(&file) && file.size() < LARGEST_DRAWING;
    let image = if is_drawn { rasterised(&file).await } else { None };
    image.unwrap_or(file.into())
}

/// An image element with its width and height, upright. SVG runs no script there, and fetches nothing.
pub async fn decoded(file: &File) -> Option<(JsValue, [f64; 2])> {
    let media_type = if is_drawing(file) { "image/svg+xml".to_owned() } else { file.type_() };
    let typed = file.slice_with_f64_and_f64_and_content_type(0.0, file.size(), &media_type).ok()?;
    let image = document().create_element("img").ok()?;
    let url = Url::create_object_url_with_blob(&typed).ok()?;
    let mut load = |resolve: Function, reject: Function| {
        set(&image, "onload", &resolve);
        set(&image, "onerror", &reject);
        set(&image, "src", &url.as_str().into());
    };
    let loaded = JsFuture::from(Promise::new(&mut load)).await;
    let _ = Url::revoke_object_url(&url);
    let side = |name| get(&image, name).as_f64().filter(|side| *side > 0.0).unwrap_or(1.0);
    let sides = ["naturalWidth", "naturalHeight"].map(side);
    loaded.ok().map(|_| (image.into(), sides))
}

async fn rasterised(file: &File) -> Option<JsValue> {
    let (image, sides) = decoded(file).await?;
    call_async(&image, "decode", &[]).await.ok()?;
    let [width, height] = sides.map(|side| (DRAWING_SIDE * side / sides[0].max(sides[1])).ceil());
    let paint = |brush: &JsValue| {
        _ = call(
            brush,
            "drawImage",
            &[&image, &0.into(), &0.into(), &width.into(), &height.into()],
        );
    };
    drawn(width, height, &paint).await
}

/// The drawing context of a new canvas.
pub fn brush(width: f64, height: f64) -> Option<JsValue> {
    let canvas = document().create_element("canvas").ok()?;
    set(&canvas, "width", &width.into());
    set(&canvas, "height", &height.into());
    let options = object(&[("willReadFrequently", &JsValue::TRUE)]);
    call(&canvas, "getContext", &[&"2d".into(), &options]).ok().filter(JsValue::is_object)
}

/// An image file of what `paint` draws.
pub async fn drawn(width: f64, height: f64, paint: &dyn Fn(&JsValue)) -> Option<JsValue> {
    let brush = brush(width, height)?;
    paint(&brush);
    let canvas = get(&brush, "canvas");
    let mut encode = |resolve: Function, reject: Function| {
        _ = call(&canvas, "toBlob", &[&resolve]).or_else(|_| reject.call0(&canvas))
    };
    JsFuture::from(Promise::new(&mut encode)).await.ok().filter(JsValue::is_object)
}
