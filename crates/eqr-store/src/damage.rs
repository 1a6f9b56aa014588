//! Records that no version can read. They stay until the user has a copy and removes them.

use crate::record::{key_of, trouble_with};
use crate::store::Check;
use crate::{
    Draft, DraftLock, Event, Offered, Record, SavedDictionary, SavedKey, SavedParts, SavedProgram,
    SavedRun, SavedUnlock, Settings, Store, StudioOptions, Trouble,
};

const fn kind<R: Record>() -> (&'static str, Check) {
    (R::KIND, trouble_with::<R>)
}

const KINDS: [(&str, Check); 12] = [
    kind::<Draft>(),
    kind::<DraftLock>(),
    kind::<Offered>(),
    kind::<SavedDictionary>(),
    kind::<SavedKey>(),
    kind::<SavedParts>(),
    kind::<SavedProgram>(),
    kind::<SavedRun>(),
    kind::<SavedUnlock>(),
    kind::<Settings>(),
    kind::<StudioOptions>(),
    kind::<crate::UnsentReport>(),
];

/// Each key with what it holds.
#[derive(Clone, Debug, PartialEq)]
pub struct Damaged(Vec<(String, String)>);

impl Damaged {
    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn as_text(&self) -> String {
        self.0.iter().map(|(key, text)| [key, "\n", text, "\n\n"].concat()).collect()
    }
}

impl Store {
    pub fn damaged(&self) -> Damaged {
        let damaged = |key: String| {
            let kind = key.strip_prefix("eqr:")?.split_once(':')?.0;
            let (check, text) =
                (KINDS.iter().find(|(known, _)| *known == kind)?.1, self.shelf.get(&key)?);
            (check(&text) == Some(Trouble::Damaged)).then_some((key, text))
        };
        Damaged(self.shelf.keys().into_iter().filter_map(damaged).collect())
    }

    /// What stood in their place for this visit is stored instead. So "verified only", which damaged
    /// settings switch on, stays on until the user switches it off.
    pub fn remove_damaged(&self, damaged: &Damaged) {
        for (key, _) in &damaged.0 {
            if *key == key_of::<Settings>("") {
                self.save("", &self.settings());
            }
            let replacement = if self.is_written(key) { None } else { self.text(key) };
            let _ = self.write(key, replacement.as_deref());
        }
        (self.listener)(Event::Changed);
    }
}
