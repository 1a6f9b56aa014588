//! The phone numbers and web addresses in a message. What is tapped is always what is shown.

/// The starts of words for ringing someone, in the languages of the interface.
const CALLING: [&str; 17] = [
    "call", "dial", "ring", "phone", "tel", "emergen", "chiama", "ruf", "anruf", "notruf", "wähl",
    "appel", "compose", "llam", "marca", "ligu", "☎",
];
/// What may stand between such a word and a short number.
const FILLERS: [&str; 17] = [
    "on", "at", "the", "us", "number", "il", "lo", "al", "sie", "die", "unter", "le", "au", "el",
    "o", "para", "numero",
];

/// Words that show the digits before them to be a count or a time.
const UNITS: &str = "h hr hrs hour hours day days time times min minutes am pm ore giorni volte std stunden tage mal uhr heures jours fois horas días dias veces vezes";

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece<'a> {
    pub text: &'a str,
    /// A `tel:` or web address.
    pub target: Option<String>,
}

/// The whole message, in order.
pub fn pieces_of(message: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut plain_from, mut at) = (Vec::new(), 0, 0);
    while let Some(first) = message[at..].chars().next() {
        let (before, rest) = message.split_at(at);
        let starts_a_word = !before
            .ends_with(|last: char| last.is_ascii_alphanumeric() || "-./@+,_".contains(last));
        match starts_a_word
            .then(|| web_address(rest).or_else(|| phone_number(before, rest)))
            .flatten()
        {
            Some((length, target)) => {
                pieces.push(Piece { text: &message[plain_from..at], target: None });
                pieces.push(Piece { text: &rest[..length], target });
                at += length;
                plain_from = at;
            }
            None => at += first.len_utf8(),
        }
    }
    pieces.push(Piece { text: &message[plain_from..], target: None });
    pieces.retain(|piece| !piece.text.is_empty());
    pieces
}

/// Its length, and its target unless the host could be taken for another.
fn web_address(text: &str) -> Option<(usize, Option<String>)> {
    let starts =
        |start: &&str| text.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start));
    let start = ["https://", "http://", "www."].into_iter().find(starts)?;
    let word =
        text.split(|end: char| end.is_whitespace() || "<>\"“”«»，。".contains(end)).next()?;
    let address = word
        .trim_end_matches(|last| ".,;:!?'’]".contains(last) || last == ')' && !word.contains('('));
    let host = address.get(start.len()..)?.split(['/', '?', '#']).next()?;
    let is_plain =
        host.contains('.') && host.chars().all(|c| c.is_ascii_alphanumeric() || ".-:".contains(c));
    let scheme = if start == "www." { "https://" } else { "" };
    Some((
        address.len(),
        (is_plain && eqr::text::printable(address) == address).then(|| [scheme, address].concat()),
    ))
}

fn phone_number(before: &str, text: &str) -> Option<(usize, Option<String>)> {
    text.chars().next().filter(|first| first.is_ascii_digit() || "+(".contains(*first))?;
    let (mut length, mut gap) = (0, 0);
    for (at, character) in text.char_indices() {
        match character {
            '0'..='9' => (length, gap) = (at + 1, 0),
            '+' if at == 0 => {}
            ')' if text[..at].contains('(') && gap == 0 => {}
            '(' if text[at + 1..]
                .trim_start_matches(|c: char| c.is_ascii_digit())
                .starts_with(')') => {}
            ' ' | '\u{a0}' | '\u{202f}' | '-' | '.' | '/' if gap == 0 => gap = 1,
            _ => break,
        }
    }
    let (number, after) = text.split_at(Some(length).filter(|&length| length > 0)?);
    // After a country's code, `(0)` is what callers inside it dial instead.
    let dialled =
        if number.starts_with('+') { number.replace("(0)", "") } else { number.to_owned() };
    let dialled = dialled.replace(|sign: char| !sign.is_ascii_digit() && sign != '+', "");
    let groups: Vec<_> = number
        .split(|sign: char| !sign.is_ascii_digit())
        .map(str::len)
        .filter(|&digits| digits > 0)
        .collect();
    let is_date = matches!(groups[..], [1 | 2, 1 | 2, 4] | [4, 2, 2] | [1, _])
        && number.contains(['.', '-', '/']);
    let is_long = dialled.starts_with(['+', '0']) || groups == [3, 3, 4];
    let is_number = match dialled.len() {
        9..=16 if is_long => true,
        3..=16 => follows_calling(before),
        _ => false,
    };
    let is_clear = is_one_number(number, &groups) && ends_clearly(&groups, after) && !is_date;
    Some((length, (is_number && is_clear).then(|| ["tel:", &dialled].concat())))
}

