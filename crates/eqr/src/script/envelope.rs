use super::payload::unpadded;
use super::security::{Seal, checksum};
use super::{Content, Family, Forged, Part, PassKey, PublicKey, Salt, Trust};
use crate::bits::{Bits, Reader};
use crate::error::{ReadError, Result};
use crate::qrprog::Module;
use sha2::{Digest, Sha256};
use std::rc::Rc;

/// A whole code of any kind, with the payloads that it came from. Unless it is locked, its content
/// has been validated.
#[derive(Clone, Debug, PartialEq)]
pub struct Envelope {
    pub(super) seal: Box<Seal>,
    pub(super) body: Bits,
    content: Option<Content>,
    /// What a lock hides.
    secret: Vec<u8>,
    payloads: Vec<Vec<u8>>,
}

impl Envelope {
    /// `parts` are all of them, in order.
    pub(super) fn join(parts: &[&Part]) -> Result<Self> {
        Self::join_with(parts, Content::read)
    }

    fn join_with(parts: &[&Part], read: fn(&mut Reader) -> Result<Content>) -> Result<Self> {
        let tag = parts.first().and_then(|first| first.tag_as_first());
        let mut body = Bits::default();
        for part in parts {
            match tag {
                None => body.append(&part.slice),
                Some(_) if part.tail() != tag => return Err(ReadError::Checksum),
                Some(_) => body.append(&part.slice.slice(0..part.slice.len() - 32)),
            }
        }
        if tag.is_some_and(|tag| tag != checksum(&body)) {
            return Err(ReadError::Checksum);
        }
        let mut reader = body.reader();
        let seal = Seal::read(&mut reader)?;
        if seal.has_checksum && tag.is_none() && body.reader().ue()? != 1 {
            return Err(ReadError::CutShort("its checksum"));
        }
        let (content, secret) = match seal.lock {
            Some(_) if !reader.len().is_multiple_of(8) => {
                return Err(ReadError::CutShort("its locked text"));
            }
            Some(_) => (None, reader.rest().into_bytes()),
            None => (Some(read(&mut reader)?), Vec::new()),
        };
        let payloads = parts.iter().map(|part| part.payload.clone()).collect();
        Ok(Self { seal: seal.into(), body, content, secret, payloads })
    }

    /// `None` while it is locked.
    pub fn content(&self) -> Option<&Content> {
        self.content.as_ref()
    }

    /// The salt to derive its [`PassKey`] with, if it was made with a passphrase.
    pub fn salt(&self) -> Option<Salt> {
        self.seal.lock.map(|lock| lock.salt)
    }

    /// A copy with its content. One that is not locked comes back as it is.
    pub fn unlocked(&self, key: &PassKey) -> Result<Self> {
        let (Some(lock), None) = (&self.seal.lock, &self.content) else { return Ok(self.clone()) };
        let plain = key
            .decrypt(lock, &self.secret, &self.seal.associated())
            .ok_or(ReadError::WrongPassphrase)?;
        Ok(Self { content: Some(Content::read(&mut unpadded(&plain)?)?), ..self.clone() })
    }

    /// The QRprog module, if that is what it holds.
    pub fn module(&self) -> Option<&Rc<Module>> {
        self.content()?.module()
    }

    pub fn family(&self) -> Option<Family> {
        self.seal.family
    }

    /// In the order of the parts.
    pub fn payloads(&self) -> &[Vec<u8>] {
        &self.payloads
    }

    pub fn has_part(&self, part: &Part) -> bool {
        self.payloads.contains(&part.payload)
    }

    /// A name that depends only on the payloads.
    pub fn id(&self) -> String {
        hex::encode(&Sha256::digest(self.payloads.concat())[..12])
    }

    /// A whole guide that has neither a signature to check nor a lock. `None` for any other
    /// payload. This links neither the cryptography nor the other formats, and names no cause.
    pub fn of_plain_guide(payload: &[u8]) -> Option<Self> {
        let part = Part::read(payload).ok().filter(|part| part.count == 1)?;
        Self::join_with(&[&part], Content::read_guide)
            .ok()
            .filter(|code| code.seal.signature.is_none() && code.seal.lock.is_none())
    }

    pub fn has_checksum(&self) -> bool {
        self.seal.has_checksum
    }

    pub fn trust(&self, keys: &[PublicKey]) -> std::result::Result<Trust, Forged> {
        self.seal.trust(keys)
    }

    /// False for parts that nothing shows to belong together: they have no checksum, and no
    /// signature that `keys` can check.
    pub fn is_surely_whole(&self, keys: &[PublicKey]) -> bool {
        self.payloads.len() == 1
            || self.has_checksum()
            || matches!(self.trust(keys), Ok(Trust::Verified(_)))
    }
}
