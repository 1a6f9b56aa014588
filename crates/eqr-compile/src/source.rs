/// A decoded file: see [`eqr::text::decode`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    /// Its path. The extension picks the language, and imports are relative to the folder.
    pub name: String,
    pub text: String,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), text: text.into() }
    }

    fn file_name(&self) -> &str {
        self.name.rsplit(['/', '\\']).next().unwrap_or_default()
    }

    /// Notepad saves `a.qrprog` as `a.qrprog.txt`, so that ending is looked through.
    fn stem_and_extension(&self) -> (&str, &str) {
        let name = self.file_name();
        let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
        match stem.rsplit_once('.') {
            Some((inner, hidden))
                if extension.eq_ignore_ascii_case("txt") && hidden.starts_with("qr") =>
            {
                (inner, hidden)
            }
            _ => (stem, extension),
        }
    }

    pub fn stem(&self) -> &str {
        self.stem_and_extension().0
    }

    pub fn extension(&self) -> String {
        self.stem_and_extension().1.to_ascii_lowercase()
    }

    /// Turns byte offsets into line numbers, counted from 1.
    pub fn line_finder(&self) -> impl Fn(usize) -> usize + use<> {
        let breaks: Vec<usize> = self.text.match_indices('\n').map(|(at, _)| at).collect();
        move |offset| 1 + breaks.partition_point(|&at| at < offset)
    }
}

/// A source with its place among those given and its report.
pub(crate) struct File<'a> {
    pub index: usize,
    pub source: &'a Source,
    pub report: &'a mut crate::Report,
}
