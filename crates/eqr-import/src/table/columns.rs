//! What a table's first row is, and which of its columns ask.

use super::filled;
use crate::refusal::{Refusal, Result};
use crate::text::is_question;
use crate::vocabulary::{Role, column_role, is_order, sounds_like_a_symptom, stage_number};
use eqr::text::{fold, quote};
use std::collections::BTreeMap;

/// How the heading of a column starts that people cannot answer, and that is read with its remedy.
const CAUSES: &str =
    "cause causa reason ursache grund motivo raison oorzaak przyczyn meaning bedeutung причин";
/// How the last word of a last heading often starts.
const REMEDIES: &str = "remed remèd rimedi solu advice action acci azion ação fix answer resol do abhilfe lösung maßnahm massnahm behebung oploss rozwiąz решени устранени";
/// The same two, in scripts with no spaces.
const UNSPACED: [&[&str]; 2] =
    [&["原因", "원인"], &["解决", "解決", "処置", "対処", "対策", "处理", "措施", "조치"]];
/// Words that turn a heading, and so the cells under it, into their opposite.
const NEGATIONS: &str = "not don't never avoid wrong bad non mai evitare nicht nie falsch pas jamais éviter nunca evitar não";
/// Headings of a column that only numbers the rows.
const COUNTERS: [&str; 10] = ["", "#", "id", "no", "nr", "n°", "n", "item", "序号", "番号"];

pub struct Column {
    /// Empty where it says nothing, as `Level 3` does.
    pub heading: String,
    pub asks: bool,
    pub is_cause: bool,
    /// Whether its cells would mislead without their heading, as a cause or a "Never do" would.
    pub needs_heading: bool,
}

pub fn is_sentence(cell: &str) -> bool {
    cell.ends_with(['.', '!']) && cell.contains(' ')
}

fn is_generic(heading: &str) -> bool {
    let stem = heading.trim_end_matches(|c: char| c.is_ascii_digit());
    stem.len() < heading.len() && !stem.trim().contains(' ')
}

/// False where a first row could as well be a problem and its advice.
pub fn is_surely_header(row: &[String]) -> bool {
    let last = filled(row).last().map(|cell| fold(cell)).unwrap_or_default();
    let words: Vec<_> =
        last.split(|gap: char| !gap.is_alphabetic()).filter(|word| !word.is_empty()).collect();
    let names_advice = |word: &&str| {
        REMEDIES
            .split(' ')
            .any(|start| *word == start || start.len() > 3 && word.starts_with(&fold(start)))
    };
    words.len() <= 3 && words.last().is_some_and(names_advice)
        || filled(row)
            .filter(|cell| {
                crate::vocabulary::label(cell).is_some_and(|label| label.rest.is_empty())
            })
            .count()
            > 1
        || last.chars().count() <= 6 && UNSPACED[1].iter().any(|word| last.contains(word))
        || filled(row).count() > 2 && filled(row).skip(1).all(|cell| is_generic(cell))
}

/// As in "It does not start", "Check the fuse".
pub fn is_surely_advice(row: &[String]) -> bool {
    matches!(row, [problem, fix] if sounds_like_a_symptom(problem) && column_role(problem).is_none() && !is_question(problem) && is_order(fix) && fix.split(' ').count() > 2)
        && !is_surely_header(row)
}

/// Whether the first column only numbers the rows. Error codes are numbers too, under another heading.
pub fn has_counter(header: &[String], rows: &[Vec<String>]) -> bool {
    // As in "tr1", but a display shows "E1".
    let prefix = rows.first().map_or("", |row| {
        row[0].trim_end_matches(|sign: char| sign.is_ascii_digit() || sign == '.')
    });
    let prefix = if prefix.starts_with(['E', 'e', 'F', 'f']) { "" } else { prefix };
    let digits =
        |cell: &str| cell.strip_prefix(prefix).unwrap_or(cell).trim_end_matches('.').to_owned();
    let is_number = |cell: &str| digits(cell).bytes().all(|byte| byte.is_ascii_digit());
    let mut numbers = rows.iter().filter_map(|row| digits(&row[0]).parse::<u32>().ok());
    let first = numbers.next().map_or(0, u64::from);
    header.len() > 2
        && !header[1].is_empty()
        && COUNTERS.contains(&fold(&header[0]).trim_end_matches('.'))
        && rows.iter().all(|row| is_number(&row[0]))
        && numbers.zip(first + 1..).all(|(number, expected)| u64::from(number) == expected)
        && !is_cause(&header[1])
        && (prefix.is_empty() || first == 1)
}

