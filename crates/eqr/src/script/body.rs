use crate::DictionaryId;
use crate::qrprog::{Argument, Literal, Module};
use crate::qrtree::Tree;
use crate::text::quote;
use std::fmt;
use std::rc::Rc;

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

impl Program {
    pub(crate) fn words(&self) -> Vec<(DictionaryId, usize)> {
        match self {
            Self::Tree(tree) => tree.words(),
            Self::Prog(module) => {
                let arguments = module.instructions.iter().flat_map(|line| line.arguments());
                let word = |argument: &Argument| match argument.named_literal()? {
                    Literal::Word(id, index) => Some((*id, *index)),
                    _ => None,
                };
                arguments.filter_map(word).collect()
            }
        }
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
