//! Grey pixels from anything that a canvas can draw.

use js_sys::{Object, Reflect, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::OffscreenCanvas;

/// A picture is drawn a strip at a time, since iOS refuses canvases above 16.7 million pixels.
const STRIP_PIXELS: usize = 1 << 21;

#[wasm_bindgen]
extern "C" {
    type Context;
    #[wasm_bindgen(method, js_name = clearRect)]
    fn clear_rect(context: &Context, x: f64, y: f64, width: usize, height: usize);
    #[wasm_bindgen(method, catch, js_name = drawImage)]
    fn draw_image(
        context: &Context,
        image: &JsValue,
        x: f64,
        y: f64,
        width: usize,
        height: usize,
    ) -> Result<(), JsValue>;
    #[wasm_bindgen(method, catch, js_name = getImageData)]
    fn get_image_data(
        context: &Context,
        x: f64,
        y: f64,
        width: usize,
        height: usize,
    ) -> Result<ImageData, JsValue>;

    type ImageData;
    #[wasm_bindgen(method, getter)]
    fn data(image: &ImageData) -> Uint8Array;
}

#[derive(Default)]
pub struct Canvas {
    /// With the size that it was made for.
    context: Option<(Context, (usize, usize))>,
    rgba: Vec<u8>,
}

impl Canvas {
    /// Fills `grey` with `picture` at this size, on paper of the given shade. Returns whether any
    /// of the paper shows through.
    pub fn draw_grey(
        &mut self,
        picture: &JsValue,
        width: usize,
        height: usize,
        paper: u8,
        grey: &mut [u8],
    ) -> Result<bool, JsValue> {
        let size = (width.max(1), (STRIP_PIXELS / width.max(1)).min(height).max(1));
        let (context, _) = match &mut self.context {
            Some(kept) if kept.1 == size => kept,
            stale => stale.insert((new_context(size)?, size)),
        };
        let mut least_alpha = u8::MAX;
        for (index, strip) in grey.chunks_mut(size.0 * size.1).enumerate() {
            context.clear_rect(0.0, 0.0, size.0, size.1);
            context.draw_image(picture, 0.0, -((index * size.1) as f64), width, height)?;
            self.rgba.resize(4 * strip.len(), 0);
            context
                .get_image_data(0.0, 0.0, width, strip.len() / width)?
                .data()
                .copy_to(&mut self.rgba);
            for (pixel, rgba) in strip.iter_mut().zip(self.rgba.as_chunks::<4>().0) {
                let [red, green, blue, alpha] = rgba.map(u32::from);
                let light = (54 * red + 183 * green + 19 * blue) >> 8;
                *pixel = ((light * alpha + u32::from(paper) * (255 - alpha)) / 255) as u8;
                least_alpha = least_alpha.min(rgba[3]);
            }
        }
        Ok(least_alpha < u8::MAX)
    }
}

fn new_context((width, height): (usize, usize)) -> Result<Context, JsValue> {
    let options = Object::new();
    Reflect::set(&options, &"willReadFrequently".into(), &JsValue::TRUE)?;
    let context = OffscreenCanvas::new(width as u32, height as u32)?
        .get_context_with_context_options("2d", &options)?;
    Ok(context.ok_or("no canvas")?.unchecked_into())
}
