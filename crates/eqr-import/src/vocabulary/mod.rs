//! What a line of a document is, by its words: a label, an answer, a jump, a symptom or an order.

mod language;
mod lists;

pub use language::{CONTINUE, Language, MORE, NO_ADVICE, WHICH};

use crate::text::is_question;
use lists::*;
use std::ops::Range;

const ACCENTED: &str = "àáâãäçèéêëìíîïñòóôõöùúûü";
const UNACCENTED: &str = "aaaaaceeeeiiiinooooouuuu";
const LONGEST_LABEL: usize = 6;
const SEPARATORS: [char; 12] = [':', '：', ',', ';', '-', '–', '—', '→', '⇒', '➜', '>', '='];

/// Each word as the lists spell it, with its place in the text.
fn words(text: &str) -> impl Iterator<Item = (String, Range<usize>)> {
    let is_gap = |sign: char| !sign.is_alphanumeric() && !['\'', '’'].contains(&sign);
    text.split(is_gap).filter(|word| word.contains(char::is_alphanumeric)).map(move |word| {
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        let plain = |letter: char| {
            ACCENTED
                .chars()
                .position(|own| own == letter)
                .map_or(letter, |at| char::from(UNACCENTED.as_bytes()[at]))
        };
        // "l'étape" is "etape", and "won't" is "wont".
        let bare = word.get(1..).and_then(|rest| rest.strip_prefix(['\'', '’'])).unwrap_or(word);
        let spelled = match bare.is_ascii() {
            true => bare.to_ascii_lowercase().replace('\'', ""),
            false => bare
                .to_lowercase()
                .replace('ß', "ss")
                .replace(['\'', '’'], "")
                .chars()
                .map(plain)
                .collect(),
        };
        (spelled, start..start + word.len())
    })
}

fn has(list: &str, word: &str) -> bool {
    list.split(' ')
        .any(|own| own.strip_suffix('*').map_or(own == word, |start| word.starts_with(start)))
}

fn is_number(word: &str) -> bool {
    word.starts_with(|sign: char| sign.is_ascii_digit())
}

fn mentions(text: &str, list: &str) -> bool {
    words(text).take(25).any(|(word, _)| has(list, &word))
}

fn starts_with(text: &str, list: &str) -> bool {
    words(text).find(|(word, _)| !is_number(word)).is_some_and(|(word, _)| has(list, &word))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Problem,
    Symptom,
    Cause,
    Fix,
    Aside,
}

/// The start of a line such as "Possible causes: …".
pub struct Label<'a> {
    pub role: Role,
    pub name: &'a str,
    /// Empty where the line has only the label.
    pub rest: &'a str,
}

pub fn label(text: &str) -> Option<Label<'_>> {
    let start = &text[..text.floor_char_boundary(70)];
    let dash = [" - ", " – ", " — "].iter().filter_map(|dash| start.find(dash)).min();
    let end = [start.find([':', '：']), dash].into_iter().flatten().min().unwrap_or(text.len());
    let (name, rest) = (
        &text[..end],
        text[end..].trim_start_matches([' ', ':', '：']).trim_start_matches(['–', '—', ' ']),
    );
    let mut own: Vec<_> = words(name)
        .take(LONGEST_LABEL + 2)
        .map(|(word, _)| word.trim_end_matches(|sign: char| sign.is_ascii_digit()).to_owned())
        .filter(|word| !word.is_empty())
        .collect();
    // The letter of "Case B" only counts it.
    if own.len() == 2 && own[1].len() == 1 && own[0].len() > 2 {
        own.pop();
    }
    let roles = [
        (Role::Fix, FIX),
        (Role::Cause, CAUSE),
        (Role::Symptom, SYMPTOM),
        (Role::Problem, PROBLEM),
        (Role::Aside, ASIDE),
    ];
    let (role, _) = roles.into_iter().find(|(_, list)| own.iter().any(|word| has(list, word)))?;
    let is_known =
        |word: &String| has(BESIDE_A_LABEL, word) || roles.iter().any(|(_, list)| has(list, word));
    // "A" and "Q" are labels only alone, and before a colon.
    let is_letter = own.iter().any(|word| word == "a" || word == "q");
    let is_bare_verb =
        own.len() == 1 && ["do", "try", "why"].contains(&own[0].as_str()) && end == text.len();
    // As in "Permanent solution:".
    let names_its_kind = own.len() <= 3
        && rest.is_empty()
        && end < text.len()
        && own.iter().any(|word| has(SURE_LABELS, word))
        && !own.iter().any(|word| has(FAULT, word));
    let is_label = own.len() <= LONGEST_LABEL
        && (own.iter().all(is_known) || names_its_kind)
        && !is_bare_verb
        && (!is_letter || own.len() == 1 && text[end..].starts_with(':'));
    is_label.then(|| Label { role, name, rest: rest.strip_prefix("- ").unwrap_or(rest) })
}

