//! Cards against what the compiler makes of their source.

use eqr::{Answer, Conversation, Dictionaries, Line, Message, Pause};
use eqr_compile::{Options, Source, Wish};
use eqr_studio::steps::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

const START: &str = "#@title Tap # not a remark\n# first remark\nlabel top\ninput \"Wet?\" # second remark\nif \"Yes\": print \"Mop\" exit\nelse if \"No\" or \"Dry\":\n  # third remark\n  inputs \"Litres?\"\n  ifc > 6: warn \"Much\"\n      it \"Tanto\"\n  else:\n    goto top\nelse: print \"Ask\"\nprint \"Bye\"";
const NUMBERS: [f64; 5] = [-1.0, 0.0, 3.0, 6.0, 9.0];

fn builds(source: &str) -> Result<eqr::Runnable, String> {
    let mut build = eqr_compile::build(
        &[Source::new("a.qrtree", source)],
        &Options::default(),
        Wish::RatherGuide,
    );
    build
        .works
        .pop()
        .map(|work| work.runnable)
        .ok_or_else(|| format!("{:?}\n{source}", build.diagnostics))
}

fn edit_of(outline: &Outline, [what, card, detail, other]: [Index; 4]) -> Edit {
    let step = *other.get(&[
        NewStep::Message,
        NewStep::Warning,
        NewStep::Buttons,
        NewStep::Number,
        NewStep::Typed,
    ]);
    if outline.cards.is_empty() {
        return Edit::Insert(Slot::Start, step);
    }
    let (card, count) = (card.index(outline.cards.len()), outline.cards.len());
    let (slot, answer) = (
        *detail.get(&outline.slots(card)),
        detail.index(outline.cards[card].listed().len().max(1)),
    );
    let target =
        Some(other.index(count + 1)).filter(|&card| card < count).map_or(Target::End, Target::Card);
    let (lead, insert) = (Edit::Lead(slot, target), Edit::Insert(slot, step));
    *what.get(&[
        lead,
        lead,
        insert,
        insert,
        insert,
        Edit::Duplicate(card),
        Edit::MoveDown(card),
        Edit::Delete(card),
        Edit::Toggle(card),
        Edit::AddAnswer(card),
        Edit::MoveAnswerDown(card, answer),
        Edit::DeleteAnswer(card, answer),
    ])
}

/// Gives every field a text of its own.
fn filled(outline: &Outline) -> Outline {
    let fields = (0..outline.cards.len()).flat_map(|card| outline.fields(card));
    fields.enumerate().fold(outline.clone(), |outline, (at, field)| {
        outline.with_text(field, "", &format!("text {at}"))
    })
}

/// Walks the cards and the compiled source side by side.
fn assert_runs_as_shown(outline: &Outline, picks: &[Index]) {
    let mut run = Conversation::new(
        builds(&outline.source).unwrap().machine(Dictionaries::default(), "en"),
        Vec::new(),
    );
    let (mut target, mut expected, mut picks) =
        (outline.target(Slot::Start), Vec::new(), picks.iter());
    while let Target::Card(at) = target {
        let card = &outline.cards[at];
        expected.push((outline.text(Field::Text(at), ""), card.kind == Kind::Warning));
        let mut slot = Slot::Onward(at);
        if card.asks() {
            let Some(pick) = picks.next() else { break };
            slot = *pick.get(&outline.slots(at));
            let text = if let Slot::Answer(_, answer) = slot {
                outline.text(Field::Answer(at, answer, 0), "")
            } else {
                "anything".to_owned()
            };
            let typed = |text: String| Answer::Typed { text, language: "en".to_owned() };
            let answer = match run.advance(100_000).clone() {
                Pause::Choose(menu) => {
                    assert_eq!(menu.len(), outline.fields(at).len() - 1, "{}", outline.source);
                    menu.iter()
                        .find(|choice| choice.label == Message::Text(text.clone()))
                        .map_or(Answer::Other, |choice| Answer::Choice(choice.id))
                }
                _ if card.kind == Kind::Number => {
                    let number = *pick.get(&NUMBERS);
                    let fits = |answer: &eqr_studio::steps::Answer| matches!(&answer.tests[0], Test::Compares { relation: ">", number: bound, .. } if number > bound.parse().unwrap());
                    slot = card
                        .listed()
                        .iter()
                        .position(fits)
                        .map_or(Slot::Onward(at), |answer| Slot::Answer(at, answer));
                    typed(number.to_string())
                }
                _ => typed(text),
            };
            assert_eq!(run.answer(answer), Ok(()), "{}", outline.source);
        }
        target = outline.target(slot);
    }
    assert_eq!(*run.advance(100_000) == Pause::Done, target == Target::End, "{}", outline.source);
    let said = run.lines().iter().enumerate().filter_map(|(at, line)| {
        if let Line::Said(Message::Text(text)) = line {
            Some((text.clone(), run.is_warning(at)))
        } else {
            None
        }
    });
    assert_eq!(said.collect::<Vec<_>>(), expected, "{}", outline.source);
}

