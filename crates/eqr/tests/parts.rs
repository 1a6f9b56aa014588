//! Splitting, collecting and mixing parts, and what protects them.

mod support;

use eqr::qrtree::Instruction::{Goto, Print};
use eqr::*;
use proptest::prelude::*;
use support::{script, text, tree};

fn sealed(message: &str, key: Option<&SecretKey>, capacity: usize) -> Vec<Vec<u8>> {
    let mut sealing = Sealing::default();
    sealing.key = key;
    sealing.payloads(&notice(message), capacity).unwrap()
}

fn notice(message: &str) -> Content {
    Content::Script(script(tree(vec![Print(text(message))])))
}

/// In parts of which `count` are needed.
fn poster(letter: &str, count: usize) -> Vec<Vec<u8>> {
    let parts = sealed(&letter.repeat(600), None, 540 / count + 4);
    assert_eq!(parts.len(), count);
    parts
}

fn add(collector: &mut Collector, payload: &[u8]) -> Result<Progress, ReadError> {
    let Ok(Arrival::Part(part)) = Arrival::of(payload) else { panic!("not a part") };
    collector.take(part, &[], &[])
}

#[test]
fn progress_names_the_missing_parts_and_survives_storage() {
    let parts = poster("a", 3);
    let mut collector = Collector::default();
    assert_eq!(add(&mut collector, &parts[2]), Ok(Progress::Added));
    assert_eq!(add(&mut collector, &parts[2]), Ok(Progress::AlreadyHeld));
    assert_eq!(collector.sets()[0].missing(), [1, 2]);
    assert_eq!(
        PartSet::from_payloads(&collector.sets()[0].payloads()).as_ref(),
        collector.sets().first()
    );
}

#[test]
fn another_poster_starts_a_new_set_and_the_first_can_still_be_finished() {
    let (a, b) = (poster("a", 3), poster("b", 3));
    let mut collector = Collector::default();
    add(&mut collector, &a[0]).unwrap();
    add(&mut collector, &a[1]).unwrap();
    assert_eq!(add(&mut collector, &b[0]), Ok(Progress::StartedAnother));
    assert_eq!(collector.sets()[0].missing(), [2, 3]);
    assert_eq!(add(&mut collector, &a[2]), Ok(Progress::Complete(Envelope::read(&a).unwrap())));
}

#[test]
fn mixed_parts_are_refused_and_the_newest_is_kept() {
    let (a, b) = (poster("a", 2), poster("b", 2));
    let mut collector = Collector::default();
    add(&mut collector, &a[0]).unwrap();
    assert_eq!(add(&mut collector, &b[1]), Err(ReadError::MixedParts(ReadError::Checksum.into())));
    assert_eq!(add(&mut collector, &b[0]), Ok(Progress::Complete(Envelope::read(&b).unwrap())));
}

#[test]
fn two_codes_with_as_many_parts_are_told_apart_in_any_order() {
    let (a, b) = (poster("a", 3), poster("b", 3));
    let codes = Envelope::gather(&[&a[0], &b[1], &b[2], &a[1], &b[0], &a[2]], &[]).envelopes;
    assert!(codes.len() == 2 && codes.contains(&Envelope::read(&a).unwrap()));
}

#[test]
fn ordinary_codes_are_text() {
    for payload in ["mailto:a@b.example", "", "WIFI:S:x;;\r\n", "日本語"] {
        assert_eq!(Arrival::of(payload.as_bytes()), Ok(Arrival::Ordinary(payload.into())));
    }
    assert_eq!(
        Arrival::of(b"Gr\xfc\xdfe aus Bern"),
        Ok(Arrival::Ordinary("Grüße aus Bern".into()))
    );
}

#[test]
fn each_limit_holds_at_its_value_and_refuses_one_more() {
    let past = |error: Option<ReadError>| matches!(error, Some(ReadError::PastLimit { .. }));
    let cut = |letters: usize| Sealing::default().payloads(&notice(&"a".repeat(letters)), 40);
    let most = (9_000..).step_by(10).map_while(|letters| cut(letters).ok()).last().unwrap();
    assert!(most.len() == LIMITS.parts && Envelope::read(&most).is_ok() && past(cut(12_000).err()));

    let round_trip = |program| {
        Envelope::read(&Sealing::default().payloads(&Content::Script(script(program)), 2_900)?)
    };
    let message = |bytes| tree(vec![Print(text(&"x".repeat(bytes)))]);
    assert!(round_trip(message(LIMITS.text_bytes)).is_ok());
    assert!(past(round_trip(message(LIMITS.text_bytes + 1)).err()));
    let jumps = |count| tree((1..=count).map(Goto).collect());
    assert!(round_trip(jumps(LIMITS.instructions)).is_ok());
    assert!(past(round_trip(jumps(LIMITS.instructions + 1)).err()));
}

fn key(seed: u8) -> SecretKey {
    SecretKey::from_seed([seed; 32], "Test publisher").unwrap()
}

#[test]
fn trust_has_three_states() {
    let known = [key(1).public()];
    let trust = |key| Envelope::read(&sealed("hi", key, 999)).unwrap().trust(&known);
    let (own, other) = (key(1), key(2));
    assert_eq!(trust(None), Ok(Trust::Unsigned));
    assert_eq!(trust(Some(&own)), Ok(Trust::Verified(key(1).public())));
    let stranger = key(2).public().fingerprint()[..9].to_owned();
    assert_eq!(trust(Some(&other)), Ok(Trust::UnknownKey(stranger)));
}

#[test]
fn no_changed_bit_is_ever_verified() {
    let mut forged = 0;
    for payloads in [999, 40].map(|capacity| sealed("Close the tap.", Some(&key(1)), capacity)) {
        for (part, bit) in (0..payloads.len())
            .flat_map(|part| (0..payloads[part].len() * 8).map(move |bit| (part, bit)))
        {
            let mut changed = payloads.clone();
            changed[part][bit / 8] ^= 1 << (bit % 8);
            let trust = Envelope::read(&changed).map(|code| code.trust(&[key(1).public()]));
            assert!(!matches!(trust, Ok(Ok(Trust::Verified(_)))), "bit {bit} of part {part}");
            forged += usize::from(matches!(trust, Ok(Err(_))));
        }
    }
    assert!(forged > 512, "at least the signature's own bits are caught as forgeries");
}

#[test]
fn key_files_read_back_and_are_not_confused() {
    let (secret, public) = (key(1).reveal(), key(1).public().to_string());
    assert_eq!(SecretKey::parse(&secret).unwrap().public(), PublicKey::parse(&public).unwrap());
    assert_eq!(PublicKey::parse(&secret), Err(KeyError::IsSecret));
    assert_eq!(SecretKey::parse(&public).err(), Some(KeyError::IsPublic));
    assert_eq!(PublicKey::parse("eqr-public-key-1 abcd Short"), Err(KeyError::Damaged));
    assert_eq!(PublicKey::parse(&format!("{public}\u{202e}")), Err(KeyError::BadName));
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(256))]
    #[test]
    fn parts_of_readable_text_are_never_taken_for_text(
        message in "é[a-z ]{60,200}",
        capacity in 12..50usize,
        ranks in proptest::collection::vec(any::<u8>(), 40),
    ) {
        let (mut parts, mut ranks) = (sealed(&message, None, capacity), ranks.iter());
        parts.sort_by_cached_key(|_| ranks.next());
        prop_assert_eq!(Envelope::read(&parts).unwrap().content().cloned(), Some(notice(&message)));
    }
}
