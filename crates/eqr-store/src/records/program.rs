use crate::{Record, Store};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use eqr::{Envelope, PublicKey, ReadError};
use miniserde::{Deserialize, Serialize};

pub(super) fn in_base64(payloads: &[Vec<u8>]) -> Vec<String> {
    payloads.iter().map(|payload| STANDARD.encode(payload)).collect()
}

pub(super) fn bytes(payloads: &[String]) -> Option<Vec<Vec<u8>>> {
    payloads.iter().map(|payload| STANDARD.decode(payload).ok()).collect()
}

fn envelope(payloads: &[String], keys: &[PublicKey]) -> Result<Envelope, ReadError> {
    let mut gathering = Envelope::gather(&bytes(payloads).unwrap_or_default(), keys);
    gathering.envelopes.pop().ok_or(gathering.left_over.unwrap_or(ReadError::NoHeader))
}

/// Named by [`Envelope::id`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SavedProgram {
    pub name: String,
    /// When it was last opened, in milliseconds since 1970.
    pub used: u64,
    payloads: Vec<String>,
    /// The modules that it has asked for, each as its parts.
    modules: Vec<Vec<String>>,
    /// Only standard examples have them.
    pub notes: Vec<Note>,
    /// A guide's, so that a list decodes none.
    pub date: Option<String>,
    /// Set while `name` only stands in for one that is compressed or locked.
    pub awaits_name: Option<bool>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Note {
    pub number: u64,
    pub text: String,
}

impl Record for SavedProgram {
    const KIND: &'static str = "program";

    fn is_sound(&self) -> bool {
        self.modules.iter().chain([&self.payloads]).all(|payloads| bytes(payloads).is_some())
    }
}

impl SavedProgram {
    pub fn envelope(&self, keys: &[PublicKey]) -> Result<Envelope, ReadError> {
        envelope(&self.payloads, keys)
    }

    /// They have not been checked against it.
    pub fn modules(&self, keys: &[PublicKey]) -> Vec<Envelope> {
        self.modules.iter().filter_map(|parts| envelope(parts, keys).ok()).collect()
    }

    pub fn has_modules(&self) -> bool {
        !self.modules.is_empty()
    }

    pub fn add_module(&mut self, module: &Envelope) {
        let payloads = in_base64(module.payloads());
        self.modules.extend((!self.modules.contains(&payloads)).then_some(payloads));
    }

    pub fn without_modules(&self) -> Self {
        Self { modules: Vec::new(), ..self.clone() }
    }
}

/// What a list needs of a [`SavedProgram`].
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct Summary {
    pub name: String,
    pub used: u64,
    pub date: Option<String>,
}

impl Record for Summary {
    const KIND: &'static str = SavedProgram::KIND;
    const MIGRATIONS: &'static [crate::record::Migration] = SavedProgram::MIGRATIONS;
}

/// The key that opens the locked program with the same name. Kept only on request, and in no backup.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SavedUnlock {
    pub key: String,
}

impl Record for SavedUnlock {
    const KIND: &'static str = "unlock";
}

impl Store {
    /// The saved program that has this part. `None` also if several have it.
    pub fn whole_of(&self, part: &eqr::Part) -> Option<Envelope> {
        let keys = self.trusted_keys();
        let in_parts = self
            .load_all::<SavedProgram>()
            .into_iter()
            .filter(|(_, saved)| saved.payloads.len() > 1);
        let mut found = in_parts
            .filter_map(|(_, saved)| saved.envelope(&keys).ok())
            .filter(|code| code.has_part(part));
        found.next().filter(|_| found.next().is_none())
    }
    /// The record of `code`, as used `now`. One that is new is called `stand_in` until it is opened.
    pub fn program_for(&self, code: &Envelope, stand_in: &str, now: u64) -> SavedProgram {
        let fresh = || SavedProgram {
            name: stand_in.to_owned(),
            awaits_name: Some(true),
            ..Default::default()
        };
        SavedProgram {
            used: now,
            payloads: in_base64(code.payloads()),
            ..self.load(&code.id()).unwrap_or_else(fresh)
        }
    }
}
