use crate::{Record, Store};
use miniserde::{Deserialize, Serialize};

/// There is one, with an empty name.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    /// Empty to follow the device.
    pub chosen_language: String,
    pub verified_only: bool,
    /// The camera's device id, or empty for the one at the back.
    pub lens: String,
}

impl Record for Settings {
    const KIND: &'static str = "settings";
}

impl Store {
    /// Settings that cannot be read may have allowed verified codes only, so they are taken to.
    pub fn settings(&self) -> Settings {
        let verified_only = self.has::<Settings>("");
        self.load("").unwrap_or(Settings { verified_only, ..Default::default() })
    }
}

/// Something that is offered only once, by its name.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Offered {
    /// In milliseconds since 1970.
    pub when: u64,
}

impl Record for Offered {
    const KIND: &'static str = "offered";
}
