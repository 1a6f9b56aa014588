//! What another parser makes of the links.

use eqr_report::{BadAddress, Channel, Recipient};
use percent_encoding::percent_decode_str;
use proptest::prelude::*;
use url::Url;

const HOSTILE: &str = r#"(\PC|[&?%#=,;@/\\+ \r\n\t]|%0A|%0D|%26|&cc=a@b\.org|\?bcc=|<a href="x">|\r\nBcc: a@b\.org){0,8}"#;

fn parameters(link: &Url) -> Vec<(String, String)> {
    link.query_pairs().map(|(name, value)| (name.into_owned(), value.into_owned())).collect()
}

fn address() -> impl Strategy<Value = String> {
    let sound = prop::sample::select(&[
        "mailto:desk+7@example.org",
        "sms:+39 011 5550100",
        "https://wa.me/390115550100?text=",
        "https://forms.example.org/f?id=7&entry.1=",
    ]);
    (sound, any::<prop::sample::Index>(), prop_oneof![Just(String::new()), HOSTILE]).prop_map(
        |(sound, at, added)| {
            let (before, after) = sound.split_at(at.index(sound.len() + 1));
            [before, &added, after].concat()
        },
    )
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(5_000))]
    #[test]
    fn no_text_adds_a_recipient_a_header_or_a_parameter(address in address(), title in HOSTILE, message in HOSTILE) {
        let Ok(recipient) = Recipient::parse(&address) else { return Ok(()) };
        let link = Url::parse(&recipient.link(&title, &message)).unwrap();
        let path = percent_decode_str(link.path()).decode_utf8_lossy();
        match recipient.channel {
            Channel::Mail => {
                prop_assert_eq!((link.scheme(), &*path, link.fragment()), ("mailto", recipient.name.as_str(), None));
                prop_assert!(path.matches('@').count() == 1 && !path.contains([',', ';', ' ', '\r', '\n', '%']));
                let [(subject, line), (body, text)] = &parameters(&link)[..] else { panic!("{link}") };
                prop_assert!(subject == "subject" && body == "body" && !line.contains(['\r', '\n']));
                prop_assert_eq!(text.replace('\r', ""), message.replace('\r', ""));
            }
            Channel::Sms => {
                prop_assert_eq!((link.scheme(), &*path, link.fragment()), ("sms", recipient.name.as_str(), None));
                prop_assert!(path.trim_start_matches('+').bytes().all(|byte| byte.is_ascii_digit()));
                prop_assert_eq!(parameters(&link), [("body".to_owned(), message)]);
            }
            Channel::WhatsApp => {
                prop_assert_eq!((link.host_str(), path.replace('/', "+")), (Some("wa.me"), recipient.name));
                prop_assert_eq!(parameters(&link), [("text".to_owned(), message)]);
            }
            Channel::Web => {
                let stated = Url::parse(&address).unwrap();
                prop_assert_eq!((link.scheme(), link.username()), ("https", ""));
                prop_assert_eq!(link.host_str(), recipient.name.split(':').next());
                prop_assert_eq!(parameters(&link).len(), parameters(&stated).len());
                let added = link.as_str().strip_prefix(stated.as_str()).unwrap();
                prop_assert!(!added.contains(['&', '?', '#', '/', '=']));
                prop_assert_eq!(percent_decode_str(added).decode_utf8_lossy(), message);
            }
        }
    }
}

#[test]
fn each_bad_address_is_refused_for_its_cause() {
    for (address, cause) in [
        ("tel:112", BadAddress::Scheme),
        ("javascript:alert(1)//=", BadAddress::Scheme),
        ("http://example.org/?q=", BadAddress::Scheme),
        ("mailto:a@example.org,b@example.org", BadAddress::Mailbox),
        ("mailto:a@example.org?cc=b@example.org", BadAddress::Mailbox),
        ("mailto:a@exаmple.org", BadAddress::Mailbox),
        ("sms:123,456", BadAddress::Number),
        ("https://wa.me/+00390115550100?text=", BadAddress::InternationalNumber),
        ("sms:+44 (0)20 7946 0000", BadAddress::Number),
        ("https://wa.me/0115550100?text=", BadAddress::InternationalNumber),
        ("https://example.org@elsewhere.org/?q=", BadAddress::Host),
        ("https://example.org=", BadAddress::Host),
        ("https://example.org/form", BadAddress::NoPlaceForMessage),
    ] {
        assert_eq!(Recipient::parse(address), Err(cause), "{address}");
    }
}

#[test]
fn what_an_author_types_becomes_an_address() {
    let address = Channel::WhatsApp.address("+39 011 555-0100");
    assert_eq!(Channel::of(&address), (Channel::WhatsApp, "390115550100"));
    let mail = Recipient::parse(&Channel::Mail.address(" desk@example.org ")).unwrap();
    assert_eq!(mail.link("A\nB", "1\n2"), "mailto:desk@example.org?subject=A%20B&body=1%0D%0A2");
}
