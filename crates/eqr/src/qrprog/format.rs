//! C's `%[flags][width][.precision][length]type`. Widths count characters, not bytes.

use super::vm::Cell;
use crate::LIMITS;
use crate::Trap;
use crate::text::quote;

/// What a placeholder takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placeholder {
    Integer,
    /// An integer or a float.
    Number,
    /// A text or a number.
    Any,
}

#[derive(Clone, Debug)]
pub struct Format(Vec<Piece>);

#[derive(Clone, Debug)]
enum Piece {
    Text(String),
    Conversion(Conversion),
}

#[derive(Clone, Debug)]
struct Conversion {
    flags: String,
    width: usize,
    precision: Option<usize>,
    integer_bits: u32,
    kind: char,
}

impl Format {
    /// The error completes "… has".
    pub fn parse(mut rest: &str) -> Result<Self, String> {
        let mut pieces = Vec::new();
        while let Some((before, after)) = rest.split_once('%') {
            pieces.push(Piece::Text(before.to_owned()));
            rest = after;
            pieces.push(match Conversion::parse(&mut rest)? {
                Conversion { kind: '%', .. } => Piece::Text("%".to_owned()),
                conversion => Piece::Conversion(conversion),
            });
        }
        pieces.push(Piece::Text(rest.to_owned()));
        Ok(Self(pieces))
    }

    pub fn placeholders(&self) -> impl Iterator<Item = Placeholder> {
        self.0.iter().filter_map(|piece| match piece {
            Piece::Text(_) => None,
            Piece::Conversion(Conversion { kind: 's', .. }) => Some(Placeholder::Any),
            Piece::Conversion(Conversion { kind: 'f' | 'e' | 'g', .. }) => {
                Some(Placeholder::Number)
            }
            Piece::Conversion(_) => Some(Placeholder::Integer),
        })
    }

    /// Stops early once the message is past the output limit, which the machine then reports.
    pub(super) fn render(&self, values: &[Cell]) -> Result<String, Trap> {
        let mut message = String::new();
        let mut values = values.iter();
        for piece in &self.0 {
            match piece {
                _ if message.len() > LIMITS.output_bytes => break,
                Piece::Text(text) => message += text,
                Piece::Conversion(conversion) => {
                    message += &conversion.render(values.next().unwrap_or(&Cell::Int(0)))?;
                }
            }
        }
        Ok(message)
    }
}

fn take_any<'a>(rest: &mut &'a str, characters: &str) -> &'a str {
    let after = rest.trim_start_matches(|character| characters.contains(character));
    let taken = &rest[..rest.len() - after.len()];
    *rest = after;
    taken
}

fn take_size(rest: &mut &str) -> Result<usize, String> {
    let size = ["0", take_any(rest, "0123456789")].concat().parse().ok();
    size.filter(|&size| size <= LIMITS.format_width)
        .ok_or_else(|| format!("a format width past the limit of {}", LIMITS.format_width))
}

impl Conversion {
    fn parse(rest: &mut &str) -> Result<Self, String> {
        let whole = *rest;
        let flags = take_any(rest, "-+ #0").to_owned();
        let width = take_size(rest)?;
        let precision = match rest.strip_prefix('.') {
            Some(after) => {
                *rest = after;
                Some(take_size(rest)?)
            }
            None => None,
        };
        let integer_bits = match take_any(rest, "hlLjzt") {
            "hh" => Some(8),
            "h" => Some(16),
            "" | "l" | "ll" | "L" | "j" | "z" | "t" => Some(64),
            _ => None,
        };
        let mut characters = rest.chars();
        let kind = characters.next().filter(|&kind| "diuxXocsfeg%".contains(kind));
        *rest = characters.as_str();
        let (kind, integer_bits) = kind.zip(integer_bits).ok_or_else(|| {
            let placeholder = ["%", &whole[..whole.len() - rest.len()]].concat();
            format!("the unknown placeholder {}", quote(&placeholder))
        })?;
        Ok(Self { flags, width, precision, integer_bits, kind })
    }

    fn has(&self, flag: char) -> bool {
        self.flags.contains(flag)
    }

