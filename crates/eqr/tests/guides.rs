mod support;

use eqr::guide::{Date, Guide, Model};
use eqr::qrtree::Instruction::{Goto, If, Input, Inputs, Print, Printex};
use eqr::qrtree::{Constant, Instruction, LocalDictionary};
use eqr::*;
use proptest::collection::vec;
use proptest::prelude::*;
use support::text;

fn guide(instructions: Vec<Instruction>) -> Guide {
    let mut guide = Guide::default();
    guide.tree.instructions = instructions;
    guide
}

fn payload(guide: &Guide) -> Result<Vec<u8>, ReadError> {
    let content = Runnable::Guide(guide.clone().into()).content(Model::shipped)?;
    Ok(Sealing::default().payloads(&content, usize::MAX / 16)?.remove(0))
}

fn read(payload: &[u8]) -> Result<Runnable, ReadError> {
    Envelope::read(&[payload])?.content().ok_or(ReadError::Locked)?.runnable(Model::shipped)
}

fn laundry() -> Guide {
    let mut guide = guide(vec![
        Input(Constant::Local(1)),
        If(Constant::Global(0), 4),
        Print(Constant::Reference(7)),
        Goto(0),
        Printex(text("Good.\nBye.")),
    ]);
    let words =
        |words: [&str; 3]| LocalDictionary { language: 0, words: words.map(str::to_owned).into() };
    guide.languages = vec!["en".into(), "pt".into(), "pt-BR".into()];
    guide.tree.header.local = vec![
        words(["Bus", "Did that help?", "Ring 112."]),
        words(["Autocarro", "Ajudou?", "Ring 112."]),
        words(["Ônibus", "Ajudou?", "Ligue 190."]),
    ];
    (guide.title, guide.date, guide.notes) =
        (Some(Constant::Local(0)), Date::parse("2028-02-29"), vec![(7, Constant::Local(2))]);
    guide.marked.extend([0, 2]);
    guide
}

#[test]
fn everything_in_a_guide_comes_back_and_each_reader_gets_their_language() {
    let read = read(&payload(&laundry()).unwrap()).unwrap();
    assert_eq!(read.to_string(), laundry().to_string());
    let titles = ["pt_BR.UTF-8", "pt-BR", "pt-AO", "ja"]
        .map(|tag| read.guide().unwrap().title_in(tag).unwrap());
    assert_eq!(titles, ["Ônibus", "Ônibus", "Autocarro", "Bus"]);
}

#[test]
fn a_choose_has_no_other_and_a_warning_is_marked() {
    let mut open = laundry();
    open.marked.remove(&0);
    for (guide, takes_other) in [(laundry(), false), (open, true)] {
        let mut run = Conversation::new(
            Machine::for_guide(&guide.into(), Dictionaries::default(), "en"),
            Vec::new(),
        );
        run.advance(u64::MAX);
        assert_eq!(
            (support::offers_other(&run), run.answer(Answer::Other).is_ok()),
            (takes_other, takes_other)
        );
        run.advance(u64::MAX);
        assert_eq!(
            [0, 2, 3].map(|line| run.transcript().get(line).is_some_and(support::is_warning)),
            [false, takes_other, false]
        );
    }
}

#[test]
fn a_loop_must_pass_a_question_that_waits() {
    let (ask, test) = (Input(text("?")), |target| If(text("a"), target));
    for endless in [
        vec![Goto(0)],
        vec![ask.clone(), Goto(0)],
        vec![ask.clone(), test(1)],
        vec![Inputs(text("?")), Print(text("x")), test(1)],
    ] {
        assert!(
            guide(endless)
                .check()
                .unwrap_err()
                .to_string()
                .contains("a loop that passes no question")
        );
    }
    for sound in [vec![ask, test(0)], vec![Inputs(text("?")), Goto(0)]] {
        assert_eq!(guide(sound).check(), Ok(()));
    }
}

#[test]
fn too_much_text_and_later_additions_are_refused_before_any_decoding() {
    let texts = |last: usize| {
        guide(
            [16_383, 16_382, 16_384, last]
                .map(|bytes| Print(text(&"x".repeat(bytes))))
                .into_iter()
                .enumerate()
                .map(|(at, line)| if at == 3 { Print(text(&"y".repeat(last))) } else { line })
                .collect(),
        )
    };
    assert_eq!(texts(16_383).check(), Ok(()));
    assert!(matches!(texts(16_384).check(), Err(ReadError::PastLimit { limit: 65_536, .. })));
    // After the header: the bit for additions, a model, and a length of 257 times 256.
    assert_eq!(Envelope::read(&[[0x80, 0x1d, 0]]), Err(ReadError::UnknownAddition));
    assert_eq!(Envelope::read(&[[0x80, 0x1c, 0x40, 0]]), Err(ReadError::UnknownAddition));
    assert!(matches!(
        Envelope::read(&[[0x80, 0x1c, 0x1f, 0xfe, 0x16, 0x80, 0]]),
        Err(ReadError::PastLimit { .. })
    ));
}

#[test]
fn a_guide_that_is_cut_short_anywhere_is_refused() {
    let whole = payload(&laundry()).unwrap();
    assert!((0..whole.len()).all(|kept| read(&whole[..kept]).is_err()));
}

