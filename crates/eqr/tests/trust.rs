//! Parts, modules and passphrases: whatever runs is one of the originals.

mod support;

use eqr::qrprog::{Instruction, Label, Module};
use eqr::qrtree::Instruction::Print;
use eqr::*;
use proptest::collection::vec;
use proptest::prelude::*;
use support::{script, text, tree};

fn key() -> SecretKey {
    SecretKey::from_seed([1; 32], "Club").unwrap()
}

fn sealed(
    content: &Content,
    key: Option<&SecretKey>,
    family: Option<Family>,
    capacity: usize,
) -> Vec<Vec<u8>> {
    let mut sealing = Sealing::default();
    (sealing.key, sealing.family) = (key, family);
    sealing.payloads(content, capacity).unwrap()
}

fn notice(message: &str) -> Content {
    Content::Script(script(tree(vec![Print(text(message))])))
}

/// Two modules that fit those of any other dose.
fn dosing(dose: usize, padding: usize) -> [Content; 2] {
    let say =
        |text: String| Instruction::Out(Vec::new(), Some(text + &" and stir".repeat(padding)));
    let call = Instruction::Call(Label::Far { module: 1, target: 1 });
    let module = |number, instructions| {
        Content::Script(script(Program::Prog(Module { number, instructions }.into())))
    };
    [
        module(0, vec![say(format!("Recipe {dose}")), call]),
        module(1, vec![Instruction::Exit, say(format!("Use {dose} ml")), Instruction::Return]),
    ]
}

fn collected(payloads: &[Vec<u8>], keys: &[PublicKey]) -> Vec<Envelope> {
    let mut collector = Collector::default();
    let take = |payload: &Vec<u8>| match Arrival::of(payload).unwrap() {
        Arrival::Whole(envelope) => Some(envelope),
        Arrival::Part(part) => match collector.take(part, keys, &[]) {
            Ok(Progress::Complete(envelope)) => Some(envelope),
            _ => None,
        },
        other => panic!("{other:?}"),
    };
    payloads.iter().filter_map(take).collect()
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(150))]

    #[test]
    fn whatever_runs_is_exactly_one_of_the_originals(
        programs in vec((any::<bool>(), any::<bool>(), 4..7usize), 2..5),
        capacity in 30..200usize,
        order in vec(any::<u16>(), 200),
        lost in vec(any::<prop::sample::Index>(), 0..3),
        has_key: bool,
    ) {
        let (key, mut originals, mut payloads) = (key(), Vec::new(), Vec::new());
        for (at, (is_signed, has_modules, padding)) in programs.into_iter().enumerate() {
            let contents = match has_modules {
                true => dosing(10 + at, padding).to_vec(),
                false => vec![notice(&format!("Bridge {at} is open. ").repeat(padding))],
            };
            let family = has_modules.then(|| Family::of(&contents, None).unwrap());
            for content in contents {
                let parts = sealed(&content, is_signed.then_some(&key), family, capacity);
                payloads.extend(parts.clone());
                originals.push((at, content, parts));
            }
        }
        for index in lost {
            payloads.remove(index.index(payloads.len().max(1)).min(payloads.len() - 1));
            prop_assume!(!payloads.is_empty());
        }
        let mut ranks = order.iter().cycle();
        payloads.sort_by_cached_key(|_| ranks.next());
        let keys: Vec<_> = has_key.then(|| key.public()).into_iter().collect();
        let whole = originals.iter().filter(|(.., parts)| parts.iter().all(|part| payloads.contains(part))).count();
        for found in [Envelope::gather(&payloads, &keys).envelopes, collected(&payloads, &keys)] {
            let origin = |envelope: &Envelope| {
                originals.iter().find(|(_, content, parts)| envelope.content() == Some(content) && envelope.payloads() == parts).map(|found| found.0)
            };
            prop_assert!(found.iter().all(|envelope| origin(envelope).is_some() && envelope.trust(&keys).is_ok()));
            prop_assert_eq!(found.len(), whole);
            for (entry, module) in found.iter().flat_map(|entry| found.iter().map(move |module| (entry, module))) {
                let numbers = [entry, module].map(|code| code.module().map(|module| module.number));
                if numbers == [Some(0), Some(1)] {
                    let expected = if origin(entry) == origin(module) { Ok(()) } else { Err(ModuleRefusal::OtherProgram) };
                    prop_assert_eq!(entry.accepts_module(1, module, &keys).is_ok(), expected.is_ok());
                }
            }
        }
    }
}

