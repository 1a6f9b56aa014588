//! Everything that a poster shows, for the command line and the browser to lay out alike.

mod direction;
mod language_names;
mod measures;
mod numbered;
mod wording;

pub use measures::CardSheet;
pub use numbered::NumberedText;

use crate::{Packed, Press, Printed, Work};
use direction::with_numbers_in_order;
use eqr::Dictionaries;
use eqr::guide::UNNAMED;
use eqr_words as words;
pub use wording::OwnWord;
use wording::Wording;

/// One step of how to scan: what to do, and a line about it.
pub type Step = (String, String);

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Placard<'a> {
    /// The title, then its translations.
    pub headings: Vec<String>,
    /// The steps in each of the program's languages.
    pub steps: Vec<Vec<Step>>,
    /// Each with its label, which is empty for a lone code.
    pub codes: Vec<(String, &'a Packed)>,
    pub notes_heading: String,
    pub notes: Vec<(u64, String)>,
    /// Each one's file, as the source names it, and its caption. The first is number 1.
    pub photos: Vec<(String, String)>,
    /// Whom to turn to.
    pub contact: Option<String>,
    pub colour: Option<[u8; 3]>,
    pub pictogram: Option<eqr::guide::Pictogram>,
    /// Its file, as the source names it.
    pub logo: Option<String>,
    /// Where the app is, as a person would type it.
    pub address: Option<String>,
    pub date: Option<String>,
    /// Names the key, so that readers can compare fingerprints.
    pub signature: Option<String>,
    /// Says that a passphrase is needed.
    pub lock: Option<String>,
    /// For people with no phone. [`Placard::with_text`] fills it.
    pub texts: Vec<NumberedText>,
    /// For the author: words that are in English because a language lacks them, with the remedy.
    pub warnings: Vec<(String, String)>,
    /// Those words, and the ones that the source gives.
    pub own_words: Vec<OwnWord>,
}

/// A guide's languages, or those that a standard code was written in.
fn languages_of(work: &Work) -> Vec<String> {
    if let Some(guide) = work.runnable.guide() {
        return guide.languages.clone();
    }
    let first = work.sheet.language.as_deref().or(work.runnable.own_language()).unwrap_or(UNNAMED);
    let local = work.runnable.tree().into_iter().flat_map(|tree| &tree.header.local);
    let others = local.filter_map(|local| local.language_name()).filter(|name| *name != first);
    [first].into_iter().chain(others).map(str::to_owned).collect()
}

fn number(work: &Work) -> usize {
    work.runnable.module().map_or(1, |module| module.number + 1)
}

fn without_repeats<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    items.fold(Vec::new(), |mut kept, item| {
        kept.extend((!kept.contains(&item)).then_some(item));
        kept
    })
}

