use super::security::Seal;
use super::{Collected, Collector, Forged, Part, Program, PublicKey, Scanned, Script, Trust};
use crate::bits::Bits;
use crate::error::{ReadError, Result};
use crate::qrprog::Module;
use sha2::{Digest, Sha256};
use std::rc::Rc;

/// A whole, validated program or module, with the payloads that it came from.
#[derive(Clone, Debug, PartialEq)]
pub struct Code {
    script: Script,
    seal: Seal,
    payloads: Vec<Vec<u8>>,
}

impl Code {
    /// Reads one program from its payloads, in any order.
    pub fn read<P: AsRef<[u8]>>(payloads: &[P]) -> Result<Self> {
        let mut codes = Self::read_all(payloads)?;
        match (codes.pop(), codes.is_empty()) {
            (Some(code), true) => Ok(code),
            (Some(_), false) => Err(ReadError::invalid("several programs where one was expected")),
            (None, _) => Err(ReadError::NoHeader),
        }
    }

    /// Reads every program among `payloads`. Modules with as many parts as each other must have
    /// their parts next to each other.
    pub fn read_all<P: AsRef<[u8]>>(payloads: &[P]) -> Result<Vec<Self>> {
        let mut collector = Collector::default();
        let mut codes: Vec<Self> = Vec::new();
        for payload in payloads.iter().map(AsRef::as_ref) {
            if codes.iter().flat_map(Self::payloads).any(|held| held == payload) {
                continue;
            }
            match Scanned::identify(payload)? {
                Scanned::Text(text) => return Err(ReadError::OrdinaryText(text)),
                Scanned::Whole(code) => codes.push(code),
                Scanned::Part(part) => {
                    if let Collected::Complete(code) = collector.add(part)? {
                        codes.push(code);
                    }
                }
            }
        }
        let Some(set) = collector.sets().first() else { return Ok(codes) };
        let missing = ReadError::MissingParts { missing: set.missing(), count: set.count() };
        Err(if collector.sets().len() > 1 {
            ReadError::MixedParts(missing.into())
        } else {
            missing
        })
    }

    /// `parts` are all of them, in order.
    pub(super) fn join(parts: &[&Part]) -> Result<Self> {
        let mut body = Bits::default();
        parts.iter().for_each(|part| body.append(&part.slice));
        let (script, seal) = Script::read(&body)?;
        Ok(Self { script, seal, payloads: parts.iter().map(|part| part.payload.clone()).collect() })
    }

    pub fn script(&self) -> &Script {
        &self.script
    }

    /// The QRprog module, if that is the dialect.
    pub fn module(&self) -> Option<&Rc<Module>> {
        match &self.script.program {
            Program::Prog(module) => Some(module),
            Program::Tree(_) => None,
        }
    }

    /// In the order of the parts.
    pub fn payloads(&self) -> &[Vec<u8>] {
        &self.payloads
    }

    /// A name that depends only on the payloads.
    pub fn id(&self) -> String {
        hex::encode(&Sha256::digest(self.payloads.concat())[..12])
    }

    pub fn has_checksum(&self) -> bool {
        self.seal == Seal::Checksum
    }

    pub fn trust(&self, keys: &[PublicKey]) -> std::result::Result<Trust, Forged> {
        self.seal.trust(keys)
    }
}
