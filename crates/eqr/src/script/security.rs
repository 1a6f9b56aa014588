//! The security section: nothing, a checksum or a signature.

use super::key::{PublicKey, SecretKey};
use crate::bits::{Bits, Reader};
use crate::error::{ReadError, Result};
use crc::{CRC_32_ISO_HDLC, Crc, NoTable};

/// As zlib's. Tables would be a twentieth of the page, to save microseconds.
const CRC_32: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);
const CHECKSUM_BITS: u64 = 32;
const SIGNATURE_BITS: u64 = 544;

/// The security profile to write.
#[derive(Clone, Copy)]
pub enum Protection<'a> {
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
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Seal {
    None,
    Checksum,
    Signature { key_id: [u8; 4], signature: [u8; 64], message: Vec<u8> },
}

fn covered_bytes(covered: &Bits) -> Vec<u8> {
    [&(covered.len() as u32).to_be_bytes(), covered.clone().into_bytes().as_slice()].concat()
}

fn signed_message(covered: &Bits) -> Vec<u8> {
    [b"QRscript-2", covered_bytes(covered).as_slice()].concat()
}

impl Protection<'_> {
    pub(super) fn section(self, covered: &Bits) -> Bits {
        let mut bits = Bits::default();
        match self {
            Self::None => bits.ue(0),
            Self::Checksum => {
                bits.ue(1);
                bits.ue(CHECKSUM_BITS);
                bits.bytes(&CRC_32.checksum(&covered_bytes(covered)).to_be_bytes());
            }
            Self::Signature(key) => {
                bits.ue(2);
                bits.ue(SIGNATURE_BITS);
                bits.bytes(&key.public().id());
                bits.bytes(&key.sign(&signed_message(covered)));
            }
        }
        bits
    }
}

impl Seal {
    pub fn read(reader: &mut Reader) -> Result<Self> {
        let length = match reader.ue()? {
            0 => return Ok(Self::None),
            1 => CHECKSUM_BITS,
            2 => SIGNATURE_BITS,
            profile => return Err(ReadError::UnknownProfile(profile)),
        };
        if reader.ue()? != length {
            return Err(ReadError::invalid("its security section has the wrong length"));
        }
        let first_word = reader.bytes()?;
        if length == SIGNATURE_BITS {
            let signature = reader.bytes()?;
            let message = signed_message(&reader.rest());
            return Ok(Self::Signature { key_id: first_word, signature, message });
        }
        if CRC_32.checksum(&covered_bytes(&reader.rest())).to_be_bytes() != first_word {
            return Err(ReadError::Checksum);
        }
        Ok(Self::Checksum)
    }

    pub fn trust(&self, keys: &[PublicKey]) -> std::result::Result<Trust, Forged> {
        let Self::Signature { key_id, signature, message } = self else {
            return Ok(Trust::Unsigned);
        };
        // Four bytes can be shared by several keys.
        let named: Vec<_> = keys.iter().filter(|key| key.id() == *key_id).collect();
        match (named.iter().find(|key| key.verifies(message, signature)), named.first()) {
            (Some(&key), _) => Ok(Trust::Verified(key.clone())),
            (None, Some(&key)) => Err(Forged(key.clone())),
            (None, None) => Ok(Trust::UnknownKey(super::key::in_groups(key_id))),
        }
    }
}