#[test]
fn many_signed_parts_of_posters_of_one_length_join_at_once() {
    let posters =
        ["a", "b", "c"].map(|letter| sealed(&notice(&letter.repeat(3000)), Some(&key()), None, 80));
    let mixed: Vec<_> = (0..posters[0].len())
        .flat_map(|at| (0..3).map(move |turn| (at, (at + turn) % 3)))
        .map(|(at, poster)| posters[poster][at].clone())
        .collect();
    assert!(posters[0].len() > 30);
    assert_eq!(
        (Envelope::gather(&mixed, &[]).envelopes.len(), collected(&mixed, &[]).len()),
        (3, 3)
    );
}

#[test]
fn a_forged_part_that_keeps_the_checksum_does_not_hide_the_genuine_one() {
    let genuine = sealed(&notice(&"a".repeat(400)), Some(&key()), None, 160);
    let keys = [key().public()];
    // Adding the CRC's own polynomial changes no checksum. It must fall where the text still reads.
    let polynomial = [0x41, 0x06, 0x71, 0xdb, 0x01];
    let forgeries =
        (20..60).flat_map(|at| (0..8).map(move |shift| (at, shift))).map(|(at, shift)| {
            let mut forged = genuine[0].clone();
            for (index, byte) in polynomial.into_iter().enumerate() {
                let [high, low] = (u16::from_be_bytes([byte, 0]) >> shift).to_be_bytes();
                forged[at + index] ^= high;
                forged[at + index + 1] ^= low;
            }
            [&[forged], &genuine[1..]].concat()
        });
    let forged = forgeries.into_iter().find(|parts| Envelope::read(parts).is_ok()).unwrap();
    assert!(Envelope::gather(&forged, &keys).envelopes[0].trust(&keys).is_err());
    let mixed = [&forged[..1], &genuine].concat();
    for found in [Envelope::gather(&mixed, &keys).envelopes, collected(&mixed, &keys)] {
        assert_eq!(found, [Envelope::read(&genuine).unwrap()]);
    }
}

#[test]
fn many_first_parts_that_fit_nothing_are_refused() {
    let body = script(tree(vec![Print(text(&"a".repeat(9000)))])).write(Protection::Checksum);
    let parts = split_into_parts(&body.unwrap(), 256).unwrap();
    let spoiled = (1..76).map(|change| {
        let mut first = parts[0].clone();
        first[7] ^= change;
        first
    });
    let found = Envelope::gather(&spoiled.chain(parts[1..].to_vec()).collect::<Vec<_>>(), &[]);
    assert!(found.envelopes.is_empty() && found.left_over.is_some());
}

#[test]
fn a_module_of_the_same_publisher_is_refused_by_name() {
    let [small, large] = [10, 900].map(|dose| {
        let modules = dosing(dose, 0);
        let family = Family::of(&modules, None).ok();
        modules.map(|module| Envelope::read(&sealed(&module, Some(&key()), family, 999)).unwrap())
    });
    let unbound = Envelope::read(&sealed(&dosing(900, 0)[1], Some(&key()), None, 999)).unwrap();
    for stranger in [&large[1], &unbound] {
        assert_eq!(
            small[0].accepts_module(1, stranger, &[key().public()]),
            Err(ModuleRefusal::OtherProgram)
        );
    }
}

/// As the first release cut them: profile 2, with no checksum.
fn printed_before(message: &str, count: usize) -> Vec<Vec<u8>> {
    let body =
        script(tree(vec![Print(text(message))])).write(Protection::Signature(&key())).unwrap();
    split_into_parts(&body, count).unwrap()
}

#[test]
fn signed_parts_of_the_first_release_are_told_apart_as_far_as_they_can_be() {
    let [open, shut, longer] = ["OPEN", "SHUT", "CLOSED"]
        .map(|state| printed_before(&format!("{state}: the bridge is {state}. ").repeat(9), 2));
    assert!(matches!(Envelope::read(&[&open[0], &longer[1]]), Err(ReadError::MixedParts(_))));
    assert!(!Envelope::read(&open).unwrap().is_surely_whole(&[]));
    let all = [&open[0], &shut[1], &longer[1], &shut[0], &longer[0], &open[1]];
    assert_eq!(Envelope::gather(&all, &[key().public()]).envelopes.len(), 3);
    let without_key = Envelope::gather(&all, &[]);
    assert_eq!(without_key.envelopes, [Envelope::read(&longer).unwrap()]);
    assert!(matches!(without_key.left_over, Some(ReadError::MixedParts(_))));
}

