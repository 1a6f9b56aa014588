//! From a sampled grid to its payload. rxing knows the format, the block tables and the segments.

mod codewords;
mod correct;
mod declared;

pub use declared::Declared;

use crate::sample::Shades;
use rxing::common::BitMatrix;
use rxing::qrcode::common::Version;
use rxing::qrcode::cpp_port::Type;
use rxing::qrcode::cpp_port::decoder::{Decode, DecodeBitStream};
use rxing::qrcode::decoder::DataBlock;

/// The payload's bytes, never its text. Mirrored grids are read too.
pub(crate) fn decode(shades: &Shades) -> Option<(Vec<u8>, Declared)> {
    let version = Version::getVersionForNumber((shades.size as u32 - 17) / 4).ok()?;
    let format = codewords::format(shades);
    if format.qr_type() == Type::Model1
        && format.hammingDistance <= 1
        && let Some(payload) = model_1(shades)
    {
        return Some((payload, Declared::default()));
    }
    let level = format.error_correction_level;
    let interleaved = codewords::read(shades, version, &format)?;
    let mut data = Vec::with_capacity(interleaved.len());
    for block in DataBlock::getDataBlocks(&interleaved, version, level).ok()? {
        let (start, wanted) = (data.len(), block.getNumDataCodewords() as usize);
        data.extend_from_slice(block.getCodewords());
        correct::correct(&mut data[start..], block.getCodewords().len() - wanted)?;
        data.truncate(start + wanted);
    }
    let decoded =
        DecodeBitStream(&data, version, level).ok().filter(|decoded| decoded.isValid())?;
    // A blank grid passes error correction as an empty code.
    let payload = Some(decoded.content().bytes().to_vec()).filter(|bytes| !bytes.is_empty())?;
    Some((payload, Declared::read(&data, version.getVersionNumber())))
}

/// The first edition of the standard laid its codewords out in another way, in 14 versions.
fn model_1(shades: &Shades) -> Option<Vec<u8>> {
    let mut bits =
        BitMatrix::with_single_dimension(Some(shades.size as u32).filter(|&size| size <= 73)?)
            .ok()?;
    let dark = (0..shades.size * shades.size).filter(|&at| shades.values[at] < 0.0);
    dark.for_each(|at| bits.set((at % shades.size) as u32, (at / shades.size) as u32));
    let decoded = Decode(&bits).ok().filter(|decoded| decoded.isValid())?;
    Some(decoded.content().bytes().to_vec()).filter(|bytes| !bytes.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(eqr_testkit::seeded(400))]

        #[test]
        fn noise_with_the_format_of_model_1_is_no_code(version in 1..20usize, format in 0..32u32, dark in prop::collection::vec(any::<bool>(), 93 * 93)) {
            let size = 17 + 4 * version;
            let mut values: Vec<_> = dark[..size * size].iter().map(|&is_dark| if is_dark { -1.0 } else { 1.0 }).collect();
            let bits = (format << 10 | (0..10).fold(format, |rest, _| (rest << 1) ^ ((rest >> 9) * 0x537))) ^ 0x2825;
            let places = [0, 1, 2, 3, 4, 5, 7, 8].map(|x| (x, 8)).into_iter().chain([7, 5, 4, 3, 2, 1, 0].map(|y| (8, y)));
            places.enumerate().for_each(|(bit, (x, y))| values[y * size + x] = if bits >> (14 - bit) & 1 == 1 { -1.0 } else { 1.0 });
            let shades = Shades { size, values };
            prop_assert!(codewords::format(&shades).qr_type() == Type::Model1 && decode(&shades).is_none());
        }
    }
}
