use super::typed::Expected;
use super::wording::{Lookup, Wording};
use super::{Constant, Instruction, Number, Relation, Tree};
use crate::guide::Guide;
use crate::run::{Context, Position};
use crate::text::{fold_case, language_of};
use crate::{
    Answer, Choice, Decimal, Doubt, Event, Field, LIMITS, Menu, Message, Pause, Rejection, Role,
    Saying, Trap,
};
use std::collections::BTreeSet;
use std::rc::Rc;

/// Spelling out a float constant takes as long as this many other steps.
const FUEL_PER_COMPARISON: u64 = 50;

/// The ids of the answers to [`Role::DidItHelp`]. Saved runs hold them.
const IT_HELPED: usize = 0;
const IT_DID_NOT_HELP: usize = 1;

/// The one hidden answer.
#[derive(Clone, Debug)]
enum Held {
    /// Not asked for yet. The first test will ask with buttons.
    Nothing,
    /// `inputs` has shown its prompt and must ask at once.
    Due,
    /// The constant of the `if` at this instruction, and the number that it spells.
    Choice(usize, Option<Decimal>),
    Other,
    /// A remedy helped, which ends the run.
    Solved,
    Typed {
        folded: String,
        number: Option<Decimal>,
        language: String,
    },
}

#[derive(Clone, Debug)]
enum Source {
    Standard(Rc<Tree>),
    Guide(Rc<Guide>),
}

impl Source {
    fn tree(&self) -> &Tree {
        match self {
            Self::Standard(tree) => tree,
            Self::Guide(guide) => &guide.tree,
        }
    }

    fn guide(&self) -> Option<&Guide> {
        if let Self::Guide(guide) = self { Some(guide) } else { None }
    }
}

/// Every loop passes a question, so a run always comes to one or ends.
#[derive(Clone, Debug)]
pub(crate) struct TreeMachine {
    source: Source,
    next: usize,
    held: Held,
    /// Of the latest question.
    asked: Role,
}

impl TreeMachine {
    pub fn new(tree: Rc<Tree>) -> Self {
        let source = Source::Standard(tree);
        Self { source, next: 0, held: Held::Nothing, asked: Role::Question }
    }

    pub fn offers_other(&self) -> bool {
        self.asked == Role::Question
    }

    pub fn for_guide(guide: Rc<Guide>) -> Self {
        Self { source: Source::Guide(guide), ..Self::new(Rc::default()) }
    }

    /// An `inputs` is not over until it is answered.
    pub fn position(&self) -> Position {
        Position { module: 0, instruction: self.next - usize::from(matches!(self.held, Held::Due)) }
    }

    fn wording<'a>(&'a self, context: &'a Context) -> Wording<'a> {
        let names = self.source.guide().map_or(&[][..], |guide| &guide.languages);
        Wording { header: &self.source.tree().header, names, dictionaries: &context.dictionaries }
    }

    /// The languages that change something in this tree.
    pub fn languages(&self, context: &Context) -> Vec<String> {
        let wording = self.wording(context);
        let constants = self.source.tree().instructions.iter().filter_map(Instruction::constant);
        // Words of the same dictionary share their languages.
        let (mut languages, mut dictionaries) = (Vec::<&str>::new(), BTreeSet::new());
        languages
            .extend(wording.names.iter().map(String::as_str).filter(|_| wording.names.len() > 1));
        let constants = constants.filter(|constant| {
            dictionaries.insert(match constant {
                Constant::Global(_) => 0,
                Constant::Local(_) if wording.names.is_empty() => 1,
                Constant::Specific { slot, .. } => 2 + slot,
                _ => return false,
            })
        });
        for language in constants.flat_map(|constant| wording.languages_of(constant)) {
            if !languages.iter().any(|known| language_of(known) == language) {
                languages.push(language);
            }
        }
        languages.into_iter().map(str::to_owned).collect()
    }

