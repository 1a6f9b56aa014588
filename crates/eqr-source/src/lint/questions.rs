//! What following each answer shows: answers that nobody can give, and readers left with nothing.

use super::{Lint, Problem};
use crate::Kind;
use crate::graph::{Answers, Given, Question, Way, walk};
use eqr::LIMITS;
use eqr::text::fold;
use std::collections::BTreeSet;

/// What the answers do at one step that tests them.
#[derive(Clone, Default)]
struct Traffic {
    /// The questions whose answers come here. `None` is the opening.
    askers: Vec<Option<usize>>,
    taken: BTreeSet<usize>,
    falls_through: bool,
    gets_numbers: bool,
    gets_words: bool,
}

impl Lint<'_> {
    pub(super) fn check_questions(&mut self) {
        let answers = Answers::of(self.graph);
        let mut traffic = vec![Traffic::default(); self.graph.steps.len()];
        let questions = answers.questions.iter().map(|(&at, question)| (Some(at), question));
        let questions: Vec<_> = [(None, &answers.opening)].into_iter().chain(questions).collect();
        let remedies = self.tree.remedies();
        for &(asker, question) in &questions {
            self.check_choices(asker, question);
            if answers.is_complete {
                match asker.and_then(|at| at.checked_sub(self.tree.cards.len())) {
                    Some(remedy) => self.check_after_remedy(remedies[remedy], question),
                    None => self.check_ways(asker, question),
                }
                count_traffic(&mut traffic, asker, question);
            }
        }
        let first_listed = questions.iter().flat_map(|(_, question)| &question.listed).copied();
        let first_listed = crate::collections::gathered(first_listed);
        for (at, traffic) in traffic.iter().enumerate().filter(|(_, own)| !own.askers.is_empty()) {
            self.check_tests(at, traffic, &first_listed);
        }
        self.check_reach(&traffic);
    }

    fn check_choices(&mut self, asker: Option<usize>, question: &Question) {
        let steps = &self.graph.steps;
        let has_buttons = asker.is_none_or(|at| steps[at].kind.has_buttons());
        if let Some(&branch) = question.listed.get(LIMITS.choices).filter(|_| has_buttons) {
            self.at_branch(Problem::TooManyChoices, branch);
        }
        let asks_in_words = asker.is_some_and(|at| steps[at].text.note.is_none());
        let mut seen = BTreeSet::new();
        for &(at, index) in &question.listed {
            let text = &steps[at].branches[index].test;
            let readings = [&text.shown].into_iter().chain(&text.readings).enumerate();
            let new = readings
                .filter(|(language, reading)| seen.insert((*language, fold(reading))))
                .count();
            if text.shown.trim().is_empty() {
                continue;
            } else if new == 0 {
                self.at_branch(Problem::AlikeAnswer, (at, index));
            } else if new <= text.readings.len() {
                self.at_branch(Problem::AlikeInOneLanguage, (at, index));
            } else if text.note.is_some() && has_buttons && asks_in_words && !self.holds_its_notes()
            {
                self.at_branch(Problem::ButtonIsNoNote, (at, index));
            }
        }
    }

    fn check_after_remedy(&mut self, remedy: usize, question: &Question) {
        let last = question.ways.first().map_or(&question.prelude, |(_, way)| way);
        if question.prelude.told.is_empty() && is_silent(last) {
            self.at_card(Problem::NothingAfterRemedy, remedy);
        }
    }

    fn check_ways(&mut self, asker: Option<usize>, question: &Question) {
        let Question { prelude, ways, .. } = question;
        let kind = asker.map_or(Kind::Input, |at| self.graph.steps[at].kind);
        match (asker, prelude.end) {
            (None, Some(test)) if !ways.is_empty() => self.at_card(Problem::NoQuestion, test),
            (Some(at), None) if prelude.told.is_empty() => {
                self.at_card(Problem::NothingFollows, at)
            }
            (Some(at), _) if ways.is_empty() && kind.has_buttons() => {
                self.at_card(Problem::NoAnswers, at)
            }
            _ => {}
        }
        // Buttons appear only at the first test, after anything that was told since the question.
        let has_replied = kind == Kind::Inputs && !prelude.told.is_empty();
        for (given, way) in ways.iter().filter(|(_, way)| is_silent(way) && !has_replied) {
            self.told_nothing(*given, way);
        }
        let Some((_, other)) =
            ways.iter().find(|(given, way)| *given == Given::Other && !way.takes_a_branch())
        else {
            return;
        };
        let (Some(&(first, _)), Some(&(last, _))) = (other.tests.first(), other.tests.last())
        else {
            return;
        };
        let is_like_a_number =
            ways.iter().any(|(given, way)| matches!(given, Given::Number(_)) && way == other);
        if is_like_a_number && !is_silent(other) {
            self.at_other_answers(Problem::WordsGoWithNumbers, last);
        }
        let has_own_branch =
            other.tests.iter().any(|&(at, _)| self.tree.cards[at].otherwise().is_some());
        let Some(sequel) = other.told.first().copied().or(other.end) else { return };
        let joins = |(_, way): &(Given, Way)| {
            way.takes_a_branch() && (way.told.contains(&sequel) || way.end == Some(sequel))
        };
        if kind == Kind::Input && !has_own_branch && ways.iter().any(joins) {
            self.at_other_answers(Problem::OtherRunsOn, first);
        }
    }

    /// Points at the last branch on the way, which is where a message is missing.
    fn told_nothing(&mut self, given: Given, way: &Way) {
        let has_otherwise = |at: usize| self.tree.cards[at].otherwise().is_some();
        let last_branch =
            way.tests.iter().rfind(|(at, branch)| branch.is_some() || has_otherwise(*at));
        match (last_branch, way.tests.last(), given) {
            (Some(&(at, Some(branch))), ..) => self.at_branch(Problem::ToldNothing, (at, branch)),
            (Some(&(at, None)), ..) => self.at_other_answers(Problem::ToldNothing, at),
            (None, Some(&(at, _)), Given::Number(_)) => {
                self.at_other_answers(Problem::NumbersToldNothing, at)
            }
            (None, Some(&(at, _)), _) => self.at_other_answers(Problem::OtherToldNothing, at),
            (None, None, _) => {}
        }
    }

    /// `first_listed` has the branches that are the first to test for their text.
    fn check_tests(
        &mut self,
        at: usize,
        traffic: &Traffic,
        first_listed: &BTreeSet<(usize, usize)>,
    ) {
        let steps = &self.graph.steps;
        if let [_, .., Some(latest)] = traffic.askers[..]
            && !steps[latest].branches.is_empty()
        {
            self.at_card(Problem::TestsTwoQuestions, at);
        }
        for (index, branch) in steps[at].branches.iter().enumerate() {
            let problem = match branch.compares {
                _ if traffic.taken.contains(&index) || branch.test.shown.trim().is_empty() => {
                    continue;
                }
                true if traffic.gets_words && !traffic.gets_numbers => Problem::RangeAmongButtons,
                true => Problem::UnusedRange,
                false if first_listed.contains(&(at, index)) => Problem::AnswerAlreadyKnown,
                false => Problem::RepeatedAnswer,
            };
            self.at_branch(problem, (at, index));
        }
        if !traffic.falls_through && self.tree.cards[at].otherwise().is_some() {
            let problem =
                if traffic.gets_words { Problem::UnusedOtherwise } else { Problem::UnusedRange };
            self.at_other_answers(problem, at);
        }
    }

    /// Names only the first step of each part that nothing leads to.
    fn check_reach(&mut self, traffic: &[Traffic]) {
        let mut exits = self.graph.exits();
        for (at, card) in self.tree.cards.iter().enumerate() {
            let is_closed = !traffic[at].askers.is_empty() && !traffic[at].falls_through;
            if is_closed && card.otherwise().is_none() && self.graph.steps[at].next.is_some() {
                exits[at].pop();
            }
        }
        let mut is_reached = vec![false; exits.len()];
        walk(&exits, self.graph.start, &mut is_reached, |_, _| {});
        for card in 0..self.tree.cards.len() {
            if !walk(&exits, card, &mut is_reached, |_, _| {}).is_empty() {
                self.at_card(Problem::Unreachable, card);
            }
        }
    }
}

fn is_silent(way: &Way) -> bool {
    way.told.is_empty() && way.end.is_none()
}

fn count_traffic(traffic: &mut [Traffic], asker: Option<usize>, question: &Question) {
    for (given, way) in &question.ways {
        for &(at, branch) in &way.tests {
            let own = &mut traffic[at];
            if own.askers.last() != Some(&asker) {
                own.askers.push(asker);
            }
            own.taken.extend(branch);
            own.falls_through |= branch.is_none();
            own.gets_numbers |= matches!(given, Given::Number(_));
            own.gets_words |= !matches!(given, Given::Number(_));
        }
    }
}