/// Those of each card.
fn texts(outline: &Outline) -> Vec<Vec<String>> {
    let of_card =
        |card| outline.fields(card).into_iter().map(|field| outline.text(field, "")).collect();
    (0..outline.cards.len()).map(of_card).collect()
}

/// Each one's text, and that of the card that it leads to.
fn answers(outline: &Outline, card: usize) -> Vec<[String; 2]> {
    let of_answer = |answer| {
        let sequel = match outline.target(Slot::Answer(card, answer)) {
            Target::Card(next) => outline.text(Field::Text(next), ""),
            other => format!("{other:?}"),
        };
        [outline.text(Field::Answer(card, answer, 0), ""), sequel]
    };
    (0..outline.cards[card].listed().len()).map(of_answer).collect()
}

/// A browser tab. Each text starts with the name of its field, which rewording keeps.
#[derive(Default)]
struct Tab {
    source: String,
    history: History,
}

/// A source with only the names of its fields, which shows what step each text is on.
fn skeleton(source: &str) -> String {
    let outline = Outline::of(source);
    let fields = (0..outline.cards.len()).flat_map(|card| outline.fields(card));
    let named = fields.fold(outline.clone(), |named, field| {
        named.with_text(field, "", outline.text(field, "").split(' ').next().unwrap())
    });
    named.source.replace("warn ", "print ").replace("input ", "choose ")
}

