//! Browser interfaces that `web-sys` keeps behind an unstable flag, or only offers on a window.

use eqr_scan::Scanner;
use js_sys::{Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    pub fn now() -> f64;

    #[wasm_bindgen(js_name = createImageBitmap)]
    pub fn create_image_bitmap(source: &JsValue) -> Promise;

    #[wasm_bindgen(catch, js_namespace = Reflect, js_name = apply)]
    fn apply(
        work: &mut dyn FnMut(),
        this: &JsValue,
        arguments: &js_sys::Array,
    ) -> Result<(), JsValue>;

    pub type VideoFrame;
    #[wasm_bindgen(method, getter)]
    fn format(frame: &VideoFrame) -> Option<String>;
    #[wasm_bindgen(method, getter)]
    pub fn rotation(frame: &VideoFrame) -> Option<f64>;
    #[wasm_bindgen(method, getter, js_name = visibleRect)]
    fn visible_rect(frame: &VideoFrame) -> JsValue;
    #[wasm_bindgen(method, getter, js_name = displayWidth)]
    pub fn display_width(frame: &VideoFrame) -> usize;
    #[wasm_bindgen(method, getter, js_name = displayHeight)]
    pub fn display_height(frame: &VideoFrame) -> usize;
    #[wasm_bindgen(method, catch, js_name = allocationSize)]
    fn allocation_size(frame: &VideoFrame) -> Result<usize, JsValue>;
    #[wasm_bindgen(method, js_name = copyTo)]
    fn copy_to(frame: &VideoFrame, destination: &mut [u8]) -> Promise;
    #[wasm_bindgen(method)]
    pub fn close(frame: &VideoFrame);
}

/// A panic in WebAssembly is a trap, which only JavaScript can catch. What `work` had allocated is lost.
pub fn surviving_a_trap(mut work: impl FnMut()) {
    let _ = apply(&mut work, &JsValue::NULL, &js_sys::Array::new());
}

impl VideoFrame {
    /// Copies a YUV frame, whose first plane is the grey image, and returns its size.
    pub async fn copy_grey_plane(&self, scanner: &mut Scanner) -> Option<(usize, usize)> {
        self.format().filter(|format| {
            ["I420", "I420A", "I422", "I444", "NV12"].contains(&format.as_str())
        })?;
        let side = |name: &str| {
            Some(Reflect::get(&self.visible_rect(), &name.into()).ok()?.as_f64()? as usize)
        };
        // The browser writes straight into wasm memory. Should that grow meanwhile, the view is
        // detached and the copy fails, and the frame goes through a canvas instead.
        JsFuture::from(self.copy_to(scanner.buffer(self.allocation_size().ok()?))).await.ok()?;
        side("width").zip(side("height"))
    }
}
