//! Finds an installed font for a character that the poster's own font lacks.

use fontdb::{Database, FaceInfo, ID, Source, Style};
use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::path::PathBuf;

/// Reading the system's fonts is slow, so nothing is read until a character is missing.
#[derive(Default)]
pub struct InstalledFonts {
    /// The region whose forms of Chinese characters are wanted, as font names spell it.
    region: &'static str,
    database: OnceCell<Database>,
    chosen: RefCell<HashMap<(char, bool), Option<ID>>>,
    files: RefCell<HashMap<PathBuf, &'static [u8]>>,
}

impl InstalledFonts {
    pub fn for_language(tag: &str) -> Self {
        let region = match tag {
            _ if tag.starts_with("ja") => " JP",
            _ if tag.starts_with("ko") => " KR",
            "zh-TW" | "zh-HK" | "zh-Hant" => " TC",
            _ => " SC",
        };
        Self { region, ..Self::default() }
    }

    /// A font file, and the index of a face in it. The file is kept for as long as the program runs.
    pub fn find(&self, character: char, is_bold: bool) -> Option<(&'static [u8], u32)> {
        let database = self.database.get_or_init(|| {
            let mut database = Database::new();
            database.load_system_fonts();
            database
        });
        let id = *self
            .chosen
            .borrow_mut()
            .entry((character, is_bold))
            .or_insert_with(|| self.choose(database, character, is_bold));
        let (Source::File(path) | Source::SharedFile(path, _), index) =
            database.face_source(id?)?
        else {
            return None;
        };
        let mut files = self.files.borrow_mut();
        if !files.contains_key(&path) {
            files.insert(path.clone(), std::fs::read(&path).ok()?.leak());
        }
        Some((files[&path], index))
    }

    fn choose(&self, database: &Database, character: char, is_bold: bool) -> Option<ID> {
        let distance = |face: &&FaceInfo| {
            let family = face.families.first().map_or("", |(name, _)| name);
            let is_emoji_font = family.contains("Emoji");
            let wants_emoji =
                matches!(character, '\u{2190}'..='\u{2bff}' | '\u{1f1e6}'..='\u{1faff}');
            (
                // This one draws only boxes.
                family.contains("LastResort"),
                is_emoji_font != wants_emoji,
                face.style != Style::Normal || face.monospaced && !is_emoji_font,
                !family.contains("Sans"),
                face.weight.0.abs_diff(if is_bold { 700 } else { 400 }),
                !family.contains(self.region),
                family.to_owned(),
            )
        };
        let mut faces: Vec<_> = database.faces().collect();
        faces.sort_by_cached_key(distance);
        let has_it = |file: &[u8], index| {
            ttf_parser::Face::parse(file, index)
                .is_ok_and(|face| face.glyph_index(character).is_some())
        };
        faces
            .into_iter()
            .map(|face| face.id)
            .find(|&id| database.with_face_data(id, has_it) == Some(true))
    }
}
