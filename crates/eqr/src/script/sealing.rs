//! From a content to its payloads, in the oldest profile that can do what is asked.

use super::payload::{Cutting, padded};
use super::security::{SIGNATURE_BITS, TAGGED, associated, checksum, write_signature};
use super::{Content, Family, PassKey, Profile, SecretKey, whole_payload};
use crate::LIMITS;
use crate::bits::Bits;
use crate::error::{ReadError, Result};

/// What protects a code. The default is nothing, and a checksum if it needs several parts.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct Sealing<'a> {
    pub key: Option<&'a SecretKey>,
    /// For the modules of a program that has several.
    pub family: Option<Family>,
    pub lock: Option<&'a PassKey>,
}

impl Sealing<'_> {
    /// As few payloads as hold `content`, each of at most `capacity` bytes.
    pub fn payloads(&self, content: &Content, capacity: usize) -> Result<Vec<Vec<u8>>> {
        let covered = content.write()?;
        let is_plain = self.family.is_none() && self.lock.is_none();
        let (whole, tagged) = match is_plain {
            true => {
                let protection = self.key.map_or(Profile::None, Profile::Signature);
                (whole_payload(&protection.body(&covered)), None)
            }
            false => {
                let body = self.tagged_body(&covered)?;
                ([whole_payload(&body), checksum(&body).to_vec()].concat(), Some(body))
            }
        };
        if whole.len() <= capacity {
            return Ok(vec![whole]);
        }
        let is_standard = is_plain && self.key.is_none() && matches!(content, Content::Script(_));
        let body = match tagged {
            Some(body) => body,
            None if is_standard => Profile::Checksum.body(&covered),
            None => self.tagged_body(&covered)?,
        };
        let tag = if is_standard { Vec::new() } else { checksum(&body).to_vec() };
        let cutting = Cutting { body: &body, tag: &tag, is_text: super::arrival::is_ordinary };
        // A part's place and padding take more than a byte.
        let room = capacity.saturating_sub(tag.len() + 1).max(1);
        (body.len().div_ceil(8 * room).max(2)..=LIMITS.parts)
            .filter_map(|count| cutting.parts(count))
            .find(|parts| parts.iter().all(|part| part.len() <= capacity))
            .ok_or(ReadError::PastLimit { what: "parts", limit: LIMITS.parts })
    }

    fn tagged_body(&self, content: &Bits) -> Result<Bits> {
        let mut covered = Bits::default();
        covered.bit(self.family.is_some());
        self.family.iter().for_each(|family| covered.bytes(&family.0));
        covered.bit(self.lock.is_some());
        let mut content = content.clone();
        if let Some(key) = self.lock {
            let encrypted = key.encrypt(
                &padded(&Bits::default(), &content),
                &associated(self.key.map(|key| key.public().id()), self.family),
            );
            let (lock, secret) = encrypted.ok_or_else(|| ReadError::invalid("too much to lock"))?;
            covered.bytes(&lock.salt);
            covered.bytes(&lock.nonce);
            content = Bits::default();
            content.bytes(&secret);
        }
        let mut body = Bits::default();
        body.ue(TAGGED);
        body.ue(1 + self.key.map_or(0, |_| SIGNATURE_BITS) + covered.len() as u64);
        covered.append(&content);
        body.bit(self.key.is_some());
        self.key.iter().for_each(|key| write_signature(&mut body, key, 3, &covered));
        body.append(&covered);
        Ok(body)
    }
}
