//! A guide's structure, which comes before its texts and is validated before they are decoded.

use super::features::Features;
use super::fields::{ADDED_ROLES, Field, FieldReader, kind, operation};
use super::{Date, Guide, Pictogram};
use crate::error::{ReadError, Result, at_most};
use crate::qrtree::{Constant, Instruction, Number, Relation};
use crate::{Float, LIMITS, Role, Width};
use std::collections::BTreeMap;

/// A guide that has no texts or languages yet.
pub(super) struct Skeleton {
    pub guide: Guide,
    pub names_first_language: bool,
    /// For each language, whether each text is in the stream.
    pub present: Vec<Vec<bool>>,
}

struct Reading<'a> {
    fields: &'a mut FieldReader,
    features: Features,
    guide: Guide,
    texts: usize,
    /// Each text takes at least the byte that ends it.
    most_texts: usize,
    slots: BTreeMap<u64, usize>,
}

impl Skeleton {
    pub fn read(fields: &mut FieldReader, text_bytes: usize, features: Features) -> Result<Self> {
        let [names_first_language, has_title, has_date] = [(); 3].map(|()| fields.plain(1) == 1);
        let languages = 1 + fields.index(Field::Head)?;
        at_most(languages, LIMITS.languages, "languages")?;
        let (guide, slots) = Default::default();
        let mut reading =
            Reading { fields, features, guide, texts: 0, most_texts: text_bytes, slots };
        reading.head(has_title, has_date)?;
        reading.instructions()?;
        let Reading { guide, texts, .. } = reading;
        guide.validate_steps()?;
        at_most(texts * languages, LIMITS.instructions, "texts in all languages")?;
        let flags = |language| {
            (0..texts).map(|_| language == 0 || fields.flag(Field::IsTranslated)).collect()
        };
        let present = (0..languages).map(flags).collect();
        fields.check()?;
        Ok(Self { guide, names_first_language, present })
    }
}