fn ways(outline: &Outline) -> Vec<(Slot, Target)> {
    (0..outline.cards.len())
        .flat_map(|card| outline.slots(card))
        .map(|slot| (slot, outline.target(slot)))
        .collect()
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(400))]

    #[test]
    fn edits_do_what_they_say_and_undoing_them_restores_the_bytes(edits in vec(any::<[Index; 4]>(), 1..14), picks in vec(any::<Index>(), 8)) {
        let (mut outline, mut history) = (Outline::of(START), History::default());
        for picks in edits {
            let edit = edit_of(&outline, picks);
            let edited = outline.edited(edit);
            let (count, lost) = (outline.cards.len(), outline.loss(edit).cards.len());
            match edit {
                _ if !outline.allows(edit) => prop_assert_eq!(&edited, &outline),
                Edit::Lead(slot, target) => {
                    let expected: Vec<_> = ways(&outline).into_iter().map(|(own, old)| (own, if own == slot { target } else { old })).collect();
                    prop_assert_eq!(ways(&edited), expected, "{:?}\n{}\n{}", edit, outline.source, edited.source);
                }
                Edit::Insert(slot, _) => prop_assert!(edited.cards.len() == count + 1 && matches!(edited.target(slot), Target::Card(new) if edited.text(Field::Text(new), "").is_empty())),
                Edit::Delete(_) => prop_assert_eq!(edited.cards.len(), count - 1 - lost),
                Edit::DeleteAnswer(..) => prop_assert_eq!(edited.cards.len(), count - lost),
                Edit::Duplicate(card) => {
                    let end = outline.cards[card].end;
                    let doubled = [&texts(&outline)[..end], &texts(&outline)[card..]].concat();
                    prop_assert_eq!(texts(&edited), doubled);
                }
                Edit::MoveDown(card) => {
                    let below = outline.cards[card].end;
                    let mut moved = texts(&outline);
                    moved[card..outline.cards[below].end].rotate_left(below - card);
                    prop_assert_eq!(texts(&edited), moved);
                }
                Edit::Toggle(card) => {
                    let pairs = [[Kind::Message, Kind::Warning], [Kind::Choose, Kind::Buttons]];
                    let kinds = [outline.cards[card].kind, edited.cards[card].kind];
                    prop_assert!(pairs.iter().any(|&[a, b]| kinds == [a, b] || kinds == [b, a]));
                    prop_assert_eq!(texts(&edited), texts(&outline));
                }
                Edit::AddAnswer(card) => {
                    let listed = outline.cards[card].listed().len();
                    prop_assert_eq!(edited.cards[card].listed().len(), listed + 1);
                    prop_assert_eq!(edited.target(Slot::Answer(card, listed)), Target::End);
                }
                Edit::MoveAnswerDown(card, answer) => {
                    let mut swapped = answers(&outline, card);
                    swapped.swap(answer, answer + 1);
                    prop_assert_eq!(answers(&edited, card), swapped);
                }
            }
            prop_assert!(edited.cards.iter().all(|card| card.text.is_some()) && edited.source.matches(" remark").count() == 4, "{:?}\n{}\n{}", edit, outline.source, edited.source);
            history.record(&outline.source, &edited.source, None);
            outline = edited;
        }
        let named = filled(&outline);
        let goes_round = problems(&named).iter().flatten().any(|problem| matches!(problem, Problem::EndlessLoop | Problem::LeadsNowhere(_)));
        if !goes_round {
            assert_runs_as_shown(&named, &picks);
        }
        let mut source = outline.source.clone();
        while history.can_go(true) {
            source = history.go(true, &source).unwrap();
        }
        prop_assert_eq!(&source, START);
        while history.can_go(false) {
            source = history.go(false, &source).unwrap();
        }
        prop_assert_eq!(source, outline.source);
    }

    #[test]
    fn undo_redo_and_a_second_tab_leave_each_text_whole_and_on_its_step(moves in vec((0..2usize, 0..10u8, any::<[Index; 4]>()), 1..25)) {
        let start = Outline::of(&START.replace("if \"Yes\": print \"Mop\" exit", "if \"Yes\":\n  print \"Mop\"\n  exit"));
        let mut stored = start.source.clone();
        let mut tabs = [(); 2].map(|()| Tab { source: stored.clone(), ..Tab::default() });
        let (mut typed, mut skeletons) = (texts(&start).concat(), vec![skeleton(&stored)]);
        typed.push(String::new());
        for (serial, (tab, kind, picks)) in moves.into_iter().enumerate() {
            let Tab { source, history } = &mut tabs[tab];
            let outline = Outline::of(source);
            let fields: Vec<_> = (0..outline.cards.len()).flat_map(|card| outline.fields(card)).collect();
            let wanted = match kind {
                0 => {
                    source.clone_from(&stored);
                    continue;
                }
                1..=3 => history.go(kind < 3, source).unwrap_or(source.clone()),
                _ => {
                    let edited = if kind < 7 && !fields.is_empty() {
                        let field = *picks[0].get(&fields);
                        let old = outline.text(field, "");
                        let name = old.split(' ').next().filter(|name| !name.is_empty()).map_or(format!("field{serial}"), str::to_owned);
                        typed.push(format!("{name} {} the valve {serial}", picks[1].get(&["Open", "Close"])));
                        outline.with_text(field, "", typed.last().unwrap())
                    } else {
                        outline.edited(edit_of(&outline, picks))
                    };
                    history.record(source, &edited.source, None);
                    skeletons.push(skeleton(&edited.source));
                    edited.source
                }
            };
            stored = merged(source, &wanted, &stored).unwrap_or(wanted);
            source.clone_from(&stored);
            prop_assert!(texts(&Outline::of(&stored)).concat().iter().all(|text| typed.contains(text)), "{}", stored);
            // A field that was blank in one version has its name from the other.
            let is_alike = |known: &String| {
                let own = skeleton(&stored);
                let (known, own): (Vec<_>, Vec<_>) = (known.split('"').collect(), own.split('"').collect());
                known.len() == own.len() && known.iter().zip(own).all(|(known, own)| *known == own || known.is_empty() || own.is_empty() || known.contains(['\n', ' ']))
            };
            prop_assert!(skeletons.iter().any(is_alike), "{}", stored);
        }
    }

    #[test]
    fn any_text_comes_out_as_typed(typed in "(\\PC|[\"\\\\\n\t #@:]){1,20}", language in prop::sample::select(&["", "it", "pt-BR"][..])) {
        let outline = Outline::of("#@language en\nchoose \"Q\"\nif \"a\": print 1\nelse if \"b\": print \"B\"\n#@note 1 N\n");
        let fields = [Field::Title, Field::Text(0), Field::Answer(0, 0, 0), Field::Text(1)];
        let outline = fields.into_iter().fold(outline, |outline, field| outline.with_text(field, language, &typed));
        prop_assert!(fields.into_iter().all(|field| outline.text(field, language) == typed), "{}", outline.source);
        let (program, composed, reader) = (builds(&outline.source).unwrap(), eqr::text::composed(&typed), if language.is_empty() { "en" } else { language });
        let guide = program.guide().unwrap();
        prop_assert_eq!([guide.title_in(reader), guide.note_in(1, reader)], [Some(composed.as_str()); 2]);
        let mut run = Conversation::new(program.machine(Dictionaries::default(), reader), Vec::new());
        prop_assert!(matches!(run.advance(1000), Pause::Choose(menu) if menu[0].label == Message::Text(composed.clone())));
        prop_assert_eq!(&run.lines()[0], &Line::Said(Message::Text(composed)));
    }

    #[test]
    fn any_source_opens_and_takes_edits_without_a_panic(cuts in vec((any::<Index>(), "[ -~é\n\t]{0,4}"), 1..6), edit: [Index; 4]) {
        let mut source = START.to_owned();
        for (at, junk) in cuts {
            let at = source.floor_char_boundary(at.index(source.len()));
            source.replace_range(at..source.ceil_char_boundary(at + 3), &junk);
        }
        let outline = Outline::of(&source);
        prop_assert_eq!(&outline.source, &source);
        let edited = outline.edited(edit_of(&outline, edit));
        prop_assert_eq!(problems(&edited).len(), edited.cards.len());
    }
}