/// The role of a table's column, whose heading may say more than a label does.
pub fn column_role(heading: &str) -> Option<Role> {
    let roles = [
        (Role::Cause, CAUSE),
        (Role::Fix, FIX),
        (Role::Symptom, SYMPTOM),
        (Role::Problem, PROBLEM),
    ];
    let is_named = |list| words(heading).any(|(word, _)| word.len() > 1 && has(list, &word));
    let by_any_word = || {
        roles
            .into_iter()
            .find(|(_, list)| is_named(list))
            .map(|(role, _)| role)
            .filter(|_| words(heading).count() <= 4)
    };
    label(heading).map(|label| label.role).or_else(by_any_word)
}

/// Whether a line that leads to a list says that any one of its items may help.
pub fn offers_alternatives(text: &str) -> bool {
    label(text).is_some_and(|label| {
        label.role == Role::Fix && label.rest.is_empty() && mentions(label.name, ALTERNATIVES)
    })
}

/// Whether it builds on what came before it.
pub fn follows_on(text: &str) -> bool {
    starts_with(text, THEN)
}

/// For a line such as "WARNING: …" or "⚠ …".
pub fn is_warning(text: &str) -> bool {
    let mut own = words(text);
    let is_marked = own.next().is_some_and(|(word, place)| {
        let rest = text[place.end..].trim_start();
        has(WARNING, &word)
            && (rest.is_empty()
                || rest.starts_with(['!', '.', ']'])
                || rest.starts_with(SEPARATORS)
                || !text[place].contains(char::is_lowercase))
    });
    is_marked || text.starts_with(['⚠', '☠', '⛔', '🚨'])
}

/// For a heading such as "Safety first".
pub fn heads_warnings(heading: &str) -> bool {
    let is_beside = |word: &str| {
        is_number(word)
            || has(
                "important general first notes notice information instructions precautions rules and de di da",
                word,
            )
    };
    mentions(heading, WARNING)
        && words(heading).all(|(word, _)| has(WARNING, &word) || is_beside(&word))
}

pub fn heads_a_preface(heading: &str) -> bool {
    starts_with(heading, PREFACE) && words(heading).count() <= 5
}

pub fn heads_contents(heading: &str) -> bool {
    mentions(heading, CONTENTS) && words(heading).count() <= 3
}

/// For a heading such as "Troubleshooting" or "Common problems".
pub fn gathers_symptoms(heading: &str) -> bool {
    mentions(heading, COLLECTION) && !is_question(heading)
}

pub fn sounds_like_a_symptom(text: &str) -> bool {
    let is_fault = || mentions(text, FAULT) && !is_order(text) && stage_number(text).is_none();
    label(text).map_or_else(
        || is_fault() || is_question(text) && stage_number(text).is_none(),
        |label| label.role == Role::Problem && !label.rest.is_empty(),
    )
}

/// The "If it hums" of "If it hums, check the fan."
pub fn condition(text: &str) -> Option<&str> {
    let (start, rest) = text.split_once(", ").filter(|(start, _)| start.len() <= 160)?;
    (starts_with(start, CONDITION)
        && words(start).count() > 2
        && answer(text).is_none()
        && !rest.is_empty())
    .then_some(start)
}

pub fn is_order(text: &str) -> bool {
    starts_with(text, ORDER)
}

/// The number of "Step 3", and of the like.
pub fn stage_number(text: &str) -> Option<String> {
    let mut own = words(text).map(|(word, _)| word);
    let (name, number) = own.next().zip(own.next())?;
    let number = NUMERALS
        .iter()
        .position(|numeral| *numeral == number)
        .map_or(number, |at| (at + 1).to_string());
    (has(STAGE, &name) && (is_number(&number) || number.len() == 1 && text.contains(':')))
        .then_some(number)
}

/// The start of a line such as "Yes: …" or "If not, …".
pub struct Answer<'a> {
    pub is_yes: bool,
    /// The bare word, unless the line starts with a condition.
    pub word: Option<&'a str>,
    pub rest: &'a str,
}

