//! The scanner as a web worker: camera frames and image files in, payloads out.

mod browser;
mod canvas;
mod file;

use browser::{VideoFrame, now};
use canvas::Canvas;
use eqr_protocol::scan::{Declared, Seen};
use eqr_scan::{LIVE_BUDGET_MS, Point, STILL_BUDGET_MS, Scanner, Sighting};
use js_sys::Uint8Array;
use std::cell::Cell;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, ImageBitmap};

/// Pixels in a module below which moving closer helps more than holding still.
const COMFORTABLE_MODULE: f32 = 3.0;

/// What is kept from one message to the next.
#[derive(Default)]
struct Reader {
    scanner: Scanner,
    canvas: Canvas,
}

thread_local! {
    static READER: Cell<Option<Box<Reader>>> = const { Cell::new(None) };
}

/// Answers one message from the page, which never sends another before the reply.
#[wasm_bindgen]
pub async fn handle(message: JsValue) -> Result<JsValue, JsValue> {
    let mut reader = READER.take().unwrap_or_default();
    let seen = if let Some(file) = message.dyn_ref::<Blob>() {
        reader
            .file(file)
            .await
            .unwrap_or_else(|problem| Seen { problem: Some(problem), ..Seen::default() })
    } else {
        let picture: VideoFrame = message.unchecked_into();
        let seen = reader.frame(&picture).await;
        picture.close();
        seen?
    };
    READER.set(Some(reader));
    Ok(miniserde::json::to_string(&seen).into())
}

/// Scans grey pixels as a chosen image or as a camera frame. For benchmarks and tests.
#[wasm_bindgen]
pub fn scan_grey(
    pixels: &Uint8Array,
    width: usize,
    height: usize,
    is_live: bool,
) -> Result<JsValue, JsValue> {
    let mut reader = READER.take().unwrap_or_default();
    pixels.copy_to(reader.scanner.buffer(pixels.length() as usize));
    let seen = reader.scan(width, height, is_live, None);
    READER.set(Some(reader));
    js_sys::JSON::parse(&miniserde::json::to_string(&seen))
}

impl Reader {
    /// `picture` is an `ImageBitmap` where the browser has no `VideoFrame`.
    async fn frame(&mut self, picture: &VideoFrame) -> Result<Seen, JsValue> {
        if let Some((width, height)) = picture.copy_grey_plane(&mut self.scanner).await {
            return Ok(self.scan(
                width,
                height,
                true,
                picture.rotation().map(|degrees| degrees as u32),
            ));
        }
        let (width, height) = match picture.dyn_ref::<ImageBitmap>() {
            Some(bitmap) => (bitmap.width() as usize, bitmap.height() as usize),
            None => (picture.display_width(), picture.display_height()),
        };
        self.canvas.draw_grey(
            picture,
            width,
            height,
            u8::MAX,
            self.scanner.buffer(width * height),
        )?;
        Ok(self.scan(width, height, true, None))
    }

    /// `rotation` is the clockwise turn, in degrees, that the picture is shown with.
    fn scan(&mut self, width: usize, height: usize, is_live: bool, rotation: Option<u32>) -> Seen {
        let deadline = now() + if is_live { LIVE_BUDGET_MS } else { STILL_BUDGET_MS };
        let scan = if is_live { Scanner::live } else { Scanner::still };
        let Sighting { reads, glimpse } =
            scan(&mut self.scanner, width, height, &|| now() > deadline);
        let mut payloads: Vec<_> = reads.iter().map(|read| read.payload.clone()).collect();
        if payloads.is_empty() && !is_live && now() < deadline {
            browser::surviving_a_trap(|| payloads = self.scanner.second_opinion());
        }
        let outline = |corners: &[Point; 4]| {
            corners.iter().map(|corner| [corner.x as u32, corner.y as u32]).collect::<Vec<_>>()
        };
        let declared = |declared: &eqr_scan::Declared| Declared {
            charsets: declared.charsets.clone(),
            is_gs1: declared.is_gs1,
            is_industry_label: declared.is_industry_label,
            sequence: declared.sequence,
        };
        Seen {
            size: [width as u32, height as u32],
            rotation,
            declarations: self.scanner.declarations().iter().map(declared).collect(),
            has_left_some: self.scanner.has_left_some(),
            outlines: reads.iter().map(|read| outline(&read.corners)).collect(),
            payloads,
            is_too_far: glimpse
                .as_ref()
                .is_some_and(|glimpse| glimpse.module_size < COMFORTABLE_MODULE),
            glimpse: glimpse.map_or(Vec::new(), |glimpse| outline(&glimpse.corners)),
            problem: None,
        }
    }
}
