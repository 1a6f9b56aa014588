//! Steps, remedies, pictograms and reports, from a source through its bits to a run.

use crate::diagnose;
use eqr::guide::{Model, Pictogram};
use eqr::{
    Answer, Conversation, Dictionaries, Entry, Envelope, Event, Pause, ReadError, Role, Runnable,
};
use eqr_compile::{Build, Options, Placard, Press, Source, Wish};

const DRYER: &str = r#"#@title Dryer 7
choose "What is wrong?"
if "It stays cold" icon flame:
    try "Choose a warmer programme."
    try "Press the red reset button.":
        step "Unplug the dryer." icon unplug
        step "Press the button behind the lower flap."
    report "sms:+390115550100"
"#;

fn build(name: &str, source: &str) -> Build {
    eqr_compile::build(&[Source::new(name, source)], &Options::default(), Wish::AsNeeded)
}

fn payload(source: &str) -> Vec<u8> {
    let build = build("a.qrtree", source);
    assert!(!build.has_errors(), "{:?}", build.diagnostics);
    let mut press = Press::default();
    press.max_version = 40;
    crate::payloads(&build.works[0], press).unwrap().remove(0)
}

fn decoded(source: &str) -> Runnable {
    Envelope::read(&[payload(source)]).unwrap().content().unwrap().runnable(Model::shipped).unwrap()
}

/// `picks` are places in each menu.
fn run(source: &str, language: &str, picks: &[usize]) -> Conversation {
    let mut run =
        Conversation::new(decoded(source).machine(Dictionaries::default(), language), Vec::new());
    for &pick in picks {
        let Pause::Choose(menu) = run.advance(u64::MAX).clone() else { panic!("no menu") };
        run.answer(Answer::Choice(menu[pick].id)).unwrap();
    }
    run.advance(u64::MAX);
    run
}

fn said(run: &Conversation) -> Vec<(Role, String)> {
    let said = |entry: &Entry| match entry {
        Entry::Said(saying) => Some((saying.role, saying.message.to_string())),
        _ => None,
    };
    run.transcript().iter().filter_map(said).collect()
}

#[test]
fn remedies_come_one_at_a_time_until_one_helps() {
    let failed = run(DRYER, "en", &[0, 1, 1]);
    let expected = [
        (Role::ClosedQuestion, "What is wrong?"),
        (Role::Remedy, "Choose a warmer programme."),
        (Role::DidItHelp, "Did that help?"),
        (Role::Remedy, "Press the red reset button."),
        (Role::Step, "Unplug the dryer."),
        (Role::Step, "Press the button behind the lower flap."),
        (Role::DidItHelp, "Did that help?"),
        (Role::Report, "sms:+390115550100"),
    ];
    assert_eq!(said(&failed), expected.map(|(role, text)| (role, text.to_owned())));
    assert_eq!(failed.machine().standing(), Some(&Event::Pause(Pause::Done)));

    let solved = run(DRYER, "en", &[0, 0]);
    assert_eq!((said(&solved).len(), solved.machine().standing()), (3, Some(&Event::Solved)));
    assert_eq!(solved.pause(), &Pause::Done);
    assert!(run(DRYER, "en", &[0]).answer(Answer::Other).is_err());
}

#[test]
fn the_question_after_a_remedy_is_in_the_readers_language_or_else_the_guides() {
    let asked = |source: &str, language| said(&run(source, language, &[])).remove(1).1;
    assert_eq!(asked("try \"A\"", "it-CH"), "È servito?");
    assert_eq!(asked("#@language pl\ntry \"A\"", "sw"), "Czy to pomogło?");
    assert_eq!(asked("try \"A\"", "sw"), "Did that help?");
}

#[test]
fn a_pictogram_arrives_beside_its_text_or_its_answer() {
    let run = run(
        "choose \"Q\" icon fan\nif \"a\" icon flame or \"b\": exit\nelse if \"c\" icon 999: exit",
        "en",
        &[],
    );
    let Some(Event::Choose(menu)) = run.machine().standing() else { panic!("no menu") };
    assert_eq!(menu.pictograms, [Pictogram::named("flame"), None, Some(Pictogram::numbered(999))]);
    assert!(
        matches!(&run.transcript()[0], Entry::Said(said) if said.pictogram == Pictogram::named("fan"))
    );
    assert!(
        Pictogram::all().all(|(own, ..)| own.is_known()) && !Pictogram::numbered(999).is_known()
    );
}

#[test]
fn a_pictogram_costs_two_bytes_at_most() {
    // Every pictogram once, on one text in four, in guides of twelve.
    let all: Vec<_> = Pictogram::all().collect();
    let guides = all.len() / 12;
    let mut added = 0;
    for guide in 0..guides {
        let source = |has_icons: bool| -> String {
            let fault = |at: usize| {
                let icon = if has_icons {
                    format!(" icon {}", all[at * guides + guide].1)
                } else {
                    String::new()
                };
                format!("if \"{at}\"{icon}:\n  print \"a\"\n  print \"b\"\n  print \"c\"\n  exit\n")
            };
            ["choose \"Q\"\n".to_owned()].into_iter().chain((0..12).map(fault)).collect()
        };
        added += payload(&source(true)).len() - payload(&source(false)).len();
    }
    println!("{:.2} bytes for each pictogram", added as f64 / (12 * guides) as f64);
    assert!(added <= 2 * 12 * guides);
}