impl<'a> Placard<'a> {
    /// `modules` are those of one program, as `press` printed them. `name` stands in for a title.
    pub fn new(modules: &[(&Work, &'a Printed)], name: &str, press: &Press) -> Self {
        let starts = modules.iter().find(|(work, _)| work.can_start());
        let Some(&(entry, printed)) = starts.or(modules.first()) else { return Self::default() };
        let languages = languages_of(entry);
        let wordings: Vec<_> =
            languages.iter().map(|tag| Wording::new(entry, tag, &languages[0])).collect();
        let (own, guide) = (&wordings[0], entry.runnable.guide());
        let mut codes = Vec::new();
        for (work, printed) in modules {
            let count = printed.codes.len();
            for (index, code) in printed.codes.iter().enumerate() {
                if let Some(tag) = printed.languages.get(index) {
                    let title =
                        || guide.and_then(|guide| guide.title_in(tag)).unwrap_or(tag).to_owned();
                    codes.push((language_names::name_of(tag).unwrap_or_else(title), code));
                    continue;
                }
                let module =
                    (modules.len() > 1).then(|| own.say(words::POSTER_CODE, &[&number(work)]));
                let place =
                    (count > 1).then(|| own.say(words::POSTER_PART, &[&(index + 1), &count]));
                codes.push((module.into_iter().chain(place).collect::<Vec<_>>().join(" · "), code));
            }
        }
        let address = printed.link.as_ref().map(|link| link.in_words().to_owned());
        let steps = |wording: &Wording| {
            let (linked, bare) = match (modules.len(), codes.len()) {
                (1, count) if count == 1 || !printed.languages.is_empty() => {
                    (words::POSTER_TAP_LINK, words::POSTER_SCAN)
                }
                (1, _) => (words::POSTER_EACH_PART, words::POSTER_SCAN_PARTS),
                _ => (words::POSTER_START_WITH, words::POSTER_SCAN_CODES),
            };
            let step = |what, how, value: &dyn std::fmt::Display| {
                (wording.say(what, &[]), wording.say(how, &[value]))
            };
            match &address {
                Some(address) => vec![
                    step(words::POSTER_CAMERA, linked, &number(entry)),
                    step(words::POSTER_NO_SIGNAL, words::POSTER_USE_APP, address),
                ],
                None => vec![
                    step(words::POSTER_APP, words::POSTER_NOT_CAMERA, &""),
                    step(words::POSTER_TAP_SCAN, bare, &number(entry)),
                ],
            }
        };
        let steps = without_repeats(wordings.iter().map(steps));
        let titles = languages.iter().filter_map(|tag| guide?.title_in(tag)).map(str::to_owned);
        let title = entry.sheet.title.clone().unwrap_or_else(|| name.to_owned());
        let notes: Vec<_> = match guide {
            // A locked guide's notes are as secret as the rest of it.
            Some(_) if press.lock.is_some() => Vec::new(),
            Some(guide) => {
                let all =
                    |number| languages.iter().filter_map(move |tag| guide.note_in(number, tag));
                guide
                    .notes
                    .iter()
                    .map(|&(number, _)| (number, without_repeats(all(number)).join("\n")))
                    .collect()
            }
            None => modules.iter().flat_map(|(work, _)| work.sheet.notes.clone()).collect(),
        };
        let in_all = |phrase| {
            without_repeats(wordings.iter().map(|wording| wording.say(phrase, &[]))).join(" · ")
        };
        let key = press.key.map(eqr::SecretKey::public);
        let settings = &entry.settings;
        if !settings.photos.is_empty() {
            // The guide's texts have these words, and the author must be told if a language lacks them.
            in_all(words::POSTER_SEE_PICTURE);
        }
        let photo = |photo: &eqr_source::directives::PrintedPhoto| {
            let is_secret = photo.quotes_the_guide && press.lock.is_some();
            (
                photo.file.clone(),
                if is_secret { String::new() } else { with_numbers_in_order(&photo.caption) },
            )
        };
        Self {
            photos: settings.photos.iter().map(photo).collect(),
            contact: settings.contact.as_deref().map(with_numbers_in_order),
            colour: settings.colour,
            pictogram: settings.pictogram,
            logo: settings.logo.clone(),
            headings: without_repeats([title].into_iter().chain(titles)),
            notes_heading: if notes.is_empty() {
                String::new()
            } else {
                in_all(words::POSTER_NOTES)
            },
            date: guide.and_then(|guide| guide.date).map(|date| date.to_string()),
            signature: key.map(|key| {
                [own.say(words::POSTER_SIGNED, &[&key.name()]), key.fingerprint()].join(" · ")
            }),
            lock: press.lock.map(|_| in_all(words::POSTER_LOCKED)),
            texts: Vec::new(),
            warnings: wordings.iter().filter_map(Wording::warning).collect(),
            own_words: wordings.iter().flat_map(Wording::own_words).collect(),
            steps,
            codes,
            notes: notes
                .iter()
                .map(|(number, note)| (*number, with_numbers_in_order(note)))
                .collect(),
            address,
        }
    }

    /// Adds a tree as numbered text, in each of its languages. The error says why there is none.
    pub fn with_text(
        mut self,
        work: &Work,
        dictionaries: &Dictionaries,
    ) -> Result<Self, &'static str> {
        if self.lock.is_some() {
            return Err("the text of a locked code is not printed");
        }
        let languages = languages_of(work);
        for tag in &languages {
            let wording = Wording::new(work, tag, &languages[0]);
            let mut text = NumberedText::of(work, dictionaries, tag, &wording)?;
            for (question, answers) in &mut text.questions {
                let outcomes = answers.iter_mut().map(|(_, outcome)| outcome);
                outcomes.chain([question]).for_each(|said| *said = with_numbers_in_order(said));
            }
            self.texts.push(text);
            self.warnings.extend(wording.warning());
            self.own_words.extend(wording.own_words());
        }
        Ok(self)
    }
}
