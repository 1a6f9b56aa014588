//! What the first release offered for standard, unlocked codes, kept for the programs that use it.

use crate::error::{ReadError, Result};
use crate::qrprog::Module;
use crate::script::{GUIDE_VERSION, Profile};
use crate::{
    Arrival, Bits, Collector, Content, Envelope, Forged, ModuleRefusal, Part, Progress, PublicKey,
    Script, SecretKey, Trust,
};
use std::rc::Rc;

/// An [`Envelope`] that holds a standard program or module, and is not locked.
#[derive(Clone, Debug, PartialEq)]
pub struct Code {
    script: Script,
    envelope: Envelope,
}

impl TryFrom<Envelope> for Code {
    type Error = ReadError;

    fn try_from(envelope: Envelope) -> Result<Self> {
        match envelope.content() {
            Some(Content::Script(script)) => Ok(Self { script: script.clone(), envelope }),
            Some(Content::Guide(_)) => {
                Err(ReadError::UnknownVersion { dialect: "QRtree", version: GUIDE_VERSION })
            }
            None => Err(ReadError::Locked),
        }
    }
}

impl Code {
    /// Reads one program from its payloads, in any order.
    pub fn read<P: AsRef<[u8]>>(payloads: &[P]) -> Result<Self> {
        Envelope::read(payloads)?.try_into()
    }

    /// Reads every program and module among `payloads`, in any order.
    pub fn read_all<P: AsRef<[u8]>>(payloads: &[P]) -> Result<Vec<Self>> {
        let gathering = Envelope::gather(payloads, &[]);
        gathering.left_over.map_or(Ok(()), Err)?;
        gathering.envelopes.into_iter().map(Self::try_from).collect()
    }

    pub fn script(&self) -> &Script {
        &self.script
    }

    /// The QRprog module, if that is the dialect.
    pub fn module(&self) -> Option<&Rc<Module>> {
        self.envelope.module()
    }

    /// In the order of the parts.
    pub fn payloads(&self) -> &[Vec<u8>] {
        self.envelope.payloads()
    }

    pub fn has_part(&self, part: &Part) -> bool {
        self.envelope.has_part(part)
    }

    /// A name that depends only on the payloads.
    pub fn id(&self) -> String {
        self.envelope.id()
    }

    pub fn has_checksum(&self) -> bool {
        self.envelope.has_checksum()
    }

    pub fn trust(&self, keys: &[PublicKey]) -> std::result::Result<Trust, Forged> {
        self.envelope.trust(keys)
    }
}

impl Code {
    /// As [`Envelope::accepts_module`].
    pub fn accepts_module(
        &self,
        wanted: usize,
        candidate: &Code,
        keys: &[PublicKey],
    ) -> std::result::Result<(), ModuleRefusal> {
        self.envelope.accepts_module(wanted, &candidate.envelope, keys)
    }
}

/// An [`Arrival`] for readers of standard, unlocked codes only.
#[derive(Clone, Debug, PartialEq)]
pub enum Scanned {
    Whole(Code),
    Part(Part),
    /// An ordinary QR code.
    Text(String),
}

impl Scanned {
    pub fn identify(payload: &[u8]) -> Result<Self> {
        Ok(match Arrival::of(payload)? {
            Arrival::Whole(envelope) => Self::Whole(envelope.try_into()?),
            Arrival::Part(part) => Self::Part(part),
            Arrival::Ordinary(text) => Self::Text(text),
        })
    }
}

/// [`Progress`], for readers of standard, unlocked codes only.
#[derive(Clone, Debug, PartialEq)]
pub enum Collected {
    Added,
    AlreadyHeld,
    /// Another part had this number, so this one starts the set of another poster.
    StartedAnother,
    Complete(Code),
}

impl Collector {
    /// As [`Collector::take`], with no keys.
    pub fn add(&mut self, part: Part) -> Result<Collected> {
        Ok(match self.take(part, &[], &[])? {
            Progress::Added => Collected::Added,
            Progress::AlreadyHeld => Collected::AlreadyHeld,
            Progress::StartedAnother => Collected::StartedAnother,
            Progress::Complete(envelope) => Collected::Complete(envelope.try_into()?),
        })
    }
}

/// The security profile to write. [`crate::Sealing`] offers more.
#[derive(Clone, Copy)]
pub enum Protection<'a> {
    None,
    Checksum,
    Signature(&'a SecretKey),
}

impl Script {
    /// The body's bits, ready for [`crate::whole_payload`] or [`crate::split_into_parts`].
    pub fn write(&self, protection: Protection) -> Result<Bits> {
        let profile = match protection {
            Protection::None => Profile::None,
            Protection::Checksum => Profile::Checksum,
            Protection::Signature(key) => Profile::Signature(key),
        };
        Ok(profile.body(&Content::Script(self.clone()).write()?))
    }
}
