//! From a sampled grid to its payload. rxing knows the format, the block tables and the segments.

mod codewords;
mod correct;

use crate::sample::Shades;
use rxing::qrcode::common::Version;
use rxing::qrcode::cpp_port::decoder::DecodeBitStream;
use rxing::qrcode::decoder::DataBlock;

/// The payload's bytes, never its text. Mirrored grids are read too.
pub(crate) fn decode(shades: &Shades) -> Option<Vec<u8>> {
    let version = Version::getVersionForNumber((shades.size as u32 - 17) / 4).ok()?;
    let format = codewords::format(shades);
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
    Some(decoded.content().bytes().to_vec()).filter(|bytes| !bytes.is_empty())
}
