use super::fields::{FieldReader, INNER_LINE_FEED, Odds};
use super::read::Skeleton;
use super::{CompressedGuide, Guide, Model, UNNAMED};
use crate::error::{ReadError, Result};
use crate::qrtree::LocalDictionary;
use eqr_coder::{Decoder, Predictor};

/// A guide being decoded, a few bytes at a time.
pub struct Decoding {
    fields: FieldReader,
    skeleton: Skeleton,
    predictor: Predictor,
    stream: Vec<u8>,
    text_bytes: usize,
}

impl Decoding {
    /// Reads and validates the structure, which is quick.
    pub fn new(compressed: &CompressedGuide, model: &Model) -> Result<Self> {
        let decoder = Decoder::new(compressed.stream.clone().into_bytes(), compressed.stream.len());
        let mut fields = FieldReader { decoder, odds: Odds::default() };
        let mut skeleton = Skeleton::read(&mut fields, compressed.text_bytes, compressed.features)?;
        skeleton.guide.url.clone_from(&compressed.url);
        let predictor = Predictor::new(&model.0, compressed.has_network);
        Ok(Self {
            fields,
            skeleton,
            predictor,
            stream: Vec::new(),
            text_bytes: compressed.text_bytes,
        })
    }

    /// Decodes up to `bytes` more of the text. `None` until there is no more.
    pub fn advance(&mut self, bytes: usize) -> Result<Option<Guide>> {
        let end = self.text_bytes.min(self.stream.len().saturating_add(bytes));
        while self.stream.len() < end {
            let bit = self.fields.decoder.get(self.predictor.chance());
            self.stream.extend(self.predictor.push(bit));
            self.fields.check()?;
        }
        (end == self.text_bytes).then(|| self.finish()).transpose()
    }

    fn finish(&self) -> Result<Guide> {
        let misfit = || ReadError::invalid("its text does not end where it should");
        let mut lines = self.stream.split_inclusive(|&byte| byte == b'\n');
        let mut next = || {
            let line = lines.next().and_then(|line| line.strip_suffix(b"\n")).ok_or_else(misfit)?;
            let bytes = line.iter().map(|&byte| if byte == INNER_LINE_FEED { b'\n' } else { byte });
            String::from_utf8(bytes.collect())
                .map_err(|_| ReadError::invalid("a text that is not UTF-8"))
        };
        let Skeleton { guide, names_first_language, present } = &self.skeleton;
        let mut guide = guide.clone();
        guide.languages.clear();
        for (language, present) in present.iter().enumerate() {
            let is_named = language > 0 || *names_first_language;
            let tag = if is_named { next()? } else { UNNAMED.to_owned() };
            if is_named && tag == UNNAMED {
                return Err(ReadError::invalid("a language tag that is repeated or malformed"));
            }
            guide.languages.push(tag);
            let local = &mut guide.tree.header.local;
            let word = |(index, &is_present): (usize, _)| {
                if is_present { next() } else { Ok(local[0].words[index].clone()) }
            };
            let words = present.iter().enumerate().map(word).collect::<Result<_>>()?;
            local.push(LocalDictionary { language: language as u64, words });
        }
        if lines.next().is_some() || !self.fields.decoder.is_at_end() {
            return Err(misfit());
        }
        guide.validate_texts()?;
        Ok(guide)
    }
}
