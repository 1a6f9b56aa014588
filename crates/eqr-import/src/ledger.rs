//! The rule of every importer: what its author could see is in the guide, or quoted in a warning.
//!
//! A reader enters each visible text as it meets it. Whatever a later stage drops without a word
//! is found here, so forgetting a case gives a warning and not a wrong guide.

use eqr::text::{lower_case, quote};
use std::collections::HashSet;

#[derive(Clone, Debug, Default)]
pub struct Ledger {
    entered: Vec<String>,
    /// Words that the guide's shape says instead, such as "go to 4".
    understood: Vec<String>,
}

/// Stages add signs and change a first letter's case, so only words and their order count.
fn words(text: &str) -> Vec<String> {
    let words = text.split(|gap: char| !gap.is_alphanumeric()).filter(|word| !word.is_empty());
    words.map(lower_case).collect()
}

/// The runs of one, two and three words that some text has. Searching the texts themselves would
/// take their length for each entry.
fn runs_of(texts: &[Vec<String>]) -> HashSet<&[String]> {
    texts.iter().flat_map(|words| (1..=3).flat_map(|length| words.windows(length))).collect()
}

impl Ledger {
    pub fn enter(&mut self, text: &str) {
        if !text.trim().is_empty() {
            self.entered.push(text.to_owned());
        }
    }

    /// For a text that may be taken apart at its punctuation.
    pub fn enter_clauses(&mut self, text: &str) {
        let clauses = text
            .split(['.', '?', '!', ':', ';', ',', '-', '–', '—', '→', '⇒', '➜', '>', '(', '\n']);
        clauses
            .filter(|clause| clause.contains(char::is_alphanumeric))
            .for_each(|clause| self.enter(clause.trim()));
    }

    pub fn understand(&mut self, text: &str) {
        self.understood.push(text.to_owned());
    }

    /// For texts that one warning has told of together.
    pub fn excuse(&mut self, texts: &[&str]) {
        let texts: HashSet<_> = texts.iter().copied().collect();
        self.entered.retain(|text| !texts.contains(text.as_str()));
    }

    pub fn append(&mut self, other: Self) {
        self.entered.extend(other.entered);
        self.understood.extend(other.understood);
    }

    /// A warning for each text that neither the guide's texts nor the `warnings` have.
    pub fn audit(&self, guide: &[&str], warnings: &[String]) -> Vec<String> {
        let mut told: HashSet<&str> = guide.iter().copied().collect();
        let doubtful: Vec<_> = self.entered.iter().filter(|text| told.insert(text)).collect();
        if doubtful.is_empty() {
            return Vec::new();
        }
        let unquoted = warnings
            .iter()
            .chain(&self.understood)
            .map(|warning| words(&warning.replace("\\n", " ")));
        let texts: Vec<_> = guide.iter().map(|text| words(text)).chain(unquoted).collect();
        let runs = runs_of(&texts);
        let mut signs = HashSet::new();
        signs.extend(guide.iter().flat_map(|text| text.chars()));
        signs.extend(warnings.iter().flat_map(|warning| warning.chars()));
        let is_told = |text: &str| match words(text) {
            own if own.is_empty() => text.chars().all(|sign| signs.contains(&sign)),
            own => own.windows(own.len().min(3)).all(|run| runs.contains(run)),
        };
        let missing = doubtful.into_iter().filter(|text| !is_told(text));
        missing
            .map(|text| format!("{} has no place in the guide, and is left out", quote(text)))
            .collect()
    }
}
