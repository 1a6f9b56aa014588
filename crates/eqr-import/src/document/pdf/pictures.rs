//! A PDF's picture as a file of its own.

use hayro_interpret::hayro_syntax::object::Name;
use hayro_interpret::{ImageData, RasterImage};
use std::rc::Rc;

/// Of all that is decoded for one document. Later pictures are left out, with a warning.
const MOST_PIXELS: u64 = 30_000_000;

pub fn file_of(image: &RasterImage, pixels_so_far: &mut u64) -> Option<Rc<[u8]>> {
    let (stored, entries) = (image.stream().raw_data(), image.stream().dict());
    let is_in_rgb = entries
        .get::<Name>(b"ColorSpace")
        .is_some_and(|space| [&b"DeviceRGB"[..], b"DeviceGray"].contains(&&*space));
    let is_plain_jpeg =
        stored.starts_with(&[0xff, 0xd8]) && is_in_rgb && !entries.contains_key(b"SMask");
    *pixels_so_far += if is_plain_jpeg {
        stored.len() as u64
    } else {
        u64::from(image.width()) * u64::from(image.height())
    };
    if *pixels_so_far > MOST_PIXELS {
        return None;
    } else if is_plain_jpeg {
        return Some(stored.into());
    }
    let mut file = None;
    let encode = |colours, opacities: Option<hayro_interpret::LumaData>| {
        let (mut samples, width, height, kind) = match colours {
            ImageData::Rgb(own) => (own.data, own.width, own.height, png::ColorType::Rgb),
            ImageData::Luma(own) => (own.data, own.width, own.height, png::ColorType::Grayscale),
        };
        if let Some(opacities) = opacities.filter(|own| (own.width, own.height) == (width, height))
        {
            for (pixel, opacity) in samples.chunks_mut(kind.samples()).zip(opacities.data) {
                pixel.iter_mut().for_each(|light| {
                    *light = 255 - (u16::from(255 - *light) * u16::from(opacity) / 255) as u8
                });
            }
        }
        file = as_png(&samples, width, height, kind).ok();
    };
    image.with_rgba(encode, None);
    file.map(Into::into)
}

fn as_png(
    samples: &[u8],
    width: u32,
    height: u32,
    kind: png::ColorType,
) -> Result<Vec<u8>, png::EncodingError> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(kind);
    encoder.set_compression(png::Compression::Fast);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(samples)?;
    writer.finish()?;
    Ok(file)
}
