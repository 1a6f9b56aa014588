//! From an image file to the payloads in it.

use crate::files::{named, read_bytes};
use crate::{drawing, remark};
use anyhow::{Context, Result, bail, ensure};
use eqr::LIMITS;
use eqr::text::Marks;
use eqr_scan::{Declared, STILL_BUDGET_MS, Scanner};
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader};
use std::io::Cursor;
use std::path::Path;
use std::time::Instant;

const LARGEST_FILE: usize = 512 << 20;

/// What an image holds.
#[derive(Default)]
pub struct Scan {
    /// Each payload, with what its symbol says of it.
    pub symbols: Vec<(Vec<u8>, Marks)>,
    has_glimpse: bool,
}

impl Scan {
    pub fn why_none(&self) -> &'static str {
        if self.has_glimpse {
            "its QR code is too small, blurred or damaged to read"
        } else {
            "no QR code found"
        }
    }
}

fn marks(declared: &Declared) -> Marks {
    let mut marks = Marks::default();
    (marks.charsets, marks.sequence) = (declared.charsets.clone(), declared.sequence);
    (marks.is_gs1, marks.is_industry_label) = (declared.is_gs1, declared.is_industry_label);
    marks
}

pub fn scan(path: &Path) -> Result<Scan> {
    let image = decode(&read_bytes(path, LARGEST_FILE)?).with_context(named(path))?;
    let (width, height) = (image.width() as usize, image.height() as usize);
    let mut scanner = Scanner::default();
    let mut look = |grey: &[u8]| {
        scanner.buffer(grey.len()).copy_from_slice(grey);
        let start = Instant::now();
        let seen = scanner
            .still(width, height, &|| start.elapsed().as_secs_f64() * 1000.0 > STILL_BUDGET_MS);
        let mut payloads: Vec<_> = seen.reads.into_iter().map(|read| read.payload).collect();
        if scanner.has_left_some() {
            remark(&format!(
                "warning: {}: some codes were left unread; scan it in pieces",
                path.display()
            ));
        }
        if payloads.is_empty() {
            payloads = quietly(|| scanner.second_opinion());
        }
        let payloads = payloads.into_iter();
        Scan {
            symbols: payloads.zip(scanner.declarations().iter().map(marks)).collect(),
            has_glimpse: seen.glimpse.is_some(),
        }
    };
    if !image.color().has_alpha() {
        return Ok(look(&image.into_luma8()));
    }
    let pixels = image.into_luma_alpha8();
    let flattened = |paper: u32| -> Vec<u8> {
        let blend = |&[grey, alpha]: &[u8; 2]| {
            ((u32::from(grey) * u32::from(alpha) + paper * u32::from(255 - alpha)) / 255) as u8
        };
        pixels.as_chunks().0.iter().map(blend).collect()
    };
    let on_white = look(&flattened(255));
    Ok(if on_white.symbols.is_empty() { look(&flattened(0)) } else { on_white })
}

/// The scanner catches rqrr's panics, and they are no news to a user.
fn quietly<T>(work: impl FnOnce() -> T) -> T {
    let hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(|_| {}));
    let result = work();
    std::panic::set_hook(hook);
    result
}

fn decode(bytes: &[u8]) -> Result<DynamicImage> {
    let format = match image::guess_format(bytes) {
        Ok(format @ (ImageFormat::Png | ImageFormat::Jpeg | ImageFormat::WebP)) => format,
        _ if drawing::is_svg(bytes) => return drawing::drawn(bytes).map(DynamicImage::from),
        _ if bytes.is_empty() => bail!("the file is empty"),
        _ if bytes.starts_with(b"%PDF") => bail!("this is a PDF; export its page as a PNG"),
        Ok(other) => bail!("this is a {other:?} image; save it as a PNG or JPEG"),
        _ if bytes.get(4..8) == Some(b"ftyp") => {
            bail!("this is a HEIC photo or a video; export it as a JPEG")
        }
        _ => bail!("this is not a PNG or JPEG image"),
    };
    let mut reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut limits = image::Limits::default();
    limits.max_alloc = Some(8 * LIMITS.image_pixels);
    reader.limits(limits);
    let decoder = reader.into_decoder().context("the image is damaged")?;
    let (width, height) = decoder.dimensions();
    ensure!(
        u64::from(width) * u64::from(height) <= LIMITS.image_pixels,
        "{width} by {height} is past the limit of {} pixels; crop or shrink the image",
        LIMITS.image_pixels
    );
    DynamicImage::from_decoder(decoder).context("the image is damaged")
}
