//! Encryption under a passphrase: Argon2id, then ChaCha20-Poly1305.

use super::security::Lock;
use argon2::{Algorithm, Argon2, Block, Params, Version};
use chacha20poly1305::aead::{Aead, Payload};
use chacha20poly1305::{ChaCha20Poly1305, KeyInit};
use sha2::{Digest, Sha256};

/// Fixed by the profile, so that no code can ask a phone for more.
const MEMORY_KIB: u32 = 32 << 10;
const PASSES: u32 = 3;

pub type Salt = [u8; 16];

/// The key that a passphrase gives for one salt. It opens every code of one build.
#[derive(Clone, PartialEq, Eq)]
pub struct PassKey {
    salt: Salt,
    key: [u8; 32],
}

impl PassKey {
    /// Slow on purpose. A new code needs a salt from a secure random source.
    pub fn derive(passphrase: &str, salt: Salt) -> Self {
        let words = crate::text::composed(passphrase);
        let typed = words.split_whitespace().collect::<Vec<_>>().join(" ");
        let (mut key, mut memory) = ([0; 32], vec![Block::default(); MEMORY_KIB as usize]);
        let derived =
            Params::new(MEMORY_KIB, PASSES, 1, None).and_then(|cost| {
                Argon2::new(Algorithm::Argon2id, Version::V0x13, cost)
                    .hash_password_into_with_memory(typed.as_bytes(), &salt, &mut key, &mut memory)
            });
        assert!(derived.is_ok(), "the cost and the lengths are constants that Argon2 accepts");
        Self { salt, key }
    }

    /// Four made-up words that are easy to say and to type, with 66 bits of `random` in them.
    pub fn suggest_passphrase(random: [u8; 16]) -> String {
        let mut left = u128::from_le_bytes(random);
        let mut letter = |at: usize| {
            let letters: &[u8] = if at % 2 == 1 { b"aeiou" } else { b"bdfghjklmnprstvz" };
            let picked = letters[(left % letters.len() as u128) as usize];
            left /= letters.len() as u128;
            char::from(picked)
        };
        [(); 4].map(|()| (0..5).map(&mut letter).collect::<String>()).join(" ")
    }

    /// For a device that is asked to remember it.
    pub fn reveal(&self) -> String {
        hex::encode([self.salt.as_slice(), &self.key].concat())
    }

    pub fn parse(revealed: &str) -> Option<Self> {
        let bytes = hex::decode(revealed).ok()?;
        let (salt, key) = bytes.split_first_chunk()?;
        Some(Self { salt: *salt, key: key.try_into().ok()? })
    }

    pub(super) fn derived(&self, purpose: &[u8], data: &[u8]) -> [u8; 32] {
        Sha256::digest([&self.key, purpose, data].concat()).into()
    }

    /// The nonce depends on all that is sealed, so that two texts under one key never share one.
    pub(super) fn encrypt(&self, plain: &[u8], aad: &[u8]) -> Option<(Lock, Vec<u8>)> {
        let nonce = *self
            .derived(b"nonce", &[&[aad.len() as u8], aad, plain].concat())
            .first_chunk::<12>()?;
        let secret = ChaCha20Poly1305::new(&self.key.into())
            .encrypt(&nonce.into(), Payload { msg: plain, aad })
            .ok()?;
        Some((Lock { salt: self.salt, nonce }, secret))
    }

    pub(super) fn decrypt(&self, lock: &Lock, secret: &[u8], aad: &[u8]) -> Option<Vec<u8>> {
        ChaCha20Poly1305::new(&self.key.into())
            .decrypt(&lock.nonce.into(), Payload { msg: secret, aad })
            .ok()
    }
}
