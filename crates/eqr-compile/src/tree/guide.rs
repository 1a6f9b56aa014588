//! A tree, with what its source states, as a guide.

use super::lowering::Marks;
use crate::{Report, Reported, Work};
use eqr::guide::{Guide, UNNAMED};
use eqr::qrtree::{Constant, Header, LocalDictionary, Tree};
use eqr::{Dictionaries, Message, Runnable};
use eqr_source::diagnostic::cannot_hold;
use eqr_source::directives::CodeSettings;
use eqr_source::directives::Directives;

/// `languages` name the local dictionaries of `tree`, which each have every word.
pub struct Draft {
    pub tree: Tree,
    pub languages: Vec<String>,
    pub marks: Vec<(usize, Marks)>,
    pub origins: Vec<usize>,
}

impl Draft {
    /// For a listing's tree, whose dictionaries are numbered and may be of different lengths.
    pub fn of_standard(mut tree: Tree, first: Option<&str>, origins: Vec<usize>) -> Self {
        let mut languages: Vec<_> =
            tree.header.local.iter().filter_map(LocalDictionary::language_name).collect();
        crate::collections::sort_by_rank(&mut languages, |&name| i64::from(name != UNNAMED));
        let count = tree.header.local.iter().map(|local| local.words.len()).max().unwrap_or(0);
        let word = |index, language| match tree.message(
            &Constant::Local(index),
            &Dictionaries::default(),
            language,
        ) {
            Some(Message::Text(text)) => text,
            _ => String::new(),
        };
        if languages.is_empty() {
            languages.push(first.unwrap_or(UNNAMED));
        }
        let local = languages.iter().map(|language| LocalDictionary {
            language: 0,
            words: (0..count).map(|index| word(index, language)).collect(),
        });
        let local = local.collect();
        tree.header = Header { local, specific: tree.header.specific, ..Header::default() };
        Self {
            tree,
            languages: languages.into_iter().map(str::to_owned).collect(),
            marks: Vec::new(),
            origins,
        }
    }

    pub fn finish(self, directives: Directives, report: &mut Report) -> Result<Work, Reported> {
        let Directives { sheet, url, .. } = directives;
        let mut guide = Guide::default();
        let settings = CodeSettings::of(report);
        guide.tree = self.tree;
        guide.languages = self.languages;
        guide.url = url;
        guide.date = settings.date;
        for (at, Marks { role, pictogram }) in self.marks {
            if let Some(role) = role {
                guide.set_role(at, role);
            }
            if let Some(pictogram) = pictogram {
                guide.set_pictogram(at, pictogram);
            }
        }
        let header = &mut guide.tree.header;
        (header.global_off, header.specific_off) = (false, false);
        header
            .local
            .resize(guide.languages.len(), LocalDictionary { language: 0, words: Vec::new() });
        let mut word = |text: &String, number: Option<u64>| {
            for (local, tag) in header.local.iter_mut().zip(&guide.languages) {
                local.words.push(
                    settings.translations.get(&(tag.clone(), number)).unwrap_or(text).clone(),
                );
            }
            Constant::Local(header.local[0].words.len() - 1)
        };
        guide.title = sheet.title.as_ref().map(|title| word(title, None));
        guide.notes =
            sheet.notes.iter().map(|(&number, note)| (number, word(note, Some(number)))).collect();
        guide.check().map_err(|error| cannot_hold(report, &error))?;
        let (runnable, settings) = (Runnable::Guide(guide.into()), CodeSettings::default());
        Ok(Work { source: 0, group: 0, runnable, sheet, origins: self.origins, settings })
    }
}