#[test]
fn an_edit_changes_only_its_own_lines() {
    let outline = Outline::of(START);
    assert_eq!(
        outline.with_text(Field::Text(1), "", "Dry it").source,
        START.replace("Mop", "Dry it")
    );
    assert_eq!(outline.without_language("it").source, START.replace("\n      it \"Tanto\"", ""));
    assert_eq!(
        outline.edited(Edit::Lead(Slot::Onward(2), Target::End)).source,
        START.replace("goto top", "exit").replace("label top\n", "")
    );
    assert_eq!(outline.loss(Edit::DeleteAnswer(0, 1)), Loss { cards: 2..4, ..Loss::default() });
}

#[test]
fn a_move_never_takes_a_step_from_those_who_join() {
    let source = "choose \"Q\"\nif \"a\": goto panel\nelse if \"b\": goto bye\nelse if \"c\": exit\nlabel panel\nprint \"Open\"\nwarn \"Unplug\"\nlabel bye\nprint \"Bye\"";
    let outline = Outline::of(source);
    assert_eq!(
        outline.edited(Edit::MoveDown(1)).source,
        source.replace("print \"Open\"\nwarn \"Unplug\"", "warn \"Unplug\"\nprint \"Open\"")
    );
    assert!(!outline.allows(Edit::MoveDown(0)) && !outline.allows(Edit::MoveDown(2)));
}

#[test]
fn deleting_a_question_keeps_the_way_on_or_names_what_it_cuts_off() {
    let source = "print \"Open\"\nwarn \"Hot\"\nexit\nlabel other\nprint \"Other\"";
    let asked = Outline::of(source).edited(Edit::Insert(Slot::Onward(0), NewStep::Buttons));
    assert_eq!(asked.edited(Edit::Delete(1)).source, source);
    let forked = asked.edited(Edit::Lead(Slot::Answer(1, 1), Target::Card(3)));
    assert_eq!(forked.loss(Edit::Delete(1)).stranded, [2, 3]);
    assert_eq!(forked.loss(Edit::DeleteAnswer(1, 1)).stranded, [3]);
}

#[test]
fn a_card_whose_note_is_deleted_needs_a_text() {
    let outline = Outline::of("#@note 1 Mind the step\nprint 1").without_note(1);
    assert_eq!(problems(&outline), [[Problem::NoText]]);
}

#[test]
fn the_posters_own_words_can_be_given_in_any_language() {
    let outline = Outline::of("#@language en\nprint \"Hi\" pl \"Cześć\"")
        .with_poster_word("app", "pl", "Potrzebna")
        .with_poster_word("app", "pl", "Potrzebna aplikacja");
    assert_eq!(outline.source.lines().nth(1), Some("#@poster.pl app Potrzebna aplikacja"));
    assert_eq!(outline.poster_word("app", "pl"), "Potrzebna aplikacja");
    assert!(
        builds(&outline.source).is_ok() && !outline.without_language("pl").source.contains("pl")
    );
}

