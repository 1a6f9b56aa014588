//! Publishers' Ed25519 keys, each one line of text: a label, the key in hex, and a name.

use ed25519_dalek::{Signature, Signer, SigningKey, VerifyingKey};
use sha2::{Digest, Sha256};
use std::fmt;

const PUBLIC_LABEL: &str = "eqr-public-key-1";
const SECRET_LABEL: &str = "eqr-secret-key-1";
const NAME_CHARACTERS: usize = 80;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum KeyError {
    #[error("this is not an eQR key file")]
    NotAKey,
    #[error("this is the secret key, which stays with the publisher; use the public one (.pub)")]
    IsSecret,
    #[error("this is the public key; signing needs the secret one (.key)")]
    IsPublic,
    #[error("the key is damaged: it must be 64 hexadecimal digits of an Ed25519 key")]
    Damaged,
    #[error("a key's name must be one line of 1 to {NAME_CHARACTERS} printable characters")]
    BadName,
}

/// What readers add to trust a publisher. Displays as its file's content.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PublicKey {
    bytes: [u8; 32],
    name: String,
}

/// What a publisher signs with.
pub struct SecretKey {
    key: SigningKey,
    name: String,
}

fn checked_name(name: &str) -> Result<String, KeyError> {
    let name = name.trim();
    let plain = !name.contains(['\n', '\t']) && crate::text::printable(name) == name;
    let fits = (1..=NAME_CHARACTERS).contains(&name.chars().count());
    if plain && fits { Ok(name.to_owned()) } else { Err(KeyError::BadName) }
}

fn parse_line(text: &str, wanted: &str) -> Result<([u8; 32], String), KeyError> {
    let (label, rest) = text.trim().split_once(char::is_whitespace).ok_or(KeyError::NotAKey)?;
    match label {
        _ if label == wanted => {}
        PUBLIC_LABEL => return Err(KeyError::IsPublic),
        SECRET_LABEL => return Err(KeyError::IsSecret),
        _ => return Err(KeyError::NotAKey),
    }
    let rest = rest.trim_start();
    let (digits, name) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
    let mut bytes = [0; 32];
    hex::decode_to_slice(digits, &mut bytes).map_err(|_| KeyError::Damaged)?;
    Ok((bytes, checked_name(name)?))
}

/// `1A2B 3C4D`, for reading aloud.
pub(super) fn in_groups(bytes: &[u8]) -> String {
    bytes.chunks(2).map(hex::encode_upper).collect::<Vec<_>>().join(" ")
}

impl PublicKey {
    pub fn parse(text: &str) -> Result<Self, KeyError> {
        let (bytes, name) = parse_line(text, PUBLIC_LABEL)?;
        match VerifyingKey::from_bytes(&bytes) {
            Ok(key) if !key.is_weak() => Ok(Self { bytes, name }),
            _ => Err(KeyError::Damaged),
        }
    }

    /// Chosen by whoever made the key. Only the fingerprint proves anything.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The first 16 bytes of the key's SHA-256.
    pub fn fingerprint(&self) -> String {
        in_groups(&Sha256::digest(self.bytes)[..16])
    }

    pub(super) fn id(&self) -> [u8; 4] {
        let digest = Sha256::digest(self.bytes);
        [digest[0], digest[1], digest[2], digest[3]]
    }

    pub(super) fn verifies(&self, message: &[u8], signature: &[u8; 64]) -> bool {
        VerifyingKey::from_bytes(&self.bytes)
            .and_then(|key| key.verify_strict(message, &Signature::from_bytes(signature)))
            .is_ok()
    }
}

impl fmt::Display for PublicKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{PUBLIC_LABEL} {} {}", hex::encode(self.bytes), self.name)
    }
}

impl SecretKey {
    /// `seed` must come from a secure random source.
    pub fn from_seed(seed: [u8; 32], name: &str) -> Result<Self, KeyError> {
        Ok(Self { key: SigningKey::from_bytes(&seed), name: checked_name(name)? })
    }

    pub fn parse(text: &str) -> Result<Self, KeyError> {
        let (seed, name) = parse_line(text, SECRET_LABEL)?;
        Self::from_seed(seed, &name)
    }

    /// The key file's content. Not `Display`, so that it is never printed by accident.
    pub fn reveal(&self) -> String {
        format!("{SECRET_LABEL} {} {}", hex::encode(self.key.to_bytes()), self.name)
    }

    pub fn public(&self) -> PublicKey {
        PublicKey { bytes: self.key.verifying_key().to_bytes(), name: self.name.clone() }
    }

    pub(super) fn sign(&self, message: &[u8]) -> [u8; 64] {
        self.key.sign(message).to_bytes()
    }
}
