//! A program written against the first release's libraries. It must go on compiling and passing as
//! it is: its matches are exhaustive and its structs are spelled out on purpose.

use eqr::qrtree::{Constant, Header, Instruction, Tree};
use eqr::*;
use eqr_compile::syntax::{Lexicon, Parser};
use eqr_compile::{
    Compilation, Diagnostic, FrontEnd, Options, PackError, Packed, Packing, Poster, Report,
    Reported, Severity, Sheet, Source, Span, Unit,
};
use eqr_poster::{Paper, PosterError};
use eqr_scan::{Glimpse, Point, Read, Scanner, Sighting, Stage};

fn compiled(name: &str, text: &str) -> Compilation {
    let options = Options {
        compact: false,
        keep_lines: false,
        dictionaries: Dictionaries::default(),
        front_ends: eqr_teach::FRONT_ENDS,
    };
    eqr_compile::compile(&[Source { name: name.into(), text: text.into() }], &options)
}

fn scanned(symbol: &Symbol) -> Vec<u8> {
    let (mut scanner, side) = (Scanner::default(), 4 * symbol.side());
    let pixels = scanner.buffer(side * side);
    pixels.fill(255);
    for (x, y, length) in symbol.dark_runs() {
        (4 * y..4 * y + 4).for_each(|row| pixels[row * side + 4 * x..][..4 * length].fill(0));
    }
    let Sighting { mut reads, glimpse } = scanner.still(side, side, &|| false);
    assert_eq!(glimpse.map(|Glimpse { corners: _, module_size }| module_size), None);
    let Read { payload, corners: [Point { x, y }, ..], stage } = reads.remove(0);
    let is_cheap = match stage {
        Stage::Aligned | Stage::Locked => true,
        Stage::Equalised
        | Stage::Shadowed
        | Stage::Flattened
        | Stage::Thorough
        | Stage::Sharpened
        | Stage::TwoFinders
        | Stage::Fused => false,
    };
    assert!(
        is_cheap
            && x > 0.0
            && y > 0.0
            && eqr_scan::LIVE_BUDGET_MS.min(eqr_scan::STILL_BUDGET_MS) > 0.0
    );
    payload
}

/// Takes the first button, and types `typed`.
fn transcript(program: &Program, typed: &str) -> Vec<String> {
    let mut run =
        Conversation::new(Machine::new(program, Dictionaries::default(), "en"), Vec::new());
    loop {
        let answer = match run.advance(100_000).clone() {
            Pause::Choose(menu) => {
                menu.first().map_or(Answer::Other, |Choice { id, label: _ }| Answer::Choice(*id))
            }
            Pause::Ask(Field::Text | Field::Number | Field::WholeNumber) => {
                Answer::Typed { text: typed.into(), language: "en".into() }
            }
            Pause::Fault(Fault { at: Position { module: _, instruction: _ }, problem }) => {
                return vec![problem];
            }
            Pause::NeedModule(_)
            | Pause::NeedDictionary(DictionaryId::Global | DictionaryId::Specific(_))
            | Pause::OutOfFuel
            | Pause::Done => break,
        };
        match run.answer(answer) {
            Ok(()) => {}
            Err(
                Rejection::NotANumber
                | Rejection::AmbiguousNumber
                | Rejection::NotAWholeNumber
                | Rejection::OutOfRange
                | Rejection::TooLong
                | Rejection::NotAsked,
            ) => return vec!["again".into()],
        }
    }
    let text = |line: &Line| match line {
        Line::Said(Message::Text(text)) => Some(text.clone()),
        Line::Said(Message::Note(number)) => Some(number.to_string()),
        Line::Answered(_) => None,
    };
    run.lines().iter().filter_map(text).collect()
}

#[test]
fn a_signed_tree_goes_from_source_to_parts_to_poster_and_back_to_a_run() {
    let Compilation { units, diagnostics } = compiled(
        "a.qrtree",
        "#@title Tap\n#@note 1 Here\ninput \"Is the tap behind the machine open?\"\nif \"Yes\": print 1\nelse: print \"Open it.\"",
    );
    let Unit {
        source: 0,
        group: 0,
        script,
        sheet: Sheet { title: Some(_), language: None, notes: _ },
        origins: _,
    } = &units[0]
    else {
        panic!("{diagnostics:?}")
    };
    let key = SecretKey::from_seed([1; 32], "Hut").unwrap();
    let codes: Vec<Packed> = Packing { correction: Correction::H, max_version: 7, key: Some(&key) }
        .pack(script)
        .unwrap();
    let (mut collector, mut whole) = (Collector::new(Vec::<PartSet>::new()), None);
    for Packed { payload, symbol } in codes.iter().rev() {
        assert_eq!(&scanned(symbol), payload);
        match Scanned::identify(payload).unwrap() {
            Scanned::Part(part) => match collector.add(part).unwrap() {
                Collected::Complete(code) => whole = Some(code),
                Collected::Added | Collected::AlreadyHeld | Collected::StartedAnother => {}
            },
            Scanned::Whole(_) | Scanned::Text(_) => panic!("not a part"),
        }
    }
    let code: Code = whole.unwrap();
    match code.trust(&[PublicKey::parse(&key.public().to_string()).unwrap()]) {
        Ok(Trust::Verified(publisher)) => assert_eq!(publisher.name(), "Hut"),
        Ok(Trust::Unsigned | Trust::UnknownKey(_)) | Err(Forged(_)) => panic!("not verified"),
    }
    assert_eq!(
        transcript(&code.script().program, ""),
        ["Is the tap behind the machine open?", "1"]
    );
    assert_eq!(Code::read_all(code.payloads()).unwrap(), [code]);

    let Poster { title, how_to_scan, codes, notes_heading, notes, signature } =
        Poster::new(&[(&units[0], &codes)], "a", Some(&key.public()));
    let mut poster = Poster { title, how_to_scan, codes, notes_heading, notes, signature };
    assert!(
        [Paper::A4, Paper::Letter]
            .iter()
            .all(|&paper| eqr_poster::pdf(&poster, paper, &[]).unwrap().starts_with(b"%PDF"))
    );
    poster.title = "\u{10ffff}".into();
    match eqr_poster::pdf(&poster, Paper::A4, &[]).unwrap_err() {
        PosterError::MissingCharacter(character) => assert_eq!(character, '\u{10ffff}'),
        PosterError::BadFont(_) | PosterError::Pdf(_) => panic!("another cause"),
    }
}