#[test]
fn every_real_tree_and_chart_opens_as_cards_and_can_be_edited() {
    let Some((trees, charts)) =
        eqr_testkit::corpus("conformance/qrtree").zip(eqr_testkit::corpus("guides/charts"))
    else {
        return;
    };
    let imported = charts.read_dir().unwrap().flatten().map(|entry| {
        eqr_import::import(&std::fs::read(entry.path()).unwrap(), &[]).unwrap().source
    });
    let trees = eqr_testkit::files_in(&trees, "txt")
        .into_iter()
        .map(|path| eqr::text::decode(&std::fs::read(path).unwrap()).unwrap().text);
    for source in trees.chain(imported) {
        let outline = Outline::of(&source);
        assert!(outline.cards.iter().all(|card| card.kind != Kind::Source), "{source}");
        for card in (0..outline.cards.len()).step_by(1 + outline.cards.len() / 8) {
            let slot = outline.slots(card)[0];
            let edited = outline.edited(Edit::Insert(slot, NewStep::Warning));
            let Target::Card(new) = edited.target(slot) else { panic!("{source}") };
            let edited = edited.with_text(Field::Text(new), "", "Mind the step");
            assert!(
                builds(&edited.source).unwrap().to_string().contains("Mind the step"),
                "{}",
                edited.source
            );
            assert!(
                outline.cards[card].text.is_none() || builds(&outline.starting_at(card)).is_ok()
            );
        }
    }
}

#[test]
fn problems_are_found_on_their_cards() {
    let source = "choose \"Q\"\nif \"No\": exit\nelse if \"no\":\n  inputs \"N\"\n  ifc > 2: print \"\"\n  else ifc > 6: print \"x\"\nexit\nlabel a\nprint \"y\"\ngoto a";
    use Problem::*;
    let expected = [
        vec![RepeatedAnswer(1), ToldNothing(Slot::Answer(0, 0))],
        vec![UnusedRange(1), ToldNothing(Slot::Onward(1))],
        vec![NoText],
        vec![],
        vec![Unreachable, EndlessLoop],
    ];
    assert_eq!(problems(&Outline::of(source)), expected);
}

#[test]
fn ranges_show_their_gaps_and_overlaps() {
    let coverage =
        Outline::of("inputs \"N\"\nifc >= 9: exit\nelse ifc > 6.5: exit\nelse ifc < -2: exit")
            .coverage(0);
    let bound = |number: &str, is_in| Some((number.to_owned(), is_in));
    assert_eq!(coverage.rest, [Stretch { from: bound("-2", true), to: bound("6.5", true) }]);
    assert_eq!(
        coverage.answers[1],
        [
            [Stretch { from: bound("6.5", false), to: bound("9", false) }],
            [Stretch { from: bound("9", true), to: None }]
        ]
    );
}

#[test]
fn an_edit_stays_on_its_step_or_the_merge_is_refused() {
    let [both, deleted, reworded] = [
        "print \"Open the lid.\"\nprint \"Open the valve.\"",
        "print \"Open the valve.\"",
        "print \"Close the valve.\"",
    ];
    assert_eq!(
        merged(deleted, both, reworded).unwrap(),
        "print \"Open the lid.\"\nprint \"Close the valve.\""
    );
    assert_eq!(merged(deleted, reworded, "print \"Open the lid.\""), None);
    // The two messages read alike, so a swap leaves no trace on them.
    let answers = |first: &str, second: &str, last: &str| {
        format!(
            "choose \"Q\"\nif \"{first}\":\n print \"Call\"\nelse if \"{second}\":\n print \"{last}\""
        )
    };
    assert_eq!(
        merged(&answers("a", "b", "Call"), &answers("b", "a", "Call"), &answers("a", "b", "Run")),
        None
    );
}

#[test]
fn every_template_builds_without_a_problem_in_every_language() {
    for path in eqr_testkit::files_in(&eqr_testkit::in_repository("assets/languages"), "json") {
        let words: serde_json::Value = serde_json::from_str(&eqr_testkit::read(&path)).unwrap();
        for (template, key) in [
            (Template::Appliance, "template_appliance"),
            (Template::Trail, "template_trail"),
            (Template::GuestFlat, "template_guest_flat"),
        ] {
            let texts = words[key].as_str().unwrap();
            let source =
                from_template(template, texts, path.file_stem().unwrap().to_str().unwrap());
            let build = eqr_compile::build(
                &[Source::new("a.qrtree", &source)],
                &Options::default(),
                Wish::RatherGuide,
            );
            assert!(
                build.diagnostics.is_empty()
                    && problems(&Outline::of(&source)).iter().all(Vec::is_empty),
                "{:?}\n{source}",
                build.diagnostics
            );
            assert!(
                source.trim_end().ends_with(&eqr::text::quote(texts.lines().last().unwrap())),
                "{source}"
            );
        }
    }
}
