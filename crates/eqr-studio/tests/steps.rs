//! Cards against what the compiler makes of their source.

use eqr::Role;
use eqr::qrtree::Relation;
use eqr::{Answer, Conversation, Dictionaries, Entry, Message, Pause};
use eqr_compile::{Options, Source, Wish};
use eqr_source::edit::{Edit, Field, Loss, NewStep};
use eqr_source::graph::Stretch;
use eqr_source::lint::{self, Problem};
use eqr_source::tree::{Slot, Style, SyntaxTree, Target, Test};
use eqr_source::{Format, Kind};
use eqr_studio::steps::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

const START: &str = "#@title Tap # not a remark\n# first remark\nlabel top\ninput \"Wet?\" # second remark\nif \"Yes\": print \"Mop\" exit\nelse if \"No\" or \"Dry\":\n  # third remark\n  inputs \"Litres?\"\n  ifc > 6: warn \"Much\"\n      it \"Tanto\"\n  else:\n    goto top\nelse: print \"Ask\"\nprint \"Bye\"";
const NUMBERS: [f64; 5] = [-1.0, 0.0, 3.0, 6.0, 9.0];

/// Edits by the numbers of cards.
trait ByNumber {
    fn after_edit(&self, edit: Edit<usize>) -> Self;
    fn loss_of(&self, edit: Edit<usize>) -> Loss;
}

impl ByNumber for SyntaxTree {
    fn after_edit(&self, edit: Edit<usize>) -> Self {
        self.offer(edit).map_or(self.clone(), |edit| self.edited(edit))
    }

    fn loss_of(&self, edit: Edit<usize>) -> Loss {
        self.offer(edit).map(|edit| self.loss(edit)).unwrap_or_default()
    }
}

/// Each with its card and its answer.
fn problems(tree: &SyntaxTree) -> Vec<(Problem, Option<usize>, Option<usize>)> {
    let findings = lint::check(tree, &Dictionaries::default(), Format::Guide);
    findings.into_iter().map(|finding| (finding.problem, finding.card, finding.answer)).collect()
}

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

