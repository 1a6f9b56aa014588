//! What the first release offered for standard codes alone, kept for the programs that use it.
//! A [`crate::FrontEnd`] still hands over a [`Unit`].

use crate::backend::Assembled;
use crate::syntax::Parser;
use crate::{
    Build, Diagnostic, Format, Options, PackError, Packed, Placard, Press, Severity, Sheet, Source,
    Wish, Work, build,
};
use eqr::qrprog::Module;
use eqr::qrtree::Constant;
use eqr::{Content, Correction, Program, PublicKey, Runnable, Script, Sealing, SecretKey, Symbol};
use eqr_source::directives::Directives;
use eqr_words::{self as words, Phrase, filled};

/// One source, compiled: a tree or a module.
#[derive(Clone, Debug, PartialEq)]
pub struct Unit {
    /// An index into the sources that were compiled.
    pub source: usize,
    /// The first source of the program that this belongs to. Modules of one program share it.
    pub group: usize,
    pub script: Script,
    pub sheet: Sheet,
    /// For each instruction, the byte offset of the statement that it came from.
    pub origins: Vec<usize>,
}

impl Unit {
    /// False for a module that only holds functions.
    pub fn can_start(&self) -> bool {
        !matches!(&self.script.program, Program::Prog(module) if module.lacks_main())
    }

    pub fn refers_to_notes(&self) -> bool {
        let Program::Tree(tree) = &self.script.program else { return false };
        tree.instructions
            .iter()
            .any(|instruction| matches!(instruction.constant(), Some(Constant::Reference(_))))
    }

    /// Module 0 of a [`FrontEnd`], with the `#@` lines of the source that `parser` has read.
    pub fn from_front_end(code: Assembled, parser: &mut Parser) -> Self {
        let module = Module { number: 0, instructions: code.instructions };
        let Directives { url, sheet, .. } = Directives::read(parser, &[], |_, _| Ok(()));
        let script = Script { url, program: Program::Prog(module.into()) };
        Self { source: 0, group: 0, script, sheet, origins: code.origins }
    }
}

impl From<Unit> for Work {
    fn from(Unit { source, group, script, sheet, origins }: Unit) -> Self {
        let runnable = Runnable::Script(script);
        Self { source, group, runnable, sheet, origins, settings: Default::default() }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Compilation {
    /// In the order of the sources. Empty if there is any error.
    pub units: Vec<Unit>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Compilation {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }
}

/// As [`build`], to the standard format.
pub fn compile(sources: &[Source], options: &Options) -> Compilation {
    let Build { works, diagnostics } = build(sources, options, Wish::Only(Format::Standard));
    let unit = |Work { source, group, runnable, sheet, origins, .. }| match runnable {
        Runnable::Script(script) => Some(Unit { source, group, script, sheet, origins }),
        _ => None,
    };
    Compilation { units: works.into_iter().filter_map(unit).collect(), diagnostics }
}

/// How a program is put into QR codes.
#[derive(Clone, Copy)]
pub struct Packing<'a> {
    pub correction: Correction,
    /// From 1 to 40. A program that needs more is split into parts.
    pub max_version: u8,
    pub key: Option<&'a SecretKey>,
}

impl Default for Packing<'_> {
    fn default() -> Self {
        Self { correction: Correction::H, max_version: Packing::DEFAULT_MAX_VERSION, key: None }
    }
}

impl Packing<'_> {
    pub const DEFAULT_MAX_VERSION: u8 = Press::DEFAULT_MAX_VERSION;

    pub fn pack(&self, script: &Script) -> Result<Vec<Packed>, PackError> {
        let draw = |payload: Vec<u8>| {
            Some(Packed { symbol: Symbol::new(&payload, self.correction)?, payload })
        };
        self.payloads(script)?
            .into_iter()
            .map(draw)
            .collect::<Option<_>>()
            .ok_or(PackError::TooManyParts)
    }

    /// The bytes of [`Packing::pack`], without the work of drawing them.
    pub fn payloads(&self, script: &Script) -> Result<Vec<Vec<u8>>, PackError> {
        let mut sealing = Sealing::default();
        sealing.key = self.key;
        let capacity = self.correction.capacity(self.max_version);
        sealing.payloads(&Content::Script(script.clone()), capacity).map_err(PackError::of)
    }
}

/// A plain poster of standard codes, in the source's language. [`crate::Placard`] has more.
#[derive(Clone, Debug)]
pub struct Poster<'a> {
    pub title: String,
    pub how_to_scan: String,
    /// Each with its label, which is empty for a lone code.
    pub codes: Vec<(String, &'a Packed)>,
    pub notes_heading: &'static str,
    pub notes: Vec<(u64, String)>,
    /// Names the key, so that readers can compare fingerprints.
    pub signature: Option<String>,
}

impl<'a> Poster<'a> {
    /// `modules` are those of one program, and not none. `name` stands in for a missing title.
    pub fn new(modules: &[(&Unit, &'a [Packed])], name: &str, key: Option<&PublicKey>) -> Self {
        let number = |unit: &Unit| {
            if let Program::Prog(module) = &unit.script.program { module.number + 1 } else { 1 }
        };
        let (entry, entry_parts) =
            *modules.iter().find(|(unit, _)| unit.can_start()).unwrap_or(&modules[0]);
        let language = entry.sheet.language.as_deref().unwrap_or_default();
        let say = |phrase: Phrase| phrase.printed_in(language).unwrap_or(phrase.english());

        let mut codes = Vec::new();
        for (unit, packed) in modules {
            for (index, symbol) in packed.iter().enumerate() {
                let module =
                    (modules.len() > 1).then(|| filled(say(words::POSTER_CODE), &[&number(unit)]));
                let place = (packed.len() > 1)
                    .then(|| filled(say(words::POSTER_PART), &[&(index + 1), &packed.len()]));
                codes.push((
                    module.into_iter().chain(place).collect::<Vec<_>>().join(" · "),
                    symbol,
                ));
            }
        }
        let how_to_scan = match (modules.len(), entry_parts.len()) {
            (1, 1) => say(words::POSTER_SCAN).to_owned(),
            (1, _) => say(words::POSTER_SCAN_PARTS).to_owned(),
            _ => filled(say(words::POSTER_SCAN_CODES), &[&number(entry)]),
        };
        Self {
            title: entry.sheet.title.clone().unwrap_or_else(|| name.to_owned()),
            how_to_scan,
            codes,
            notes_heading: say(words::POSTER_NOTES),
            notes: modules.iter().flat_map(|(unit, _)| unit.sheet.notes.clone()).collect(),
            signature: key.map(|key| {
                [filled(say(words::POSTER_SIGNED), &[&key.name()]), key.fingerprint()].join(" · ")
            }),
        }
    }
}

impl<'a> From<&Poster<'a>> for Placard<'a> {
    fn from(poster: &Poster<'a>) -> Self {
        Self {
            headings: vec![poster.title.clone()],
            steps: vec![vec![(poster.how_to_scan.clone(), String::new())]],
            codes: poster.codes.clone(),
            notes_heading: poster.notes_heading.to_owned(),
            notes: poster.notes.clone(),
            signature: poster.signature.clone(),
            ..Self::default()
        }
    }
}