#[test]
fn a_locked_code_opens_with_its_passphrase_alone() {
    let (content, right) =
        (notice("The key box opens with 4711."), PassKey::derive("caffè  lungo", [7; 16]));
    assert!(
        right == PassKey::derive(" caffe\u{300} lungo\n", [7; 16])
            && PassKey::parse(&right.reveal()) == Some(right.clone())
    );
    let (wrong, signer) = (PassKey::derive("caffè corto", [7; 16]), key());
    for (key, capacity) in [(None, 999), (None, 40), (Some(&signer), 999), (Some(&signer), 70)] {
        let mut sealing = Sealing::default();
        (sealing.key, sealing.lock) = (key, Some(&right));
        let payloads = sealing.payloads(&content, capacity).unwrap();
        let locked = Envelope::read(&payloads).unwrap();
        assert_eq!((locked.content(), locked.salt()), (None, Some([7; 16])));
        assert_eq!(
            matches!(locked.trust(&[signer.public()]), Ok(Trust::Verified(_))),
            key.is_some()
        );
        assert_eq!(locked.unlocked(&right).unwrap().content(), Some(&content));
        assert_eq!(locked.unlocked(&wrong), Err(ReadError::WrongPassphrase));
        assert_eq!(Code::read(&payloads), Err(ReadError::Locked));
    }
}

/// Anyone can work a checksum out anew, so the cipher must refuse by itself.
#[test]
fn no_changed_bit_of_a_locked_code_opens_even_with_its_checksum_mended() {
    let key = PassKey::derive("bolun ravek", [7; 16]);
    let mut sealing = Sealing::default();
    (sealing.lock, sealing.family) = (Some(&key), Family::parse("0123456789abcdef"));
    let payload = sealing.payloads(&notice("The key box opens with 4711."), 999).unwrap().remove(0);
    let bits: Vec<_> = payload[..payload.len() - 4]
        .iter()
        .flat_map(|byte| (0..8).rev().map(move |at| byte >> at & 1))
        .collect();
    let body_start = bits.iter().position(|&bit| bit == 1).unwrap() + 2;
    let bytes = |bits: &[u8]| -> Vec<u8> {
        bits.chunks(8)
            .map(|bits| bits.iter().zip((0..8).rev()).map(|(bit, at)| bit << at).sum())
            .collect()
    };
    let with_checksum = |bits: &[u8]| {
        let covered =
            [&((bits.len() - body_start) as u32).to_be_bytes()[..], &bytes(&bits[body_start..])]
                .concat();
        let checksum = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&covered);
        [bytes(bits), checksum.to_be_bytes().to_vec()].concat()
    };
    assert_eq!(with_checksum(&bits), payload);
    let mut refused_by_the_cipher = 0;
    for at in body_start..bits.len() {
        let mut changed = bits.clone();
        changed[at] ^= 1;
        let Ok(code) = Envelope::read(&[with_checksum(&changed)]) else { continue };
        // Another salt gives a reader another key.
        if code.salt() == Some([7; 16]) {
            assert_eq!(code.unlocked(&key), Err(ReadError::WrongPassphrase), "bit {at}");
            refused_by_the_cipher += 1;
        }
    }
    assert!(
        refused_by_the_cipher > 8 * (8 + 12 + 16),
        "the family, the nonce and the tag, beside the text"
    );
}

#[test]
fn shipped_words_win_in_a_signed_run_and_others_are_named() {
    let mut dictionaries = Dictionaries::default();
    let shipped = dictionaries.get(DictionaryId::Global).unwrap().words("en").to_vec();
    let mut swapped = shipped.clone();
    swapped.swap(0, 1);
    dictionaries.add(
        DictionaryId::Global,
        Dictionary::new(vec![("en".into(), shipped), ("sv".into(), swapped)]),
    );
    dictionaries
        .add(DictionaryId::Specific(120), Dictionary::new(vec![("en".into(), vec!["Oar".into()])]));
    let (used, uncovered) =
        dictionaries.shipped_first(&[(DictionaryId::Global, 0), (DictionaryId::Specific(120), 0)]);
    assert_eq!(
        (used.get(DictionaryId::Global).unwrap().words("sv")[0].as_str(), uncovered),
        ("Yes", vec![DictionaryId::Specific(120)])
    );
}

#[test]
fn a_locked_program_refuses_an_open_module_that_copies_its_family() {
    use eqr::qrprog::{Instruction, Module};
    let lock = PassKey::derive("bolun ravek", [7; 16]);
    let code = |number, lock| {
        let program =
            Program::Prog(Module { number, instructions: vec![Instruction::Exit] }.into());
        let mut sealing = Sealing::default();
        (sealing.family, sealing.lock) = (Family::parse("0123456789abcdef"), lock);
        Envelope::read(
            &sealing.payloads(&Content::Script(Script { url: None, program }), 1000).unwrap(),
        )
        .unwrap()
    };
    let [entry, own] = [0, 1].map(|number| code(number, Some(&lock)).unlocked(&lock).unwrap());
    assert_eq!(entry.accepts_module(1, &own, &[]), Ok(()));
    assert_eq!(entry.accepts_module(1, &code(1, None), &[]), Err(ModuleRefusal::OtherProgram));
}
