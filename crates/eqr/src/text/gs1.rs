//! GS1 product labels, with each field's application identifier in brackets.

/// The digits of an identifier, and the length of its data where that is fixed, from its first two.
fn shape(start: u8) -> Option<(usize, Option<usize>)> {
    Some(match start {
        0 => (2, Some(18)),
        1..=3 => (2, Some(14)),
        11..=19 => (2, Some(6)),
        20 => (2, Some(2)),
        10 | 21 | 22 | 30 | 37 | 90..=99 => (2, None),
        23..=25 | 40 | 42 | 71 => (3, None),
        41 => (3, Some(13)),
        31..=36 => (4, Some(6)),
        39 | 43 | 70 | 72 | 80..=82 => (4, None),
        _ => return None,
    })
}

/// `None` for a label that does not follow the standard.
pub(super) fn readable(label: &[u8]) -> Option<String> {
    let mut rest = std::str::from_utf8(label).ok()?;
    let mut text = "GS1 ".to_owned();
    while !rest.is_empty() {
        let (digits, fixed) = shape(rest.get(..2)?.parse().ok()?)?;
        let (identifier, after) = rest.split_at_checked(digits)?;
        let length = fixed.or_else(|| after.find('\x1d')).unwrap_or(after.len());
        let (data, after) = after.split_at_checked(length)?;
        text.extend(["(", identifier, ")", data]);
        rest = after.trim_start_matches('\x1d');
    }
    Some(text).filter(|text| !text.contains(char::is_control))
}
