//! Pictures for the scanner's worker, which decodes image files and nothing else.

use super::{call, call_async, get, set};
use js_sys::{Function, Promise};
use leptos::prelude::document;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::JsFuture;
use web_sys::{File, Url};

/// The longer side that a drawing is given, in pixels.
const DRAWING_SIDE: f64 = 2_000.0;
const LARGEST_DRAWING: f64 = 2e7;

/// The file itself, or what it draws.
pub async fn scannable(file: File) -> JsValue {
    let is_drawing =
        file.name().to_ascii_lowercase().ends_with(".svg") || file.type_() == "image/svg+xml";
    let image =
        if is_drawing && file.size() < LARGEST_DRAWING { rasterised(&file).await } else { None };
    image.unwrap_or(file.into())
}

/// A worker cannot decode SVG. As an image it runs no script and fetches nothing.
async fn rasterised(file: &File) -> Option<JsValue> {
    let typed =
        file.slice_with_f64_and_f64_and_content_type(0.0, file.size(), "image/svg+xml").ok()?;
    let (image, url) =
        (document().create_element("img").ok()?, Url::create_object_url_with_blob(&typed).ok()?);
    set(&image, "src", &url.as_str().into());
    let decoded = call_async(&image, "decode", &[]).await;
    let _ = Url::revoke_object_url(&url);
    let sides = ["naturalWidth", "naturalHeight"]
        .map(|side| get(&image, side).as_f64().filter(|side| *side > 0.0).unwrap_or(1.0));
    let [width, height] = sides.map(|side| (DRAWING_SIDE * side / sides[0].max(sides[1])).ceil());
    let paint = |brush: &JsValue| {
        drop(call(
            brush,
            "drawImage",
            &[&image, &0.into(), &0.into(), &width.into(), &height.into()],
        ))
    };
    drawn(width, height, &paint).await.filter(|_| decoded.is_ok())
}

/// An image file of what `paint` draws.
pub async fn drawn(width: f64, height: f64, paint: &dyn Fn(&JsValue)) -> Option<JsValue> {
    let canvas = document().create_element("canvas").ok()?;
    set(&canvas, "width", &width.into());
    set(&canvas, "height", &height.into());
    paint(&call(&canvas, "getContext", &[&"2d".into()]).ok()?);
    let mut encode = |resolve: Function, reject: Function| {
        _ = call(&canvas, "toBlob", &[&resolve]).or_else(|_| reject.call0(&canvas))
    };
    JsFuture::from(Promise::new(&mut encode)).await.ok().filter(JsValue::is_object)
}
