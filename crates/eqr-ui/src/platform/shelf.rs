use eqr_store::{Shelf, Trouble};
use leptos::prelude::window;
use web_sys::Storage;

/// `localStorage`. Where that is blocked, even naming it throws.
pub struct LocalShelf;

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

impl Shelf for LocalShelf {
    fn get(&self, key: &str) -> Option<String> {
        storage()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, text: Option<&str>) -> Result<(), Trouble> {
        let storage = storage().ok_or(Trouble::Blocked)?;
        text.map_or_else(|| storage.remove_item(key), |text| storage.set_item(key, text))
            .map_err(|_| Trouble::Full)
    }

    fn keys(&self) -> Vec<String> {
        let keys = storage().map(|storage| js_sys::Object::keys(&storage)).unwrap_or_default();
        keys.iter().filter_map(|key| key.as_string()).collect()
    }
}