pub fn answer(text: &str) -> Option<Answer<'_>> {
    let own: Vec<_> = words(text).take(3).collect();
    let of_length = |length: usize| {
        let phrase =
            own.get(..length)?.iter().map(|(word, _)| word.as_str()).collect::<Vec<_>>().join(" ");
        let lists = [(&YES[..], true), (&NO, false), (&IF_YES, true), (&IF_NO, false)];
        let kind = lists.iter().position(|(list, _)| list.contains(&phrase.as_str()))?;
        let after = text[own[length - 1].1.end..].trim_start_matches([' ', '"', '”', ')', ']']);
        let rest = after
            .trim_start_matches(SEPARATORS)
            .trim_start_matches([' ', '.', '!', '?', '─', '►', '▶']);
        let is_set_off = !after.starts_with(char::is_alphanumeric)
            && !text[own[length - 1].1.end..].starts_with(['-', '/'])
            || text[own[length - 1].1.end..].starts_with("->");
        let is_numbering = after.starts_with('.') && is_number(rest);
        let word = (kind < 2).then(|| &text[own[0].1.clone()]);
        ((is_set_off || starts_with(after, GO)) && !is_numbering).then_some(Answer {
            is_yes: lists[kind].1,
            word,
            rest,
        })
    };
    (1..=3).rev().find_map(of_length)
}

pub fn is_bare_answer(text: &str) -> bool {
    answer(text).is_some_and(|own| own.word.is_some() && own.rest.is_empty())
}

/// The end of a line such as "… go to step 3."
pub struct Jump {
    /// `None` for the next one.
    pub target: Option<String>,
    /// Whether the line says nothing else.
    pub is_all: bool,
}

pub fn jump(text: &str) -> Option<Jump> {
    let mut own: Vec<_> = words(text).map(|(word, _)| word).collect();
    own.pop_if(|word| ["below", "above"].contains(&word.as_str()));
    let is_part = |word: &String| {
        has(GO, word) || has(BEFORE_A_STEP, word) || has(STAGE, word) || word == "q"
    };
    let target = own
        .pop_if(|word| word.len() <= 4 && is_number(word.trim_start_matches('q')))
        .map(|word| word.trim_start_matches('q').to_owned());
    let start = own.iter().rposition(|word| !is_part(word)).map_or(0, |at| at + 1);
    let (is_all, says_go) = (start == 0, own[start..].iter().any(|word| has(GO, word)));
    let names_a_step = own.last().is_some_and(|word| has(STAGE, word));
    // "Go to 40" could be a dial's, and "if …, go to 4" has a condition that only its reader can judge.
    let is_sure = match &target {
        Some(_) => {
            is_all
                || says_go
                    && (names_a_step || has("go goto", &own[start]) || has(THEN, &own[start]))
        }
        None => is_all && (says_go || text.contains(['↓', '▼', '⬇'])),
    };
    (is_sure && !own.iter().any(|word| has(IF, word))).then_some(Jump { target, is_all })
}

/// For a line such as "See the section below."
pub fn refers_elsewhere(text: &str) -> bool {
    starts_with(text, REFER) && mentions(text, PLACES)
}

/// Whether a line must not be joined to the one above it.
pub fn starts_its_own_line(text: &str) -> bool {
    let is_lead = text.split(' ').next().is_some_and(|first| {
        couplet_number(first).is_some_and(|number| number.len() + 1 < first.len())
    });
    let is_capital = !text.starts_with(char::is_lowercase);
    let is_labelled = || {
        label(text).is_some_and(|label| label.name.len() < text.len())
            || is_warning(text) && text.split(' ').take(2).any(|word| word.ends_with([':', '!']))
            || stage_number(text).is_some()
    };
    is_lead
        || text.starts_with(['•', '→'])
        || is_shell_line(text)
        || is_capital && (is_labelled() || answer(text).is_some())
}

/// A command after its prompt, or a script's comment. Joined to its neighbour, it would do something else.
pub fn is_shell_line(text: &str) -> bool {
    let after_prompt = text.strip_prefix("$ ").or(text.strip_prefix("# "));
    after_prompt.is_some_and(|rest| !rest.starts_with(|sign: char| sign.is_ascii_digit()))
}

/// The 3 of `3`, `3a.`, `3'` or `3(2)`.
pub fn couplet_number(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches(|sign: char| sign.is_ascii_digit());
    let number = &text[..text.len() - rest.len()];
    let mark = rest.split('(').next().unwrap_or_default().trim_matches(['.', ')', ':', ' ']);
    ((1..=3).contains(&number.len())
        && ["", "a", "b", "c", "d", "'", "’", "′", "*"].contains(&mark.to_lowercase().as_str()))
    .then_some(number)
}

pub fn is_drawn_tree(text: &str) -> bool {
    text.contains(['├', '└', '┣', '┗', '╰']) && !text.contains(['┌', '┐', '┘', '┤'])
        || ["|-- ", "+-- ", "`-- ", "\\-- "].iter().any(|branch| text.contains(branch))
}
