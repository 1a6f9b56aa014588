//! Splitting, collecting and mixing parts, and what protects them.

mod support;

use eqr::qrtree::Instruction::{Goto, Print};
use eqr::*;
use proptest::prelude::*;
use support::{script, text, tree};

fn body(message: &str, protection: Protection) -> Bits {
    script(tree(vec![Print(text(message))])).write(protection).unwrap()
}

fn poster(letter: &str, count: usize) -> Vec<Vec<u8>> {
    split_into_parts(&body(&letter.repeat(600), Protection::Checksum), count).unwrap()
}

fn add(collector: &mut Collector, payload: &[u8]) -> Result<Collected, ReadError> {
    let Ok(Scanned::Part(part)) = Scanned::identify(payload) else { panic!("not a part") };
    collector.add(part)
}

#[test]
fn progress_names_the_missing_parts_and_survives_storage() {
    let parts = poster("a", 3);
    let mut collector = Collector::default();
    assert_eq!(add(&mut collector, &parts[2]), Ok(Collected::Added));
    assert_eq!(add(&mut collector, &parts[2]), Ok(Collected::AlreadyHeld));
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
    assert_eq!(add(&mut collector, &b[0]), Ok(Collected::StartedAnother));
    assert_eq!(collector.sets()[0].missing(), [2, 3]);
    assert_eq!(add(&mut collector, &a[2]), Ok(Collected::Complete(Code::read(&a).unwrap())));
}

#[test]
fn mixed_parts_are_refused_and_the_newest_is_kept() {
    let (a, b) = (poster("a", 2), poster("b", 2));
    let mut collector = Collector::default();
    add(&mut collector, &a[0]).unwrap();
    assert_eq!(add(&mut collector, &b[1]), Err(ReadError::MixedParts(ReadError::Checksum.into())));
    assert_eq!(add(&mut collector, &b[0]), Ok(Collected::Complete(Code::read(&b).unwrap())));
}

#[test]
fn two_codes_with_as_many_parts_are_told_apart_in_any_order() {
    let (a, b) = (poster("a", 3), poster("b", 3));
    let codes = Code::read_all(&[&a[0], &b[1], &b[2], &a[1], &b[0], &a[2]]).unwrap();
    assert!(codes.len() == 2 && codes.contains(&Code::read(&a).unwrap()));
}

#[test]
fn ordinary_codes_are_text() {
    for payload in ["mailto:a@b.example", "", "WIFI:S:x;;\r\n", "日本語"] {
        assert_eq!(Scanned::identify(payload.as_bytes()), Ok(Scanned::Text(payload.into())));
    }
    assert_eq!(
        Scanned::identify(b"Gr\xfc\xdfe aus Bern"),
        Ok(Scanned::Text("Grüße aus Bern".into()))
    );
}

#[test]
fn each_limit_holds_at_its_value_and_refuses_one_more() {
    let past = |error: Option<ReadError>| matches!(error, Some(ReadError::PastLimit { .. }));
    assert!(Code::read(&poster("a", LIMITS.parts)).is_ok());
    assert!(past(Code::read(&poster("a", LIMITS.parts + 1)).err()));

    let round_trip = |program| {
        Code::read(&split_into_parts(&script(program).write(Protection::None)?, 64).unwrap())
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
    let trust = |protection: Protection| {
        Code::read(&[whole_payload(&body("hi", protection))]).unwrap().trust(&known)
    };
    assert_eq!(trust(Protection::Checksum), Ok(Trust::Unsigned));
    assert_eq!(trust(Protection::Signature(&key(1))), Ok(Trust::Verified(key(1).public())));
    let stranger = key(2).public().fingerprint()[..9].to_owned();
    assert_eq!(trust(Protection::Signature(&key(2))), Ok(Trust::UnknownKey(stranger)));
}

#[test]
fn no_changed_bit_is_ever_verified() {
    let signed = body("Close the tap.", Protection::Signature(&key(1)));
    let mut forged = 0;
    for payloads in [vec![whole_payload(&signed)], split_into_parts(&signed, 3).unwrap()] {
        for (part, bit) in (0..payloads.len())
            .flat_map(|part| (0..payloads[part].len() * 8).map(move |bit| (part, bit)))
        {
            let mut changed = payloads.clone();
            changed[part][bit / 8] ^= 1 << (bit % 8);
            let trust = Code::read(&changed).map(|code| code.trust(&[key(1).public()]));
            assert!(!matches!(trust, Ok(Ok(Trust::Verified(_)))), "bit {bit} of part {part}");
            forged += usize::from(matches!(trust, Ok(Err(_))));
        }
    }
    assert!(forged > 1024, "at least the signature's own bits are caught as forgeries");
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
        order in (2..20usize).prop_flat_map(|count| Just((0..count).collect::<Vec<_>>()).prop_shuffle()),
    ) {
        let parts = split_into_parts(&body(&message, Protection::Checksum), order.len()).unwrap();
        let shuffled: Vec<_> = order.iter().map(|&index| &parts[index]).collect();
        let code = Code::read(&shuffled).unwrap();
        prop_assert_eq!(code.script(), &script(tree(vec![Print(text(&message))])));
    }
}
