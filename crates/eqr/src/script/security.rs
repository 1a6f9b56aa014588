//! The security section: nothing, a checksum, a signature, or profile 3's choice of several.

use super::content::GUIDE_VERSION;
use super::key::{PublicKey, SecretKey};
use super::{Family, Salt};
use crate::bits::{Bits, Reader};
use crate::error::{ReadError, Result};
use crc::{CRC_32_ISO_HDLC, Crc, NoTable};

/// As zlib's. Tables would be a twentieth of the page, to save microseconds.
const CRC_32: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);
pub(super) const CHECKSUM_BITS: u64 = 32;
pub(super) const SIGNATURE_BITS: u64 = 544;
/// Profile 3, whose checksum ends each payload and so tells one poster's parts from another's.
pub(super) const TAGGED: u64 = 3;

/// The security profiles 0 to 2, for writing.
#[derive(Clone, Copy)]
pub(crate) enum Profile<'a> {
    None,
    Checksum,
    Signature(&'a SecretKey),
}

/// What is known of a code's author.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Trust {
    Unsigned,
    /// Signed, but by no key at hand, so nothing was checked. Holds the start of the fingerprint.
    UnknownKey(String),
    Verified(PublicKey),
}

/// A code that names a known key and was not signed by it. It must never run.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the signature does not match the key of {}: the code was altered or its parts are mixed", crate::text::quote(.0.name()))]
pub struct Forged(pub PublicKey);

/// The security section as read. A checksum has already been checked.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Seal {
    pub has_checksum: bool,
    pub signature: Option<Signature>,
    pub family: Option<Family>,
    pub lock: Option<Lock>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Signature {
    key_id: [u8; 4],
    bytes: [u8; 64],
    message: Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Lock {
    pub salt: Salt,
    pub nonce: [u8; 12],
}

pub(super) fn covered_bytes(covered: &Bits) -> Vec<u8> {
    [&(covered.len() as u32).to_be_bytes(), covered.clone().into_bytes().as_slice()].concat()
}

pub(super) fn checksum(covered: &Bits) -> [u8; 4] {
    crc32(&covered_bytes(covered)).to_be_bytes()
}

pub(crate) fn crc32(bytes: &[u8]) -> u32 {
    CRC_32.checksum(bytes)
}

/// What a lock vouches for beside its text.
pub(super) fn associated(key_id: Option<[u8; 4]>, family: Option<Family>) -> Vec<u8> {
    key_id.into_iter().flatten().chain(family.into_iter().flat_map(|family| family.0)).collect()
}

fn signed_message(profile: u8, covered: &Bits) -> Vec<u8> {
    [b"QRscript-", [b'0' + profile].as_slice(), &covered_bytes(covered)].concat()
}

pub(super) fn write_signature(bits: &mut Bits, key: &SecretKey, profile: u8, covered: &Bits) {
    bits.bytes(&key.public().id());
    bits.bytes(&key.sign(&signed_message(profile, covered)));
}

impl Profile<'_> {
    pub(crate) fn body(self, covered: &Bits) -> Bits {
        let mut bits = Bits::default();
        match self {
            Self::None => bits.ue(0),
            Self::Checksum => {
                bits.ue(1);
                bits.ue(CHECKSUM_BITS);
                bits.bytes(&checksum(covered));
            }
            Self::Signature(key) => {
                bits.ue(2);
                bits.ue(SIGNATURE_BITS);
                write_signature(&mut bits, key, 2, covered);
            }
        }
        bits.append(covered);
        bits
    }
}

impl Signature {
    fn read(reader: &mut Reader, profile: u8) -> Result<Self> {
        let (key_id, bytes) = (reader.bytes()?, reader.bytes()?);
        Ok(Self { key_id, bytes, message: signed_message(profile, &reader.rest()) })
    }
}

impl Seal {
    /// Profile 3's checksum is outside the body, and the caller has checked it.
    pub fn read(reader: &mut Reader) -> Result<Self> {
        let profile = reader.ue()?;
        let mut seal = Self::default();
        match profile {
            0 => return Ok(seal),
            1..=TAGGED => {}
            _ => return Err(ReadError::UnknownProfile(profile)),
        }
        let wrong_length = || ReadError::invalid("its security section has the wrong length");
        let length = reader.ue()?;
        let before = reader.len();
        match (profile, length) {
            (1, CHECKSUM_BITS) if reader.bytes()? != checksum(&reader.rest()) => {
                return Err(ReadError::Checksum);
            }
            (1, CHECKSUM_BITS) => seal.has_checksum = true,
            (2, SIGNATURE_BITS) => seal.signature = Some(Signature::read(reader, 2)?),
            (TAGGED, _) => {
                seal.has_checksum = true;
                if reader.bit()? {
                    seal.signature = Some(Signature::read(reader, 3)?);
                }
                if reader.bit()? {
                    seal.family = Some(Family(reader.bytes()?));
                }
                if reader.bit()? {
                    seal.lock = Some(Lock { salt: reader.bytes()?, nonce: reader.bytes()? });
                }
            }
            _ => return Err(wrong_length()),
        }
        if (before - reader.len()) as u64 == length { Ok(seal) } else { Err(wrong_length()) }
    }

    pub fn associated(&self) -> Vec<u8> {
        associated(self.signature.as_ref().map(|signature| signature.key_id), self.family)
    }

    pub fn trust(&self, keys: &[PublicKey]) -> std::result::Result<Trust, Forged> {
        let Some(Signature { key_id, bytes, message }) = &self.signature else {
            return Ok(Trust::Unsigned);
        };
        // Four bytes can be shared by several keys.
        let named: Vec<_> = keys.iter().filter(|key| key.id() == *key_id).collect();
        match (named.iter().find(|key| key.verifies(message, bytes)), named.first()) {
            (Some(&key), _) => Ok(Trust::Verified(key.clone())),
            (None, Some(&key)) => Err(Forged(key.clone())),
            (None, None) => Ok(Trust::UnknownKey(super::key::in_groups(key_id))),
        }
    }
}

/// Whether `reader` is at the start of a body of a known profile, as far as its bits go.
pub(super) fn starts_a_body(mut reader: Reader) -> bool {
    let mut known = || {
        Ok::<_, ReadError>(match reader.ue()? {
            0 if reader.bit()? => reader.bytes::<4>()?.eq_ignore_ascii_case(b"http"),
            0 => reader.ue()? < 2 && matches!(reader.ue()?, 1 | GUIDE_VERSION),
            1 => reader.ue()? == CHECKSUM_BITS,
            2 => reader.ue()? == SIGNATURE_BITS,
            TAGGED => {
                let (length, is_signed) = (reader.ue()?, reader.bit()?);
                let rest = length.wrapping_sub(3 + SIGNATURE_BITS * u64::from(is_signed));
                matches!(rest, 0 | 64 | 224 | 288)
            }
            _ => false,
        })
    };
    known() == Ok(true)
}
