use crate::backend::Assembled;
use crate::collections::sort_by_rank;
use crate::directives::Directives;
use crate::syntax::Parser;
use crate::{
    Build, Diagnostic, Format, Report, Reported, Severity, Source, Span, Wish, Work, listing, prog,
    tree,
};
use eqr::qrprog::Module;
use eqr::qrtree::Constant;
use eqr::{Dictionaries, Program, Protection, Runnable, Script};
use std::collections::BTreeMap;

#[derive(Clone, Default)]
pub struct Options {
    /// Also use a tree's header where that is smaller.
    pub compact: bool,
    /// Do not merge a tree's identical tails, so that each instruction has one source line.
    pub keep_lines: bool,
    pub dictionaries: Dictionaries,
    /// More languages that compile to QRprog.
    pub front_ends: &'static [FrontEnd],
}

/// A language that compiles one file to one QRprog module.
#[derive(Clone, Copy)]
pub struct FrontEnd {
    pub extension: &'static str,
    pub compile: fn(&Source, &mut Report) -> Result<Unit, Reported>,
}

/// What is printed beside a code and not held in it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sheet {
    pub title: Option<String>,
    /// The language of the title and the notes, if stated.
    pub language: Option<String>,
    pub notes: BTreeMap<u64, String>,
}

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
    pub(crate) fn new(program: Program, origins: Vec<usize>, directives: Directives) -> Self {
        Self {
            source: 0,
            group: 0,
            script: Script { url: directives.url, program },
            sheet: directives.sheet,
            origins,
        }
    }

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
        Self::new(
            Program::Prog(module.into()),
            code.origins,
            Directives::read(parser, &[], |_, _| Ok(())),
        )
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

/// A source with its place among those given and its report.
pub(crate) struct File<'a> {
    pub index: usize,
    pub source: &'a Source,
    pub report: &'a mut Report,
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

/// Compiles each source in the language of its extension. QRprog sources, and QRprog listings,
/// are linked with each other and numbered in the order given.
pub fn build(sources: &[Source], options: &Options, wish: Wish) -> Build {
    let mut reports: Vec<_> = sources.iter().map(|_| Report::default()).collect();
    let (mut units, mut modules, mut module_listings) = (Vec::new(), Vec::new(), Vec::new());
    for (index, (source, report)) in sources.iter().zip(&mut reports).enumerate() {
        let extension = source.extension();
        let front_end =
            options.front_ends.iter().find(|front_end| front_end.extension == extension);
        let unit = match (extension.as_str(), front_end) {
            (_, Some(front_end)) => (front_end.compile)(source, report).map(Work::from),
            ("qrtree" | "txt", _) if !prog::looks_like_source(&source.text) => {
                tree::compile(source, options, wish, report)
            }
            ("qrprog" | "txt", _) => {
                modules.push(File { index, source, report });
                continue;
            }
            ("qr", _) if listing::is_module(&source.text) => {
                module_listings.push(File { index, source, report });
                continue;
            }
            ("qr", _) => listing::assemble_tree(source, options, wish, report),
            _ => {
                let more: String = options
                    .front_ends
                    .iter()
                    .map(|other| format!(", .{}", other.extension))
                    .collect();
                let hint = format!("the languages are .qrtree (or .txt), .qrprog, .qr{more}");
                Err(report.error(
                    Span::default(),
                    "this file's name does not match its language",
                    hint,
                ))
            }
        };
        units.extend(unit.map(|unit| Work { source: index, group: index, ..unit }));
    }
    units.extend(prog::compile(&mut modules, options).into_iter().map(Work::from));
    units.extend(listing::assemble_modules(&mut module_listings).into_iter().map(Work::from));
    sort_by_rank(&mut units, |unit| unit.source as i64);
    for unit in &mut units {
        let report = &mut reports[unit.source];
        unit.extras = std::mem::take(&mut report.extras);
        let Runnable::Script(script) = &unit.runnable else { continue };
        if let Some((span, what)) = unit.extras.guide_only {
            let hint = match script.program {
                Program::Tree(_) => "build it as a guide (--format guide), or do without",
                Program::Prog(_) => "a guide is a decision tree; remove this from the program",
            };
            report.error(span, format!("only a guide can hold {what}"), hint);
        } else if let (Ok(()), Err(error)) = (report.check(), script.write(Protection::None)) {
            report.cannot_hold(Span::default(), &error);
        }
    }
    if reports.iter().any(|report| report.check().is_err()) {
        units.clear();
    }
    let diagnostics =
        reports.into_iter().enumerate().flat_map(|(index, report)| report.into_diagnostics(index));
    Build { works: units, diagnostics: diagnostics.collect() }
}
