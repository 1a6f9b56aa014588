//! Records on a shelf, one key each so that tabs never write over each other's, under a layer in
//! memory that holds whatever could not be written.

use crate::record::{key_of, parse, trouble_with, wrapped};
use crate::{Record, Shelf, Trouble};
use miniserde::{Deserialize, Serialize, json};
use std::cell::RefCell;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Changed,
    Trouble(Trouble),
}

#[derive(Serialize, Deserialize)]
struct Unwritten {
    key: String,
    /// `None` hides a stored record.
    text: Option<String>,
    /// Not set where it would replace a record that cannot be read.
    waits_for_room: bool,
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

    pub fn remove<R: Record>(&self, name: &str) -> Removed {
        let key = key_of::<R>(name);
        let removed = Removed { text: self.text(&key), key, check: trouble_with::<R> };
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
        let unreadable = self.shelf.get(key).and_then(|held| check(&held));
        if let Some(trouble) = unreadable.or_else(|| self.write(key, text.as_deref()).err()) {
            self.forget_unwritten(key);
            let record =
                Unwritten { key: key.to_owned(), text, waits_for_room: unreadable.is_none() };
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
        self.this_visit.borrow_mut().retain(|record| {
            !record.waits_for_room || self.shelf.set(&record.key, record.text.as_deref()).is_err()
        });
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
