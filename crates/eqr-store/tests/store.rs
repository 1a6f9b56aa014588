use eqr::guide::Model;
use eqr::{Answer, DictionaryId, Envelope, ReadError, SecretKey};
use eqr_compile::{Options, Press, Source, Wish};
use eqr_store::*;
use std::collections::BTreeMap;

fn store_with(records: &[(&str, &str)]) -> (Store, MemoryShelf) {
    let shelf = MemoryShelf::default();
    shelf
        .texts
        .borrow_mut()
        .extend(records.iter().map(|&(key, text)| (key.to_owned(), text.to_owned())));
    (Store::new(Box::new(shelf.clone()), Box::new(|_| {})), shelf)
}

fn key() -> SecretKey {
    SecretKey::from_seed([1; 32], "Club").unwrap()
}

fn payloads(source: &str, max_version: u8, key: Option<&SecretKey>) -> Vec<Vec<u8>> {
    let works =
        eqr_compile::build(&[Source::new("a.qrtree", source)], &Options::default(), Wish::AsNeeded)
            .works;
    let mut press = Press::default();
    (press.max_version, press.key) = (max_version, key);
    press
        .print(&works, &Model::shipped)
        .unwrap()
        .remove(0)
        .codes
        .into_iter()
        .map(|code| code.payload)
        .collect()
}

#[test]
fn every_record_of_the_first_release_opens_whole() {
    let snapshot = eqr_testkit::read(eqr_testkit::in_repository("tests/fixtures/storage-1.json"));
    let snapshot: BTreeMap<String, String> = miniserde::json::from_str(&snapshot).unwrap();
    let (store, shelf) = store_with(
        &snapshot.iter().map(|(key, text)| (key.as_str(), text.as_str())).collect::<Vec<_>>(),
    );
    let typed = Answer::Typed { text: "2".into(), language: "en".into() };
    let programs = [
        ("212592ad068b5774d96b9ac4", "Winter hut", 1797773928586, 1, 0, vec![Answer::Choice(1)]),
        ("71c07246a047126f57d9f4bb", "Our laundry", 1797773926724, 2, 0, vec![Answer::Choice(3)]),
        (
            "bc19761820f8bb332ff000de",
            "How many loaves?",
            1797773931756,
            0,
            1,
            vec![typed.clone(), typed],
        ),
        ("d9ea844a872e49458306ff4f", "Ready?", 1797773931172, 0, 0, vec![Answer::Choice(1)]),
    ];
    for (id, name, used, notes, modules, answers) in &programs {
        let (saved, run): (SavedProgram, SavedRun) =
            (store.load(id).unwrap(), store.load(id).unwrap());
        let entry = saved.envelope(&[]).unwrap();
        assert_eq!(
            (entry.id().as_str(), saved.name.as_str(), saved.used, saved.notes.len()),
            (*id, *name, *used, *notes)
        );
        assert_eq!(
            saved
                .modules(&[])
                .iter()
                .filter(|module| entry.accepts_module(1, module, &[]).is_ok())
                .count(),
            *modules
        );
        assert_eq!((&run.answers(), run.is_under_way()), (answers, true));
    }
    let options = StudioOptions {
        open_file: "starter.qrtree".into(),
        shows_source: true,
        ..StudioOptions::default()
    };
    assert_eq!(store.load(""), Some(options));
    assert_eq!(store.load::<Draft>("starter.qrtree").unwrap().text, "print \"A draft\"");
    assert_eq!(
        store.dictionaries().get(DictionaryId::Specific(120)).unwrap().words("en"),
        ["Oar", "Rudder"]
    );
    assert_eq!(store.trusted_keys()[0].name(), "Example key, secret known to all");
    assert_eq!(store.collector().sets()[0].missing(), [1, 3]);
    assert_eq!(store.settings(), Settings::default());
    assert_eq!((snapshot.len(), &*shelf.texts.borrow()), (2 * programs.len() + 6, &snapshot));
}

