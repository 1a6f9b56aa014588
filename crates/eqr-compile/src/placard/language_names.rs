//! What a language calls itself, to caption its code.

const NAMES: &str = "ar العربية|bg Български|ca Català|cs Čeština|da Dansk|de Deutsch|el Ελληνικά|en English|es Español|et Eesti|\
    fa فارسی|fi Suomi|fr Français|he עברית|hi हिन्दी|hr Hrvatski|hu Magyar|id Bahasa Indonesia|it Italiano|ja 日本語|ko 한국어|\
    lt Lietuvių|lv Latviešu|nb Norsk|nl Nederlands|no Norsk|pl Polski|pt Português|ro Română|ru Русский|sk Slovenčina|\
    sl Slovenščina|sv Svenska|th ไทย|tr Türkçe|uk Українська|vi Tiếng Việt|zh 中文";

/// A tag with a region or a script is added, so that two kinds of one language differ.
pub fn name_of(tag: &str) -> Option<String> {
    let language = eqr::text::language_of(tag);
    let (_, name) = NAMES
        .split('|')
        .filter_map(|entry| entry.split_once(' '))
        .find(|(own, _)| *own == language)?;
    Some(if tag.contains('-') { format!("{name} ({tag})") } else { name.to_owned() })
}
