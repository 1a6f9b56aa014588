use super::security::{Protection, Seal};
use crate::bits::{Bits, check_text};
use crate::error::{ReadError, Result};
use crate::qrprog::Module;
use crate::qrtree::Tree;
use crate::text::quote;
use std::fmt;
use std::rc::Rc;

const VERSION: u64 = 1;

/// A program in either dialect.
#[derive(Clone, Debug, PartialEq)]
pub enum Program {
    Tree(Rc<Tree>),
    Prog(Rc<Module>),
}

/// What an author puts in a code. Displays as its listing.
#[derive(Clone, Debug, PartialEq)]
pub struct Script {
    pub url: Option<String>,
    pub program: Program,
}

impl Script {
    /// The body's bits, ready for [`crate::whole_payload`] or [`crate::split_into_parts`].
    pub fn write(&self, protection: Protection) -> Result<Bits> {
        let mut covered = Bits::default();
        covered.bit(self.url.is_some());
        if let Some(url) = &self.url {
            check_text(url)?;
            covered.text(url, true);
        }
        let (dialect, code) = match &self.program {
            Program::Tree(tree) => (0, tree.write()?),
            Program::Prog(module) => (1, module.write()?),
        };
        covered.ue(dialect);
        covered.ue(VERSION);
        covered.append(&code);
        let mut body = protection.section(&covered);
        body.append(&covered);
        Ok(body)
    }

    pub(super) fn read(body: &Bits) -> Result<(Self, Seal)> {
        let mut reader = body.reader();
        let seal = Seal::read(&mut reader)?;
        let url = if reader.bit()? { Some(reader.text(true)?) } else { None };
        let number = reader.ue()?;
        let dialect = match number {
            0 => "QRtree",
            1 => "QRprog",
            _ => return Err(ReadError::UnknownDialect(number)),
        };
        let program = match (reader.ue()?, number) {
            (VERSION, 0) => Program::Tree(Tree::read(&mut reader)?.into()),
            (VERSION, _) => Program::Prog(Module::read(&mut reader)?.into()),
            (version, _) => return Err(ReadError::UnknownVersion { dialect, version }),
        };
        Ok((Self { url, program }, seal))
    }
}

impl fmt::Display for Script {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(url) = &self.url {
            writeln!(f, "#@url {}", quote(url))?;
        }
        match &self.program {
            Program::Tree(tree) => tree.fmt(f),
            Program::Prog(module) => module.fmt(f),
        }
    }
}
