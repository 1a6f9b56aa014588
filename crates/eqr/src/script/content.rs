use super::{Program, Script};
use crate::bits::{Bits, Reader, check_text};
use crate::error::{ReadError, Result};
use crate::guide::CompressedGuide;
use crate::qrprog::Module;
use crate::qrtree::Tree;
use std::rc::Rc;

const VERSION: u64 = 1;
pub(crate) const GUIDE_VERSION: u64 = 14;

/// What a code holds behind its security section.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Content {
    Script(Script),
    Guide(Rc<CompressedGuide>),
}

impl Content {
    /// The QRprog module, if that is the dialect.
    pub fn module(&self) -> Option<&Rc<Module>> {
        match self {
            Self::Script(Script { program: Program::Prog(module), .. }) => Some(module),
            _ => None,
        }
    }

    pub fn url(&self) -> Option<&str> {
        match self {
            Self::Script(script) => script.url.as_deref(),
            Self::Guide(guide) => guide.url.as_deref(),
        }
    }

    pub(crate) fn write(&self) -> Result<Bits> {
        let mut bits = Bits::default();
        bits.bit(self.url().is_some());
        if let Some(url) = self.url() {
            check_text(url)?;
            bits.text(url, true);
        }
        let (dialect, version, code) = match self {
            Self::Guide(guide) => (0, GUIDE_VERSION, guide.write()),
            Self::Script(Script { program: Program::Tree(tree), .. }) => {
                (0, VERSION, tree.write()?)
            }
            Self::Script(Script { program: Program::Prog(module), .. }) => {
                (1, VERSION, module.write()?)
            }
        };
        bits.ue(dialect);
        bits.ue(version);
        bits.append(&code);
        Ok(bits)
    }

    pub(super) fn read_guide(reader: &mut Reader) -> Result<Self> {
        let url = if reader.bit()? { Some(reader.text(true)?) } else { None };
        match (reader.ue()?, reader.ue()?) {
            (0, GUIDE_VERSION) => Ok(Self::Guide(CompressedGuide::read(reader, url)?.into())),
            _ => Err(ReadError::Invalid("it is no guide".to_owned())),
        }
    }

    pub(super) fn read(reader: &mut Reader) -> Result<Self> {
        let url = if reader.bit()? { Some(reader.text(true)?) } else { None };
        let number = reader.ue()?;
        let dialect = match number {
            0 => "QRtree",
            1 => "QRprog",
            _ => return Err(ReadError::UnknownDialect(number)),
        };
        let program = match (reader.ue()?, number) {
            (GUIDE_VERSION, 0) => {
                return Ok(Self::Guide(CompressedGuide::read(reader, url)?.into()));
            }
            (VERSION, 0) => Program::Tree(Tree::read(reader)?.into()),
            (VERSION, _) => Program::Prog(Module::read(reader)?.into()),
            (version, _) => return Err(ReadError::UnknownVersion { dialect, version }),
        };
        Ok(Self::Script(Script { url, program }))
    }
}