#[test]
fn a_listing_gives_the_same_guide_back() {
    let listing =
        decoded(&format!("{DRYER}else if \"Other\":\n    step \"Last\" icon 999")).to_string();
    assert!(
        listing.contains("if \"It stays cold\" icon flame (") && listing.contains(") helped\n"),
        "{listing}"
    );
    assert_eq!(build("a.qr", &listing).works[0].runnable.to_string(), listing);
}

#[test]
fn the_new_words_stay_usable_as_names() {
    let labels = "label step\nchoose \"Q\"\nif \"a\": goto step\nelse if \"b\": goto try\nlabel try print \"A\"";
    assert_eq!(build("a.qrtree", labels).diagnostics, []);
    assert!(
        decoded("#@dictionary 0 icon\n#@format guide\nprint icon[0]")
            .to_string()
            .contains("specific[0][0]")
    );
    let declared = decoded("#@languages try\nprint \"Hello\"\ntry \"Merhaba\"").to_string();
    assert!(declared.ends_with("(0) printex \"Hello\" try \"Merhaba\"\n"), "{declared}");
}

#[test]
fn each_mistake_is_named() {
    for (source, expected) in [
        ("print \"A\" icon flam", "there is no pictogram `flam` (the nearest are `flame`, "),
        ("print \"A\" icon \"flame\"", "write it without quotes"),
        ("report \"tel:112\"", "a report goes to `mailto:`, `sms:` or an `https://` address"),
        ("report \"sms:112\" it \"sms:112?x\"", "not one phone number"),
        ("report 1\n#@note 1 sms:112", "a report goes to"),
        ("try \"A\"\n  step \"B\"\nprint \"C\"", "missing `:`"),
        ("try \"A\":\nprint \"C\"", "nothing is indented"),
        ("try \"A\"", "if this does not help, the guide ends with no message"),
    ] {
        let diagnostics = build("a.qrtree", source).diagnostics;
        let messages: Vec<_> =
            diagnostics.iter().map(|own| format!("{} ({})", own.message, own.hint)).collect();
        let messages = messages.concat();
        assert!(diagnostics.len() == 1 && messages.contains(expected), "{source}: {messages}");
    }
    for (source, what) in [
        ("step 1", "step"),
        ("try 1 print 1", "try"),
        ("report \"sms:112\"", "report"),
        ("print 1 icon fan", "icon"),
    ] {
        assert!(
            diagnose("a.qrtree", source)
                .concat()
                .ends_with(&format!("only a guide can hold `{what}`")),
            "{source}"
        );
    }
}

#[test]
fn a_feature_of_a_later_version_is_refused_by_name() {
    // The header of a guide, the Addition bit, and a list of features that has only bit 4 or 5.
    for (features, name) in [("111 111 000010", "scores"), ("111 111 010010", "another text model")]
    {
        let bits = format!("1 0 0000 0 0000 1110 1 {features}").replace(' ', "");
        let bits = format!("{bits:0>width$}", width = bits.len().next_multiple_of(8));
        let bytes = bits
            .as_bytes()
            .chunks(8)
            .map(|byte| u8::from_str_radix(str::from_utf8(byte).unwrap(), 2).unwrap());
        let error = Envelope::read(&[bytes.collect::<Vec<_>>()]).unwrap_err();
        assert!(
            matches!(error, ReadError::UnknownFeature(_)) && error.to_string().contains(name),
            "{error}"
        );
    }
}

#[test]
fn numbered_text_has_the_remedies_the_steps_and_the_recipient() {
    let works = build("a.qrtree", DRYER).works;
    let press = Press::default();
    let printed = press.print(&works, &Model::shipped).unwrap();
    let placard = Placard::new(&[(&works[0], &printed[0])], "a", &press);
    let placard = placard.with_text(&works[0], &Dictionaries::default()).unwrap();
    let lines = placard.texts[0].questions.iter().flat_map(|(question, answers)| {
        [question.clone()]
            .into_iter()
            .chain(answers.iter().map(|(answer, outcome)| format!("{answer}: {outcome}")))
    });
    assert_eq!(
        lines.collect::<Vec<_>>(),
        [
            "What is wrong?",
            "It stays cold: Choose a warmer programme. Go to 2.",
            "Did that help?",
            "Yes: End.",
            "No: Press the red reset button. (1) Unplug the dryer. (2) Press the button behind the lower flap. Go to 3.",
            "Did that help?",
            "Yes: End.",
            "No: Tell the owner: +390115550100. End.",
        ]
    );
}