fn edit_of(tree: &SyntaxTree, [what, card, detail, other]: [Index; 4]) -> Edit<usize> {
    let step = *other.get(&[
        NewStep::Telling(Kind::Print),
        NewStep::Telling(Kind::Warn),
        NewStep::Telling(Kind::Step),
        NewStep::Telling(Kind::Try),
        NewStep::Telling(Kind::Try),
        NewStep::Buttons,
        NewStep::Number,
        NewStep::Typed,
    ]);
    if tree.cards.is_empty() {
        return Edit::Insert(Slot::Start, step);
    }
    let (card, count) = (card.index(tree.cards.len()), tree.cards.len());
    let (slot, answer) =
        (*detail.get(&tree.slots(card)), detail.index(tree.cards[card].listed().len().max(1)));
    let target =
        Some(other.index(count + 1)).filter(|&card| card < count).map_or(Target::End, Target::Card);
    let target =
        tree.remedy_around(slot).filter(|_| other.index(5) == 2).map_or(target, Target::Helped);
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
fn filled(tree: &SyntaxTree) -> SyntaxTree {
    let fields = (0..tree.cards.len()).flat_map(|card| tree.fields(card));
    fields
        .enumerate()
        .fold(tree.clone(), |tree, (at, field)| tree.with_text(field, "", &format!("text {at}")))
}

fn assert_runs_as_shown(tree: &SyntaxTree, picks: &[Index]) {
    let mut picks = picks.iter();
    assert_runs_as_shown_by(tree, &mut |count| Some(picks.next()?.index(count)));
}

/// Walks the cards and the compiled source side by side. `pick` takes one of so many ways.
fn assert_runs_as_shown_by(tree: &SyntaxTree, pick: &mut dyn FnMut(usize) -> Option<usize>) {
    let mut run = Conversation::new(
        builds(&tree.source).unwrap().machine(Dictionaries::default(), "en"),
        Vec::new(),
    );
    let (mut target, mut expected) = (tree.target(Slot::Start), Vec::new());
    while let Target::Card(at) | Target::Helped(at) = target {
        let card = &tree.cards[at];
        if target == Target::Helped(at) {
            expected.push(("Did that help?".to_owned(), false));
            let (Some(_), Pause::Choose(menu)) = (pick(1), run.advance(100_000).clone()) else {
                break;
            };
            assert_eq!(run.answer(Answer::Choice(menu[1].id)), Ok(()));
            target = tree.target(Slot::Onward(at));
            continue;
        }
        expected.push((tree.text(Field::Text(at), ""), card.kind == Kind::Warn));
        let mut slot = if card.kind == Kind::Try { Slot::Answer(at, 0) } else { Slot::Onward(at) };
        if card.kind.asks() {
            let Some(pick) = pick(tree.slots(at).len() * NUMBERS.len()) else { break };
            slot = tree.slots(at)[pick % tree.slots(at).len()];
            let text = if let Slot::Answer(_, answer) = slot {
                tree.text(Field::Answer(at, answer, 0), "")
            } else {
                "anything".to_owned()
            };
            let typed = |text: String| Answer::Typed { text, language: "en".to_owned() };
            let answer = match run.advance(100_000).clone() {
                Pause::Choose(menu) => {
                    assert_eq!(menu.len(), tree.fields(at).len() - 1, "{}", tree.source);
                    menu.iter()
                        .find(|choice| choice.label == Message::Text(text.clone()))
                        .map_or(Answer::Other, |choice| Answer::Choice(choice.id))
                }
                _ if card.asks_number() => {
                    let number = NUMBERS[pick % NUMBERS.len()];
                    let fits = |answer: &eqr_source::tree::Answer| matches!(&answer.tests[0], Test::Compares { relation: Relation::Greater, digits: bound, .. } if number > bound.parse().unwrap());
                    slot = card
                        .listed()
                        .iter()
                        .position(fits)
                        .map_or(Slot::Onward(at), |answer| Slot::Answer(at, answer));
                    typed(number.to_string())
                }
                _ => typed(text),
            };
            assert_eq!(run.answer(answer), Ok(()), "{}", tree.source);
        }
        target = tree.target(slot);
    }
    assert_eq!(*run.advance(100_000) == Pause::Done, target == Target::End, "{}", tree.source);
    let said = run.transcript().iter().filter_map(|entry| match entry {
        Entry::Said(saying) => Some((saying.message.to_string(), saying.role == Role::Warning)),
        _ => None,
    });
    assert_eq!(said.collect::<Vec<_>>(), expected, "{}", tree.source);
}

/// Those of each card.
fn texts(tree: &SyntaxTree) -> Vec<Vec<String>> {
    let of_card = |card| tree.fields(card).into_iter().map(|field| tree.text(field, "")).collect();
    (0..tree.cards.len()).map(of_card).collect()
}

/// Each one's text, and that of the card that it leads to.
fn answers(tree: &SyntaxTree, card: usize) -> Vec<[String; 2]> {
    let of_answer = |answer| {
        let sequel = match tree.target(Slot::Answer(card, answer)) {
            Target::Card(next) | Target::Helped(next) => tree.text(Field::Text(next), ""),
            other => format!("{other:?}"),
        };
        [tree.text(Field::Answer(card, answer, 0), ""), sequel]
    };
    (0..tree.cards[card].listed().len()).map(of_answer).collect()
}

/// A browser tab. Each text starts with the name of its field, which rewording keeps.
#[derive(Default)]
struct Tab {
    source: String,
    history: History,
}

/// A source with only the names of its fields, which shows what step each text is on.
fn skeleton(source: &str) -> String {
    let tree = SyntaxTree::of(source);
    let fields = (0..tree.cards.len()).flat_map(|card| tree.fields(card));
    let named = fields.fold(tree.clone(), |named, field| {
        named.with_text(field, "", tree.text(field, "").split(' ').next().unwrap())
    });
    named.source.replace("warn ", "print ").replace("input ", "choose ")
}

fn ways(tree: &SyntaxTree) -> Vec<(Slot, Target)> {
    (0..tree.cards.len())
        .flat_map(|card| tree.slots(card))
        .map(|slot| (slot, tree.target(slot)))
        .collect()
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(400))]

    #[test]
    fn edits_do_what_they_say_and_undoing_them_restores_the_bytes(edits in vec(any::<[Index; 4]>(), 1..14), picks in vec(any::<Index>(), 8)) {
        let (mut tree, mut history) = (SyntaxTree::of(START), History::default());
        for picks in edits {
            let edit = edit_of(&tree, picks);
            let edited = tree.after_edit(edit);
            let (count, lost) = (tree.cards.len(), tree.loss_of(edit).cards.len());
            match edit {
                _ if tree.offer(edit).is_none() => prop_assert_eq!(&edited, &tree),
                Edit::Lead(slot, target) => {
                    let expected: Vec<_> = ways(&tree).into_iter().map(|(own, old)| (own, if own == slot { target } else { old })).collect();
                    prop_assert_eq!(ways(&edited), expected, "{:?}\n{}\n{}", edit, tree.source, edited.source);
                }
                Edit::Insert(slot, _) => prop_assert!(edited.cards.len() == count + 1 && matches!(edited.target(slot), Target::Card(new) if edited.text(Field::Text(new), "").is_empty())),
                Edit::Delete(_) => prop_assert_eq!(edited.cards.len(), count - 1 - lost),
                Edit::DeleteAnswer(..) => prop_assert_eq!(edited.cards.len(), count - lost),
                Edit::Duplicate(card) => {
                    let end = tree.cards[card].end;
                    let doubled = [&texts(&tree)[..end], &texts(&tree)[card..]].concat();
                    prop_assert_eq!(texts(&edited), doubled);
                }
                Edit::MoveDown(card) => {
                    let below = tree.cards[card].end;
                    let mut moved = texts(&tree);
                    moved[card..tree.cards[below].end].rotate_left(below - card);
                    prop_assert_eq!(texts(&edited), moved);
                }
                Edit::Toggle(card) => {
                    let pairs = [[Kind::Print, Kind::Warn], [Kind::Choose, Kind::Input]];
                    let kinds = [tree.cards[card].kind, edited.cards[card].kind];
                    prop_assert!(pairs.iter().any(|&[a, b]| kinds == [a, b] || kinds == [b, a]));
                    prop_assert_eq!(texts(&edited), texts(&tree));
                }
                Edit::AddAnswer(card) => {
                    let listed = tree.cards[card].listed().len();
                    prop_assert_eq!(edited.cards[card].listed().len(), listed + 1);
                    prop_assert_eq!(edited.target(Slot::Answer(card, listed)), Target::End);
                }
                Edit::MoveAnswerDown(card, answer) => {
                    let mut swapped = answers(&tree, card);
                    swapped.swap(answer, answer + 1);
                    prop_assert_eq!(answers(&edited, card), swapped);
                }
            }
            prop_assert!(edited.cards.iter().all(|card| card.text.is_some()) && edited.source.matches(" remark").count() == 4, "{:?}\n{}\n{}", edit, tree.source, edited.source);
            for (at, card) in edited.cards.iter().enumerate() {
                let earlier = tree.find(card.id).map(|at| tree.text(Field::Text(at), ""));
                prop_assert!(earlier.is_none_or(|text| text == edited.text(Field::Text(at), "")));
            }
            let kept = edited.cards.iter().filter(|card| tree.find(card.id).is_some()).count();
            prop_assert_eq!(kept, count.min(edited.cards.len()), "{:?}\n{}", edit, tree.source);
            history.record(&tree.source, &edited.source, None);
            tree = edited;
        }
        let named = filled(&tree);
        let goes_round = problems(&named).iter().any(|(problem, ..)| problem.is_error());
        if !goes_round {
            assert_runs_as_shown(&named, &picks);
        }
        let mut source = tree.source.clone();
        while history.can_go(true) {
            source = history.go(true, &source).unwrap();
        }
        prop_assert_eq!(&source, START);
        while history.can_go(false) {
            source = history.go(false, &source).unwrap();
        }
        prop_assert_eq!(source, tree.source);
    }

    #[test]
    fn undo_redo_and_a_second_tab_leave_each_text_whole_and_on_its_step(moves in vec((0..2usize, 0..10u8, any::<[Index; 4]>()), 1..25)) {
        let start = SyntaxTree::of(&START.replace("if \"Yes\": print \"Mop\" exit", "if \"Yes\":\n  print \"Mop\"\n  exit"));
        let mut stored = start.source.clone();
        let mut tabs = [(); 2].map(|()| Tab { source: stored.clone(), ..Tab::default() });
        let (mut typed, mut skeletons) = (texts(&start).concat(), vec![skeleton(&stored)]);
        typed.push(String::new());
        for (serial, (tab, kind, picks)) in moves.into_iter().enumerate() {
            let Tab { source, history } = &mut tabs[tab];
            let tree = SyntaxTree::of(source);
            let fields: Vec<_> = (0..tree.cards.len()).flat_map(|card| tree.fields(card)).collect();
            let wanted = match kind {
                0 => {
                    source.clone_from(&stored);
                    continue;
                }
                1..=3 => history.go(kind < 3, source).unwrap_or(source.clone()),
                _ => {
                    let edited = if kind < 7 && !fields.is_empty() {
                        let field = *picks[0].get(&fields);
                        let old = tree.text(field, "");
                        let name = old.split(' ').next().filter(|name| !name.is_empty()).map_or(format!("field{serial}"), str::to_owned);
                        typed.push(format!("{name} {} the valve {serial}", picks[1].get(&["Open", "Close"])));
                        tree.with_text(field, "", typed.last().unwrap())
                    } else {
                        tree.after_edit(edit_of(&tree, picks))
                    };
                    history.record(source, &edited.source, None);
                    skeletons.push(skeleton(&edited.source));
                    edited.source
                }
            };
            stored = merged(source, &wanted, &stored).unwrap_or(wanted);
            source.clone_from(&stored);
            prop_assert!(texts(&SyntaxTree::of(&stored)).concat().iter().all(|text| typed.contains(text)), "{}", stored);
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
        let tree = SyntaxTree::of("#@language en\nchoose \"Q\"\nif \"a\": print 1\nelse if \"b\": print \"B\"\n#@note 1 N\n");
        let fields = [Field::Title, Field::Text(0), Field::Answer(0, 0, 0), Field::Text(1)];
        let tree = fields.into_iter().fold(tree, |tree, field| tree.with_text(field, language, &typed));
        prop_assert!(fields.into_iter().all(|field| tree.text(field, language) == eqr::text::composed(&typed)), "{}", tree.source);
        let (program, composed, reader) = (builds(&tree.source).unwrap(), eqr::text::composed(&typed), if language.is_empty() { "en" } else { language });
        let guide = program.guide().unwrap();
        prop_assert_eq!([guide.title_in(reader), guide.note_in(1, reader)], [Some(composed.as_str()); 2]);
        let mut run = Conversation::new(program.machine(Dictionaries::default(), reader), Vec::new());
        prop_assert!(matches!(run.advance(1000), Pause::Choose(menu) if menu[0].label == Message::Text(composed.clone())));
        prop_assert!(matches!(&run.transcript()[0], Entry::Said(saying) if saying.message == Message::Text(composed)));
    }

    #[test]
    fn any_text_is_parsed_printed_back_and_edited(cuts in vec((any::<Index>(), r#"[ -~é“\r\n\t]{0,4}|\PC{0,9}|\n *(if|else|elif|try|icon|label|goto|#@note|#@title|/\*|it) "#), 0..30), edit: [Index; 4]) {
        let mut source = START.to_owned();
        for (at, junk) in cuts {
            let at = source.floor_char_boundary(at.index(source.len()));
            source.replace_range(at..source.ceil_char_boundary(at + 3), &junk);
        }
        let tree = SyntaxTree::of(&source);
        prop_assert_eq!(&tree.to_string(), &source);
        // No text and no number is outside the cards, and so out of an edit's reach.
        let mut start = 0;
        for (style, piece) in tree.pieces() {
            let is_in_a_statement = tree.statements().any(|(_, span)| span.contains(&start));
            prop_assert!(is_in_a_statement || !matches!(style, Style::Text | Style::Number | Style::Keyword), "{}", source);
            start += piece.len();
        }
        let edited = tree.after_edit(edit_of(&tree, edit));
        prop_assert!(problems(&edited).iter().all(|(_, card, _)| *card < Some(edited.cards.len())));
    }
}

#[test]
fn an_edit_changes_only_its_own_lines() {
    let tree = SyntaxTree::of(START);
    assert_eq!(tree.with_text(Field::Text(1), "", "Dry it").source, START.replace("Mop", "Dry it"));
    assert_eq!(tree.without_language("it").source, START.replace("\n      it \"Tanto\"", ""));
    assert_eq!(
        tree.after_edit(Edit::Lead(Slot::Onward(2), Target::End)).source,
        START.replace("goto top", "exit").replace("label top\n", "")
    );
    assert_eq!(tree.loss_of(Edit::DeleteAnswer(0, 1)), Loss { cards: 2..4, ..Loss::default() });
}

#[test]
fn a_move_never_takes_a_step_from_those_who_join() {
    let source = "choose \"Q\"\nif \"a\": goto panel\nelse if \"b\": goto bye\nelse if \"c\": exit\nlabel panel\nprint \"Open\"\nwarn \"Unplug\"\nlabel bye\nprint \"Bye\"";
    let tree = SyntaxTree::of(source);
    assert_eq!(
        tree.after_edit(Edit::MoveDown(1)).source,
        source.replace("print \"Open\"\nwarn \"Unplug\"", "warn \"Unplug\"\nprint \"Open\"")
    );
    assert!(tree.offer(Edit::MoveDown(0)).is_none() && tree.offer(Edit::MoveDown(2)).is_none());
}

#[test]
fn deleting_a_question_keeps_the_way_on_or_names_what_it_cuts_off() {
    let source = "print \"Open\"\nwarn \"Hot\"\nexit\nlabel other\nprint \"Other\"";
    let asked = SyntaxTree::of(source).after_edit(Edit::Insert(Slot::Onward(0), NewStep::Buttons));
    assert_eq!(asked.after_edit(Edit::Delete(1)).source, source);
    let forked = asked.after_edit(Edit::Lead(Slot::Answer(1, 1), Target::Card(3)));
    assert_eq!(forked.loss_of(Edit::Delete(1)).stranded, [2, 3]);
    assert_eq!(forked.loss_of(Edit::DeleteAnswer(1, 1)).stranded, [3]);
}

#[test]
fn a_card_whose_note_is_deleted_needs_a_text() {
    let tree = SyntaxTree::of("#@note 1 Mind the step\nprint 1").without_note(1);
    assert_eq!(problems(&tree), [(Problem::NoText, Some(0), None)]);
}

#[test]
fn the_posters_own_words_can_be_given_in_any_language() {
    let tree = SyntaxTree::of("#@language en\nprint \"Hi\" pl \"Cześć\"")
        .with_poster_word("app", "pl", "Potrzebna")
        .with_poster_word("app", "pl", "Potrzebna aplikacja");
    assert_eq!(tree.source.lines().nth(1), Some("#@poster.pl app Potrzebna aplikacja"));
    assert_eq!(tree.poster_word("app", "pl"), "Potrzebna aplikacja");
    assert!(builds(&tree.source).is_ok() && !tree.without_language("pl").source.contains("pl"));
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
        let tree = SyntaxTree::of(&source);
        assert!(tree.cards.iter().all(|card| card.kind != Kind::Broken), "{source}");
        for card in (0..tree.cards.len()).step_by(1 + tree.cards.len() / 8) {
            let slot = tree.slots(card)[0];
            let edited = tree.after_edit(Edit::Insert(slot, NewStep::Telling(Kind::Warn)));
            let Target::Card(new) = edited.target(slot) else { panic!("{source}") };
            let edited = edited.with_text(Field::Text(new), "", "Mind the step");
            assert!(
                builds(&edited.source).unwrap().to_string().contains("Mind the step"),
                "{}",
                edited.source
            );
            assert!(tree.cards[card].text.is_none() || builds(&tree.starting_at(card)).is_ok());
        }
    }
}

#[test]
fn problems_are_found_on_their_cards() {
    let source = "choose \"Q\"\nif \"No\": exit\nelse if \"no\":\n  inputs \"N\"\n  ifc > 2: print \"\"\n  else ifc > 6: print \"x\"\nexit\nprint \"y\"";
    let expected = [
        (Problem::ToldNothing, Some(0), Some(0)),
        (Problem::AlikeAnswer, Some(0), Some(1)),
        (Problem::NumbersToldNothing, Some(1), Some(2)),
        (Problem::NoText, Some(2), None),
        (Problem::UnusedRange, Some(1), Some(1)),
        (Problem::Unreachable, Some(4), None),
    ];
    assert_eq!(problems(&SyntaxTree::of(source)), expected);
    let options = Options::default();
    let built = eqr_compile::build(&[Source::new("a.qrtree", source)], &options, Wish::RatherGuide);
    let messages: Vec<_> =
        built.diagnostics.into_iter().map(|diagnostic| diagnostic.message).collect();
    assert_eq!(messages, expected.map(|(problem, ..)| problem.in_english().0));
    let round = SyntaxTree::of("label a\nprint \"y\"\ngoto a");
    assert_eq!(problems(&round), [(Problem::EndlessLoop, Some(0), None)]);
}

#[test]
fn a_message_under_other_is_for_other_alone() {
    let source = "input \"Q\"\nif \"Steam\":\n  print \"Wait\"\n  exit\nif \"Flames\":\n  print \"Run\"\n  exit\n";
    let edited = SyntaxTree::of(source)
        .after_edit(Edit::Insert(Slot::Onward(0), NewStep::Telling(Kind::Print)));
    assert_eq!(answers(&edited, 0), [["Steam", "Wait"], ["Flames", "Run"]]);
    for pick in 0..3 {
        assert_runs_as_shown_by(&filled(&edited), &mut |count| Some(pick % count));
    }
    // Here Steam runs on to the second test, so the first card's last way is not "Other".
    assert!(SyntaxTree::of(&source.replacen("  exit\n", "", 1)).is_tested_again(0));
}

#[test]
fn an_edit_finds_its_step_after_other_edits_or_does_nothing() {
    let tree = SyntaxTree::of("print \"a\"\nprint \"b\"\nprint \"c\"\n");
    let delete_b = tree.offer(Edit::Delete(1)).unwrap();
    let later = tree.after_edit(Edit::MoveDown(1));
    let later = later.with_source(&format!("warn \"w\"\n{}", later.source));
    let deleted = later.edited(delete_b);
    assert_eq!(deleted.source, "warn \"w\"\nprint \"a\"\nprint \"c\"\n");
    assert_eq!(deleted.edited(delete_b), deleted);
}

#[test]
fn lines_indented_under_a_label_are_cards_and_take_edits() {
    let tree = SyntaxTree::of(
        "label top:\n  choose \"Q\"\n  if \"a\":\n    goto top\n  else if \"b\":\n    print \"B\"\n",
    );
    let edited = tree.after_edit(Edit::Lead(Slot::Answer(0, 0), Target::End));
    assert_eq!(edited.source, "choose \"Q\"\nif \"a\":\n  exit\nelse if \"b\":\n  print \"B\"\n");
}

#[test]
fn ranges_show_their_gaps_and_overlaps() {
    let coverage =
        SyntaxTree::of("inputs \"N\"\nifc >= 9: exit\nelse ifc > 6.5: exit\nelse ifc < -2: exit")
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
            // The author must still say where reports go.
            let problems: Vec<_> =
                problems(&SyntaxTree::of(&source)).into_iter().map(|own| own.0).collect();
            let expected = (template == Template::Appliance).then_some(Problem::PlaceholderAddress);
            assert!(
                problems == expected.as_slice() && build.diagnostics.len() == problems.len(),
                "{problems:?}\n{source}"
            );
            assert!(source.contains(&eqr::text::quote(texts.lines().last().unwrap())), "{source}");
        }
    }
}

#[test]
fn a_remedy_gains_and_loses_its_block_and_its_pictogram() {
    let tree = SyntaxTree::of("try \"A\" it \"B\"; print \"C\"\n");
    let pictured = tree.with_pictogram(Field::Text(0), eqr::guide::Pictogram::named("fan"));
    let with_task =
        pictured.after_edit(Edit::Insert(Slot::Answer(0, 0), NewStep::Telling(Kind::Step)));
    assert_eq!(with_task.source, "try \"A\" icon fan it \"B\":\n    step \"\"\nprint \"C\"\n");
    let without = with_task.after_edit(Edit::Delete(1)).with_pictogram(Field::Text(0), None);
    assert_eq!(without.source, "try \"A\" it \"B\"\nprint \"C\"\n");
}
