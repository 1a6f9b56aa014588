//! What a run under "Verified" shows that the signature does not vouch for.

use crate::{SavedProgram, is_own_name};
use eqr::{Dictionaries, DictionaryId, Envelope, Runnable, Script};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Uncovered {
    /// It was typed on this device, or came with a backup.
    Name,
    Notes,
    Dictionary(DictionaryId),
    /// The modules were signed, but before codes named their program.
    Modules,
}

pub struct Coverage {
    /// The ones to run with.
    pub dictionaries: Dictionaries,
    pub uncovered: Vec<Uncovered>,
}

impl Coverage {
    /// `is_shipped` says that the name and the notes are those of an example in the app.
    pub fn of(
        saved: &SavedProgram,
        is_shipped: bool,
        program: &Runnable,
        modules: &[Envelope],
        dictionaries: &Dictionaries,
    ) -> Self {
        let mut words = program.words();
        for module in modules.iter().filter_map(Envelope::module) {
            words.extend(
                Runnable::Script(Script { url: None, program: eqr::Program::Prog(module.clone()) })
                    .words(),
            );
        }
        let (dictionaries, imported) = dictionaries.shipped_first(&words);
        let others = [
            (!is_shipped && !is_own_name(&saved.name, program, &dictionaries))
                .then_some(Uncovered::Name),
            (!is_shipped && !saved.notes.is_empty() && program.guide().is_none())
                .then_some(Uncovered::Notes),
            modules.iter().any(|module| module.family().is_none()).then_some(Uncovered::Modules),
        ];
        let uncovered =
            others.into_iter().flatten().chain(imported.into_iter().map(Uncovered::Dictionary));
        Self { uncovered: uncovered.collect(), dictionaries }
    }
}
