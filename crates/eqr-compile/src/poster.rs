use crate::{Packed, Unit};
use eqr::{Program, PublicKey};
use eqr_words::{self as words, Phrase, filled};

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
