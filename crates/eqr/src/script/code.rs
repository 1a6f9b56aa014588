use super::content::GUIDE_VERSION;
use super::{Content, Envelope, Forged, Part, PublicKey, Script, Trust};
use crate::error::{ReadError, Result};
use crate::qrprog::Module;
use std::rc::Rc;

/// An [`Envelope`] that holds a standard program or module, and is not locked.
#[derive(Clone, Debug, PartialEq)]
pub struct Code {
    script: Script,
    pub(crate) envelope: Envelope,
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
