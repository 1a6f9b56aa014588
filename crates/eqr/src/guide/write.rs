use super::features::Features;
use super::fields::{ADDED_ROLES, Field, FieldWriter, INNER_LINE_FEED, kind, operation};
use super::{CompressedGuide, Date, Guide, Model, UNNAMED};
use crate::bits::Bits;
use crate::error::{ReadError, Result, at_most};
use crate::qrtree::{Constant, Instruction, Number};
use crate::{LIMITS, Role};
use eqr_coder::{Encoder, Predictor};
use std::collections::BTreeMap;
use std::ops::Range;

/// What one text takes in a compressed guide, in all its languages.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TextCost {
    pub text: String,
    pub bits: usize,
    /// The first that uses it. `None` for the title and the notes.
    pub instruction: Option<usize>,
}

/// A guide with its structure coded, and its texts lined up to be.
struct Draft<'a> {
    guide: &'a Guide,
    features: Features,
    fields: FieldWriter,
    /// Each distinct text in every language, with the instruction that first uses it.
    texts: Vec<(Vec<&'a str>, Option<usize>)>,
    known: BTreeMap<Vec<&'a str>, usize>,
    stream: Vec<u8>,
    /// The stretches of the stream, each with the text that it belongs to.
    stretches: Vec<(Option<usize>, Range<usize>)>,
}

impl Guide {
    /// Whether a code can hold it, without the work of compressing it.
    pub fn check(&self) -> Result<()> {
        Draft::of(self).map(drop)
    }

    /// With whichever model makes it smaller.
    pub fn compress(&self, model: &Model) -> Result<CompressedGuide> {
        Ok(self.compress_with_costs(model)?.0)
    }

    pub fn compress_with_costs(&self, model: &Model) -> Result<(CompressedGuide, Vec<TextCost>)> {
        let draft = Draft::of(self)?;
        let [plain, learnt] = [false, true].map(|has_network| draft.coded(model, has_network));
        Ok(if learnt.0.stream.len() < plain.0.stream.len() { learnt } else { plain })
    }
}

/// For each instruction, whether it is a jump whose target goes without saying, and whether it is
/// the target of one.
fn open_jumps(instructions: &[Instruction]) -> Vec<(bool, bool)> {
    let mut jump_to = vec![None; instructions.len() + 1];
    let (mut roles, mut waiting, mut run) =
        (vec![(false, false); instructions.len()], vec![], vec![]);
    for (here, instruction) in instructions.iter().enumerate() {
        if here > 0 && !instructions[here - 1].falls_through() {
            waiting.extend(run.drain(..).rev());
            // One that others buried until now states its target after all.
            while waiting.pop_if(|(_, target)| *target < here).is_some() {}
            if let Some((jump, _)) = waiting.pop_if(|(_, target)| *target == here) {
                let role: &mut (bool, bool) = &mut roles[jump];
                role.0 = true;
                roles[here].1 = true;
            }
        }
        let starts_a_run = |&target: &usize| {
            (here + 1..instructions.len()).contains(&target)
                && !instructions[target - 1].falls_through()
        };
        if let Some(target) = instruction.target().filter(starts_a_run)
            && jump_to[target].replace(here).is_none()
        {
            run.push((here, target));
        }
    }
    roles
}

impl<'a> Draft<'a> {
    fn of(guide: &'a Guide) -> Result<Self> {
        guide.validate_steps()?;
        guide.validate_texts()?;
        let (fields, known) = Default::default();
        let mut draft = Self {
            guide,
            features: guide.features(),
            fields,
            known,
            texts: vec![],
            stream: vec![],
            stretches: vec![],
        };
        draft.head()?;
        draft.instructions()?;
        at_most(
            draft.texts.len() * guide.languages.len(),
            LIMITS.instructions,
            "texts in all languages",
        )?;
        draft.line_up_texts();
        at_most(draft.stream.len(), LIMITS.guide_text_bytes, "bytes of text in a guide")?;
        Ok(draft)
    }

