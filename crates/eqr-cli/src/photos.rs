//! Reads the logo and the photos that a source names.

use crate::files::{named, read_bytes};
use anyhow::{Context, Result, ensure};
use image::codecs::jpeg::JpegEncoder;
use image::{DynamicImage, ImageDecoder, ImageReader, Rgb, RgbImage};
use std::io::Cursor;
use std::path::Path;

const LARGEST_FILE: usize = 40 << 20;
const MOST_PIXELS: u64 = 120_000_000;
/// In pixels. It prints 10 cm at 300 dpi.
const LONGEST_SIDE: u32 = 1_200;
const QUALITY: u8 = 85;

/// The bytes of a file in the folder of `source`, or below it.
pub fn file_beside(source: &Path, file: &str) -> Result<Vec<u8>> {
    let folder =
        source.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    let path = folder.join(file);
    let real = path.canonicalize().with_context(named(&path))?;
    ensure!(
        real.starts_with(folder.canonicalize()?),
        "{}: this is a link to a file outside the source's folder",
        path.display()
    );
    ensure!(real.is_file(), "{}: this is not a file", path.display());
    read_bytes(&real, LARGEST_FILE)
}

/// As a small JPEG that stands upright and has none of the file's metadata. `source` is a path.
pub fn for_printing(source: &str, file: &str) -> Result<Vec<u8>> {
    let picture =
        decoded(file_beside(Path::new(source), file)?).with_context(named(Path::new(file)))?;
    let rgba = picture.to_rgba8();
    let on_white = RgbImage::from_fn(rgba.width(), rgba.height(), |x, y| {
        let [red, green, blue, alpha] = rgba.get_pixel(x, y).0.map(u16::from);
        Rgb([red, green, blue].map(|light| (255 - (255 - light) * alpha / 255) as u8))
    });
    let mut jpeg = Vec::new();
    on_white.write_with_encoder(JpegEncoder::new_with_quality(&mut jpeg, QUALITY))?;
    Ok(jpeg)
}

fn decoded(file: Vec<u8>) -> Result<DynamicImage> {
    const UNREADABLE: &str = "this is no PNG, JPEG or WebP picture, or it is damaged";
    ensure!(!eqr_layout::is_cut_short(&file), UNREADABLE);
    let mut decoder = ImageReader::new(Cursor::new(file))
        .with_guessed_format()?
        .into_decoder()
        .context(UNREADABLE)?;
    let (width, height) = decoder.dimensions();
    ensure!(
        u64::from(width) * u64::from(height) <= MOST_PIXELS,
        "this picture is past the limit of {MOST_PIXELS} pixels"
    );
    let orientation = decoder.orientation().context(UNREADABLE)?;
    let mut picture = DynamicImage::from_decoder(decoder).context(UNREADABLE)?;
    if width.max(height) > LONGEST_SIDE {
        picture = picture.thumbnail(LONGEST_SIDE, LONGEST_SIDE);
    }
    picture.apply_orientation(orientation);
    Ok(picture)
}
