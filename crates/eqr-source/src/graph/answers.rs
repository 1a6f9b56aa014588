//! Follows every answer to every question as the machine would, up to the next question.

use super::{Branch, Comparison, NumberLine, StepGraph, StepText};
use crate::Kind;
use eqr::Decimal;
use eqr::qrtree::Relation;
use eqr::text::lower_case;
use std::collections::{BTreeMap, BTreeSet};

/// Steps followed in all. A guide that takes more would fill a book.
const MOST_WORK: usize = 400_000;
/// Trying this many branches counts as following one step.
const BRANCHES_PER_STEP: usize = 16;

/// A class of answers that all take the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Given {
    /// An index into [`Question::listed`].
    Listed(usize),
    /// A class of [`Question::numbers`].
    Number(usize),
    /// "Other", or any word that is not listed.
    Other,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Way {
    /// Each step on it that tests the answer, with the branch taken there, if any.
    pub tests: Vec<(usize, Option<usize>)>,
    /// The steps that tell the reader something.
    pub told: Vec<usize>,
    /// The next question. `None` is the end of the run.
    pub end: Option<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Question {
    /// What is told before the first test. It ends at that test or, with none, as any way does.
    pub prelude: Way,
    /// A step and one of its branches, for each distinct text that is tested for.
    pub listed: Vec<(usize, usize)>,
    pub numbers: NumberLine,
    /// None if the answer is never tested.
    pub ways: Vec<(Given, Way)>,
}

pub struct Answers {
    /// What comes before the first question. A test there asks by itself, with buttons.
    pub opening: Question,
    /// By step.
    pub questions: BTreeMap<usize, Question>,
    /// False if there was too much to follow.
    pub is_complete: bool,
}

impl Way {
    pub fn takes_a_branch(&self) -> bool {
        self.tests.iter().any(|(_, branch)| branch.is_some())
    }
}

impl Answers {
    pub fn of(graph: &StepGraph) -> Self {
        let mut follower = Follower { graph, work: 0 };
        let prelude = follower.prelude(Some(graph.start));
        let first_test = prelude.end.filter(|&end| graph.steps[end].kind == Kind::Test);
        let opening = follower.question(Kind::Input, prelude, first_test);
        let mut questions = BTreeMap::new();
        for (at, step) in graph.steps.iter().enumerate().filter(|(_, step)| step.kind.asks()) {
            let prelude = match step.branches.is_empty() {
                true => follower.prelude(step.next),
                false => Way { end: Some(at), ..Way::default() },
            };
            let is_test =
                |&end: &usize| !step.branches.is_empty() || graph.steps[end].kind == Kind::Test;
            let first_test = prelude.end.filter(is_test);
            questions.insert(at, follower.question(step.kind, prelude, first_test));
        }
        Self { opening, questions, is_complete: follower.work <= MOST_WORK }
    }

    pub fn ways(&self) -> impl Iterator<Item = &(Given, Way)> {
        self.questions.values().chain([&self.opening]).flat_map(|question| &question.ways)
    }
}

/// What a branch asks of the answer to one question.
enum Check {
    IsListed(usize),
    /// With a class of the question's numbers.
    Compares(Relation, usize),
    Never,
}

struct Follower<'a> {
    graph: &'a StepGraph,
    work: usize,
}

