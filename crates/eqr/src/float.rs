use crate::text::parse_double;
use half::f16;
use std::fmt;

/// An IEEE 754 binary format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Width {
    Half = 16,
    Single = 32,
    Double = 64,
}

impl Width {
    /// The nearest value of this width.
    #[inline]
    pub fn round(self, value: f64) -> f64 {
        match self {
            Self::Double => value,
            Self::Single => f64::from(value as f32),
            Self::Half => round_to_half(value),
        }
    }
}

/// `f16::from_f64` drops low bits before it rounds, which misses values just past a tie.
fn round_to_half(value: f64) -> f64 {
    let spacing = libm::scalbn(1.0, libm::ilogb(value).clamp(-14, 15) - 10);
    f16::from_f64((value / spacing).round_ties_even() * spacing).to_f64()
}

/// A float of one width. Displays as the shortest decimal that reads back to its bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Float {
    width: Width,
    bits: u64,
}

impl Float {
    /// `value` rounded to `width`.
    pub fn new(value: f64, width: Width) -> Self {
        let bits = match width {
            Width::Half => f16::from_f64(round_to_half(value)).to_bits().into(),
            Width::Single => (value as f32).to_bits().into(),
            Width::Double => value.to_bits(),
        };
        Self { width, bits }
    }

    pub(crate) fn from_bits(bits: u64, width: Width) -> Self {
        Self { width, bits }
    }

    pub(crate) fn bits(self) -> u64 {
        self.bits
    }

    pub fn width(self) -> Width {
        self.width
    }

    pub fn value(self) -> f64 {
        match self.width {
            Width::Half => f16::from_bits(self.bits as u16).to_f64(),
            Width::Single => f32::from_bits(self.bits as u32).into(),
            Width::Double => f64::from_bits(self.bits),
        }
    }

    /// The double whose shortest decimal is also this float's.
    fn shortest(self) -> f64 {
        let value = self.value();
        if self.width == Width::Double || !value.is_finite() || value == 0.0 {
            return value;
        }
        let with_digits = |precision: usize| {
            let nearest = format!("{:.precision$e}", value.abs()).replace('.', "");
            let (digits, exponent) = nearest.split_once('e')?;
            let digits: u64 = digits.parse().ok()?;
            let exponent = exponent.parse::<i32>().ok()? - precision as i32;
            // At a power of two the gap above is wider, so the next decimal up may be the one.
            [digits, digits + 1]
                .iter()
                .filter_map(|digits| parse_double(&format!("{digits}e{exponent}")))
                .find(|&candidate| self.width.round(candidate) == value.abs())
        };
        (0..9).find_map(with_digits).unwrap_or(value).copysign(value)
    }

    /// As a listing spells it: `5.0f16`.
    pub(crate) fn listed(self) -> String {
        let decimal = self.to_string();
        let point = if decimal.contains(['.', 'e', 'n']) { "" } else { ".0" };
        let payload =
            if self.value().is_nan() { format!("{:x}_", self.bits) } else { String::new() };
        format!("{decimal}{payload}{point}f{}", self.width as u32)
    }

    /// Reads a number with a width suffix, as listings spell it.
    pub fn from_listed(text: &str) -> Option<Self> {
        let (number, width) = text.rsplit_once('f')?;
        let width = match width {
            "16" => Width::Half,
            "32" => Width::Single,
            "64" => Width::Double,
            _ => return None,
        };
        match number.strip_prefix("nan").and_then(|bits| bits.strip_suffix('_')) {
            Some(bits) => Some(Self::from_bits(u64::from_str_radix(bits, 16).ok()?, width)),
            None => {
                let named =
                    [("inf", f64::INFINITY), ("-inf", f64::NEG_INFINITY), ("nan", f64::NAN)];
                let value = named.iter().find(|(name, _)| *name == number).map(|&(_, value)| value);
                Some(Self::new(value.or_else(|| parse_double(number))?, width))
            }
        }
    }
}

impl fmt::Display for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.shortest() {
            value if value.is_nan() => f.write_str("nan"),
            value if value == 0.0 || (1e-7..1e21).contains(&value.abs()) => write!(f, "{value}"),
            value => write!(f, "{value:e}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_half_reads_back_from_its_listing() {
        for bits in 0..=0xffff {
            let float = Float::from_bits(bits, Width::Half);
            assert_eq!(Float::from_listed(&float.listed()), Some(float), "{}", float.listed());
        }
    }

    #[test]
    fn decimals_are_shortest() {
        assert_eq!(Float::new(5.1, Width::Half).listed(), "5.1f16");
        assert_eq!(Float::new(65504.0, Width::Half).listed(), "65500.0f16");
        assert_eq!(Float::new(0.1, Width::Single).to_string(), "0.1");
        assert_eq!(Float::new(1e300, Width::Double).listed(), "1e300f64");
    }

    #[test]
    fn a_value_just_past_a_tie_rounds_away_from_it() {
        assert_eq!(Width::Half.round(2049.0), 2048.0);
        assert_eq!(Width::Half.round(2_049.000_000_1), 2050.0);
        assert_eq!(Width::Half.round(65520.0), f64::INFINITY);
    }
}
