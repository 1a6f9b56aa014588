//! A tree as numbered questions, for people with no phone. Each answer is followed to the next
//! question as the machine would, so the paper says what the code does.

use super::wording::Wording;
use crate::Work;
use eqr::qrtree::Constant;
use eqr::{Dictionaries, Message};
use eqr_source::Kind;
use eqr_source::graph::{Answers, Given, Question, StepGraph, StepText, Stretch, Way};
use eqr_words as words;
use std::collections::BTreeMap;

/// Of all the texts, counting each use. More would fill a book.
const MOST_BYTES: usize = 1_600_000;
const TOO_LARGE: &str = "this tree is too large to print as text";

/// What to choose, and what then holds.
pub type Choice = (String, String);

/// A tree in one language.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct NumberedText {
    pub heading: String,
    /// Each question with its answers. The first is number 1.
    pub questions: Vec<(String, Vec<Choice>)>,
}

impl NumberedText {
    pub(super) fn of(
        work: &Work,
        dictionaries: &Dictionaries,
        tag: &str,
        wording: &Wording,
    ) -> Result<Self, &'static str> {
        let text = |constant: &Constant| {
            StepText::plain(&match work.runnable.message(constant, dictionaries, tag) {
                Some(Message::Text(text)) => text,
                Some(Message::Note(number)) => wording.say(words::SEE_NOTE, &[&number]) + ".",
                None => constant.to_string(),
            })
        };
        let graph = StepGraph::of_program(&work.runnable, &text)
            .ok_or("only a decision tree can be printed as text")?;
        let answers = Answers::of(&graph);
        let told = answers.ways().flat_map(|(_, way)| &way.told);
        if !answers.is_complete
            || told.map(|&at| graph.steps[at].text.shown.len()).sum::<usize>() > MOST_BYTES
        {
            return Err(TOO_LARGE);
        }
        let did_it_help =
            work.runnable.guide().map(|guide| guide.did_it_help(tag)).unwrap_or_default();
        let mut numbering = Numbering {
            graph: &graph,
            did_it_help,
            wording,
            starts: Vec::new(),
            numbers: BTreeMap::new(),
        };
        numbering.number_of(graph.start);

        // The first number has whatever is told before the first question.
        let opening = &answers.opening;
        let first = opening.prelude.end.filter(|at| answers.questions.contains_key(at));
        let mut questions = vec![match first {
            Some(at) => numbering
                .question(&[&opening.prelude.told[..], &[at]].concat(), &answers.questions[&at]),
            None => numbering.question(&[], opening),
        }];
        while let Some(&at) = numbering.starts.get(questions.len()) {
            questions.push(numbering.question(&[at], &answers.questions[&at]));
        }
        Ok(Self { heading: wording.say(words::POSTER_NO_PHONE, &[]), questions })
    }
}

/// Numbers the questions in the order in which answers first lead to them.
struct Numbering<'a> {
    graph: &'a StepGraph,
    /// The question after a remedy, yes and no.
    did_it_help: [&'a str; 3],
    wording: &'a Wording<'a>,
    /// The step of each number.
    starts: Vec<usize>,
    numbers: BTreeMap<usize, usize>,
}

impl Numbering<'_> {
    fn number_of(&mut self, step: usize) -> usize {
        *self.numbers.entry(step).or_insert_with(|| {
            self.starts.push(step);
            self.starts.len()
        })
    }

    fn sentences(&self, steps: &[usize]) -> Vec<String> {
        let mut sentences = Vec::new();
        let mut place_in_list = 0;
        for step in steps.iter().map(|&at| &self.graph.steps[at]) {
            let text = &step.text.shown;
            place_in_list = if step.kind == Kind::Step { place_in_list + 1 } else { 0 };
            sentences.push(match step.kind {
                Kind::Helped => self.did_it_help[0].to_owned(),
                _ if text.is_empty() => continue,
                Kind::Warn => self.wording.say(words::POSTER_WARNING, &[text]),
                Kind::Step => format!("({place_in_list}) {text}"),
                Kind::Report => self.wording.say(words::POSTER_REPORT, &[&on_paper(text)]),
                _ => text.clone(),
            });
        }
        sentences
    }

    /// What is told on a way, and where to go on.
    fn outcome(&mut self, told: &[usize], end: Option<usize>) -> String {
        let mut sentences = self.sentences(told);
        sentences.push(match end {
            Some(question) => self.wording.say(words::POSTER_GO_TO, &[&self.number_of(question)]),
            None => self.wording.say(words::POSTER_END, &[]),
        });
        sentences.join(" ")
    }

    /// `asking` are the steps up to the question itself.
    fn question(&mut self, asking: &[usize], question: &Question) -> (String, Vec<Choice>) {
        if asking.last().is_some_and(|&at| self.graph.steps[at].kind == Kind::Helped) {
            let [_, yes, no] = self.did_it_help.map(str::to_owned);
            let tested = question.ways.first().map(|(_, way)| way);
            let told = [&question.prelude.told[..], tested.map_or(&[], |way| &way.told)].concat();
            let end = tested.unwrap_or(&question.prelude).end;
            let choices = vec![(yes, self.outcome(&[], None)), (no, self.outcome(&told, end))];
            return (self.sentences(asking).join(" "), choices);
        }
        let asked = [asking, &question.prelude.told].concat();
        if question.ways.is_empty() {
            return (self.outcome(&asked, question.prelude.end), Vec::new());
        }
        let is_one_range = |(given, way): &(Given, Way), (next_given, next_way): &(Given, Way)| {
            matches!((given, next_given), (Given::Number(_), Given::Number(_)))
                && (&way.told, way.end) == (&next_way.told, next_way.end)
        };
        let mut choices = Vec::new();
        for alike in question.ways.chunk_by(is_one_range) {
            let (given, way) = &alike[0];
            let label = match *given {
                Given::Listed(index) => {
                    let (step, branch) = question.listed[index];
                    self.graph.steps[step].branches[branch].test.shown.clone()
                }
                Given::Number(first) => {
                    in_signs(question.numbers.stretch(first, first + alike.len() - 1))
                }
                Given::Other => self.wording.say(words::POSTER_ANYTHING_ELSE, &[]),
            };
            choices.push((label, self.outcome(&way.told, way.end)));
        }
        (self.sentences(&asked).join(" "), choices)
    }
}

/// A report's address, as someone would dial or type it.
fn on_paper(address: &str) -> String {
    let recipient = eqr_report::Recipient::parse(address).ok();
    let recipient = recipient.filter(|recipient| recipient.channel != eqr_report::Channel::Web);
    recipient.map_or(address.to_owned(), |recipient| recipient.name)
}

/// Signs need no translating.
fn in_signs(Stretch { from, to }: Stretch) -> String {
    let signed = |signs: [&str; 2], (number, is_included): &(String, bool)| {
        [signs[usize::from(*is_included)], number].concat()
    };
    match (&from, &to) {
        (Some((only, _)), _) if from == to => only.clone(),
        (Some(from), Some(to)) => [signed(["> ", "≥ "], from), signed(["< ", "≤ "], to)].join(", "),
        (Some(from), None) => signed(["> ", "≥ "], from),
        (None, Some(to)) => signed(["< ", "≤ "], to),
        (None, None) => "…".to_owned(),
    }
}
