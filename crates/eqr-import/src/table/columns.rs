//! What a table's first row is, and which of its columns ask.

use super::filled;
use super::paths::is_question;
use crate::refusal::{Refusal, Result};
use eqr::text::{fold, quote};
use std::collections::BTreeMap;

/// How the heading of a column starts that people cannot answer, and that is read with its remedy.
const CAUSES: &str =
    "cause causa reason ursache grund motivo raison oorzaak przyczyn meaning bedeutung";
/// How the last word of a last heading often starts.
const REMEDIES: &str = "remed remèd rimedi solu advice action acci azion ação fix answer resol do abhilfe lösung maßnahm massnahm behebung oploss rozwiąz";

pub struct Column {
    /// Empty where it says nothing, as `Level 3` does.
    pub heading: String,
    pub asks: bool,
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
        || filled(row).count() > 2 && filled(row).skip(1).all(|cell| is_generic(cell))
}

pub fn columns(header: &[String], rows: &[Vec<String>], asking: &[String]) -> Result<Vec<Column>> {
    let position = |wanted: &String| {
        let numbered = wanted.trim().parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        let at = header.iter().position(|heading| fold(heading) == fold(wanted)).or(numbered);
        at.filter(|at| at + 1 < header.len()).ok_or_else(|| Refusal::NoSuchColumn(quote(wanted)))
    };
    let chosen = asking.iter().map(position).collect::<Result<Vec<_>>>()?;
    let is_cause = |heading: &String| {
        CAUSES.split(' ').any(|word| fold(heading).split(' ').any(|own| own.starts_with(word)))
    };
    let first_read = (1..header.len()).find(|&at| is_cause(&header[at])).unwrap_or(header.len());
    let only_counts = header.len() > 2
        && rows
            .iter()
            .enumerate()
            .all(|(at, row)| row[0].trim_end_matches('.') == (at + 1).to_string());
    let column = |(at, heading): (usize, &String)| {
        let asks = if chosen.is_empty() {
            at < first_read && !(at == 0 && only_counts)
        } else {
            chosen.contains(&at)
        };
        Column { heading: if is_generic(heading) { String::new() } else { heading.clone() }, asks }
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
