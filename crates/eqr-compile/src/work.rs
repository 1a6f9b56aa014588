//! Compiling to any format.

use crate::{Diagnostic, Format, Severity, Sheet};
use eqr::Runnable;
use eqr::link::Address;
use eqr::qrtree::Constant;
use eqr_source::directives::CodeSettings;
use eqr_source::directives::Directives;

/// Which format a tree gets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wish {
    /// Standard, unless the source states a format or a link, or holds what only a guide can.
    #[default]
    AsNeeded,
    /// A guide, unless the source states a format.
    RatherGuide,
    Only(Format),
}

impl Wish {
    pub(crate) fn format(self, settings: &CodeSettings) -> Format {
        let leans =
            self == Self::RatherGuide || settings.link.is_some() || settings.guide_only.is_some();
        match (self, settings.format) {
            (Self::Only(format), _) | (_, Some(format)) => format,
            _ if leans => Format::Guide,
            _ => Format::Standard,
        }
    }
}

/// One source, compiled: a tree, a guide or a module.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Work {
    /// An index into the sources that were compiled.
    pub source: usize,
    /// The first source of the program that this belongs to. Modules of one program share it.
    pub group: usize,
    pub runnable: Runnable,
    pub sheet: Sheet,
    /// For each instruction, the byte offset of the statement that it came from.
    pub origins: Vec<usize>,
    pub(crate) settings: CodeSettings,
}

impl Work {
    pub(crate) fn standard(
        program: eqr::Program,
        origins: Vec<usize>,
        directives: Directives,
    ) -> Self {
        let runnable = Runnable::Script(eqr::Script { url: directives.url, program });
        Self {
            source: 0,
            group: 0,
            runnable,
            sheet: directives.sheet,
            origins,
            settings: CodeSettings::default(),
        }
    }
    /// False for a module that only holds functions.
    pub fn can_start(&self) -> bool {
        self.runnable.module().is_none_or(|module| !module.lacks_main())
    }

    pub fn refers_to_notes(&self) -> bool {
        let mut instructions = self.runnable.tree().into_iter().flat_map(|tree| &tree.instructions);
        instructions
            .any(|instruction| matches!(instruction.constant(), Some(Constant::Reference(_))))
    }

    /// Its `#@link` line.
    pub fn link(&self) -> Option<&Address> {
        self.settings.link.as_ref()
    }
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Build {
    /// In the order of the sources. Empty if there is any error.
    pub works: Vec<Work>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Build {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }
}
