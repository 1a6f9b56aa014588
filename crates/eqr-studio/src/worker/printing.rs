//! From a program that compiled to all that the page shows of it.

use super::{costs, problem};
use eqr::guide::Model;
use eqr::link::Address;
use eqr::{Correction, PassKey, SecretKey};
use eqr_compile::{Format, Options, Packed, Placard, Press, Source, Wish, Work};
use eqr_protocol::studio::{Built, CodeFile, Job, Level, Module, Problem};
use std::cell::RefCell;

/// A passphrase with its salt.
type Secret = (String, eqr::Salt);

pub struct Printing<'a> {
    pub job: &'a Job,
    pub sources: &'a [Source],
    pub works: &'a [Work],
    pub options: &'a Options,
}

/// Deriving is slow on purpose, so it is not done again for each key that is pressed.
fn pass_key(secret: &Secret) -> PassKey {
    thread_local! {
        static LATEST: RefCell<Option<(Secret, PassKey)>> = const { RefCell::new(None) };
    }
    LATEST.with_borrow_mut(|latest| {
        latest.take_if(|(held, _)| held != secret);
        latest
            .get_or_insert_with(|| (secret.clone(), PassKey::derive(&secret.0, secret.1)))
            .1
            .clone()
    })
}

impl Printing<'_> {
    pub fn built(
        &self,
        model: Option<Model>,
        problems: &mut Vec<Problem>,
    ) -> Result<Built, String> {
        let Self { job, sources, works, .. } = *self;
        if model.is_none() && works.iter().any(|work| work.runnable.guide().is_some()) {
            return Err(
                "the text model could not be loaded; open the app once with a connection".into()
            );
        }
        let (key, lock) = (
            job.key.as_deref().and_then(|key| SecretKey::parse(key).ok()),
            job.passphrase.as_ref().map(pass_key),
        );
        let has_own_link = works.iter().any(|work| work.link().is_some());
        let link = job
            .link
            .as_deref()
            .filter(|_| !has_own_link)
            .and_then(|link| Address::parse(link).ok());
        let mut press = Press::default();
        press.correction =
            job.correction.and_then(|level| Correction::STRONGEST_FIRST.get(level).copied());
        (press.max_version, press.key, press.lock, press.link) =
            (job.max_version, key.as_ref(), lock.as_ref(), link.as_ref());
        press.splits_by_language = true;
        let printed = press
            .print(works, &|| model.clone().expect("checked above"))
            .map_err(|(_, error)| error.to_string())?;

        let modules: Vec<_> = works.iter().zip(&printed).collect();
        let mut placard = Placard::new(&modules, sources[0].stem(), &press);
        if job.wants_text && lock.is_none() && works[0].runnable.tree().is_some() {
            placard = placard.with_text(&works[0], &self.options.dictionaries)?;
        }
        let warning = |(message, hint): &(String, String)| Problem {
            hint: hint.clone(),
            ..problem(Level::Warning, &sources[0].name, 1, message.clone())
        };
        problems.extend(placard.warnings.iter().map(warning));
        problems.extend(modules.iter().filter_map(|(work, printed)| {
            let name = &sources[work.source].name;
            Some(problem(Level::Warning, name, 1, [name, printed.binding_warning()?].join(" ")))
        }));
        let names =
            modules.iter().flat_map(|(work, printed)| printed.names(sources[work.source].stem()));
        let file = |(name, (_, code)): (String, &(String, &Packed))| CodeFile {
            name,
            payload: code.payload.clone(),
            version: code.symbol.version(),
        };
        let own_words = placard
            .own_words
            .iter()
            .map(|word| [&word.language, word.key, word.english].map(str::to_owned));
        Ok(Built {
            files: names.zip(&placard.codes).map(file).collect(),
            modules: if job.is_only_printed { Vec::new() } else { self.traced() },
            poster: eqr_layout::poster_of(&placard),
            own_words: own_words.collect(),
            link: printed[0].link.as_ref().map(ToString::to_string),
            costs: if job.is_only_printed {
                Vec::new()
            } else {
                costs::costliest(&modules, sources)
            },
            spare_bytes: printed[0].spare_bytes,
            is_by_language: !printed[0].languages.is_empty(),
            other_form: eqr_teach::s_code(&sources[0]).or_else(|| eqr_teach::indexed(&sources[0])),
        })
    }

    /// Only a standard tree merges instructions of different lines, and so is compiled again.
    fn traced(&self) -> Vec<Module> {
        let is_merged = self
            .works
            .iter()
            .any(|work| work.runnable.tree().is_some() && work.runnable.guide().is_none());
        let apart = Options { keep_lines: true, compact: false, ..self.options.clone() };
        let mut works = match is_merged {
            true => eqr_compile::build(self.sources, &apart, Wish::Only(Format::Standard)).works,
            false => self.works.to_vec(),
        };
        if let Some(entry) = works.iter().position(Work::can_start) {
            works[..=entry].rotate_right(1);
        }
        let module = |work: &Work| {
            let source = &self.sources[work.source];
            let lines = work.origins.iter().copied().map(source.line_finder()).collect();
            Module { file: source.name.clone(), listing: work.runnable.to_string(), lines }
        };
        works.iter().map(module).collect()
    }
}
