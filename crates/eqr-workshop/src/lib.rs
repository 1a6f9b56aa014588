//! What the editor's worker does: drafts in, codes and diagnostics out. No browser types.

mod costs;
mod drafts;

pub use drafts::{add_dictionaries, is_dictionary};

use eqr::{Correction, Dictionaries, Dictionary, DictionaryFile, DictionaryId, SecretKey};
use eqr_compile::{
    Options, PackError, Packed, Packing, Poster, Severity, Source, Unit, part_names,
};
use eqr_messages::workshop::{Built, Code, Job, Module, Outcome, ParsedDictionary, Problem};

pub fn parse_dictionary(yaml: &str) -> ParsedDictionary {
    match DictionaryFile::parse(yaml) {
        Ok(DictionaryFile { id, dictionary }) => {
            let translations = dictionary
                .languages()
                .map(|language| (language.to_owned(), dictionary.words(language).to_vec()));
            ParsedDictionary { id, translations: translations.collect(), error: None }
        }
        Err(error) => {
            ParsedDictionary { error: Some(error.to_string()), ..ParsedDictionary::default() }
        }
    }
}

/// From the number that the options store, strongest first.
pub fn correction(level: usize) -> Correction {
    Correction::STRONGEST_FIRST.get(level).copied().unwrap_or_default()
}

fn error(file: &str, line: usize, message: String) -> Problem {
    Problem { file: file.to_owned(), line, level: "error".to_owned(), message, hint: String::new() }
}

/// Builds the open draft, with those that it imports or is imported by.
pub fn build(job: &Job) -> Outcome {
    let drafts: Vec<_> = job.files.iter().map(|(name, text)| Source::new(name, text)).collect();
    let mut dictionaries = Dictionaries::default();
    for (number, imported) in &job.dictionaries {
        dictionaries.add(
            number.parse().map_or(DictionaryId::Global, DictionaryId::Specific),
            Dictionary::new(imported.translations.clone()),
        );
    }
    let mut problems = add_dictionaries(&drafts, &mut dictionaries);
    let sources = drafts::program_of_first(&drafts);
    let options = Options {
        compact: job.is_compact,
        keep_lines: false,
        dictionaries,
        front_ends: eqr_teach::FRONT_ENDS,
    };
    let compilation = eqr_compile::compile(&sources, &options);
    let line_finders: Vec<_> = sources.iter().map(Source::line_finder).collect();
    problems.extend(compilation.diagnostics.into_iter().map(|diagnostic| {
        Problem {
            level: match diagnostic.severity {
                Severity::Error => "error",
                Severity::Warning => "warning",
                Severity::Note => "note",
            }
            .to_owned(),
            hint: diagnostic.hint,
            ..error(
                &sources[diagnostic.source].name,
                line_finders[diagnostic.source](diagnostic.span.start),
                diagnostic.message,
            )
        }
    }));
    if compilation.units.is_empty() {
        return Outcome { problems, built: None };
    }
    let traced =
        eqr_compile::compile(&sources, &Options { keep_lines: true, compact: false, ..options })
            .units;
    let built = built(job, &sources, &compilation.units, traced);
    problems
        .extend(built.as_ref().err().map(|cause| error(&sources[0].name, 1, cause.to_string())));
    Outcome { problems, built: built.ok() }
}

fn built(
    job: &Job,
    sources: &[Source],
    units: &[Unit],
    mut traced: Vec<Unit>,
) -> Result<Built, PackError> {
    let key = job.key.as_deref().and_then(|key| SecretKey::parse(key).ok());
    let correction = correction(job.correction);
    let packing =
        Packing { correction, max_version: job.max_version.clamp(1, 40), key: key.as_ref() };
    let packed =
        units.iter().map(|unit| packing.pack(&unit.script)).collect::<Result<Vec<_>, _>>()?;
    let modules: Vec<_> = units.iter().zip(packed.iter().map(Vec::as_slice)).collect();
    let poster =
        Poster::new(&modules, sources[0].stem(), key.as_ref().map(SecretKey::public).as_ref());
    let names = modules
        .iter()
        .flat_map(|(unit, parts)| part_names(sources[unit.source].stem(), parts.len()));
    let code = |(name, (label, code)): (String, (String, &Packed))| Code {
        name,
        label,
        payload: code.payload.clone(),
        version: code.symbol.version(),
        millimetres: code.smallest_millimetres(),
        side: code.symbol.side(),
        path: code.symbol.svg_path(),
    };
    let module = |unit: &Unit| {
        let (source, roomiest) = (
            &sources[unit.source],
            Packing { correction: Correction::L, max_version: 40, key: None },
        );
        let lines = unit.origins.iter().copied().map(source.line_finder()).collect();
        roomiest.payloads(&unit.script).map(|payloads| Module {
            file: source.name.clone(),
            payloads,
            lines,
        })
    };
    let entry = traced.iter().position(Unit::can_start).unwrap_or(0);
    traced[..=entry].rotate_right(1);
    Ok(Built {
        codes: names.zip(poster.codes).map(code).collect(),
        modules: traced.iter().map(module).collect::<Result<_, _>>()?,
        title: poster.title,
        how_to_scan: poster.how_to_scan,
        notes_heading: poster.notes_heading.to_owned(),
        notes: poster.notes.into_iter().map(|(number, text)| (number.to_string(), text)).collect(),
        signature: poster.signature,
        costs: costs::costliest(units, sources),
        other_form: eqr_teach::s_code(&sources[0]).or_else(|| eqr_teach::indexed(&sources[0])),
    })
}
