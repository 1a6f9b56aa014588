//! Link codes: a payload at the end of the app's address, as digits or, if it is long, in base 36.

mod letters;

use crate::error::{ReadError, Result, at_most};
use crate::{Correction, LIMITS, Symbol};
use std::fmt::{self, Write};

const MARK: &str = "#eqr=";
const PAGE_EXTENSIONS: [&str; 6] = ["html", "htm", "xhtml", "php", "asp", "aspx"];
const GROUP_BYTES: usize = 7;
/// The digits for a group of so many bytes.
const DIGITS: [usize; GROUP_BYTES + 1] = [0, 3, 5, 8, 10, 13, 15, 17];

/// Where the app is hosted. Displays as its URL.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Address(String);

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum AddressError {
    #[error("the address must start with https://")]
    NotHttps,
    #[error("the address must have no # in it")]
    HasFragment,
    #[error(
        "the address must be a host and a path in plain ASCII, as a browser copies it, with no user name"
    )]
    Malformed,
    #[error("the address is past the limit of {} characters", LIMITS.address_characters)]
    TooLong,
}

impl Address {
    /// `http` is only for loopback. The scheme and the host are put in lower case, which some
    /// phones need. A folder gets its final slash, without which a link never opens offline.
    pub fn parse(text: &str) -> std::result::Result<Self, AddressError> {
        let (scheme, rest) = text.trim().split_once("://").ok_or(AddressError::NotHttps)?;
        let (host, path) = rest.split_at(rest.find(['/', '?']).unwrap_or(rest.len()));
        let (place, query) = path.split_at(path.find('?').unwrap_or(path.len()));
        let extension = place.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase());
        let is_page =
            extension.is_some_and(|extension| PAGE_EXTENSIONS.contains(&extension.as_str()));
        let slash = if place.ends_with('/') || is_page { "" } else { "/" };
        let origin = [scheme, "://", host].concat().to_ascii_lowercase();
        let address = Self([&origin, place, slash, query].concat());
        let is_host = host.starts_with(|first: char| first.is_ascii_alphanumeric() || first == '[')
            && host.chars().all(|c| c.is_ascii_alphanumeric() || ".-_:[]".contains(c));
        let is_path = path.chars().all(|c| c.is_ascii_graphic() && !"\"<>\\".contains(c));
        let is_secure = address.0.starts_with("https:")
            || address.0.starts_with("http:") && address.is_loopback();
        match () {
            _ if rest.contains('#') => Err(AddressError::HasFragment),
            _ if !is_secure => Err(AddressError::NotHttps),
            _ if !is_host || !is_path => Err(AddressError::Malformed),
            _ if address.0.len() > LIMITS.address_characters => Err(AddressError::TooLong),
            _ => Ok(address),
        }
    }

    fn host(&self) -> &str {
        let authority = self.0.split('/').nth(2).unwrap_or_default();
        match authority.rsplit_once(':') {
            Some((host, port)) if !port.contains(']') => host,
            _ => authority,
        }
    }

    fn octets(&self) -> Option<Vec<u8>> {
        let octets: Option<Vec<u8>> =
            self.host().split('.').map(|part| part.parse().ok()).collect();
        octets.filter(|octets| octets.len() == 4)
    }

    /// Whether it leads each device back to itself.
    pub fn is_loopback(&self) -> bool {
        let host = self.host();
        host.rsplit('.').next() == Some("localhost")
            || host == "[::1]"
            || matches!(self.octets().as_deref(), Some([127, ..]))
    }

    /// False where a stranger's phone would plainly not find it: loopback, or a private network.
    pub fn is_public(&self) -> bool {
        let is_private = matches!(
            self.octets().as_deref(),
            Some(
                [0 | 10, ..]
                    | [172, 16..=31, ..]
                    | [192, 168, ..]
                    | [169, 254, ..]
                    | [100, 64..=127, ..]
            )
        );
        let ending = self.host().rsplit_once('.').map(|(_, ending)| ending);
        let is_local =
            matches!(ending, None | Some("local" | "internal" | "lan" | "home" | "arpa"));
        !self.is_loopback() && !is_private && !is_local
    }

    /// As a person would type it.
    pub fn in_words(&self) -> &str {
        self.0.trim_start_matches("https://").trim_end_matches('/')
    }

    pub fn link(&self, payload: &[u8]) -> String {
        [&self.0, MARK, &self.tail(payload)].concat()
    }

    /// `None` when the link fits no version.
    pub fn symbol(&self, payload: &[u8], correction: Correction) -> Option<Symbol> {
        let tail = self.tail(payload);
        let room = if self.fits_as_digits(payload.len()) {
            Self::room_for_digits
        } else {
            Self::room_for_letters
        };
        let version = (1..=40).find(|&version| room(self, correction, version) >= tail.len())?;
        Symbol::of_segments([&self.0, MARK].concat().as_bytes(), &tail, correction, version)
    }

    /// The payload bytes of a link that fits this version, and that phones' cameras pass on whole.
    pub fn capacity(&self, correction: Correction, version: u8) -> usize {
        let in_letters =
            letters::capacity(self.room_for_letters(correction, version).min(self.longest_tail()));
        if !self.fits_as_digits(in_letters) {
            return in_letters;
        }
        let digits = self.room_for_digits(correction, version).min(self.longest_tail());
        let rest = digits % DIGITS[GROUP_BYTES];
        GROUP_BYTES * (digits / DIGITS[GROUP_BYTES])
            + DIGITS.iter().filter(|&&needed| needed <= rest).count()
            - 1
    }

    /// What follows the mark.
    fn tail(&self, payload: &[u8]) -> String {
        if self.fits_as_digits(payload.len()) { digits(payload) } else { letters::write(payload) }
    }

    fn longest_tail(&self) -> usize {
        LIMITS.link_characters - self.0.len() - MARK.len()
    }

    fn fits_as_digits(&self, bytes: usize) -> bool {
        digit_count(bytes) <= self.longest_tail()
    }

    /// `headers` has the bits of both segments' modes and counts, for the three sizes of version.
    fn bits_for_tail(&self, correction: Correction, version: u8, headers: [usize; 3]) -> usize {
        let headers = headers[usize::from(version >= 10) + usize::from(version >= 27)];
        correction.data_bits(version).saturating_sub(headers + 8 * (self.0.len() + MARK.len()))
    }

    fn room_for_digits(&self, correction: Correction, version: u8) -> usize {
        let bits = self.bits_for_tail(correction, version, [26, 36, 38]);
        3 * (bits / 10) + usize::from(bits % 10 >= 4) + usize::from(bits % 10 >= 7)
    }

    fn room_for_letters(&self, correction: Correction, version: u8) -> usize {
        let bits = self.bits_for_tail(correction, version, [25, 35, 37]);
        2 * (bits / 11) + usize::from(bits % 11 >= 6)
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

fn digit_count(bytes: usize) -> usize {
    bytes / GROUP_BYTES * DIGITS[GROUP_BYTES] + DIGITS[bytes % GROUP_BYTES]
}

/// A payload as digits, which may stand after `#eqr=`.
pub fn digits(payload: &[u8]) -> String {
    payload.chunks(GROUP_BYTES).fold(String::new(), |mut digits, group| {
        let value = group.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte));
        let _ = write!(digits, "{value:0width$}", width = DIGITS[group.len()]);
        digits
    })
}

