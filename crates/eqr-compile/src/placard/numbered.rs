//! A tree as numbered questions, for people with no phone. Each answer is followed to the next
//! question as the machine would, so the paper says what the code does.

use super::wording::Wording;
use crate::Work;
use eqr::qrtree::{Constant, Instruction, Number, Tree};
use eqr::{Decimal, Dictionaries, Message};
use eqr_words as words;
use std::cell::Cell;
use std::collections::BTreeMap;

/// Instructions followed in all. A text that takes more would fill a book.
const MOST_STEPS: usize = 200_000;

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

/// A class of answers that all take the same path.
#[derive(Clone, Copy)]
enum Given<'a> {
    NotYet,
    Text(&'a str),
    /// Twice the count of bounds below it, and one more if it is on a bound.
    Number(usize),
    Other,
}

struct Walk<'a> {
    work: &'a Work,
    tree: &'a Tree,
    dictionaries: &'a Dictionaries,
    tag: &'a str,
    wording: &'a Wording<'a>,
    steps: Cell<usize>,
}

/// The messages on a way, and the instruction where it stops: a question, a test or the end.
type Way = (Vec<String>, usize);

impl NumberedText {
    pub(super) fn of(
        work: &Work,
        dictionaries: &Dictionaries,
        tag: &str,
        wording: &Wording,
    ) -> Result<Self, &'static str> {
        let tree = work.runnable.tree().ok_or("only a decision tree can be printed as text")?;
        let walk = Walk { work, tree, dictionaries, tag, wording, steps: Cell::new(0) };
        let (mut starts, mut numbers) =
            (vec![0], crate::collections::gathered::<_, BTreeMap<_, _>>([(0, 1)]));
        let mut questions = Vec::new();
        while let Some(&start) = starts.get(questions.len()) {
            let mut told = |(mut said, stop): Way| {
                let number = (stop < tree.instructions.len()).then(|| {
                    *numbers.entry(stop).or_insert_with(|| {
                        starts.push(stop);
                        starts.len()
                    })
                });
                said.push(match number {
                    Some(number) => wording.say(words::POSTER_GO_TO, &[&number]),
                    None => wording.say(words::POSTER_END, &[]),
                });
                said.join(" ")
            };
            let (asked, answers) = walk.question(start);
            questions.push(match answers.is_empty() {
                true => (told(asked), Vec::new()),
                false => (
                    asked.0.join(" "),
                    answers.into_iter().map(|(label, way)| (label, told(way))).collect(),
                ),
            });
            if walk.steps.get() > MOST_STEPS {
                return Err("this tree is too large to print as text");
            }
        }
        Ok(Self { heading: wording.say(words::POSTER_NO_PHONE, &[]), questions })
    }
}