    pub fn run(&mut self, context: &Context, fuel: &mut u64) -> Result<Event, Trap> {
        // Finding a text's language goes through all that the guide has.
        let cost = self.source.guide().map_or(1, |guide| guide.languages.len().max(1) as u64);
        while *fuel > 0 {
            *fuel = fuel.saturating_sub(cost);
            match self.execute(context, fuel) {
                Ok(None) => {}
                Ok(Some(Event::Choose(menu))) if menu.choices.len() > LIMITS.choices => {
                    let what = "choices in a question";
                    return Err(Trap::PastLimit { limit: LIMITS.choices, what });
                }
                Ok(Some(event)) => return Ok(event),
                Err(missing) => return Ok(Event::Pause(Pause::NeedDictionary(missing))),
            }
        }
        Ok(Event::Pause(Pause::OutOfFuel))
    }

    fn execute(&mut self, context: &Context, fuel: &mut u64) -> Lookup<Option<Event>> {
        let source = self.source.clone();
        let tree = source.tree();
        if matches!(self.held, Held::Solved) {
            return Ok(Some(Event::Solved));
        }
        let instruction = tree.instructions.get(self.next);
        let is_test = matches!(instruction, Some(Instruction::If(..) | Instruction::Ifc(..)));
        if matches!(self.held, Held::Due) || is_test && matches!(self.held, Held::Nothing) {
            return self.question(context).map(Some);
        }
        let Some(instruction) = instruction else { return Ok(Some(Event::Pause(Pause::Done))) };
        let (constant, next) = match instruction {
            Instruction::Goto(target) => return Ok(self.jump(true, *target)),
            Instruction::If(choice, target) => {
                return Ok(self.jump(self.is_answer(choice, context, fuel)?, *target));
            }
            Instruction::Ifc(relation, number, target) => {
                *fuel = fuel.saturating_sub(FUEL_PER_COMPARISON);
                return Ok(self.jump(self.compares(*relation, *number), *target));
            }
            Instruction::Printex(constant) => (constant, tree.instructions.len()),
            Instruction::Input(constant)
            | Instruction::Inputs(constant)
            | Instruction::Print(constant) => (constant, self.next + 1),
        };
        let role = source.guide().map_or(instruction.role(), |guide| guide.role(self.next));
        let role = role.unwrap_or(Role::Message);
        let message = match source.guide().filter(|_| role == Role::DidItHelp) {
            Some(guide) => Message::Text(guide.did_it_help(&context.language)[0].to_owned()),
            None => self.wording(context).message(constant, &context.language)?,
        };
        let pictogram = self.pictogram(self.next);
        if let Instruction::Input(_) | Instruction::Inputs(_) = instruction {
            self.held =
                if let Instruction::Input(_) = instruction { Held::Nothing } else { Held::Due };
            self.asked = role;
        }
        self.next = next;
        let is_blank = message == Message::Text(String::new());
        Ok((!is_blank).then_some(Event::Say(Saying { role, message, pictogram })))
    }

    fn pictogram(&self, at: usize) -> Option<crate::guide::Pictogram> {
        self.source.guide()?.pictogram(at)
    }

    fn jump(&mut self, taken: bool, target: usize) -> Option<Event> {
        self.next = if taken { target } else { self.next + 1 };
        None
    }

    fn choice_at(&self, at: usize) -> Option<&Constant> {
        match self.source.tree().instructions.get(at)? {
            Instruction::If(choice, _) => Some(choice),
            _ => None,
        }
    }

    fn is_answer(&self, constant: &Constant, context: &Context, fuel: &mut u64) -> Lookup<bool> {
        let wording = self.wording(context);
        match &self.held {
            Held::Choice(at, _) => {
                let Some(chosen) = self.choice_at(*at) else { return Ok(false) };
                let (chosen, tested) = (wording.identity(chosen)?, wording.identity(constant)?);
                *fuel = fuel.saturating_sub(chosen.cost() + tested.cost());
                Ok(chosen == tested)
            }
            Held::Typed { folded, language, .. } => {
                let expected = typeable(wording.message(constant, language)?);
                // Folding a long dictionary word is the one costly step here.
                *fuel = fuel.saturating_sub(expected.len() as u64);
                Ok(*folded == fold_case(&expected))
            }
            _ => Ok(false),
        }
    }

    fn compares(&self, relation: Relation, constant: Number) -> bool {
        let (Held::Typed { number: Some(answer), .. } | Held::Choice(_, Some(answer))) = &self.held
        else {
            return false;
        };
        constant.decimal().is_some_and(|constant| relation.holds(answer.cmp(&constant)))
    }

