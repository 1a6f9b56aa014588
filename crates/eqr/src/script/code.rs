use super::security::Seal;
use super::{Forged, Part, Program, PublicKey, Scanned, Script, Trust};
use crate::bits::Bits;
use crate::error::{ReadError, Result};
use crate::qrprog::Module;
use sha2::{Digest, Sha256};
use std::rc::Rc;

/// Bounds the search for parts that fit together.
const PARTS_TRIED: usize = 8_192;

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

    /// Reads every program and module among `payloads`, in any order.
    pub fn read_all<P: AsRef<[u8]>>(payloads: &[P]) -> Result<Vec<Self>> {
        let (mut codes, mut parts) = (Vec::new(), Vec::new());
        for payload in payloads {
            match Scanned::identify(payload.as_ref())? {
                Scanned::Text(text) => return Err(ReadError::OrdinaryText(text)),
                Scanned::Whole(code) if !codes.contains(&code) => codes.push(code),
                Scanned::Part(part) if !parts.contains(&part) => parts.push(part),
                _ => {}
            }
        }
        while let Some(count) = parts.first().map(Part::count) {
            let code = Self::first_that_joins(&parts, count)?;
            parts.retain(|part| !code.has_part(part));
            codes.push(code);
        }
        Ok(codes)
    }

    /// Modules with as many parts as each other can only be told apart by trying.
    fn first_that_joins(parts: &[Part], count: usize) -> Result<Self> {
        let rivals = |index| {
            parts.iter().filter(|part| (part.index, part.count) == (index, count)).collect()
        };
        let slots: Vec<Vec<&Part>> = (0..count).map(rivals).collect();
        let missing: Vec<_> = (1..=count).filter(|number| slots[number - 1].is_empty()).collect();
        if !missing.is_empty() {
            return Err(ReadError::MissingParts { missing, count });
        }
        let combination = |mut number: usize| {
            let picks = slots.iter().map(|slot| {
                let pick = slot[number % slot.len()];
                number /= slot.len();
                pick
            });
            Self::join(&picks.collect::<Vec<_>>())
        };
        let combinations =
            slots.iter().fold(1usize, |product, slot| product.saturating_mul(slot.len()));
        combination(0).or_else(|error| {
            (1..combinations.min(PARTS_TRIED / count))
                .find_map(|number| combination(number).ok())
                .ok_or(error.of_joined_parts())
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

    pub fn has_part(&self, part: &Part) -> bool {
        self.payloads.contains(&part.payload)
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