impl Follower<'_> {
    fn may_pass(&mut self, step: usize) -> bool {
        self.work += 1 + self.graph.steps[step].branches.len() / BRANCHES_PER_STEP;
        self.work <= MOST_WORK
    }

    fn prelude(&mut self, mut at: Option<usize>) -> Way {
        let mut told = Vec::new();
        while let Some(step) = at.map(|at| (at, &self.graph.steps[at]))
            && let (index, step) = step
            && (step.kind.tells() || step.kind == Kind::Passage)
            && self.may_pass(index)
        {
            told.extend(step.kind.tells().then_some(index));
            at = step.next;
        }
        Way { tests: Vec::new(), told, end: at }
    }

    /// The steps from `first` on that test the answer before another question is asked.
    fn tests_from(&mut self, first: usize) -> Vec<usize> {
        let steps = &self.graph.steps;
        let mut reached = BTreeSet::new();
        let mut ahead = vec![first];
        while let Some(at) = ahead.pop() {
            if reached.insert(at) && self.may_pass(at) {
                ahead.extend(steps[at].exits().filter(|&next| !steps[next].kind.asks()));
            }
        }
        reached.into_iter().filter(|&at| !steps[at].branches.is_empty()).collect()
    }

    fn question(&mut self, kind: Kind, prelude: Way, first_test: Option<usize>) -> Question {
        let Some(first_test) = first_test else {
            return Question { prelude, ..Question::default() };
        };
        let steps = &self.graph.steps;
        let tests = self.tests_from(first_test);
        let branches = tests.iter().flat_map(|&at| &steps[at].branches);
        let comparisons: Vec<Comparison> = branches.filter_map(Branch::comparison).collect();
        let numbers = NumberLine::of(comparisons.iter());

        let mut listed = Vec::new();
        let mut indices = BTreeMap::new();
        let mut checks = BTreeMap::new();
        for at in tests {
            let check = |(index, branch): (usize, &Branch)| match branch.comparison() {
                Some(own) => Check::Compares(own.relation, numbers.class_of(&own.bound)),
                None if branch.compares => Check::Never,
                None => Check::IsListed(
                    *indices.entry(identity(&branch.test, kind)).or_insert_with(|| {
                        listed.push((at, index));
                        listed.len() - 1
                    }),
                ),
            };
            checks.insert(at, steps[at].branches.iter().enumerate().map(check).collect::<Vec<_>>());
        }

        let mut givens: Vec<_> = (0..listed.len()).map(Given::Listed).collect();
        if !numbers.is_uncut() && (kind == Kind::Inputs || listed.is_empty()) {
            givens.extend(numbers.classes().map(Given::Number));
        }
        if !listed.is_empty() && kind != Kind::Choose {
            givens.push(Given::Other);
        }
        // Only "No" goes on from a remedy, and that passes no test.
        if kind == Kind::Helped {
            givens = vec![Given::Other];
        }
        let way = |given| {
            let class = match given {
                Given::Listed(index) => {
                    let (at, branch) = listed[index];
                    number_in(&steps[at].branches[branch].test)
                        .map(|number| numbers.class_of(&number))
                }
                Given::Number(class) => Some(class),
                Given::Other => None,
            };
            let passes = |check: &Check| match *check {
                Check::IsListed(index) => given == Given::Listed(index),
                Check::Compares(relation, bound) => {
                    class.is_some_and(|class| relation.holds(class.cmp(&bound)))
                }
                Check::Never => false,
            };
            (given, self.follow(first_test, &|at| Some(checks.get(&at)?.iter().position(passes))))
        };
        let ways = givens.into_iter().map(way).collect();
        Question { prelude, listed, numbers, ways }
    }

    /// `taken` says, for a step that tests, which branch the answer takes there.
    fn follow(&mut self, first: usize, taken: &dyn Fn(usize) -> Option<Option<usize>>) -> Way {
        let mut way = Way { end: Some(first), ..Way::default() };
        while let Some(at) = way.end
            && let step = &self.graph.steps[at]
            && (way.tests.is_empty() || !step.kind.asks())
            && self.may_pass(at)
        {
            way.end = step.next;
            if let Some(branch) = taken(at) {
                way.tests.push((at, branch));
                way.end = branch.map_or(step.next, |branch| step.branches[branch].to);
            } else if step.kind.tells() {
                way.told.push(at);
            }
        }
        way
    }
}

/// Equal for two texts that the machine takes for one answer.
fn identity(text: &StepText, asked: Kind) -> Vec<String> {
    let readings = [&text.shown].into_iter().chain(&text.readings);
    match (text.note, asked) {
        (Some(note), Kind::Inputs) => vec![note.to_string(); 1 + text.readings.len()],
        (Some(note), _) => vec![String::new(), note.to_string(), "note".to_owned()],
        (None, Kind::Inputs) => readings.map(|reading| lower_case(reading.trim())).collect(),
        (None, _) => readings.cloned().collect(),
    }
}

/// The number that an answer spells. `1,500` could be two, and so is none.
fn number_in(text: &StepText) -> Option<Decimal> {
    let text = Some(text.shown.trim()).filter(|_| text.note.is_none())?;
    let is_grouped =
        text.split_once(',').is_some_and(|(whole, rest)| rest.len() == 3 && whole != "0");
    Decimal::parse(&text.replace(',', ".")).filter(|_| !is_grouped)
}