/// Answers a few questions of whatever `payloads` hold, with bounded fuel.
fn survives(payloads: &[Vec<u8>]) {
    for envelope in Envelope::gather(payloads, &[]).envelopes {
        let Some(Ok(runnable)) = envelope.content().map(|content| content.runnable(Model::shipped))
        else {
            continue;
        };
        assert!(!runnable.to_string().contains('\x1b'));
        let mut run =
            Conversation::new(runnable.machine(Dictionaries::default(), "it"), Vec::new());
        for _ in 0..8 {
            let answer = match run.advance(2_000_000).clone() {
                Pause::Choose(menu) => Answer::Choice(menu[0].id),
                Pause::Ask(_) => run.machine().typed("3"),
                Pause::OutOfFuel if runnable.module().is_none() => panic!("a tree ran without end"),
                _ => break,
            };
            assert_eq!(run.answer(answer), Ok(()));
        }
    }
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(200))]

    #[test]
    fn any_texts_survive(texts in vec(prop_oneof![any::<String>(), "(?s).{0,40}", "[\\x00-\\x20é]{0,9}"], 0..6)) {
        let written = guide(texts.iter().map(|one| Print(text(one))).collect());
        prop_assert_eq!(read(&payload(&written).unwrap()).unwrap().to_string(), written.to_string());
    }

    #[test]
    fn any_jumps_survive(lines in vec((0..5u8, any::<prop::sample::Index>()), 1..30)) {
        let line = |(kind, target): &(u8, prop::sample::Index)| match (kind, target.index(lines.len() + 1)) {
            (0 | 1, target) => If(text("a"), target),
            (2, target) => Goto(target),
            (3, _) => Printex(text("b")),
            _ => Inputs(text("c")),
        };
        let mut written = guide(lines.iter().map(line).collect());
        while let Some(round) = eqr::guide::loop_without_question(&written.tree.instructions) {
            written.tree.instructions[round[0]] = Inputs(text("d"));
        }
        prop_assert_eq!(read(&payload(&written).unwrap()).unwrap().to_string(), written.to_string());
    }

    #[test]
    fn arbitrary_bytes_never_hang_the_decoder(start in 0..0x30u8, tail in vec(prop_oneof![any::<u8>(), Just(0), Just(255)], 0..60)) {
        survives(&[[&[0x80, 0x1c, start][..], &tail].concat()]);
    }
}

#[test]
fn mutated_copies_of_real_payloads_never_panic_or_hang() {
    let vectors = eqr_testkit::read(eqr_testkit::in_repository("tests/fixtures/codes.json"));
    let vectors: Vec<serde_json::Value> = serde_json::from_str(&vectors).unwrap();
    let payloads = |vector: &serde_json::Value| -> Vec<Vec<u8>> {
        vector["payloads"]
            .as_array()
            .unwrap()
            .iter()
            .map(|hex| hex::decode(hex.as_str().unwrap()).unwrap())
            .collect()
    };
    let codes: Vec<_> = vectors.iter().map(payloads).collect();
    let edits = vec((any::<[prop::sample::Index; 2]>(), 0..4u8, any::<u8>()), 1..4);
    proptest!(eqr_testkit::seeded(600), |(mut code in prop::sample::select(codes), edits in edits)| {
        for ([part, place], kind, byte) in edits {
            let payload = part.get_mut(&mut code);
            let at = place.index(payload.len());
            match kind {
                0 => payload[at] ^= 1 << (byte % 8),
                1 => payload[at] = byte,
                2 => payload.insert(at, byte),
                _ => payload.truncate(at + 1),
            }
        }
        survives(&code);
    });
}

/// These are printed somewhere. A change to the model, the coder or a profile fails here.
#[test]
fn committed_codes_read_to_their_listings_and_guides_are_written_alike() {
    let vectors = eqr_testkit::read(eqr_testkit::in_repository("tests/fixtures/codes.json"));
    for vector in serde_json::from_str::<Vec<serde_json::Value>>(&vectors).unwrap() {
        let payloads: Vec<_> = vector["payloads"]
            .as_array()
            .unwrap()
            .iter()
            .map(|hex| hex::decode(hex.as_str().unwrap()).unwrap())
            .collect();
        if let Some(link) = vector["link"].as_str() {
            let address = eqr::link::Address::parse(link.split('#').next().unwrap()).unwrap();
            assert_eq!(address.link(&payloads[0]), link);
        }
        let mut envelope = Envelope::read(&payloads).unwrap();
        if let Some(passphrase) = vector["passphrase"].as_str() {
            envelope =
                envelope.unlocked(&PassKey::derive(passphrase, envelope.salt().unwrap())).unwrap();
        }
        let runnable = envelope.content().unwrap().runnable(Model::shipped).unwrap();
        assert_eq!(runnable.to_string(), vector["listing"].as_str().unwrap(), "{}", vector["name"]);
        assert_eq!(
            runnable.content(Model::shipped).ok().as_ref(),
            envelope.content(),
            "{}",
            vector["name"]
        );
    }
}

/// Printed codes hold these by their place in the list.
#[test]
fn the_released_pictograms_keep_their_numbers() {
    use sha2::{Digest, Sha256};
    let names: Vec<_> = eqr::guide::Pictogram::all().take(342).map(|(_, name, _)| name).collect();
    let digest = hex::encode(Sha256::digest(names.join("\n") + "\n"));
    assert_eq!(digest, "6ca875fb324da534a6013fe2ca4f4d397ef99a9e3b78ecdc8cc95ee34c72f558");
}
