//! A tree, with what its source states, as a guide.

use crate::directives::Directives;
use crate::extras::Extras;
use crate::{Report, Reported, Span, Work};
use eqr::guide::{Guide, UNNAMED};
use eqr::qrtree::{Constant, Header, LocalDictionary, Tree};
use eqr::{Dictionaries, Message, Runnable};
use std::collections::BTreeSet;

/// `languages` name the local dictionaries of `tree`, which each have every word.
pub struct Draft {
    pub tree: Tree,
    pub languages: Vec<String>,
    pub marked: BTreeSet<usize>,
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
            marked: BTreeSet::new(),
            origins,
        }
    }

    pub fn finish(self, directives: Directives, report: &mut Report) -> Result<Work, Reported> {
        let Directives { sheet, url, .. } = directives;
        let mut guide = Guide::default();
        (guide.tree, guide.languages, guide.marked) = (self.tree, self.languages, self.marked);
        (guide.url, guide.date) = (url, report.extras.date);
        let header = &mut guide.tree.header;
        (header.global_off, header.specific_off) = (false, false);
        header
            .local
            .resize(guide.languages.len(), LocalDictionary { language: 0, words: Vec::new() });
        let mut word = |text: &String, number: Option<u64>| {
            for (local, tag) in header.local.iter_mut().zip(&guide.languages) {
                local.words.push(
                    report.extras.translations.get(&(tag.clone(), number)).unwrap_or(text).clone(),
                );
            }
            Constant::Local(header.local[0].words.len() - 1)
        };
        guide.title = sheet.title.as_ref().map(|title| word(title, None));
        guide.notes =
            sheet.notes.iter().map(|(&number, note)| (number, word(note, Some(number)))).collect();
        guide.check().map_err(|error| report.cannot_hold(Span::default(), &error))?;
        let (runnable, extras) = (Runnable::Guide(guide.into()), Extras::default());
        Ok(Work { source: 0, group: 0, runnable, sheet, origins: self.origins, extras })
    }
}
