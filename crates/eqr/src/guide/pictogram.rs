/// One line for each: its name, its group and its drawing. It only grows at its end.
const LIST: &str = include_str!("../../../../assets/pictograms.tsv");

/// A small picture beside a text. A later version may know more of them than this one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Pictogram(u16);

impl Pictogram {
    /// Counted while compiling, so that a reader need not carry the names.
    const KNOWN: u16 = {
        let mut count = 0;
        let mut at = 0;
        while at < LIST.len() {
            count += (LIST.as_bytes()[at] == b'\n') as u16;
            at += 1;
        }
        count
    };

    pub fn numbered(number: u16) -> Self {
        Self(number)
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::all()
            .find(|(_, own, _)| own.eq_ignore_ascii_case(name))
            .map(|(pictogram, ..)| pictogram)
    }

    /// Each that this version knows, with its name and its group.
    pub fn all() -> impl Iterator<Item = (Self, &'static str, &'static str)> {
        (0..).zip(LIST.lines()).filter_map(|(number, line)| {
            let mut columns = line.split('\t');
            Some((Self(number), columns.next()?, columns.next()?))
        })
    }

    pub fn number(self) -> u16 {
        self.0
    }

    pub fn is_known(self) -> bool {
        self.0 < Self::KNOWN
    }
}

/// Its name, or its number if this version has no name for it.
impl std::fmt::Display for Pictogram {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match Self::all().nth(self.0.into()) {
            Some((_, name, _)) => f.write_str(name),
            None => self.0.fmt(f),
        }
    }
}