    fn head(&mut self) -> Result<()> {
        let guide = self.guide;
        let first = guide.languages.first().ok_or_else(|| ReadError::invalid("no language"))?;
        for flag in [first != UNNAMED, guide.title.is_some(), guide.date.is_some()] {
            self.fields.plain(flag.into(), 1);
        }
        self.fields.number(Field::Head, guide.languages.len() as u64 - 1);
        self.fields.number(Field::Head, guide.notes.len() as u64);
        for (field, first) in guide.date.iter().flat_map(|date| date.fields()).zip(Date::FIRST) {
            self.fields.number(Field::Head, field - first);
        }
        let mut lowest = Some(0);
        for &(number, _) in &guide.notes {
            let gap = lowest.and_then(|lowest| number.checked_sub(lowest));
            self.fields
                .number(Field::Note, gap.ok_or_else(|| ReadError::invalid("notes out of order"))?);
            lowest = number.checked_add(1);
        }
        for constant in guide.title.iter().chain(guide.notes.iter().map(|(_, note)| note)) {
            let text = self.translations(constant)?;
            self.known.entry(text.clone()).or_insert(self.texts.len());
            self.texts.push((text, None));
        }
        Ok(())
    }

    fn translations(&self, constant: &'a Constant) -> Result<Vec<&'a str>> {
        let each = (0..self.guide.languages.len()).map(|at| self.guide.text(constant, at));
        each.collect::<Option<_>>()
            .ok_or_else(|| ReadError::invalid("a text that a language lacks"))
    }

    fn instructions(&mut self) -> Result<()> {
        let instructions = &self.guide.tree.instructions;
        let (roles, mut previous, mut waiting) = (open_jumps(instructions), operation::PRINT, 0);
        for here in 0..=instructions.len() {
            let (is_open, is_landing) = roles.get(here).copied().unwrap_or_default();
            if here > 0 && !instructions[here - 1].falls_through() {
                if waiting > 0 {
                    self.fields.flag(Field::Landing, is_landing);
                }
                previous = if waiting > 0 { operation::PRINTEX } else { operation::END };
                waiting -= usize::from(is_landing);
            }
            let code = self.operation(here);
            self.fields.symbol(Field::Operation(previous), operation::COUNT, code);
            previous = code;
            let Some(instruction) = instructions.get(here) else { break };
            if let Some(added) = self.guide.added_at(here) {
                self.fields.symbol(
                    Field::Added(self.guide.added_before(here)),
                    ADDED_ROLES.len() + 1,
                    added,
                );
                if ADDED_ROLES[added] == Role::DidItHelp {
                    continue;
                }
                self.fields.flag(Field::IsLast, !instruction.falls_through());
            }
            if let Some(constant) = instruction.constant() {
                self.constant(constant, code == operation::IF, here)?;
                self.pictogram(code == operation::IF, here);
            }
            if let Instruction::Ifc(relation, number, _) = instruction {
                self.fields.symbol(Field::Relation, 6, *relation as usize);
                self.number(*number);
            }
            if let Some(target) = instruction.target() {
                self.fields.flag(Field::IsOpen, is_open);
                waiting += usize::from(is_open);
                if !is_open {
                    self.fields.flag(Field::IsBackwards, target <= here);
                    let distance = if target <= here { here - target } else { target - here - 1 };
                    self.fields.number(Field::Distance, distance as u64);
                }
            }
        }
        Ok(())
    }

    fn operation(&self, here: usize) -> usize {
        let marked = |plain, marked| if self.guide.marked.contains(&here) { marked } else { plain };
        match self.guide.tree.instructions.get(here) {
            None => operation::END,
            Some(_) if self.guide.added_at(here).is_some() => operation::ADDED,
            Some(Instruction::Input(_)) => marked(operation::INPUT, operation::CHOOSE),
            Some(Instruction::Print(_)) => marked(operation::PRINT, operation::WARN),
            Some(Instruction::Printex(_)) => marked(operation::PRINTEX, operation::WARNEX),
            Some(Instruction::Inputs(_)) => operation::INPUTS,
            Some(Instruction::Goto(_)) => operation::GOTO,
            Some(Instruction::If(..)) => operation::IF,
            Some(Instruction::Ifc(..)) => operation::IFC,
        }
    }

    fn constant(&mut self, constant: &'a Constant, is_choice: bool, here: usize) -> Result<()> {
        let (kind, numbers) = match *constant {
            Constant::Reference(number) => (kind::NOTE, vec![(Field::Note, number)]),
            Constant::Global(index) => (kind::GLOBAL, vec![(Field::Word, index as u64)]),
            Constant::Specific { slot, index } => {
                let missing = || ReadError::invalid("a word that its header does not provide");
                let id = *self.guide.tree.header.specific.get(slot).ok_or_else(missing)?;
                (kind::SPECIFIC, vec![(Field::Dictionary, id), (Field::Word, index as u64)])
            }
            Constant::Text(_) | Constant::Local(_) => {
                let text = self.translations(constant)?;
                match *self.known.entry(text.clone()).or_insert(self.texts.len()) {
                    index if index < self.texts.len() => {
                        (kind::EARLIER_TEXT, vec![(Field::Earlier, index as u64)])
                    }
                    _ => {
                        self.texts.push((text, Some(here)));
                        (kind::NEW_TEXT, Vec::new())
                    }
                }
            }
        };
        self.fields.symbol(Field::Kind(is_choice), kind::COUNT, kind);
        numbers.into_iter().for_each(|(field, number)| self.fields.number(field, number));
        Ok(())
    }

    fn pictogram(&mut self, is_choice: bool, here: usize) {
        let pictogram = self.guide.pictogram(here);
        if self.features.has(Features::PICTOGRAMS) {
            self.fields.flag(Field::HasPictogram(is_choice), pictogram.is_some());
        }
        if let Some([page, place]) = pictogram.map(|pictogram| pictogram.number().to_be_bytes()) {
            self.fields.number(Field::Pictogram, page.into());
            self.fields.plain(place.into(), 8);
        }
    }

    fn number(&mut self, number: Number) {
        let whole = match number {
            Number::Short(value) => value.into(),
            Number::Long(value) => value,
            Number::Float(float) => {
                self.fields.symbol(Field::Width, 3, 1 + usize::from(number.is_wide()));
                return self.fields.plain(float.bits(), float.width() as u32);
            }
        };
        self.fields.symbol(Field::Width, 3, 0);
        self.fields.flag(Field::Sign, whole < 0);
        self.fields.number(Field::Magnitude, whole.unsigned_abs().into());
    }

    /// One language after another, so that the model stays in each for as long as it can.
    fn line_up_texts(&mut self) {
        for (language, tag) in self.guide.languages.iter().enumerate() {
            let mut line_up = |owner, text: &str| {
                let start = self.stream.len();
                let bytes =
                    text.bytes().map(|byte| if byte == b'\n' { INNER_LINE_FEED } else { byte });
                self.stream.extend(bytes.chain([b'\n']));
                self.stretches.push((owner, start..self.stream.len()));
            };
            if tag != UNNAMED {
                line_up(None, tag);
            }
            for (index, (text, _)) in self.texts.iter().enumerate() {
                let is_translated = text[language] != text[0];
                if language > 0 {
                    self.fields.flag(Field::IsTranslated, is_translated);
                }
                if language == 0 || is_translated {
                    line_up(Some(index), text[language]);
                }
            }
        }
    }

    fn coded(&self, model: &Model, has_network: bool) -> (CompressedGuide, Vec<TextCost>) {
        let cost = |(text, instruction): &(Vec<&str>, _)| TextCost {
            text: text[0].to_owned(),
            bits: 0,
            instruction: *instruction,
        };
        let mut costs: Vec<_> = self.texts.iter().map(cost).collect();
        let mut encoder: Encoder = self.fields.encoder.clone();
        let mut predictor = Predictor::new(&model.0, has_network);
        for (owner, stretch) in &self.stretches {
            let before = encoder.bits();
            for byte in &self.stream[stretch.clone()] {
                for bit in (0..8).rev().map(|place| byte >> place & 1 == 1) {
                    encoder.put(bit, predictor.chance());
                    predictor.push(bit);
                }
            }
            owner
                .iter()
                .for_each(|&text| costs[text].bits += encoder.bits().saturating_sub(before));
        }
        let (bytes, length) = encoder.finish();
        let mut stream = Bits::default();
        stream.bytes(&bytes);
        let (url, text_bytes) = (self.guide.url.clone(), self.stream.len());
        (
            CompressedGuide {
                url,
                features: self.features,
                has_network,
                text_bytes,
                stream: stream.slice(0..length),
            },
            costs,
        )
    }
}