#[test]
fn a_tree_that_is_built_by_hand_keeps_its_bytes() {
    let header = Header {
        wide_integers: None,
        wide_floats: None,
        global_off: false,
        specific_off: false,
        specific: Vec::new(),
        local: Vec::new(),
    };
    let script = Script {
        url: None,
        program: Program::Tree(
            Tree { header, instructions: vec![Instruction::Print(Constant::Reference(1))] }.into(),
        ),
    };
    let payload = whole_payload(&script.write(Protection::None).unwrap());
    assert_eq!(payload, [0x80, 0x02, 0x51]);
    assert!(matches!(
        Machine::new(&script.program, Dictionaries::default(), "en").run(&mut 10),
        Step::Say(Message::Note(1))
    ));
    assert_eq!(
        split_into_parts(&script.write(Protection::Checksum).unwrap(), 2).map(|parts| Code::read(
            &parts
        )
        .unwrap()
        .has_checksum()),
        Some(true)
    );
    match Code::read(&[b"Hello"]).unwrap_err().kind() {
        ReadErrorKind::NotEqr => assert_eq!(LIMITS.parts, 256),
        ReadErrorKind::Damaged
        | ReadErrorKind::Mixed
        | ReadErrorKind::Unknown
        | ReadErrorKind::TooLarge => panic!("another kind"),
    }
}

#[test]
fn programs_teaching_languages_and_dictionaries_work_as_they_did() {
    let run = |name, text, typed| transcript(&compiled(name, text).units[0].script.program, typed);
    assert_eq!(run("a.qrprog", "fn main() { int n; input n; print n * n; }", "7"), ["49"]);
    assert_eq!(run("a.expr", "n + 1", "x"), ["again"]);
    assert!(
        eqr_teach::indexed(&Source::new("a.expr", "1")).is_some()
            && eqr_teach::s_code(&Source::new("a.expr", "1")).is_none()
    );
    let DictionaryFile { id, dictionary } =
        DictionaryFile::parse("id: 100\nlanguage: en\nwords: [Oar]").unwrap();
    assert_eq!((id, dictionary.words("en")), (Some(100), &["Oar".to_owned()][..]));
    assert!(matches!(DictionaryFile::parse("words: ["), Err(SchemaError { line: _, problem: _ })));
    let eqr::text::Decoded { text, guessed_at_line } = eqr::text::decode(b"caf\xe9").unwrap();
    assert_eq!((eqr::text::quote(&text).as_str(), guessed_at_line), ("\"café\"", Some(1)));
    let long = compiled("a.qrtree", &format!("print \"{}\"", "x".repeat(9000)));
    match (Packing { max_version: 1, ..Packing::default() })
        .payloads(&long.units[0].script)
        .unwrap_err()
    {
        PackError::TooManyParts => {
            assert_eq!(eqr_compile::part_names("a", 2).collect::<Vec<_>>(), ["a-1", "a-2"])
        }
        PackError::Invalid(error) => panic!("{error}"),
    }
}

#[test]
fn a_front_end_of_its_own_reports_through_the_compiler() {
    fn refuse(source: &Source, report: &mut Report) -> Result<Unit, Reported> {
        let lexicon = Lexicon {
            symbols: &["+"],
            line_comments: &[],
            block_comment: None,
            has_lines: false,
            exact_texts: false,
        };
        Err(Parser::new(&source.text, lexicon, report).expected("nothing", "leave it empty"))
    }
    let options = Options {
        front_ends: &[FrontEnd { extension: "own", compile: refuse }],
        ..Options::default()
    };
    let Diagnostic { severity, source, span, message, hint } =
        eqr_compile::compile(&[Source::new("a.own", "+")], &options).diagnostics.remove(0);
    assert_eq!(
        (source, span, message.as_str(), hint.as_str()),
        (0, Span { start: 0, end: 1 }, "expected nothing, found `+`", "leave it empty")
    );
    match severity {
        Severity::Error => {}
        Severity::Warning | Severity::Note => panic!("not an error"),
    }
}
