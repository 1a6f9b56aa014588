//! All that a poster or a label shows, before it is laid out.

use miniserde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Poster {
    /// The title, then its translations.
    pub headings: Vec<String>,
    /// In each language: what to do, and the alternative to it. Each has a line about it.
    pub instructions: Vec<Vec<(String, String)>>,
    pub codes: Vec<Code>,
    pub notes_heading: String,
    pub notes: Vec<(u64, String)>,
    /// Each one's file and its caption. The first is number 1.
    pub photos: Vec<(String, String)>,
    /// Where the app is, as a person would type it.
    pub address: Option<String>,
    pub date: Option<String>,
    pub contact: Option<String>,
    pub signature: Option<String>,
    pub lock: Option<String>,
    pub colour: Option<[u8; 3]>,
    pub pictogram: Option<u16>,
    /// Its file. It takes the place of the pictogram.
    pub logo: Option<String>,
    pub texts: Vec<NumberedText>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct NumberedText {
    pub heading: String,
    pub questions: Vec<(String, Vec<(String, String)>)>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Code {
    /// Empty for a lone code.
    pub label: String,
    /// The smallest sensible side on paper.
    pub millimetres: usize,
    /// Modules along a side, with the quiet zone.
    pub side: usize,
    /// The SVG path of the dark ones: `M4 4h7v1h-7z` for each run in a row.
    pub path: String,
}

impl Code {
    /// Each run of dark modules as its column, its row and its length.
    pub fn runs(&self) -> impl Iterator<Item = [u16; 3]> {
        self.path.split('M').filter_map(|run| {
            let mut numbers = run.split([' ', 'h', 'v']).map(str::parse);
            Some([numbers.next()?.ok()?, numbers.next()?.ok()?, numbers.next()?.ok()?])
        })
    }
}

impl Poster {
    /// The files of its logo and its photos.
    pub fn picture_files(&self) -> impl Iterator<Item = &String> {
        self.logo.iter().chain(self.photos.iter().map(|(file, _)| file))
    }
}