impl Walk<'_> {
    fn text(&self, constant: &Constant) -> String {
        let text = match self.work.runnable.message(constant, self.dictionaries, self.tag) {
            Some(Message::Text(text)) => text,
            Some(Message::Note(number)) => self.wording.say(words::SEE_NOTE, &[&number]) + ".",
            None => constant.to_string(),
        };
        self.steps.set(self.steps.get() + text.len() / 8);
        text
    }

    /// What is said from `start` until an answer is needed, and where each answer then leads.
    fn question(&self, start: usize) -> (Way, Vec<(String, Way)>) {
        let (mut said, mut at) = self.follow(start, Given::NotYet, &[]);
        let mut is_closed = false;
        if let Some(Instruction::Input(prompt) | Instruction::Inputs(prompt)) =
            self.tree.instructions.get(at)
        {
            is_closed = self.work.runnable.is_marked(at);
            let (more, stop) = self.follow(at + 1, Given::NotYet, &[]);
            said.extend([self.text(prompt)].into_iter().chain(more));
            at = stop;
        }
        let (mut texts, mut bounds) = (Vec::new(), BTreeMap::new());
        for test in self.tree.tests_from(at) {
            match &self.tree.instructions[test] {
                Instruction::If(choice, _) => texts.push(self.text(choice)),
                Instruction::Ifc(_, number, _) => {
                    bounds.extend(number.decimal().map(|bound| (bound, *number)))
                }
                _ => {}
            }
        }
        let (values, numbers): (Vec<_>, Vec<_>) = bounds.into_iter().unzip();
        let way = |given| self.follow(at, given, &values);
        let texts = super::without_repeats(texts.into_iter().take(MOST_STEPS / 100));
        let mut answers: Vec<_> =
            texts.iter().map(|text| (text.clone(), way(Given::Text(text)))).collect();
        let is_typed = texts.is_empty() || self.is_typed(start);
        if is_typed && !values.is_empty() {
            let classes: Vec<_> =
                (0..=2 * values.len()).map(|class| (class, way(Given::Number(class)))).collect();
            for alike in classes.chunk_by(|a, b| a.1 == b.1) {
                answers.push((
                    range(alike[0].0, alike[alike.len() - 1].0, &numbers),
                    alike[0].1.clone(),
                ));
            }
        }
        if !texts.is_empty() && !is_closed {
            answers.push((self.wording.say(words::POSTER_ANYTHING_ELSE, &[]), way(Given::Other)));
        }
        ((said, at), answers)
    }

    fn is_typed(&self, start: usize) -> bool {
        let stop = self.follow(start, Given::NotYet, &[]).1;
        matches!(self.tree.instructions.get(stop), Some(Instruction::Inputs(_)))
    }

    fn follow(&self, mut at: usize, given: Given, bounds: &[Decimal]) -> Way {
        let mut said = Vec::new();
        while let Some(instruction) =
            self.tree.instructions.get(at).filter(|_| self.steps.get() <= MOST_STEPS)
        {
            self.steps.set(self.steps.get() + 1);
            let jumps = match (instruction, given) {
                (Instruction::Input(_) | Instruction::Inputs(_), _) => break,
                (Instruction::If(..) | Instruction::Ifc(..), Given::NotYet) => break,
                (Instruction::Goto(_), _) => true,
                (Instruction::If(choice, _), Given::Text(text)) => self.text(choice) == text,
                (Instruction::Ifc(relation, number, _), Given::Text(text)) => {
                    let sides =
                        Decimal::parse(&text.trim().replace(',', ".")).zip(number.decimal());
                    sides.is_some_and(|(answer, bound)| relation.holds(answer.cmp(&bound)))
                }
                (Instruction::Ifc(relation, number, _), Given::Number(class)) => {
                    let place =
                        number.decimal().and_then(|bound| bounds.binary_search(&bound).ok());
                    place.is_some_and(|place| relation.holds(class.cmp(&(2 * place + 1))))
                }
                (Instruction::If(..) | Instruction::Ifc(..), _) => false,
                (Instruction::Print(message) | Instruction::Printex(message), _) => {
                    let text = Some(self.text(message)).filter(|text| !text.is_empty());
                    said.extend(text.map(|text| match self.work.runnable.is_marked(at) {
                        true => self.wording.say(words::POSTER_WARNING, &[&text]),
                        false => text,
                    }));
                    !instruction.falls_through()
                }
            };
            at = if jumps {
                instruction.target().unwrap_or(self.tree.instructions.len())
            } else {
                at + 1
            };
        }
        (said, at)
    }
}

/// The classes from `first` to `last`, in signs that need no translating.
fn range(first: usize, last: usize, bounds: &[Number]) -> String {
    let spelled = |place: usize| crate::tree::number::spelled(bounds[place]);
    if first == last && first % 2 == 1 {
        return spelled(first / 2);
    }
    let low = (first > 0).then(|| [["> ", "≥ "][first % 2], &spelled((first - 1) / 2)].concat());
    let high =
        (last / 2 < bounds.len()).then(|| [["< ", "≤ "][last % 2], &spelled(last / 2)].concat());
    Some(low.into_iter().chain(high).collect::<Vec<_>>().join(", "))
        .filter(|range| !range.is_empty())
        .unwrap_or("…".into())
}
