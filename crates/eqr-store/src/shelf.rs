use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

/// Why a record was not read or not written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trouble {
    Full,
    Blocked,
    Damaged,
    Newer,
}

/// Texts by key, as a browser's `localStorage` holds them.
pub trait Shelf {
    fn get(&self, key: &str) -> Option<String>;
    /// `None` removes it.
    fn set(&self, key: &str, text: Option<&str>) -> Result<(), Trouble>;
    fn keys(&self) -> Vec<String>;
}

/// A shelf for tests. Its clones share it, as tabs do.
#[derive(Clone, Default)]
pub struct MemoryShelf {
    pub texts: Rc<RefCell<BTreeMap<String, String>>>,
    /// The most records that it takes.
    pub room: Rc<Cell<Option<usize>>>,
}

impl Shelf for MemoryShelf {
    fn get(&self, key: &str) -> Option<String> {
        self.texts.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, text: Option<&str>) -> Result<(), Trouble> {
        let mut texts = self.texts.borrow_mut();
        let is_full = self.room.get().is_some_and(|room| texts.len() >= room);
        match text {
            Some(_) if is_full && !texts.contains_key(key) => return Err(Trouble::Full),
            Some(text) => texts.insert(key.to_owned(), text.to_owned()),
            None => texts.remove(key),
        };
        Ok(())
    }

    fn keys(&self) -> Vec<String> {
        self.texts.borrow().keys().cloned().collect()
    }
}