#[test]
fn each_kind_has_its_own_version() {
    let old = r#"{"version":1,"data":{"open_file":"a","is_compact":true,"correction":2,"max_version":15,"is_letter":true}}"#;
    let (store, shelf) =
        store_with(&[("eqr:desk:", old), ("eqr:draft:a", r#"{"version":2,"data":{"text":""}}"#)]);
    let options: StudioOptions = store.load("").unwrap();
    assert_eq!(
        (options.is_standard, options.correction, options.max_version, options.is_letter),
        (true, Some(2), Some(15), true)
    );
    store.save("", &options);
    assert!(
        shelf.get("eqr:desk:").unwrap().starts_with("{\"version\":2,")
            && store.load("") == Some(options)
    );
    store.save("a", &Draft::default());
    assert!(!store.is_lasting::<Draft>("a") && store.damaged().count() == 0);
}

#[test]
fn settings_that_cannot_be_read_allow_verified_codes_only() {
    assert!(!store_with(&[]).0.settings().verified_only);
    for text in [
        "",
        "{\"vers",
        r#"{"version":1,"data":{}}"#,
        r#"{"version":9,"data":{"verified_only":false}}"#,
        r#"{"version":0}"#,
    ] {
        let (store, shelf) = store_with(&[("eqr:settings:", text)]);
        assert!(store.settings().verified_only, "{text}");
        store.remove_damaged(&store.damaged());
        assert!(Store::new(Box::new(shelf), Box::new(|_| {})).settings().verified_only, "{text}");
    }
}

#[test]
fn an_import_says_what_did_not_fit_and_stores_it_once_there_is_room() {
    let (from, _) = store_with(&[(
        "eqr:key:later",
        r#"{"version":2,"data":{"text":"a key of a later kind"}}"#,
    )]);
    ["a", "b", "c"].iter().for_each(|name| from.save(name, &Draft::default()));
    from.save("a", &SavedUnlock { key: "secret".into() });
    let (store, shelf) = store_with(&[]);
    shelf.room.set(Some(2));
    assert!(!from.export(Vec::new()).contains("secret"));
    assert_eq!(
        store.import(&store.read_backup(&from.export(Vec::new())).unwrap()),
        Imported { stored: 2, did_not_fit: 1 }
    );
    store.remove::<Draft>("a");
    assert_eq!(shelf.keys(), ["eqr:draft:b", "eqr:draft:c"]);
    assert_eq!(store.read_backup(r#"{"version":2}"#).err(), Some(BackupError::Newer));
    assert_eq!(store.read_backup(&"[".repeat(100_000)).err(), Some(BackupError::NotABackup));
}

#[test]
fn a_planted_name_and_notes_are_not_covered() {
    let (store, _) = store_with(&[]);
    let code = Envelope::read(&payloads(
        "print \"Keep left.\" it \"A sinistra.\"\nprint 1",
        30,
        Some(&key()),
    ))
    .unwrap();
    let program = code.content().unwrap().runnable(Model::shipped).unwrap();
    let mut saved = store.program_for(&code, "A sinistra.", 0);
    let uncovered = |saved: &SavedProgram, is_shipped| {
        Coverage::of(saved, is_shipped, &program, &[], &store.dictionaries()).uncovered
    };
    assert_eq!(uncovered(&saved, false), []);
    (saved.name, saved.notes) =
        ("The bridge is open".into(), vec![Note { number: 1, text: "Cross it.".into() }]);
    assert_eq!(
        (uncovered(&saved, false), uncovered(&saved, true)),
        (vec![Uncovered::Name, Uncovered::Notes], vec![])
    );
}

fn scan(intake: &mut Intake, store: &Store, payload: &[u8]) -> Outcome {
    scan_at(0, intake, store, payload)
}

fn scan_at(minutes: u64, intake: &mut Intake, store: &Store, payload: &[u8]) -> Outcome {
    intake.receive(store, &[payload.to_vec().into()], None, 1_800_000_000_000 + 60_000 * minutes).1
}

#[test]
fn a_part_from_long_ago_joins_only_under_a_trusted_signature_or_by_consent() {
    let source = format!("print \"{}\"", "Wait for the green lamp. ".repeat(6));
    for (minutes, is_signed, is_trusted, asks) in [
        (59, false, false, false),
        (61, false, false, true),
        (61, true, false, true),
        (9999, true, true, false),
    ] {
        let ((store, _), mut intake) = (store_with(&[]), Intake::default());
        let parts = payloads(&source, if is_signed { 10 } else { 8 }, is_signed.then(key).as_ref());
        if is_trusted {
            store.save("club", &SavedKey { text: key().public().to_string() });
        }
        let code = Envelope::read(&parts).unwrap();
        let runs = Outcome::Run(vec![vec![code.clone()]]);
        scan(&mut intake, &store, &parts[1]);
        let others = parts.iter().filter(|part| **part != parts[1]);
        let outcome =
            others.map(|part| scan_at(minutes, &mut intake, &store, part)).last().unwrap();
        if asks {
            assert_eq!(outcome, Outcome::OfferOldParts(code.into(), vec![2]));
            assert_eq!(store.collector().sets()[0].missing(), [2]);
            assert_eq!(scan_at(minutes, &mut intake, &store, &parts[1]), runs);
        } else {
            assert_eq!(outcome, runs);
        }
    }
}

#[test]
fn parts_that_come_as_links_are_as_fresh_as_any() {
    let ((store, _), mut intake) = (store_with(&[]), Intake::default());
    let parts = payloads(&format!("print \"{}\"", "Wait for the green lamp. ".repeat(6)), 8, None);
    let address = eqr::link::Address::parse("https://example.org/").unwrap();
    let outcomes =
        parts.iter().map(|part| scan_at(9999, &mut intake, &store, address.link(part).as_bytes()));
    assert_eq!(outcomes.last(), Some(Outcome::Run(vec![vec![Envelope::read(&parts).unwrap()]])));
}

#[test]
fn a_write_that_waited_for_room_never_replaces_another_tabs_draft() {
    let draft = |text: &str| Draft { text: text.into() };
    for goes_on_typing in [false, true] {
        let (ours, shelf) =
            store_with(&[("eqr:draft:spare", "{\"version\":1,\"data\":{\"text\":\"\"}}")]);
        let theirs = Store::new(Box::new(shelf.clone()), Box::new(|_| {}));
        shelf.room.set(Some(1));
        ours.save("a", &draft("ours"));
        shelf.room.set(None);
        theirs.save("a", &draft("theirs"));
        match goes_on_typing {
            true => ours.save("a", &draft("ours")),
            false => drop(ours.remove::<Draft>("spare")),
        }
        assert_eq!(
            ["a", "a-2"].map(|name| theirs.load::<Draft>(name).unwrap().text),
            ["theirs", "ours"]
        );
    }
}

#[test]
fn a_lock_knows_its_passphrase_and_follows_its_draft_through_a_backup() {
    let ((from, _), (to, _)) =
        (store_with(&[]), store_with(&[("eqr:lock:old", "{\"version\":1,\"data\":{\"when\":5}}")]));
    from.save("safe", &Draft { text: "print \"4711\"".into() });
    from.save("safe", &DraftLock::new("bolun ravek", [7; 16], 5));
    to.save("safe", &Draft::default());
    assert_eq!(to.import(&to.read_backup(&from.export(Vec::new())).unwrap()).stored, 1);
    let lock: DraftLock = to.load("safe-2").unwrap();
    assert_eq!(
        [" bolun  ravek", "bolun ravec"].map(|typed| lock.accepts(typed)),
        [Some(true), Some(false)]
    );
    assert!(!to.has::<DraftLock>("safe") && !from.export(Vec::new()).contains("bolun"));
    assert_eq!(to.load::<DraftLock>("old").unwrap().accepts("anything"), None);
}

#[test]
fn an_ordinary_code_is_never_saved_and_spoils_no_set() {
    let ((store, shelf), mut intake) = (store_with(&[]), Intake::default());
    let parts = payloads(&format!("print \"{}\"", "Wait for the green lamp. ".repeat(14)), 6, None);
    assert_eq!(parts.len(), 6);
    for part in &parts[1..] {
        assert_eq!(scan(&mut intake, &store, part), Outcome::Nothing);
    }
    let before = shelf.texts.borrow().clone();
    // It has the header of part 3 of 6.
    assert_eq!(
        scan(&mut intake, &store, b"\xc9tude du jour."),
        Outcome::Tell(Finding::Text("Étude du jour.".into()))
    );
    assert_eq!(*shelf.texts.borrow(), before);
    assert_eq!(
        scan(&mut intake, &store, &parts[0]),
        Outcome::Run(vec![vec![Envelope::read(&parts).unwrap()]])
    );
    assert!(store.collector().sets().is_empty());
}

#[test]
fn a_key_is_offered_from_a_scan_and_never_from_a_link() {
    let ((store, shelf), mut intake) = (store_with(&[]), Intake::default());
    let text = key().public().to_string();
    assert_eq!(scan(&mut intake, &store, text.as_bytes()), Outcome::OfferKey(key().public()));
    let link = eqr::link::Address::parse("https://example.org").unwrap().link(text.as_bytes());
    assert_eq!(
        scan(&mut intake, &store, link.as_bytes()),
        Outcome::Tell(Finding::Refused(ReadError::NoHeader))
    );
    assert!(shelf.keys().is_empty());
}
