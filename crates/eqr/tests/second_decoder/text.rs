//! "The text": the decoded bytes, shared out among the languages.

use crate::structure::Structure;

pub struct Language {
    pub tag: Option<String>,
    pub texts: Vec<Option<String>>,
}

pub fn split(bytes: &[u8], structure: &Structure) -> Vec<Language> {
    let mut lines = bytes.split_inclusive(|&byte| byte == b'\n').map(unescape);
    let mut languages = Vec::new();
    for has_text in &structure.has_text {
        let is_named = structure.first_language_is_named || !languages.is_empty();
        let mut line_if = |present: bool| present.then(|| lines.next().unwrap());
        languages.push(Language {
            tag: line_if(is_named),
            texts: has_text.iter().copied().map(line_if).collect(),
        });
    }
    assert_eq!(lines.next(), None);
    languages
}

fn unescape(line: &[u8]) -> String {
    let bytes = line.strip_suffix(b"\n").unwrap().iter();
    String::from_utf8(bytes.map(|&byte| if byte == 255 { b'\n' } else { byte }).collect()).unwrap()
}
