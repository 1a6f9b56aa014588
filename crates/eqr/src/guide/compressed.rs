use super::features::Features;
use super::{Decoding, Guide, Model};
use crate::LIMITS;
use crate::bits::{Bits, Reader};
use crate::error::{ReadError, Result, at_most};

/// A guide as a code holds it. Only its first fields have been checked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CompressedGuide {
    pub(crate) url: Option<String>,
    pub(super) features: Features,
    pub(super) has_network: bool,
    pub(super) text_bytes: usize,
    pub(super) stream: Bits,
}

impl CompressedGuide {
    /// Of all its texts, with one byte for the end of each.
    pub fn text_bytes(&self) -> usize {
        self.text_bytes
    }

    /// All at once. A page uses [`Decoding`], so that it never freezes.
    pub fn decompress(&self, model: &Model) -> Result<Guide> {
        let mut decoding = Decoding::new(self, model)?;
        loop {
            if let Some(guide) = decoding.advance(usize::MAX)? {
                return Ok(guide);
            }
        }
    }

    pub(crate) fn write(&self) -> Bits {
        let mut bits = Bits::default();
        let has_features = self.features != Features::default();
        bits.bit(has_features);
        if has_features {
            bits.ue3(self.features.0);
        }
        bits.ue3(self.has_network.into());
        bits.ue3(self.text_bytes as u64 >> 8);
        bits.uint(self.text_bytes as u64, 8);
        bits.append(&self.stream);
        bits
    }

    pub(crate) fn read(reader: &mut Reader, url: Option<String>) -> Result<Self> {
        let features =
            if reader.bit()? { Features::listed(reader.ue3()?)? } else { Features::default() };
        let model = reader.ue3()?;
        if model > 1 {
            return Err(ReadError::UnknownAddition);
        }
        let text_bytes = (reader.ue3()?.min(1 << 16) << 8 | reader.uint(8)?) as usize;
        at_most(text_bytes, LIMITS.guide_text_bytes, "bytes of text in a guide")?;
        Ok(Self { url, features, has_network: model == 1, text_bytes, stream: reader.rest() })
    }
}
