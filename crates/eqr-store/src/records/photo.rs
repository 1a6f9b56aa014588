use crate::Record;
use crate::record::{parse, wrapped};
use miniserde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

/// A picture that drafts name. It is too large for the shelf, so whoever has room keeps its text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SavedPhoto {
    /// In Base64.
    pub jpeg: String,
    /// In pixels.
    pub width: u32,
    pub height: u32,
    /// In milliseconds since 1970.
    pub added: u64,
}

impl Record for SavedPhoto {
    const KIND: &'static str = "photo";

    fn is_sound(&self) -> bool {
        self.width > 0 && self.height > 0
    }
}

impl SavedPhoto {
    /// After its content, so that drafts from two devices never mean different pictures by one name.
    pub fn file_name(&self) -> String {
        ["photo-", &hex::encode(&Sha256::digest(&self.jpeg)[..6]), ".jpg"].concat()
    }

    pub fn to_text(&self) -> String {
        wrapped(Self::MIGRATIONS, self)
    }

    pub fn from_text(text: &str) -> Option<Self> {
        parse(text).ok()
    }
}