/// Not two, as in "999/112", nor opening hours, as in "08.00-17.00".
fn is_one_number(number: &str, groups: &[usize]) -> bool {
    let digits: usize = groups.iter().sum();
    let slash_ends_area_code = number.rfind('/').is_none_or(|at| {
        number.starts_with(['+', '0', '(']) && number[..at].matches(char::is_numeric).count() <= 6
    });
    let is_short_but_whole = groups.len() == 1 || groups == [3, 3] && number.starts_with("116");
    let is_national = number.starts_with('0') && !number.starts_with("00");
    slash_ends_area_code
        && !(number.contains('.') && number.contains('-'))
        && (digits >= 7 || is_short_but_whole)
        && !(is_national && digits > 12)
        && groups.iter().skip(2).all(|&group| group > 1)
}

/// A last group may be a count that follows the number, as in "0800 111 999 24 hours a day".
fn ends_clearly(groups: &[usize], after: &str) -> bool {
    let runs_on = after
        .starts_with(|next: char| next.is_ascii_alphanumeric() || next == '%' || next == '°')
        || after.starts_with([',', ':'])
            && after[1..].starts_with(|next: char| next.is_ascii_digit());
    let [.., before_last, last] = *groups else { return !runs_on };
    let word = after.trim_start_matches(' ').split(|end: char| !end.is_alphabetic()).next();
    let word = eqr::text::lower_case(word.unwrap_or_default());
    let is_count = UNITS.split(' ').any(|unit| unit == word) && last < 4
        || !word.is_empty() && last == 2 && before_last > 2;
    !runs_on && last > 1 && !is_count
}

fn follows_calling(before: &str) -> bool {
    let before = eqr::text::lower_case(
        &before[before.ceil_char_boundary(before.len().saturating_sub(40))..],
    );
    let words = before
        .rsplit(|gap: char| gap.is_whitespace() || ":.(".contains(gap))
        .filter(|word| !word.is_empty());
    let mut telling = words.skip_while(|word| FILLERS.contains(word));
    telling
        .next()
        .is_some_and(|word| word != "tell" && CALLING.iter().any(|start| word.starts_with(start)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn targets(message: &str) -> Vec<String> {
        let pieces = pieces_of(message);
        assert_eq!(pieces.iter().map(|piece| piece.text).collect::<String>(), message);
        pieces.into_iter().filter_map(|piece| piece.target).collect()
    }

    #[test]
    fn numbers_and_addresses_are_found() {
        for (message, target) in [
            ("Call 112.", "tel:112"),
            ("Chiama il 118, subito", "tel:118"),
            ("Gas line (0800 111 999) first", "tel:0800111999"),
            ("Warden: +44 (0)1632 960 123.", "tel:+441632960123"),
            ("Notruf 116 117 wählen", "tel:116117"),
            ("Büro: 030/23125 000 oder", "tel:03023125000"),
            ("Call 0800 111 999 at once", "tel:0800111999"),
            ("Try (202) 555-0142", "tel:2025550142"),
            ("Appelez le 01.99.00.12.34. 3 sonneries", "tel:0199001234"),
            ("See www.example.org/a?b=1.", "https://www.example.org/a?b=1"),
            ("(https://example.org/é)", "https://example.org/é"),
        ] {
            assert_eq!(targets(message), [target], "{message}");
        }
    }

    #[test]
    fn what_might_be_misread_is_left_as_text() {
        for message in [
            "Spin at 1200 rpm",
            "Error E112",
            "Ring on 03.04.2026",
            "Call 112 3 times",
            "Call 112 24 hours a day",
            "Call 0800 111 999 24 hours a day",
            "Call 0800 111 999 365 days a year",
            "Call 0800 111 999 24/7",
            "Call 0800 111 999 9-17",
            "Call 0800 111 999 10 weekdays",
            "Call 999/112",
            "Call 112 118",
            "Call 01632 960123/24",
            "Call 08.00-17.00",
            "0.123456789 mm",
            "Tell 200 people",
            "https://bank.example@example.org/",
            "https://еxample.org",
            "javascript:alert(1)",
            "www.",
            "((+",
        ] {
            assert_eq!(targets(message), [""; 0], "{message}");
        }
    }
}