/// The payload in a link of any host. `None` for a text that is no such link.
pub fn payload_of(text: &str) -> Option<Result<Vec<u8>>> {
    let (address, digits) = text.trim().split_once(MARK)?;
    let scheme = address.split_once("://")?.0.to_ascii_lowercase();
    let is_link =
        matches!(scheme.as_str(), "http" | "https") && !address.contains(char::is_whitespace);
    let read = if digits.starts_with(|first: char| first.is_ascii_alphabetic()) {
        letters::read
    } else {
        from_digits
    };
    is_link.then(|| read(digits))
}

/// Every link in a message, whatever stands around them.
pub fn links_in(message: &str) -> Vec<&str> {
    let link = |word| {
        let word: &str = word;
        let link = &word[word.to_ascii_lowercase().find("http")?..];
        let link = link.trim_end_matches(['.', ',', ';', '!', '?', ')', ']', '>', '"', '\'']);
        payload_of(link).map(|_| link)
    };
    message.split_whitespace().filter_map(link).collect()
}

fn from_digits(digits: &str) -> Result<Vec<u8>> {
    let length = digits.len() / DIGITS[GROUP_BYTES] * GROUP_BYTES;
    at_most(length, LIMITS.payload_bytes, "bytes in a payload")?;
    let mut payload = Vec::new();
    for group in digits.as_bytes().chunks(DIGITS[GROUP_BYTES]) {
        let digit =
            |value: u64, byte: &u8| Some(10 * value + u64::from(char::from(*byte).to_digit(10)?));
        let value = group.iter().try_fold(0, digit);
        let bytes = DIGITS.iter().position(|&count| count == group.len());
        let (value, bytes) = value
            .zip(bytes)
            .filter(|(value, bytes)| value >> (8 * bytes) == 0)
            .ok_or(ReadError::BrokenLink)?;
        payload.extend(&value.to_le_bytes()[..bytes]);
    }
    if payload.is_empty() { Err(ReadError::BrokenLink) } else { Ok(payload) }
}