impl Reading<'_> {
    fn new_text(&mut self) -> Result<Constant> {
        self.fields.check()?;
        if self.texts == self.most_texts {
            return Err(ReadError::invalid("more texts than its length allows"));
        }
        self.texts += 1;
        Ok(Constant::Local(self.texts - 1))
    }

    fn head(&mut self, has_title: bool, has_date: bool) -> Result<()> {
        let notes = self.fields.index(Field::Head)?;
        if has_date {
            let fields =
                Date::FIRST.map(|first| first.saturating_add(self.fields.number(Field::Head)));
            let date =
                Date::new(fields).ok_or_else(|| ReadError::invalid("a day that does not exist"));
            self.guide.date = Some(date?);
        }
        self.guide.title = has_title.then(|| self.new_text()).transpose()?;
        let mut lowest = Some(0u64);
        for _ in 0..notes {
            let gap = self.fields.number(Field::Note);
            let number = lowest.and_then(|lowest| lowest.checked_add(gap));
            let number = number.ok_or_else(|| ReadError::invalid("a number beyond 64 bits"))?;
            let text = self.new_text()?;
            self.guide.notes.push((number, text));
            lowest = number.checked_add(1);
        }
        Ok(())
    }

    fn instructions(&mut self) -> Result<()> {
        let (mut previous, mut waiting, mut run) =
            (operation::PRINT, Vec::<usize>::new(), Vec::new());
        loop {
            let instructions = &mut self.guide.tree.instructions;
            let here = instructions.len();
            if instructions.last().is_some_and(|last| !last.falls_through()) {
                waiting.extend(run.drain(..).rev());
                previous = if waiting.is_empty() { operation::END } else { operation::PRINTEX };
                if let Some(jump) = waiting.pop_if(|_| self.fields.flag(Field::Landing)) {
                    instructions[jump].target_mut().into_iter().for_each(|target| *target = here);
                }
            }
            previous = self.fields.symbol(Field::Operation(previous), operation::COUNT);
            self.fields.check()?;
            if previous == operation::END {
                let is_closed = waiting.is_empty() && run.is_empty();
                return is_closed
                    .then_some(())
                    .ok_or_else(|| ReadError::invalid("a jump to nowhere"));
            }
            at_most(here + 1, LIMITS.instructions, "instructions")?;
            let mut instruction =
                self.instruction(previous, here).map_err(|e| e.in_instruction(here))?;
            if let Some(target) = instruction.target_mut() {
                match self.fields.flag(Field::IsOpen) {
                    true => run.push(here),
                    false => {
                        *target = self.stated_target(here).map_err(|e| e.in_instruction(here))?
                    }
                }
            }
            if matches!(previous, operation::CHOOSE | operation::WARN | operation::WARNEX) {
                self.guide.marked.insert(here);
            }
            self.guide.tree.instructions.push(instruction);
        }
    }

    fn stated_target(&mut self, here: usize) -> Result<usize> {
        let is_backwards = self.fields.flag(Field::IsBackwards);
        let distance = self.fields.index(Field::Distance)?;
        let target =
            if is_backwards { here.checked_sub(distance) } else { Some(here + 1 + distance) };
        target.ok_or_else(|| ReadError::invalid("a jump before the start"))
    }

    fn instruction(&mut self, code: usize, here: usize) -> Result<Instruction> {
        let instruction = match code {
            operation::INPUT | operation::CHOOSE => Instruction::Input(self.constant(false)?),
            operation::PRINT | operation::WARN => Instruction::Print(self.constant(false)?),
            operation::PRINTEX | operation::WARNEX => Instruction::Printex(self.constant(false)?),
            operation::INPUTS => Instruction::Inputs(self.constant(false)?),
            operation::GOTO => Instruction::Goto(0),
            operation::IF => Instruction::If(self.constant(true)?, 0),
            operation::IFC => {
                let relation = Relation::ALL[self.fields.symbol(Field::Relation, 6)];
                Instruction::Ifc(relation, self.number()?, 0)
            }
            _ => self.added_instruction(here)?,
        };
        let has_text =
            instruction.constant().is_some() && instruction != Instruction::Inputs(no_text());
        if self.features.has(Features::PICTOGRAMS)
            && has_text
            && self.fields.flag(Field::HasPictogram(code == operation::IF))
        {
            let page = u8::try_from(self.fields.number(Field::Pictogram));
            let page = page.map_err(|_| ReadError::invalid("a pictogram beyond 16 bits"))?;
            let number = u16::from_be_bytes([page, self.fields.plain(8) as u8]);
            self.guide.set_pictogram(here, Pictogram::numbered(number));
        }
        Ok(instruction)
    }

    fn added_instruction(&mut self, here: usize) -> Result<Instruction> {
        let added =
            self.fields.symbol(Field::Added(self.guide.added_before(here)), ADDED_ROLES.len() + 1);
        let role = ADDED_ROLES
            .get(added)
            .copied()
            .filter(|&role| self.features.has(Features::of_role(role)));
        let role =
            role.ok_or_else(|| self.fields.check().err().unwrap_or(ReadError::UnknownAddition))?;
        self.guide.set_role(here, role);
        Ok(match role {
            Role::DidItHelp => Instruction::Inputs(no_text()),
            _ if self.fields.flag(Field::IsLast) => Instruction::Printex(self.constant(false)?),
            _ => Instruction::Print(self.constant(false)?),
        })
    }

    fn constant(&mut self, is_choice: bool) -> Result<Constant> {
        Ok(match self.fields.symbol(Field::Kind(is_choice), kind::COUNT) {
            kind::NEW_TEXT => self.new_text()?,
            kind::EARLIER_TEXT => match self.fields.index(Field::Earlier)? {
                index if index < self.texts => Constant::Local(index),
                _ => return Err(ReadError::invalid("a text that has not come yet")),
            },
            kind::NOTE => Constant::Reference(self.fields.number(Field::Note)),
            kind::GLOBAL => Constant::Global(self.fields.index(Field::Word)?),
            kind::SPECIFIC => {
                let (id, loaded) =
                    (self.fields.number(Field::Dictionary), &mut self.guide.tree.header.specific);
                let slot = *self.slots.entry(id).or_insert(loaded.len());
                loaded.extend((slot == loaded.len()).then_some(id));
                Constant::Specific { slot, index: self.fields.index(Field::Word)? }
            }
            _ => return Err(self.fields.check().err().unwrap_or(ReadError::UnknownAddition)),
        })
    }

    fn number(&mut self) -> Result<Number> {
        if let Some(width) =
            [None, Some(Width::Half), Some(Width::Single)][self.fields.symbol(Field::Width, 3)]
        {
            return Ok(Number::Float(Float::from_bits(self.fields.plain(width as u32), width)));
        }
        let sign = if self.fields.flag(Field::Sign) { -1 } else { 1 };
        let value = i32::try_from(sign * i128::from(self.fields.number(Field::Magnitude)));
        let value = value.map_err(|_| ReadError::invalid("an integer beyond 32 bits"))?;
        Ok(i16::try_from(value).map_or(Number::Long(value), Number::Short))
    }
}

/// Every text that is read from a code is a local word, so this stands for none.
fn no_text() -> Constant {
    Constant::Text(String::new())
}
