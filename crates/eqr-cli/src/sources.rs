//! Compiling source files, and showing their diagnostics.

use crate::files::{named, read_text};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use anyhow::{Context, Result, anyhow, ensure};
use eqr::text::printable;
use eqr::{Dictionaries, DictionaryFile, DictionaryId};
use eqr_compile::syntax::counted;
use eqr_compile::{Diagnostic, Format, Options, Severity, Source, Wish, Work};
use std::io::{IsTerminal, Write};
use std::path::{Path, PathBuf};

/// Of a long line, on each side of what is marked.
const SHOWN_BYTES: usize = 400;

#[derive(clap::Args)]
pub struct DictionaryArguments {
    /// A dictionary to use beside the shipped ones. Its number is ID, else its `id:`, else the
    /// number that its name starts with
    #[arg(id = "dictionary", long, value_name = "[ID=]FILE")]
    files: Vec<String>,
}

impl DictionaryArguments {
    pub fn load(&self) -> Result<Dictionaries> {
        let (mut dictionaries, mut ids) = (Dictionaries::default(), Vec::new());
        for argument in &self.files {
            let stated = argument
                .split_once('=')
                .and_then(|(id, path)| Some((id.parse::<u64>().ok()?, path)));
            let path = Path::new(stated.map_or(argument.as_str(), |(_, path)| path));
            let (file, warnings) =
                DictionaryFile::parse_with_warnings(&read_text(path)?).with_context(named(path))?;
            warnings.iter().for_each(|warning| {
                crate::remark(&format!("warning: {}: {warning}", path.display()))
            });
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            let id =
                stated.map(|(id, _)| DictionaryId::Specific(id)).or(file.id_or_from_name(&name));
            let unnumbered = || {
                anyhow!(
                    "{argument}: this dictionary has no number; add `id: 100` to it, or pass 100={argument}"
                )
            };
            let id = id.ok_or_else(unnumbered)?;
            file.dictionary
                .check_against_shipped(id)
                .map_err(|clash| anyhow!("{argument}: {clash}"))?;
            ensure!(!ids.contains(&id), "{argument}: another file is {id} too; give only one");
            ids.push(id);
            dictionaries.add(id, file.dictionary);
        }
        Ok(dictionaries)
    }
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum FormatName {
    /// What other eQR readers know
    Standard,
    /// Compressed, with loops, warnings, notes and a title
    Guide,
}

#[derive(clap::Args)]
pub struct FormatArguments {
    /// The format of decision trees [default: standard, unless the source or a link needs a guide]
    #[arg(long, ignore_case = true)]
    format: Option<FormatName>,
}

impl FormatArguments {
    pub fn wish(&self, otherwise: Wish) -> Wish {
        self.format
            .map_or(otherwise, |name| Wish::Only([Format::Standard, Format::Guide][name as usize]))
    }
}

pub fn read(paths: &[PathBuf]) -> Result<Vec<Source>> {
    paths.iter().map(|path| Ok(Source::new(path.to_string_lossy(), read_text(path)?))).collect()
}

/// Shows the diagnostics on standard error, and fails if any is an error.
pub fn compile(
    sources: &[Source],
    options: Options,
    wish: Wish,
    with_warnings: bool,
) -> Result<Vec<Work>> {
    let compilation = eqr_compile::build(
        sources,
        &Options { front_ends: eqr_teach::FRONT_ENDS, ..options },
        wish,
    );
    let is_error = |diagnostic: &&Diagnostic| diagnostic.severity == Severity::Error;
    for diagnostic in
        compilation.diagnostics.iter().filter(|diagnostic| with_warnings || is_error(diagnostic))
    {
        let _ =
            writeln!(std::io::stderr(), "{}\n", rendered(diagnostic, &sources[diagnostic.source]));
    }
    let errors = compilation.diagnostics.iter().filter(is_error).count();
    ensure!(errors == 0, "could not compile: {}", counted(errors, "error"));
    Ok(compilation.works)
}

fn rendered(diagnostic: &Diagnostic, source: &Source) -> String {
    // Only the line itself, made safe for a terminal piece by piece so that the carets still fit.
    let start = diagnostic.span.start.min(source.text.len());
    let (before, rest) = source.text.split_at(start);
    let rest = rest.split('\n').next().unwrap_or_default();
    let (marked, after) = rest.split_at((diagnostic.span.end - start).min(rest.len()));
    let [lead, marked, after] = [before.rsplit('\n').next().unwrap_or_default(), marked, after];
    let (column, far) =
        (lead.chars().count(), lead.floor_char_boundary(lead.len().saturating_sub(SHOWN_BYTES)));
    let clipped = |text: &str| printable(&text[..text.floor_char_boundary(SHOWN_BYTES)]);
    // Spaces keep the column, and the renderer trims them.
    let blank = " ".repeat((column - lead[far..].chars().count()).min(10 * SHOWN_BYTES));
    let [lead, marked, after] = [blank + &printable(&lead[far..]), clipped(marked), clipped(after)];
    let snippet = Snippet::source(format!("{lead}{marked}{after}\n"))
        .path(printable(&source.name))
        .line_start(1 + before.matches('\n').count())
        .annotation(AnnotationKind::Primary.span(lead.len()..lead.len() + marked.len()));
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let hint =
        (!diagnostic.hint.is_empty()).then(|| Level::HELP.message(printable(&diagnostic.hint)));
    let report =
        level.primary_title(printable(&diagnostic.message)).element(snippet).elements(hint);
    let in_colour = std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    if in_colour { Renderer::styled() } else { Renderer::plain() }.render(&[report])
}