    fn render(&self, value: &Cell) -> Result<String, Trap> {
        match (self.kind, value) {
            ('s', _) => {
                let text: String =
                    value.shown()?.chars().take(self.precision.unwrap_or(usize::MAX)).collect();
                Ok(self.padded("", &text, false))
            }
            ('c', Cell::Int(code)) => {
                let character = u32::try_from(*code).ok().and_then(char::from_u32);
                let character = character.ok_or(Trap::NoCharacter(*code))?;
                Ok(self.padded("", &character.to_string(), false))
            }
            ('f' | 'e' | 'g', Cell::Int(value)) => Ok(self.float(*value as f64)),
            ('f' | 'e' | 'g', Cell::Float(value, _)) => Ok(self.float(*value)),
            (_, Cell::Int(value)) => Ok(self.integer(*value)),
            (kind, other) => Err(Trap::WrongType(format!("%{kind} was given {}", other.kind()))),
        }
    }

    fn sign(&self, negative: bool) -> &'static str {
        match (negative, self.has('+'), self.has(' ')) {
            (true, ..) => "-",
            (_, true, _) => "+",
            (.., true) => " ",
            _ => "",
        }
    }

    fn padded(&self, prefix: &str, body: &str, may_fill_with_zeros: bool) -> String {
        let gap = self.width.saturating_sub(prefix.len() + body.chars().count());
        if self.has('-') {
            [prefix, body, &" ".repeat(gap)].concat()
        } else if self.has('0') && may_fill_with_zeros {
            [prefix, &"0".repeat(gap), body].concat()
        } else {
            [&" ".repeat(gap), prefix, body].concat()
        }
    }

    fn integer(&self, value: i64) -> String {
        let spare = 64 - self.integer_bits;
        let (signed, unsigned) = (value << spare >> spare, (value as u64) << spare >> spare);
        let marked = self.has('#') && unsigned != 0;
        let (prefix, digits) = match self.kind {
            'u' => ("", unsigned.to_string()),
            'o' => ("", format!("{unsigned:o}")),
            'x' => (if marked { "0x" } else { "" }, format!("{unsigned:x}")),
            'X' => (if marked { "0X" } else { "" }, format!("{unsigned:X}")),
            _ => (self.sign(signed < 0), signed.unsigned_abs().to_string()),
        };
        let digits = digits.trim_start_matches('0');
        let octal_mark = usize::from(self.kind == 'o' && self.has('#'));
        let zeros = self.precision.unwrap_or(1).saturating_sub(digits.len()).max(octal_mark);
        self.padded(
            prefix,
            &["0".repeat(zeros).as_str(), digits].concat(),
            self.precision.is_none(),
        )
    }

    fn float(&self, value: f64) -> String {
        // The sign of a NaN differs between processors, and runs must not.
        let sign = self.sign(value.is_sign_negative() && !value.is_nan());
        if !value.is_finite() {
            return self.padded(sign, if value.is_nan() { "nan" } else { "inf" }, false);
        }
        let (magnitude, precision) = (value.abs(), self.precision.unwrap_or(6));
        let (mut digits, exponent) = match self.kind {
            'f' => (format!("{magnitude:.precision$}"), None),
            'e' => scientific(magnitude, precision),
            _ => general(magnitude, precision.max(1)),
        };
        match (self.has('#'), digits.contains('.')) {
            (true, false) => digits.push('.'),
            (false, true) if self.kind == 'g' => {
                digits.truncate(digits.trim_end_matches('0').trim_end_matches('.').len());
            }
            _ => {}
        }
        if let Some(exponent) = exponent {
            digits += &format!("e{exponent:+03}");
        }
        self.padded(sign, &digits, true)
    }
}

fn scientific(magnitude: f64, precision: usize) -> (String, Option<i32>) {
    let text = format!("{magnitude:.precision$e}");
    let (digits, exponent) = text.split_once('e').unwrap_or_default();
    (digits.to_owned(), exponent.parse().ok())
}

fn general(magnitude: f64, significant: usize) -> (String, Option<i32>) {
    match scientific(magnitude, significant - 1) {
        (_, Some(exponent)) if (-4..significant as i32).contains(&exponent) => {
            let precision = (significant as i32 - 1 - exponent) as usize;
            (format!("{magnitude:.precision$}"), None)
        }
        scientific => scientific,
    }
}
