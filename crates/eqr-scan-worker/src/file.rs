//! Image files, which the browser decodes.

use crate::Reader;
use crate::browser::create_image_bitmap;
use eqr::LIMITS;
use eqr_protocol::scan::{ImageProblem, Seen};
use imagesize::ImageType;
use js_sys::Uint8Array;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, ImageBitmap};

/// Enough to get past a photo's metadata to its size.
const HEAD_BYTES: i32 = 1 << 20;
/// A larger photo is scanned at half size, to spare a phone's memory.
const LARGEST_SCANNED: usize = 32_000_000;

fn within_limit(width: usize, height: usize) -> Result<(), ImageProblem> {
    if width as u64 * height as u64 > LIMITS.image_pixels {
        Err(ImageProblem::TooLarge)
    } else {
        Ok(())
    }
}

async fn head(file: &Blob) -> Option<Vec<u8>> {
    let bytes = JsFuture::from(file.slice_with_i32_and_i32(0, HEAD_BYTES).ok()?.array_buffer())
        .await
        .ok()?;
    Some(Uint8Array::new(&bytes).to_vec())
}

impl Reader {
    pub(crate) async fn file(&mut self, file: &Blob) -> Result<Seen, ImageProblem> {
        let head = head(file).await.ok_or(ImageProblem::Unreadable)?;
        imagesize::blob_size(&head).map_or(Ok(()), |size| within_limit(size.width, size.height))?;
        let Ok(bitmap) = JsFuture::from(create_image_bitmap(file)).await else {
            let is_heic = matches!(imagesize::image_type(&head), Ok(ImageType::Heif(_)));
            return Err(if is_heic { ImageProblem::Heic } else { ImageProblem::Unreadable });
        };
        let bitmap: ImageBitmap = bitmap.unchecked_into();
        let seen = self.bitmap(&bitmap);
        bitmap.close();
        // A photo's buffers are far larger than the camera's frames will need.
        *self = Self::default();
        seen
    }

    fn bitmap(&mut self, bitmap: &ImageBitmap) -> Result<Seen, ImageProblem> {
        let (width, height) = (bitmap.width() as usize, bitmap.height() as usize);
        within_limit(width, height)?;
        let shrink = if width * height > LARGEST_SCANNED { 2 } else { 1 };
        let (width, height) = (width / shrink, height / shrink);
        let mut on_paper = |paper: u8| {
            let drawn = self.canvas.draw_grey(
                bitmap,
                width,
                height,
                paper,
                self.scanner.buffer(width * height),
            );
            drawn
                .map(|is_transparent| (self.scan(width, height, false, None), is_transparent))
                .map_err(|_| ImageProblem::Unreadable)
        };
        match on_paper(u8::MAX)? {
            (seen, true) if seen.payloads.is_empty() => Ok(on_paper(0)?.0),
            (seen, _) => Ok(seen),
        }
    }
}
