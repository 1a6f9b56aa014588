use crate::guide::{Guide, Model};
use crate::qrprog::Module;
use crate::qrtree::{Constant, Tree};
use crate::{Content, Dictionaries, DictionaryId, Machine, Message, Program, ReadError, Script};
use std::fmt;
use std::rc::Rc;

/// A program of any kind, ready to run. Displays as its listing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Runnable {
    Script(Script),
    Guide(Rc<Guide>),
}

impl Content {
    /// `model` is only called for a guide.
    pub fn runnable(&self, model: impl FnOnce() -> Model) -> Result<Runnable, ReadError> {
        Ok(match self {
            Self::Script(script) => Runnable::Script(script.clone()),
            Self::Guide(guide) => Runnable::Guide(guide.decompress(&model())?.into()),
        })
    }
}

impl Runnable {
    /// What a code holds for it. `model` is only called for a guide.
    pub fn content(&self, model: impl FnOnce() -> Model) -> Result<Content, ReadError> {
        Ok(match self {
            Self::Script(script) => Content::Script(script.clone()),
            Self::Guide(guide) => Content::Guide(guide.compress(&model())?.into()),
        })
    }

    pub fn machine(&self, dictionaries: Dictionaries, language: &str) -> Machine {
        match self {
            Self::Script(script) => Machine::new(&script.program, dictionaries, language),
            Self::Guide(guide) => Machine::for_guide(guide, dictionaries, language),
        }
    }

    pub fn guide(&self) -> Option<&Rc<Guide>> {
        if let Self::Guide(guide) = self { Some(guide) } else { None }
    }

    /// The instructions of a standard tree or of a guide.
    pub fn tree(&self) -> Option<&Tree> {
        match self {
            Self::Script(Script { program: Program::Tree(tree), .. }) => Some(tree),
            Self::Script(_) => None,
            Self::Guide(guide) => Some(&guide.tree),
        }
    }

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

    /// What a tree's instruction shows its text as. `None` for a test or a jump.
    pub fn role(&self, instruction: usize) -> Option<crate::Role> {
        match self {
            Self::Guide(guide) => guide.role(instruction),
            _ => self.tree()?.instructions.get(instruction)?.role(),
        }
    }

    /// Whether the instruction is a `choose` or a warning.
    #[doc(hidden)]
    pub fn is_marked(&self, instruction: usize) -> bool {
        self.guide().is_some_and(|guide| guide.marked.contains(&instruction))
    }

    /// What a tree's constant says to a reader of `language`. `None` if its dictionary is missing.
    pub fn message(
        &self,
        constant: &Constant,
        dictionaries: &Dictionaries,
        language: &str,
    ) -> Option<Message> {
        match self {
            Self::Guide(guide) => guide.message(constant, dictionaries, language),
            _ => self.tree()?.message(constant, dictionaries, &crate::text::language_of(language)),
        }
    }

    /// The id and the position of each word that it takes from a dictionary on the device.
    pub fn words(&self) -> Vec<(DictionaryId, usize)> {
        match self {
            Self::Script(script) => script.program.words(),
            Self::Guide(guide) => guide.tree.words(),
        }
    }

    /// The language that it was written in, if the code says.
    pub fn own_language(&self) -> Option<&str> {
        let first = match self {
            Self::Guide(guide) => guide.languages.first()?,
            _ => self.tree()?.header.local.first()?.language_name()?,
        };
        Some(first).filter(|first| *first != crate::guide::UNNAMED)
    }
}

impl fmt::Display for Runnable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Script(script) => script.fmt(f),
            Self::Guide(guide) => guide.fmt(f),
        }
    }
}
