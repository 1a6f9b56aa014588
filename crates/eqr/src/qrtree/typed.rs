//! What a typed answer is taken for, given the tests that wait for it.

use crate::text::{fold, fold_case, outline};
use crate::{Decimal, Doubt, Rejection};

pub(super) struct Expected {
    /// The texts that an `if` ahead names.
    pub texts: Vec<String>,
    /// Whether an `ifc` is ahead.
    pub compares: bool,
}

impl Expected {
    fn alike(&self, typed: &str, form: fn(&str) -> String) -> Vec<String> {
        let (typed, mut alike) = (form(typed), Vec::<String>::new());
        for text in self.texts.iter().filter(|text| form(text) == typed) {
            // Two are enough to know that there is no one answer, and a few to offer.
            if alike.len() < 8 && !alike.iter().any(|other| fold_case(other) == fold_case(text)) {
                alike.push(text.clone());
            }
        }
        alike
    }

    /// The expected texts that `typed` means. The closest form that matches any decides.
    fn meant_by(&self, typed: &str) -> Vec<String> {
        Some(self.alike(typed, fold_case))
            .filter(|alike| !alike.is_empty())
            .unwrap_or_else(|| self.alike(typed, fold))
    }

    /// The text that `if` compares, and the number that `ifc` does.
    pub fn take(
        &self,
        typed: &str,
        language: &str,
    ) -> Result<(String, Option<Decimal>), Rejection> {
        let number = Decimal::typed(typed, language);
        match (self.meant_by(typed).as_slice(), number) {
            ([meant], number) => Ok((fold_case(meant), number.ok())),
            ([_, _, ..], _) => Err(Rejection::NotAsked),
            ([], Err(rejection))
                if self.compares && (self.texts.is_empty() || starts_as_number(typed)) =>
            {
                Err(rejection)
            }
            ([], number) => Ok((fold_case(typed), number.ok())),
        }
    }

    pub fn doubt(&self, typed: &str) -> Option<Doubt> {
        let meant = self.meant_by(typed);
        if !meant.is_empty() {
            return (meant.len() > 1).then_some(Doubt::Several(meant));
        }
        if self.compares && Decimal::looks_typed(typed) {
            return Doubt::of_number(typed);
        }
        let near = self.alike(typed, outline);
        if !near.is_empty() && !outline(typed).is_empty() {
            return Some(Doubt::Spelling(near));
        }
        let is_passed_over = self.compares && !self.texts.is_empty() && !starts_as_number(typed);
        is_passed_over.then_some(Doubt::NeitherWordNorNumber)
    }
}

/// Also true of nothing at all, which is no answer to a question for a number.
fn starts_as_number(typed: &str) -> bool {
    let folded = fold(typed);
    let rest = folded.trim_start_matches(|sign| " +-.,<>=~≈≤≥±(".contains(sign));
    rest.chars().next().is_none_or(|first| first.is_ascii_digit())
}
