//! Phone numbers in right-to-left text, whose groups would otherwise be printed last first.

const LEFT_TO_RIGHT: char = '\u{200e}';
const RIGHT_TO_LEFT: char = '\u{200f}';
/// A shorter run of digits may be a range, which does run from the right.
const FEWEST_DIGITS: usize = 7;

fn is_right_to_left(letter: char) -> bool {
    letter.is_alphabetic() && matches!(letter, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fefc}')
}

/// With each long number marked as running left to right, and kept on one line.
pub(super) fn with_numbers_in_order(text: &str) -> String {
    text.split_inclusive('\n').map(marked_line).collect()
}

/// Each line has a direction of its own, as a note's translations do.
fn marked_line(line: &str) -> String {
    if !line.contains(is_right_to_left) {
        return line.to_owned();
    }
    let (mut marked, mut rest) = (String::new(), line);
    while let Some(start) = rest.find(|first: char| first == '+' || first.is_ascii_digit()) {
        let is_inside = |sign: char| sign.is_ascii_digit() || " -.()".contains(sign);
        let tail = rest[start + 1..].split(|sign| !is_inside(sign)).next().unwrap_or_default();
        let end = start + 1 + tail.trim_end_matches(|sign: char| !sign.is_ascii_digit()).len();
        let number = &rest[start..end];
        marked += &rest[..start];
        if number.bytes().filter(u8::is_ascii_digit).count() < FEWEST_DIGITS {
            marked += number;
        } else {
            // The first mark in a line would set its direction.
            marked.extend((!marked.contains(char::is_alphabetic)).then_some(RIGHT_TO_LEFT));
            marked.push(LEFT_TO_RIGHT);
            marked += &number.replace(' ', "\u{a0}");
        }
        rest = &rest[end..];
    }
    marked + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_long_numbers_in_right_to_left_text_are_marked() {
        assert_eq!(
            with_numbers_in_order("חייג +44 1632 960 עד 18"),
            "חייג \u{200e}+44\u{a0}1632\u{a0}960 עד 18"
        );
        assert_eq!(with_numbers_in_order("01632-960 חייג"), "\u{200f}\u{200e}01632-960 חייג");
        assert_eq!(with_numbers_in_order("Call +44 1632 960"), "Call +44 1632 960");
        assert_eq!(with_numbers_in_order("01632 960 is us\nחייג"), "01632 960 is us\nחייג");
    }
}
