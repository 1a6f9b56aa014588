//! An address in a code is a stranger's input. It may name one recipient, and nothing else.

use crate::Channel;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

const LONGEST_ADDRESS: usize = 500;
/// All but the characters that mean nothing in any part of a link.
const ENCODED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BadAddress {
    #[error("a report goes to `mailto:`, `sms:` or an `https://` address")]
    Scheme,
    #[error("this is not one mail address in plain letters, with nothing after it")]
    Mailbox,
    #[error("this is not one phone number, with nothing after it")]
    Number,
    #[error("this is not a phone number that starts with its country code")]
    InternationalNumber,
    #[error("this web address needs a plain host name, and no spaces or accents")]
    Host,
    #[error("a web address must end in `=`, where the message is put")]
    NoPlaceForMessage,
    #[error("this address is past the limit of {LONGEST_ADDRESS} bytes")]
    TooLong,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recipient {
    pub channel: Channel,
    /// The mailbox, the number or the host, in full.
    pub name: String,
    /// The link up to the message.
    start: String,
}

impl Recipient {
    pub fn parse(address: &str) -> Result<Self, BadAddress> {
        if address.len() > LONGEST_ADDRESS {
            return Err(BadAddress::TooLong);
        }
        let (channel, typed) = Channel::of(address);
        let (name, start) = match channel {
            Channel::Mail => {
                let mailbox = mailbox(typed).ok_or(BadAddress::Mailbox)?;
                (typed.to_owned(), format!("mailto:{mailbox}?subject="))
            }
            // Apple wants `&` before the body, and Android `?`.
            Channel::Sms => {
                let number = phone_number(typed).ok_or(BadAddress::Number)?;
                (number.clone(), format!("sms:{number}?&body="))
            }
            Channel::WhatsApp => {
                let number = phone_number(typed)
                    .filter(|number| !number.trim_start_matches('+').starts_with('0'));
                let number = number.ok_or(BadAddress::InternationalNumber)?;
                (["+", number.trim_start_matches('+')].concat(), channel.address(&number))
            }
            Channel::Web => (host(address)?.to_ascii_lowercase(), address.to_owned()),
        };
        Ok(Self { channel, name, start })
    }

    /// Whether it only stands in until its author names a real one.
    pub fn is_placeholder(&self) -> bool {
        self.name.ends_with(".invalid")
    }

    /// Only mail has a subject.
    pub fn link(&self, subject: &str, message: &str) -> String {
        match self.channel {
            Channel::Mail => {
                let subject = subject.replace(char::is_control, " ");
                let body = message.replace('\r', "").replace('\n', "\r\n");
                [&self.start, &encoded(&subject), "&body=", &encoded(&body)].concat()
            }
            Channel::Sms | Channel::WhatsApp | Channel::Web => {
                self.start.clone() + &encoded(message)
            }
        }
    }
}

/// A text as it can stand in any part of a link.
pub fn encoded(text: &str) -> String {
    utf8_percent_encode(text, ENCODED).to_string()
}

/// In ASCII alone, so that no letter can pass for another. Its last label is no number.
fn is_domain(name: &str) -> bool {
    let is_label = |label: &str| {
        !label.is_empty() && label.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'-')
    };
    let ends_in_word = name
        .rsplit_once('.')
        .is_some_and(|(_, last)| last.starts_with(|c: char| c.is_ascii_alphabetic()));
    ends_in_word && name.split('.').all(is_label)
}

/// As a link writes it. Some mail apps read a bare `+` as a space.
fn mailbox(typed: &str) -> Option<String> {
    let (local, domain) = typed.split_once('@')?;
    let is_plain = local.bytes().all(|c| c.is_ascii_alphanumeric() || b"._+-'".contains(&c));
    (is_plain && !local.is_empty() && is_domain(domain))
        .then(|| format!("{}@{domain}", encoded(local)))
}

/// Without its spacing. `+44 (0)20` could be dialled in two ways, and is refused.
fn phone_number(typed: &str) -> Option<String> {
    let number = typed.replace([' ', '-', '.', '(', ')'], "");
    let digits = number.strip_prefix('+').unwrap_or(&number);
    let is_number = (3..=15).contains(&digits.len()) && digits.bytes().all(|c| c.is_ascii_digit());
    (is_number && !typed.contains("(0)")).then_some(number)
}

/// With its port, if it has one.
fn host(address: &str) -> Result<&str, BadAddress> {
    let scheme =
        address.get(.."https://".len()).filter(|scheme| scheme.eq_ignore_ascii_case("https://"));
    let rest = &address[scheme.ok_or(BadAddress::Scheme)?.len()..];
    let host = &rest[..rest.find(['/', '?', '#']).unwrap_or(rest.len())];
    let (name, port) = host.split_once(':').unwrap_or((host, "443"));
    let is_plain = rest.bytes().all(|c| c.is_ascii_graphic() && !b"\\\"<>".contains(&c));
    let is_port = port.parse::<u16>().is_ok() && !port.starts_with('+');
    if !is_plain || !is_domain(name) || !is_port {
        return Err(BadAddress::Host);
    }
    if rest.ends_with('=') { Ok(host) } else { Err(BadAddress::NoPlaceForMessage) }
}
