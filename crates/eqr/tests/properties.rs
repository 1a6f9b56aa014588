#[path = "support/programs.rs"]
mod programs;
mod support;

use eqr::*;
use proptest::collection::vec;
use proptest::prelude::*;

/// Reads and runs whatever `payload` holds, answering every question, with bounded fuel.
fn survives(payload: &[u8], picks: &[u8]) {
    let code = match Arrival::of(payload) {
        Ok(Arrival::Whole(code)) => code,
        Ok(_) => return,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    let Some(Ok(program)) = code.content().map(|content| content.runnable(guide::Model::shipped))
    else {
        return;
    };
    assert!(!program.to_string().contains('\x1b'));
    let mut run = Conversation::new(program.machine(Dictionaries::default(), "it"), Vec::new());
    for &pick in picks {
        let answer = match run.advance(20_000).clone() {
            Pause::Choose(menu) => {
                menu.get(usize::from(pick) % 4).map_or(Answer::Other, |c| Answer::Choice(c.id))
            }
            Pause::Ask(_) => run.machine().typed(&pick.to_string()),
            Pause::OutOfFuel if code.module().is_none() => panic!("a tree ran without end"),
            _ => break,
        };
        assert!(run.answer(answer).is_ok() || !support::offers_other(&run));
    }
    assert!(run.machine().memory_bytes() <= LIMITS.memory_bytes);
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(1500))]

    #[test]
    fn written_programs_read_back_equal(script in programs::script(), capacity in 40..400usize) {
        let content = Content::Script(script);
        let code = Envelope::read(&Sealing::default().payloads(&content, capacity).unwrap()).unwrap();
        prop_assert_eq!(code.content(), Some(&content));
    }

    #[test]
    fn arbitrary_bytes_never_panic_or_hang(tail in vec(any::<u8>(), 0..40), picks in vec(any::<u8>(), 8)) {
        survives(&tail, &picks);
        // The same behind a valid header of each dialect, so that the instruction readers see them.
        survives(&[&[0x80, 0x02][..], &tail].concat(), &picks);
        survives(&[&[0x80, 0x22][..], &tail].concat(), &picks);
    }

    #[test]
    fn programs_with_flipped_bits_never_panic_or_hang(
        script in programs::script(),
        flips in vec(any::<prop::sample::Index>(), 0..3),
        picks in vec(any::<u8>(), 8),
    ) {
        let mut payload = Sealing::default().payloads(&Content::Script(script), usize::MAX).unwrap().remove(0);
        for bit in flips.iter().map(|flip| flip.index(payload.len() * 8)).collect::<Vec<_>>() {
            payload[bit / 8] ^= 1 << (bit % 8);
        }
        survives(&payload, &picks);
    }

    #[test]
    fn any_file_decodes_to_clean_lines_or_an_error(bytes in vec(any::<u8>(), 0..24)) {
        if let Ok(decoded) = text::decode(&bytes) {
            prop_assert!(!decoded.text.contains(['\r', '\0']));
        }
    }
}
