use crate::Rejection;
use std::cmp::Ordering;

/// Languages whose readers write a thousand as `1.000`.
const POINT_GROUPS_THOUSANDS: [&str; 11] =
    ["da", "de", "el", "es", "fr", "id", "it", "nl", "pt", "ro", "tr"];

/// A number exactly as it was written, so that comparing never rounds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    /// -1, 0 or 1.
    sign: i8,
    /// The value is `0.digits` times ten to this power.
    exponent: i32,
    /// Without leading or trailing zeros.
    digits: String,
}

impl Decimal {
    /// Reads `-12.5` or `1e3`.
    pub fn parse(text: &str) -> Option<Self> {
        let sign = if text.starts_with('-') { -1 } else { 1 };
        let text = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (mantissa, exponent) = match text.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, exponent.parse::<i16>().ok()?),
            None => (text, 0),
        };
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let all = [whole, fraction].concat();
        if all.is_empty() || !all.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let significant = all.trim_start_matches('0');
        if significant.is_empty() {
            return Some(Self { sign: 0, exponent: 0, digits: String::new() });
        }
        let exponent = i32::from(exponent) + significant.len() as i32 - fraction.len() as i32;
        Some(Self { sign, exponent, digits: significant.trim_end_matches('0').to_owned() })
    }

    /// Reads what a person typed, on any keyboard, with a decimal point or comma.
    pub(crate) fn typed(text: &str, language: &str) -> Result<Self, Rejection> {
        let text: String = text.trim().chars().map(plain_character).collect();
        let separators: &[char] =
            if Self::groups_with_point(language) { &[',', '.'] } else { &[','] };
        if separators.iter().any(|&separator| groups_thousands(&text, separator)) {
            return Err(Rejection::AmbiguousNumber);
        }
        Self::parse(&text.replace(',', ".")).ok_or(Rejection::NotANumber)
    }

    /// Whether readers of a language write a thousand as `1.000`.
    pub fn groups_with_point(language: &str) -> bool {
        POINT_GROUPS_THOUSANDS.contains(&crate::text::language_of(language).as_str())
    }

    /// Whether it is a number in any language.
    pub(crate) fn looks_typed(text: &str) -> bool {
        Self::typed(text, "de") != Err(Rejection::NotANumber)
    }

    /// A number whose separator may group thousands: without it, and as a decimal if it can be one.
    pub(crate) fn readings(text: &str) -> Option<(String, Option<String>)> {
        let text: String = text.trim().chars().map(plain_character).collect();
        let separator = [',', '.'].into_iter().find(|&mark| groups_thousands(&text, mark))?;
        let decimal = (text.matches(separator).count() == 1).then(|| match text.ends_with('0') {
            true => text.trim_end_matches('0').trim_end_matches(separator).to_owned(),
            false => [&text, "0"].concat(),
        });
        Some((text.replace(separator, ""), decimal))
    }

    pub(crate) fn to_f64(&self) -> f64 {
        let magnitude = crate::text::parse_double(&format!("0.{}e{}", self.digits, self.exponent))
            .unwrap_or(0.0);
        f64::from(self.sign) * magnitude
    }

    pub(crate) fn to_i64(&self) -> Result<i64, Rejection> {
        let zeros = usize::try_from(self.exponent - self.digits.len() as i32)
            .map_err(|_| Rejection::NotAWholeNumber)?;
        let sign = if self.sign < 0 { "-" } else { "" };
        format!("{sign}0{}{}", self.digits, "0".repeat(zeros.min(20)))
            .parse()
            .map_err(|_| Rejection::OutOfRange)
    }
}

/// Whether `text` could be a whole number with its thousands grouped, as in `1,000`.
fn groups_thousands(text: &str, separator: char) -> bool {
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let Some((first, rest)) = text.trim_start_matches(['-', '+']).split_once(separator) else {
        return false;
    };
    (1..=3).contains(&first.len())
        && digits(first)
        && !first.starts_with('0')
        && rest.split(separator).all(|group| group.len() == 3 && digits(group))
}

/// The ASCII digit for one of an Arabic, Persian, Devanagari, Bengali, Thai or CJK keyboard.
pub(crate) fn plain_digit(character: char) -> Option<char> {
    ['٠', '۰', '०', '০', '๐', '０']
        .iter()
        .find_map(|&zero| char::from_digit((character as u32).checked_sub(zero as u32)?, 10))
}

fn plain_character(character: char) -> char {
    plain_digit(character).unwrap_or(match character {
        '−' | '–' | '－' => '-',
        '٫' | '．' => '.',
        '，' => ',',
        other => other,
    })
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        let magnitude = (self.exponent, &self.digits).cmp(&(other.exponent, &other.digits));
        self.sign.cmp(&other.sign).then(if self.sign < 0 { magnitude.reverse() } else { magnitude })
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    fn typed_numbers() {
        for typed in ["6,5", " 6.5 ", "+06.50", "٦٫٥", "６．５", "0,65e1"] {
            assert_eq!(Decimal::typed(typed, "en").ok(), Decimal::parse("6.5"), "{typed}");
        }
        for typed in ["", "-", ".", "six", "6 kg", "1.2.3", "nan", "inf", "1e", "1e99999"] {
            assert_eq!(Decimal::typed(typed, "en"), Err(Rejection::NotANumber), "{typed}");
        }
    }

    #[test]
    fn grouped_thousands_are_ambiguous() {
        assert_eq!(Decimal::typed("1,000", "en"), Err(Rejection::AmbiguousNumber));
        assert_eq!(Decimal::typed("-12,500", "it"), Err(Rejection::AmbiguousNumber));
        assert_eq!(Decimal::typed("1.000", "de"), Err(Rejection::AmbiguousNumber));
        assert_eq!(Decimal::typed("1.000", "en").ok(), Decimal::parse("1"));
        assert_eq!(Decimal::typed("0,125", "en").ok(), Decimal::parse("0.125"));
    }

    #[test]
    fn comparing_never_rounds() {
        assert!(Decimal::parse("6.0000000000000000000001") > Decimal::parse("6"));
    }

    proptest! {
        #![proptest_config(eqr_testkit::seeded(512))]
        #[test]
        fn order_and_value_match_the_machine(a in -2e3..2e3f64, b in -2e3..2e3f64, whole: i64) {
            let parse = |value: &dyn ToString| Decimal::parse(&value.to_string()).unwrap();
            prop_assert_eq!(parse(&a).partial_cmp(&parse(&b)), a.partial_cmp(&b));
            prop_assert_eq!(parse(&a).to_f64(), a);
            prop_assert_eq!(parse(&whole).to_i64(), Ok(whole));
        }
    }
}
