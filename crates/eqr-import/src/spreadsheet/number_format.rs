//! A value as its format code shows it. ssfmt does the formatting. This adds what it lacks, and
//! says where a cell depends on the author's computer.

use ssfmt::ast::FormatPart;
use ssfmt::{DateSystem, FormatOptions, NumberFormat};

/// Excel's own limit.
const LONGEST_CODE: usize = 255;
/// The end of the year 9999.
const LAST_DAY: f64 = 2_958_465.0;

const REGIONAL: &str = "depend on the computer's region, and may have looked different";
const SEPARATORS: &str = "are written with a point for decimals and a comma for thousands, whatever the computer's region";
const NOT_UNDERSTOOD: &str =
    "have a number format that is not understood, and are given without it";

#[derive(Clone, Default)]
pub struct Format {
    /// `None` for General, and for a code that is not understood.
    parsed: Option<NumberFormat>,
    /// For each section between semicolons, whether it shows nothing.
    is_blank: Vec<bool>,
    doubt: Option<&'static str>,
}

pub struct Formatted {
    pub text: String,
    /// It follows the words "these cells".
    pub doubt: Option<&'static str>,
}

fn sections(code: &str) -> Vec<&str> {
    let (mut is_quoted, mut is_escaped) = (false, false);
    let ends_section = |sign: char| {
        if std::mem::take(&mut is_escaped) {
            return false;
        }
        is_escaped = !is_quoted && matches!(sign, '\\' | '_' | '*');
        is_quoted ^= sign == '"';
        sign == ';' && !is_quoted
    };
    code.split(ends_section).collect()
}

/// Whether it names a region that does not speak English, or the computer's own.
fn names_a_region(code: &str) -> bool {
    let regions =
        code.split("[$").skip(1).filter_map(|rest| rest.split(']').next()?.split_once('-'));
    regions.into_iter().any(|(_, region)| !region.ends_with("09") && !region.starts_with("en"))
}

impl Format {
    pub fn of_code(code: &str) -> Self {
        if code.is_empty() || code.eq_ignore_ascii_case("general") {
            return Self::default();
        }
        // No spreadsheet shows more than thousandths of a second, and ssfmt overflows on many more.
        let is_too_fine = |format: &NumberFormat| format.is_date_format() && code.contains("0000");
        // It also takes any code that ends in `]General` to start with `[`, and panics inside a letter.
        let is_safe = code.is_char_boundary(1) && !code.starts_with(']')
            || !code.to_ascii_lowercase().contains("general");
        let parsed = Some(code).filter(|_| is_safe).and_then(|code| NumberFormat::parse(code).ok());
        let parsed = parsed.filter(|format| code.len() <= LONGEST_CODE && !is_too_fine(format));
        let is_blank = |section: &&str| {
            let after_brackets = section.rsplit(']').next().unwrap_or_default();
            let has_units =
                ["[$", "[h", "[m]", "[mm", "[s"].iter().any(|unit| section.contains(unit));
            let is_bare = section.is_empty() || section.starts_with('[') && !has_units;
            is_bare && after_brackets.is_empty() || after_brackets == "\"\""
        };
        let doubt = match &parsed {
            None => Some(NOT_UNDERSTOOD),
            Some(format) if format.is_date_format() && names_a_region(code) => Some(REGIONAL),
            Some(_) if code.contains("[DBNum") || code.contains("[NatNum") => Some(REGIONAL),
            Some(_) => None,
        };
        Self { parsed, is_blank: sections(code).iter().map(is_blank).collect(), doubt }
    }

    /// One that a file names by its number alone.
    pub fn built_in(number: u32) -> Self {
        let regional = |code| Self { doubt: Some(REGIONAL), ..Self::of_code(code) };
        match number {
            14 | 27..=31 | 34..=36 | 50..=58 => regional("yyyy-mm-dd"),
            22 => regional("yyyy-mm-dd hh:mm"),
            32 | 33 => regional("h:mm:ss"),
            // These have the region's currency.
            5 | 6 | 42 => regional("#,##0"),
            7 | 8 | 44 => regional("#,##0.00"),
            41 => Self::of_code("#,##0;(#,##0);-"),
            43 => Self::of_code("#,##0.00;(#,##0.00);-"),
            47 => Self::of_code("mm:ss.0"),
            _ => match ssfmt::format_code_from_id(number) {
                Some(code) => Self::of_code(code),
                None => Self { doubt: Some(NOT_UNDERSTOOD), ..Self::default() },
            },
        }
    }

