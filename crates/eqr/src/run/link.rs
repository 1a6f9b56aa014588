//! Whether a scanned code may serve as a module of a running program.

use crate::{Envelope, Forged, PublicKey, Trust};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ModuleRefusal {
    #[error("this code is a decision tree, not a part of this program")]
    NotAModule,
    #[error("this is code {}, and the program needs code {}", .found + 1, .wanted + 1)]
    WrongNumber { wanted: usize, found: usize },
    #[error("this code has the right number but belongs to another program")]
    OtherProgram,
    #[error("this code is not signed by the same key as the program")]
    OtherKey,
    #[error(transparent)]
    Forged(#[from] Forged),
}

impl Envelope {
    /// Checks `candidate` as module number `wanted` of the program that this code starts.
    pub fn accepts_module(
        &self,
        wanted: usize,
        candidate: &Self,
        keys: &[PublicKey],
    ) -> Result<(), ModuleRefusal> {
        // Only those who know the passphrase can make a module that opens under the same salt.
        if self.salt() != candidate.salt() || candidate.content().is_none() {
            return Err(ModuleRefusal::OtherProgram);
        }
        let (Some(entry), Some(module)) = (self.module(), candidate.module()) else {
            return Err(ModuleRefusal::NotAModule);
        };
        if module.number != wanted {
            return Err(ModuleRefusal::WrongNumber { wanted, found: module.number });
        }
        let (entry_trust, module_trust) = (self.trust(keys)?, candidate.trust(keys)?);
        if entry_trust != Trust::Unsigned && entry_trust != module_trust {
            return Err(ModuleRefusal::OtherKey);
        }
        if self.family() != candidate.family()
            || !entry.jumps_fit(module)
            || !module.jumps_fit(entry)
        {
            return Err(ModuleRefusal::OtherProgram);
        }
        Ok(())
    }
}
