//! "Link codes", in the form "Letters and digits": from a link to its payload.

use crate::checksum::crc32;

/// The characters that a group of 1 to 9 bytes takes.
const GROUP_WIDTHS: [usize; 9] = [2, 4, 5, 7, 8, 10, 11, 13, 14];

pub fn payload(link: &str) -> Vec<u8> {
    let (_address, characters) = link.split_once("#eqr=").unwrap();
    let characters = characters.to_ascii_uppercase();
    let (covered, checksum) = characters.split_at(characters.len() - 7);
    assert_eq!(number(checksum), u128::from(crc32(covered.as_bytes())), "the checksum");
    let (count, mut groups) = covered.strip_prefix('A').expect("a reserved form").split_at(3);
    let count = number(count) as usize;
    assert_ne!(count, 0);
    let mut payload = Vec::new();
    while payload.len() < count {
        let length = (count - payload.len()).min(GROUP_WIDTHS.len());
        let (group, rest) = groups.split_at(GROUP_WIDTHS[length - 1]);
        let value = number(group);
        assert_eq!(value >> (8 * length), 0, "a group is too large for its bytes");
        payload.extend(&value.to_le_bytes()[..length]);
        groups = rest;
    }
    assert_eq!(groups, "", "the length does not fit the count");
    payload
}

fn number(characters: &str) -> u128 {
    characters.chars().fold(0, |value, place| value * 36 + u128::from(place.to_digit(36).unwrap()))
}
