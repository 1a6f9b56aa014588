use super::wording::{Lookup, Wording};
use super::{Constant, Instruction, Number, Relation, Tree};
use crate::run::{Context, Position};
use crate::text::fold;
use crate::{Answer, Choice, Decimal, Fault, Field, LIMITS, Message, Pause, Rejection, Step};
use std::collections::BTreeSet;
use std::rc::Rc;

/// The one hidden answer.
#[derive(Clone, Debug)]
enum Held {
    /// Not asked for yet. The first test will ask with buttons.
    Nothing,
    /// `inputs` has shown its prompt and must ask at once.
    Due,
    /// The constant of the `if` at this instruction.
    Choice(usize),
    Other,
    Typed {
        folded: String,
        number: Option<Decimal>,
        language: String,
    },
}

/// Jumps only go forwards, so every run ends.
#[derive(Clone, Debug)]
pub(crate) struct TreeMachine {
    tree: Rc<Tree>,
    next: usize,
    held: Held,
}

impl TreeMachine {
    pub fn new(tree: Rc<Tree>) -> Self {
        Self { tree, next: 0, held: Held::Nothing }
    }

    /// An `inputs` is not over until it is answered.
    pub fn position(&self) -> Position {
        Position { module: 0, instruction: self.next - usize::from(matches!(self.held, Held::Due)) }
    }

    fn wording<'a>(&'a self, context: &'a Context) -> Wording<'a> {
        Wording { header: &self.tree.header, dictionaries: &context.dictionaries }
    }

    /// The languages that change something in this tree.
    pub fn languages(&self, context: &Context) -> Vec<String> {
        let wording = self.wording(context);
        let constants = self.tree.instructions.iter().filter_map(Instruction::constant);
        // Words of the same dictionary share their languages.
        let mut languages = Vec::new();
        for language in constants.flat_map(|constant| wording.languages_of(constant)) {
            if !languages.contains(&language) {
                languages.push(language);
            }
        }
        languages.into_iter().map(str::to_owned).collect()
    }

    pub fn run(&mut self, context: &Context, fuel: &mut u64) -> Step {
        while *fuel > 0 {
            *fuel -= 1;
            match self.execute(context, fuel) {
                Ok(None) => {}
                Ok(Some(step)) => return step,
                Err(missing) => return Step::Pause(Pause::NeedDictionary(missing)),
            }
        }
        Step::Pause(Pause::OutOfFuel)
    }

    fn execute(&mut self, context: &Context, fuel: &mut u64) -> Lookup<Option<Step>> {
        let tree = Rc::clone(&self.tree);
        let instruction = tree.instructions.get(self.next);
        let is_test = matches!(instruction, Some(Instruction::If(..) | Instruction::Ifc(..)));
        if matches!(self.held, Held::Due) || is_test && matches!(self.held, Held::Nothing) {
            return Ok(Some(Step::Pause(self.question(context)?)));
        }
        let Some(instruction) = instruction else { return Ok(Some(Step::Pause(Pause::Done))) };
        let (constant, next) = match instruction {
            Instruction::Goto(target) => return Ok(self.jump(true, *target)),
            Instruction::If(choice, target) => {
                return Ok(self.jump(self.is_answer(choice, context, fuel)?, *target));
            }
            Instruction::Ifc(relation, number, target) => {
                return Ok(self.jump(self.compares(*relation, *number, context)?, *target));
            }
            Instruction::Printex(constant) => (constant, tree.instructions.len()),
            Instruction::Input(constant)
            | Instruction::Inputs(constant)
            | Instruction::Print(constant) => (constant, self.next + 1),
        };
        let message = self.wording(context).message(constant, &context.language)?;
        match instruction {
            Instruction::Input(_) => self.held = Held::Nothing,
            Instruction::Inputs(_) => self.held = Held::Due,
            _ => {}
        }
        self.next = next;
        Ok((message != Message::Text(String::new())).then_some(Step::Say(message)))
    }

    fn jump(&mut self, taken: bool, target: usize) -> Option<Step> {
        self.next = if taken { target } else { self.next + 1 };
        None
    }

    fn choice_at(&self, at: usize) -> Option<&Constant> {
        match self.tree.instructions.get(at)? {
            Instruction::If(choice, _) => Some(choice),
            _ => None,
        }
    }