/// A column that counts the rows of each problem from 1, under a heading such as "Step".
pub fn step_column(header: &[String], rows: &[Vec<String>]) -> Option<usize> {
    (1..header.len() - 1).find(|&at| {
        let counts = |run: &[Vec<String>]| {
            run.iter().zip(1..).all(|(row, number)| row[at].parse() == Ok(number))
        };
        let is_of_one_problem =
            |above: &Vec<String>, row: &Vec<String>| row[0].is_empty() || row[0] == above[0];
        let first_word = header[at].split(['_', ' ']).next().unwrap_or_default();
        stage_number(&format!("{first_word} 1")).is_some()
            && rows.chunk_by(is_of_one_problem).all(counts)
    })
}

/// The columns in the order in which a reader needs them, if the first is a cause or a remedy.
pub fn reading_order(header: &[String]) -> Option<Vec<usize>> {
    let rank = |at: &usize| match column_role(&header[*at]) {
        Some(Role::Problem | Role::Symptom) => 0,
        Some(Role::Cause) => 1,
        Some(Role::Fix) => 2,
        _ => 3,
    };
    let mut order: Vec<_> = (0..header.len()).collect();
    order.sort_by_key(rank);
    (matches!(rank(&0), 1 | 2) && rank(&order[0]) == 0).then_some(order)
}

fn is_cause(heading: &str) -> bool {
    CAUSES.split(' ').any(|word| fold(heading).split(' ').any(|own| own.starts_with(word)))
        || UNSPACED[0].iter().any(|word| heading.contains(word))
}

/// In a table, an "Answer" is the reader's as often as it is the author's.
fn is_check(heading: &str) -> bool {
    ["answer", "checks", "antwort", "risposta", "réponse", "respuesta", "resposta"]
        .contains(&heading.to_lowercase().as_str())
}

fn is_negated(heading: &str) -> bool {
    fold(heading).split(' ').any(|word| NEGATIONS.split(' ').any(|negation| word == negation))
}

pub fn columns(header: &[String], asking: &[String]) -> Result<Vec<Column>> {
    let position = |wanted: &String| {
        let numbered = wanted.trim().parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let at = header.iter().position(|heading| fold(heading) == fold(wanted)).or(numbered);
        at.filter(|at| at + 1 < header.len()).ok_or_else(|| Refusal::NoSuchColumn(quote(wanted)))
    };
    let chosen = asking.iter().map(position).collect::<Result<Vec<_>>>()?;
    let is_remedy = |at: usize| {
        column_role(&header[at]) == Some(Role::Fix)
            && !is_generic(&header[at])
            && !is_check(&header[at])
    };
    let first_read = (1..header.len())
        .find(|&at| is_cause(&header[at]) || is_remedy(at))
        .unwrap_or(header.len());
    let column = |(at, heading): (usize, &String)| {
        let asks = if chosen.is_empty() { at < first_read } else { chosen.contains(&at) };
        Column {
            heading: if is_generic(heading) { String::new() } else { heading.clone() },
            asks,
            is_cause: is_cause(heading),
            needs_heading: is_cause(heading) || is_negated(heading),
        }
    };
    Ok(header.iter().enumerate().map(column).collect())
}

/// Last columns that never offer a choice describe the problem, and so are read with the advice.
pub fn read_descriptions_with_advice(columns: &mut [Column], rows: &[Vec<String>]) {
    for at in (1..columns.len() - 1).rev() {
        if !columns[at].asks {
            continue;
        }
        let mut seen = BTreeMap::new();
        let mut leading_on = rows.iter().filter(|row| filled(&row[at + 1..]).next().is_some());
        let describes = leading_on.all(|row| {
            *seen.entry(&row[..at]).or_insert(&row[at]) == &row[at]
                && !row[at - 1..=at].iter().any(|cell| is_question(cell))
        });
        if !describes || columns[at].heading.is_empty() || is_question(&columns[at].heading) {
            return;
        }
        columns[at].asks = false;
    }
}
