//! What the studio's worker does: drafts in, codes and diagnostics out.

mod costs;
mod drafts;
mod printing;

pub use drafts::{add_dictionaries, is_dictionary};

use eqr::guide::Model;
use eqr::{Dictionaries, Dictionary, DictionaryFile};
use eqr_compile::{Diagnostic, Format, Options, Severity, Source, Wish};
use eqr_protocol::studio::{Job, Level, Outcome, ParsedDictionary, Problem};

pub fn parse_dictionary(yaml: &str) -> ParsedDictionary {
    match DictionaryFile::parse_with_warnings(yaml) {
        Ok((DictionaryFile { id, dictionary }, warnings)) => {
            let translations = dictionary
                .languages()
                .map(|language| (language.to_owned(), dictionary.words(language).to_vec()));
            let warnings = warnings.iter().map(ToString::to_string).collect();
            ParsedDictionary { id, translations: translations.collect(), warnings, error: None }
        }
        Err(error) => {
            ParsedDictionary { error: Some(error.to_string()), ..ParsedDictionary::default() }
        }
    }
}

fn problem(level: Level, file: &str, line: usize, message: String) -> Problem {
    Problem { file: file.to_owned(), line, level, message, hint: String::new() }
}

/// Builds the open draft, with those that it imports or is imported by. A guide needs the `model`.
pub fn build(job: &Job, model: Option<Model>) -> Outcome {
    let drafts: Vec<_> = job.files.iter().map(|(name, text)| Source::new(name, text)).collect();
    let mut dictionaries = Dictionaries::default();
    for (number, imported) in &job.dictionaries {
        dictionaries
            .add(eqr_store::dictionary_id(number), Dictionary::new(imported.translations.clone()));
    }
    let mut problems = add_dictionaries(&drafts, &mut dictionaries);
    let sources = drafts::program_of_first(&drafts);
    let options = Options {
        compact: job.is_compact,
        keep_lines: false,
        dictionaries,
        front_ends: eqr_teach::FRONT_ENDS,
    };
    // A listing is assembled as it is written.
    let wish = match sources.first().map(Source::extension).as_deref() {
        _ if job.is_standard => Wish::Only(Format::Standard),
        Some("qr") => Wish::AsNeeded,
        _ => Wish::RatherGuide,
    };
    let build = eqr_compile::build(&sources, &options, wish);
    let line_finders: Vec<_> = sources.iter().map(Source::line_finder).collect();
    problems.extend(build.diagnostics.into_iter().map(
        |Diagnostic { severity, source, span, message, hint }| {
            let level = match severity {
                Severity::Error => Level::Error,
                Severity::Warning => Level::Warning,
                Severity::Note => Level::Note,
            };
            Problem {
                hint,
                ..problem(level, &sources[source].name, line_finders[source](span.start), message)
            }
        },
    ));
    if build.works.is_empty() {
        return Outcome { problems, built: None };
    }
    let printing =
        printing::Printing { job, sources: &sources, works: &build.works, options: &options };
    let built = printing.built(model, &mut problems);
    problems.extend(
        built.as_ref().err().map(|cause| problem(Level::Error, &sources[0].name, 1, cause.clone())),
    );
    Outcome { problems, built: built.ok() }
}
