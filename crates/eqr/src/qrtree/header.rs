use crate::Width;

/// The languages of local dictionaries, by number.
pub const LANGUAGES: [&str; 13] =
    ["default", "en", "it", "de", "fr", "es", "pt", "zh", "ja", "ar", "ru", "nl", "pl"];

pub(super) mod command {
    pub const END: u64 = 0;
    pub const INT_TYPE: u64 = 1;
    pub const FLOAT_TYPE: u64 = 2;
    pub const DICT_TYPES: u64 = 3;
    pub const DICT_SPEC_TYPE: u64 = 4;
    pub const DICT_LOCAL: u64 = 5;
}

/// The effect of a tree's header commands. The default is a tree without a header.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Header {
    /// When set, whether every integer has 32 bits rather than 16.
    pub wide_integers: Option<bool>,
    /// When set, whether every float has 32 bits rather than 16.
    pub wide_floats: Option<bool>,
    pub global_off: bool,
    pub specific_off: bool,
    /// The id of the specific dictionary in each slot.
    pub specific: Vec<u64>,
    pub local: Vec<LocalDictionary>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LocalDictionary {
    /// An index into [`LANGUAGES`], or a language that a later release names.
    pub language: u64,
    pub words: Vec<String>,
}

impl LocalDictionary {
    pub fn language_name(&self) -> Option<&'static str> {
        LANGUAGES.get(usize::try_from(self.language).ok()?).copied()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum DictionaryKind {
    Global,
    Specific,
    Local,
}

impl Header {
    /// The kinds that a selector can name, in its order. It takes one bit fewer than their number.
    pub(super) fn selectable(&self) -> Vec<DictionaryKind> {
        let kinds = [
            (!self.global_off).then_some(DictionaryKind::Global),
            (!self.specific_off).then_some(DictionaryKind::Specific),
            Some(DictionaryKind::Local),
        ];
        kinds.into_iter().flatten().collect()
    }

    pub(super) fn fixed_width(&self, is_float: bool) -> Option<bool> {
        if is_float { self.wide_floats } else { self.wide_integers }
    }
}

pub(super) fn width(wide: bool) -> Width {
    if wide { Width::Single } else { Width::Half }
}