    fn is_answer(&self, constant: &Constant, context: &Context, fuel: &mut u64) -> Lookup<bool> {
        let wording = self.wording(context);
        match &self.held {
            Held::Choice(at) => match self.choice_at(*at) {
                Some(chosen) => Ok(wording.identity(chosen)? == wording.identity(constant)?),
                None => Ok(false),
            },
            Held::Typed { folded, language, .. } => {
                let expected = typeable(wording.message(constant, language)?);
                // Folding a long dictionary word is the one costly step here.
                *fuel = fuel.saturating_sub(expected.len() as u64);
                Ok(*folded == fold(&expected))
            }
            _ => Ok(false),
        }
    }

    fn compares(&self, relation: Relation, constant: Number, context: &Context) -> Lookup<bool> {
        let answer = match &self.held {
            Held::Typed { number, .. } => number.clone(),
            // In no particular language, so that switching it cannot change the path.
            Held::Choice(at) => {
                match self.choice_at(*at).map(|c| self.wording(context).message(c, "")) {
                    Some(Ok(Message::Text(text))) => Decimal::typed(&text, "").ok(),
                    Some(Err(missing)) => return Err(missing),
                    _ => None,
                }
            }
            _ => None,
        };
        Ok(answer
            .zip(constant.decimal())
            .is_some_and(|(answer, constant)| relation.holds(answer.cmp(&constant))))
    }

    fn question(&self, context: &Context) -> Lookup<Pause> {
        let tests = self.tree.tests_from(self.next);
        let mut choices = tests.iter().filter_map(|&at| Some((at, self.choice_at(at)?))).peekable();
        if choices.peek().is_none() {
            return Ok(Pause::Ask(if tests.is_empty() { Field::Text } else { Field::Number }));
        }
        if matches!(self.held, Held::Due) {
            return Ok(Pause::Ask(Field::Text));
        }
        let wording = self.wording(context);
        let (mut constants, mut identities) = (BTreeSet::new(), BTreeSet::new());
        let mut menu = Vec::new();
        for (id, constant) in choices {
            if constants.insert(constant) && identities.insert(wording.identity(constant)?) {
                menu.push(Choice { id, label: wording.message(constant, &context.language)? });
            }
            if menu.len() > LIMITS.choices {
                let problem = format!("past the limit of {} choices in a question", LIMITS.choices);
                return Ok(Pause::Fault(Fault { at: self.position(), problem }));
            }
        }
        Ok(Pause::Choose(menu))
    }

    /// `asked` is the pause that this machine last returned.
    pub fn answer(
        &mut self,
        asked: &Pause,
        answer: &Answer,
        context: &Context,
    ) -> Result<(), Rejection> {
        self.held = match (asked, answer) {
            (Pause::Choose(_), Answer::Other) => Held::Other,
            (Pause::Choose(menu), Answer::Choice(id))
                if menu.iter().any(|choice| choice.id == *id) =>
            {
                Held::Choice(*id)
            }
            (Pause::Ask(field), Answer::Typed { text, language }) => {
                let number = match Decimal::typed(text, language) {
                    Err(rejection) if *field == Field::Number => return Err(rejection),
                    Err(Rejection::AmbiguousNumber)
                        if self.would_compare(text, language, context) =>
                    {
                        return Err(Rejection::AmbiguousNumber);
                    }
                    number => number.ok(),
                };
                Held::Typed { folded: fold(text), number, language: language.clone() }
            }
            _ => return Err(Rejection::NotAsked),
        };
        Ok(())
    }

    /// Whether an `ifc` ahead would decide on `typed`, because no `if` names it.
    fn would_compare(&self, typed: &str, language: &str, context: &Context) -> bool {
        let tests = self.tree.tests_from(self.next);
        let mut choices = BTreeSet::new();
        choices.extend(tests.iter().filter_map(|&at| self.choice_at(at)));
        let names_it = |choice: &&Constant| {
            let message = self.wording(context).message(choice, language);
            message.is_ok_and(|message| typeable(message).trim() == typed.trim())
        };
        tests.iter().any(|&at| self.choice_at(at).is_none()) && !choices.iter().any(names_it)
    }
}

/// What a person types to mean this message: a note goes by its number.
fn typeable(message: Message) -> String {
    match message {
        Message::Text(text) => text,
        Message::Note(number) => number.to_string(),
    }
}
