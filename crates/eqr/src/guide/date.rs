use std::fmt;

/// A day from the year 2000 to 9999. Displays as `2026-05-31`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Date([u64; 3]);

impl Date {
    pub(super) const FIRST: [u64; 3] = [2000, 1, 1];

    pub(super) fn new([year, month, day]: [u64; 3]) -> Option<Self> {
        let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let days = match month {
            2 => 28 + u64::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            1..=12 => 31,
            _ => 0,
        };
        ((2000..=9999).contains(&year) && (1..=days).contains(&day))
            .then_some(Self([year, month, day]))
    }

    pub(super) fn fields(self) -> [u64; 3] {
        self.0
    }

    /// Only as it displays, since any other order can be misread.
    pub fn parse(text: &str) -> Option<Self> {
        let mut fields = text.split('-').map(|field| field.parse().ok());
        Self::new([fields.next()??, fields.next()??, fields.next()??])
            .filter(|date| date.to_string() == text)
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{:02}-{:02}", self.0[0], self.0[1], self.0[2])
    }
}