    pub fn number(&self, value: f64, counts_from_1904: bool) -> Formatted {
        let date_system =
            if counts_from_1904 { DateSystem::Date1904 } else { DateSystem::Date1900 };
        let options = FormatOptions { date_system, ..FormatOptions::default() };
        let general = || ssfmt::format(value, "General", &options).unwrap_or_default();
        let Some(format) = self.parsed.as_ref().filter(|format| !is_only_for_text(format)) else {
            return with_separator_doubt(general(), self.doubt);
        };
        if self.is_blank.get(self.section_for(value, format)) == Some(&true) {
            return Formatted { text: String::new(), doubt: None };
        }
        let is_in_range = match format.is_date_format() {
            true => (0.0..=LAST_DAY).contains(&value),
            false => value.abs() < 1e15,
        };
        let shown = if format.is_date_format() { value } else { rounding_away_from_zero(value) };
        match is_in_range.then(|| format.try_format(shown, &options).ok()).flatten() {
            Some(text) if format.is_date_format() => Formatted { text, doubt: self.doubt },
            Some(text) => with_separator_doubt(self.signed(text, value, format), self.doubt),
            None => Formatted { text: general(), doubt: Some(NOT_UNDERSTOOD) },
        }
    }

    /// A section that also serves other numbers than negative ones shows their minus, unless it rounds to zero.
    fn signed(&self, text: String, value: f64, format: &NumberFormat) -> String {
        let section = self.section_for(value, format);
        let is_shared =
            [0.0, -value].into_iter().any(|other| self.section_for(other, format) == section);
        if value >= 0.0 || !is_shared {
            return text;
        }
        let is_zero = !text.contains(|digit| ('1'..='9').contains(&digit));
        match (is_zero, text.contains('-')) {
            (true, _) => text.trim_start_matches('-').to_owned(),
            (false, false) => ["-", &text].concat(),
            (false, true) => text,
        }
    }

    fn section_for(&self, value: f64, format: &NumberFormat) -> usize {
        if format.has_condition() {
            let holds = |section: &ssfmt::Section| {
                section.condition.is_none_or(|test| test.evaluate(value))
            };
            return format.sections().iter().position(holds).unwrap_or(format.sections().len());
        }
        match self.is_blank.len() {
            2.. if value < 0.0 => 1,
            3.. if value == 0.0 => 2,
            _ => 0,
        }
    }

    /// The pieces that a text is shown between, as `"Do not "@` has two. One alone takes its place.
    pub fn around_text(&self) -> Vec<String> {
        let is_fourth = self.is_blank.len() >= 4;
        if is_fourth && self.is_blank[3] {
            return vec![String::new()];
        }
        let last = self.parsed.as_ref().and_then(|format| format.sections().last());
        let Some(section) = last.filter(|section| is_fourth || section.has_text_placeholder())
        else {
            return vec![String::new(); 2];
        };
        let literal = |part: &FormatPart| match part {
            FormatPart::Literal(text) | FormatPart::EscapedLiteral(text) => text.clone(),
            FormatPart::Skip(_) => " ".to_owned(),
            _ => String::new(),
        };
        let pieces = section.parts.split(|part| *part == FormatPart::TextPlaceholder);
        pieces.map(|parts| parts.iter().map(literal).collect()).collect()
    }
}

/// A spreadsheet rounds the decimal 1.005 up, although the nearest float lies just below it.
fn rounding_away_from_zero(value: f64) -> f64 {
    match value.abs() {
        size if size > 0.0 && size < 1e9 => size.next_up().copysign(value),
        _ => value,
    }
}

fn is_only_for_text(format: &NumberFormat) -> bool {
    matches!(format.sections(), [only] if only.has_text_placeholder())
}

/// `1,500` and `1.500` each mean the other in half the world.
fn with_separator_doubt(text: String, doubt: Option<&'static str>) -> Formatted {
    let numbers = text.split(|sign: char| !sign.is_ascii_digit() && sign != '.' && sign != ',');
    let is_ambiguous = numbers.into_iter().any(|number| {
        let groups: Vec<_> = number.split(['.', ',']).collect();
        matches!(groups[..], [whole, rest] if (1..=3).contains(&whole.len()) && whole != "0" && rest.len() == 3)
    });
    Formatted { doubt: doubt.or(is_ambiguous.then_some(SEPARATORS)), text }
}