    fn question(&self, context: &Context) -> Lookup<Event> {
        if let Some(guide) = self.source.guide().filter(|_| self.asked == Role::DidItHelp) {
            let [_, yes, no] = guide.did_it_help(&context.language);
            let choice = |id, label: &str| Choice { id, label: Message::Text(label.to_owned()) };
            let choices = vec![choice(IT_HELPED, yes), choice(IT_DID_NOT_HELP, no)];
            return Ok(Event::Choose(Menu::plain(choices, false)));
        }
        let tests = self.source.tree().tests_from(self.next);
        let mut choices = tests.iter().filter_map(|&at| Some((at, self.choice_at(at)?))).peekable();
        if choices.peek().is_none() {
            let field = if tests.is_empty() { Field::Text } else { Field::Number };
            return Ok(Event::Pause(Pause::Ask(field)));
        }
        let wording = self.wording(context);
        if matches!(self.held, Held::Due) {
            // What is typed can only be understood with every word that it may be.
            choices.try_for_each(|(_, choice)| wording.require(choice))?;
            return Ok(Event::Pause(Pause::Ask(Field::Text)));
        }
        let (mut constants, mut identities) = (BTreeSet::new(), BTreeSet::new());
        let mut menu = Vec::new();
        for (id, constant) in choices {
            if constants.insert(constant) && identities.insert(wording.identity(constant)?) {
                menu.push(Choice { id, label: wording.message(constant, &context.language)? });
            }
            if menu.len() > LIMITS.choices {
                break;
            }
        }
        let pictograms = menu.iter().map(|choice| self.pictogram(choice.id)).collect();
        Ok(Event::Choose(Menu { choices: menu, pictograms, offers_other: self.offers_other() }))
    }

    /// `asked` is what this machine last returned.
    pub fn answer(
        &mut self,
        asked: &Event,
        answer: &Answer,
        context: &Context,
    ) -> Result<(), Rejection> {
        self.held = match (asked, answer) {
            (_, Answer::Choice(IT_HELPED)) if self.is_asking_if_it_helped() => Held::Solved,
            (_, Answer::Choice(IT_DID_NOT_HELP)) if self.is_asking_if_it_helped() => Held::Other,
            (Event::Choose(menu), Answer::Other) if menu.offers_other => Held::Other,
            (Event::Choose(menu), Answer::Choice(id))
                if menu.choices.iter().any(|choice| choice.id == *id) =>
            {
                // In no particular language, so that switching it cannot change the path.
                let label = self.choice_at(*id).map(|c| self.wording(context).message(c, ""));
                let number = match label {
                    Some(Ok(Message::Text(text))) => Decimal::typed(&text, "").ok(),
                    _ => None,
                };
                Held::Choice(*id, number)
            }
            (Event::Pause(Pause::Ask(_)), Answer::Typed { text, language }) => {
                let (folded, number) = self.expected(language, context).take(text, language)?;
                Held::Typed { folded, number, language: language.clone() }
            }
            _ => return Err(Rejection::NotAsked),
        };
        Ok(())
    }

    fn is_asking_if_it_helped(&self) -> bool {
        self.asked == Role::DidItHelp && matches!(self.held, Held::Due)
    }

    pub fn doubt(&self, typed: &str, context: &Context) -> Option<Doubt> {
        self.expected(&context.language, context).doubt(typed)
    }

    fn expected(&self, language: &str, context: &Context) -> Expected {
        let (tests, wording) = (self.source.tree().tests_from(self.next), self.wording(context));
        let mut choices = BTreeSet::new();
        choices.extend(tests.iter().filter_map(|&at| self.choice_at(at)));
        let texts = choices.into_iter().filter_map(|choice| wording.message(choice, language).ok());
        let compares = tests.iter().any(|&at| self.choice_at(at).is_none());
        Expected { texts: texts.map(typeable).collect(), compares }
    }
}

/// What a person types to mean this message: a note goes by its number.
fn typeable(message: Message) -> String {
    match message {
        Message::Text(text) => text,
        Message::Note(number) => number.to_string(),
    }
}
