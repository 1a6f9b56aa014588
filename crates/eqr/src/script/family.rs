use super::security::covered_bytes;
use super::{Content, PassKey};
use crate::error::Result;
use sha2::{Digest, Sha256};
use std::fmt;

/// What the modules of one program have in common, and no other program's do. Displays in hex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Family(pub(super) [u8; 8]);

impl Family {
    /// From every module of a program. It is readable without the passphrase, so `lock` goes into
    /// it: a plain hash would let anyone confirm a guess at the content.
    pub fn of<'a>(
        modules: impl IntoIterator<Item = &'a Content>,
        lock: Option<&PassKey>,
    ) -> Result<Self> {
        let mut hash = Sha256::new();
        hash.update(lock.map_or([0; 32], |key| key.derived(b"family", &[])));
        for module in modules {
            hash.update(covered_bytes(&module.write()?));
        }
        let digest = hash.finalize();
        Ok(Self(std::array::from_fn(|at| digest[at])))
    }

    pub fn parse(digits: &str) -> Option<Self> {
        let mut bytes = [0; 8];
        hex::decode_to_slice(digits, &mut bytes).ok().map(|()| Self(bytes))
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&hex::encode(self.0))
    }
}
