//! Records on a shelf, one key each so that tabs never write over each other's, under a layer in
//! memory that holds whatever could not be written.

use crate::record::{key_of, parse, trouble_with, wrapped};
use crate::{Draft, Record, Shelf, Trouble};
use miniserde::{Deserialize, Serialize, json};
use std::cell::RefCell;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    Changed,
    /// Another tab saved `draft` while this one could not. This one's version is now `copy`.
    SetAside {
        draft: String,
        copy: String,
    },
    Trouble(Trouble),
}

#[derive(Serialize, Deserialize)]
struct Unwritten {
    key: String,
    /// `None` hides a stored record.
    text: Option<String>,
    /// Not set where it would replace a record that cannot be read.
    waits_for_room: bool,
    /// What the shelf held when the first write failed.
    replaces: Option<String>,
}

pub(crate) type Check = fn(&str) -> Option<Trouble>;

/// What [`Store::restore`] needs to undo a removal.
#[derive(Clone)]
pub struct Removed {
    key: String,
    text: Option<String>,
    check: Check,
}

pub struct Store {
    pub(crate) shelf: Box<dyn Shelf>,
    this_visit: RefCell<Vec<Unwritten>>,
    pub(crate) listener: Box<dyn Fn(Event)>,
}

impl Store {
    pub fn new(shelf: Box<dyn Shelf>, listener: Box<dyn Fn(Event)>) -> Self {
        Self { shelf, this_visit: RefCell::default(), listener }
    }

    pub fn load<R: Record>(&self, name: &str) -> Option<R> {
        let record = parse(&self.text(&key_of::<R>(name))?);
        record.map_err(|trouble| (self.listener)(Event::Trouble(trouble))).ok()
    }

    /// Whether there is such a record, readable or not.
    pub fn has<R: Record>(&self, name: &str) -> bool {
        self.text(&key_of::<R>(name)).is_some()
    }

    /// The names of every record of a kind, readable or not.
    pub fn names<R: Record>(&self) -> Vec<String> {
        self.names_after(&key_of::<R>(""))
    }

    fn names_after(&self, prefix: &str) -> Vec<String> {
        self.keys().iter().filter_map(|key| key.strip_prefix(prefix).map(str::to_owned)).collect()
    }

    pub fn load_all<R: Record>(&self) -> Vec<(String, R)> {
        let named = |name: String| self.load(&name).map(|record| (name, record));
        self.names::<R>().into_iter().filter_map(named).collect()
    }

    /// Where the record cannot be stored, or would replace one that cannot be read, it is kept for
    /// this visit only and the listener is told.
    pub fn save<R: Record + Serialize>(&self, name: &str, record: &R) {
        self.put(&key_of::<R>(name), Some(wrapped(R::MIGRATIONS, record)), trouble_with::<R>);
    }

    /// A record as it now stands, for [`Store::restore`].
    pub fn snapshot<R: Record>(&self, name: &str) -> Removed {
        let key = key_of::<R>(name);
        Removed { text: self.text(&key), key, check: trouble_with::<R> }
    }

    pub fn remove<R: Record>(&self, name: &str) -> Removed {
        let removed = self.snapshot::<R>(name);
        self.put(&removed.key, None, removed.check);
        removed
    }

    pub fn restore(&self, removed: &Removed) {
        self.put(&removed.key, removed.text.clone(), removed.check);
    }

    /// Whether a record really reached the shelf, and will be there on the next visit.
    pub fn is_lasting<R: Record>(&self, name: &str) -> bool {
        self.is_written(&key_of::<R>(name))
    }

    /// What could not be written, for the next page to take over. `None` if all was.
    pub fn unwritten(&self) -> Option<String> {
        let records = self.this_visit.borrow();
        (!records.is_empty()).then(|| json::to_string(&*records))
    }

    pub fn take_over(&self, unwritten: &str) {
        self.this_visit.replace(json::from_str(unwritten).unwrap_or_default());
    }

    pub(crate) fn put(&self, key: &str, text: Option<String>, check: Check) {
        let replaces = self.shelf.get(key);
        let is_behind =
            |held: &Unwritten| held.key == key && held.waits_for_room && held.replaces != replaces;
        if self.this_visit.borrow().iter().any(is_behind) && key.starts_with(&key_of::<Draft>("")) {
            return self.give_way(key, text);
        }
        let unreadable = replaces.as_deref().and_then(check);
        if let Some(trouble) = unreadable.or_else(|| self.write(key, text.as_deref()).err()) {
            self.forget_unwritten(key);
            let record = Unwritten {
                key: key.to_owned(),
                text,
                waits_for_room: unreadable.is_none(),
                replaces,
            };
            self.this_visit.borrow_mut().push(record);
            (self.listener)(Event::Trouble(trouble));
        } else if text.is_none() {
            self.retry();
        }
        (self.listener)(Event::Changed);
    }

    pub(crate) fn write(&self, key: &str, text: Option<&str>) -> Result<(), Trouble> {
        self.shelf.set(key, text).map(|()| self.forget_unwritten(key))
    }

    fn forget_unwritten(&self, key: &str) {
        self.this_visit.borrow_mut().retain(|held| held.key != key);
    }

    /// Writes what there was no room for.
    fn retry(&self) {
        let is_behind = |held: &mut Unwritten| {
            held.waits_for_room && held.replaces != self.shelf.get(&held.key)
        };
        let behind: Vec<_> = self.this_visit.borrow_mut().extract_if(.., is_behind).collect();
        for record in behind {
            self.give_way(&record.key, record.text);
        }
        self.this_visit.borrow_mut().retain(|record| {
            !record.waits_for_room || self.shelf.set(&record.key, record.text.as_deref()).is_err()
        });
    }

    /// Leaves the record that another tab has written since. Our version of a draft becomes a copy.
    fn give_way(&self, key: &str, ours: Option<String>) {
        self.forget_unwritten(key);
        let ours = ours.filter(|ours| self.shelf.get(key).as_ref() != Some(ours));
        if let Some(draft) = key.strip_prefix(&key_of::<Draft>(""))
            && let Some(Ok(Draft { text })) = ours.as_deref().map(parse)
        {
            let copy = self.save_draft_beside(draft, text);
            (self.listener)(Event::SetAside { draft: draft.to_owned(), copy });
        }
        (self.listener)(Event::Changed);
    }

    pub(crate) fn is_written(&self, key: &str) -> bool {
        self.this_visit.borrow().iter().all(|held| held.key != key)
    }

    pub(crate) fn text(&self, key: &str) -> Option<String> {
        match self.this_visit.borrow().iter().find(|held| held.key == key) {
            Some(held) => held.text.clone(),
            None => self.shelf.get(key),
        }
    }

    pub(crate) fn keys(&self) -> Vec<String> {
        let mut keys = self.shelf.keys();
        keys.retain(|key| self.is_written(key));
        let unwritten = self.this_visit.borrow();
        keys.extend(
            unwritten.iter().filter(|held| held.text.is_some()).map(|held| held.key.clone()),
        );
        keys
    }
}
