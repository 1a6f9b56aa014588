use super::features::Features;
use super::{Date, Pictogram, loop_without_question};
use crate::error::{ReadError, Result, at_most};
use crate::qrtree::{Constant, Instruction, Tree, Wording};
use crate::{Dictionaries, LIMITS, Message, Role};
use std::collections::BTreeSet;

/// Stands in [`Guide::languages`] for a first language that is not stated.
pub const UNNAMED: &str = "default";

/// A guide with its texts readable. Displays as its listing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Guide {
    pub url: Option<String>,
    /// Its jumps may go backwards. Its local dictionaries, if it has any, are those of `languages`
    /// in turn, and each has every word.
    pub tree: Tree,
    /// BCP 47 tags. The first is the language that it was written in.
    pub languages: Vec<String>,
    /// A text or a local word, as is each note.
    pub title: Option<Constant>,
    pub date: Option<Date>,
    /// By rising number.
    pub notes: Vec<(u64, Constant)>,
    /// Each `input` that has no "Other", and each `print` or `printex` that is a warning.
    pub marked: BTreeSet<usize>,
    /// By instruction, up to the last that has any.
    additions: Vec<Additions>,
}

/// What an instruction has by one of a guide's features.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Additions {
    role: Option<Role>,
    pictogram: Option<Pictogram>,
}

impl Default for Guide {
    fn default() -> Self {
        Self {
            url: None,
            tree: Tree::default(),
            languages: vec![UNNAMED.to_owned()],
            title: None,
            date: None,
            notes: Vec::new(),
            marked: BTreeSet::new(),
            additions: Vec::new(),
        }
    }
}

/// Two or three small letters, then subtags of up to eight letters or digits after hyphens.
pub fn is_language_tag(tag: &str) -> bool {
    let mut subtags = tag.split('-');
    let first = subtags.next().unwrap_or_default();
    let is_subtag = |subtag: &str| {
        (1..=8).contains(&subtag.len()) && subtag.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    (2..=3).contains(&first.len())
        && first.bytes().all(|byte| byte.is_ascii_lowercase())
        && subtags.all(is_subtag)
        && tag.len() <= 35
}

impl Guide {
    /// What a constant says to a reader of `language`. `None` if its dictionary is missing.
    pub fn message(
        &self,
        constant: &Constant,
        dictionaries: &Dictionaries,
        language: &str,
    ) -> Option<Message> {
        let wording = Wording { header: &self.tree.header, names: &self.languages, dictionaries };
        wording.message(constant, language).ok()
    }

    /// What an instruction shows its text as. `None` for a test or a jump.
    pub fn role(&self, at: usize) -> Option<Role> {
        let instruction = self.tree.instructions.get(at)?;
        let added = self.additions.get(at).and_then(|additions| additions.role);
        let is_marked = self.marked.contains(&at);
        match (instruction, added) {
            (Instruction::Inputs(_), Some(Role::DidItHelp)) => added,
            (
                Instruction::Print(_) | Instruction::Printex(_),
                Some(Role::Step | Role::Remedy | Role::Report),
            ) => added,
            (Instruction::Input(_), _) if is_marked => Some(Role::ClosedQuestion),
            (Instruction::Print(_) | Instruction::Printex(_), _) if is_marked => {
                Some(Role::Warning)
            }
            _ => instruction.role(),
        }
    }

    /// [`Role::ClosedQuestion`] is for an `input`, and [`Role::DidItHelp`] for an `inputs` with an
    /// empty text. The other roles are for a `print` or a `printex`.
    pub fn set_role(&mut self, at: usize, role: Role) {
        match role {
            Role::Message | Role::Question => {}
            Role::ClosedQuestion | Role::Warning => _ = self.marked.insert(at),
            Role::Step | Role::Remedy | Role::DidItHelp | Role::Report => {
                self.additions_at(at).role = Some(role)
            }
        }
    }

    /// The one beside an instruction's text or answer.
    pub fn pictogram(&self, at: usize) -> Option<Pictogram> {
        self.additions.get(at)?.pictogram
    }

    pub fn set_pictogram(&mut self, at: usize, pictogram: Pictogram) {
        self.additions_at(at).pictogram = Some(pictogram);
    }

    fn additions_at(&mut self, at: usize) -> &mut Additions {
        self.additions.resize(self.additions.len().max(at + 1), Additions::default());
        &mut self.additions[at]
    }

    pub(super) fn features(&self) -> Features {
        let of_instruction = |at| {
            let pictures = if self.pictogram(at).is_some() { Features::PICTOGRAMS.0 } else { 0 };
            pictures | self.role(at).map_or(0, |role| Features::of_role(role).0)
        };
        Features((0..self.additions.len()).map(of_instruction).fold(0, |all, own| all | own))
    }

    pub fn title_in(&self, language: &str) -> Option<&str> {
        self.text_in(self.title.as_ref()?, language)
    }

    pub fn note_in(&self, number: u64, language: &str) -> Option<&str> {
        let at = self.notes.binary_search_by_key(&number, |(held, _)| *held).ok()?;
        self.text_in(&self.notes[at].1, language)
    }

    fn text_in<'a>(&'a self, constant: &'a Constant, language: &str) -> Option<&'a str> {
        self.text(constant, crate::text::best_language(&self.languages, language))
    }

    /// A text or a local word, in the language at this index.
    pub(super) fn text<'a>(&'a self, constant: &'a Constant, language: usize) -> Option<&'a str> {
        match constant {
            Constant::Text(text) => Some(text),
            Constant::Local(index) => {
                Some(self.tree.header.local.get(language)?.words.get(*index)?)
            }
            _ => None,
        }
    }

    /// In the order of their bits.
    pub(super) fn constants(&self) -> impl Iterator<Item = &Constant> {
        let notes = self.notes.iter().map(|(_, note)| note);
        let instructions = self.tree.instructions.iter().filter_map(Instruction::constant);
        self.title.iter().chain(notes).chain(instructions)
    }

    pub(super) fn validate_steps(&self) -> Result<()> {
        let instructions = &self.tree.instructions;
        at_most(instructions.len(), LIMITS.instructions, "instructions")?;
        for (here, instruction) in instructions.iter().enumerate() {
            if instruction.target().is_some_and(|target| target > instructions.len()) {
                return Err(ReadError::invalid("a jump past the end").in_instruction(here));
            }
            if let Instruction::Ifc(_, number, _) = instruction {
                self.tree.header.validate_number(*number).map_err(|e| e.in_instruction(here))?;
            }
        }
        match loop_without_question(instructions) {
            Some(round) => {
                Err(ReadError::invalid("a loop that passes no question").in_instruction(round[0]))
            }
            None => Ok(()),
        }
    }

    pub(super) fn validate_texts(&self) -> Result<()> {
        at_most(self.languages.len(), LIMITS.languages, "languages")?;
        for (at, tag) in self.languages.iter().enumerate() {
            let is_repeated =
                self.languages[..at].iter().any(|other| other.eq_ignore_ascii_case(tag));
            if is_repeated || !(is_language_tag(tag) || at == 0 && tag == UNNAMED) {
                return Err(ReadError::invalid("a language tag that is repeated or malformed"));
            }
        }
        let mut spelled_out = 0;
        for constant in self.constants() {
            for text in (0..self.languages.len()).filter_map(|at| self.text(constant, at)) {
                at_most(text.len(), LIMITS.text_bytes, "bytes in a text")?;
                spelled_out += text.len();
            }
            at_most(spelled_out, LIMITS.output_bytes, "bytes of text, counting each use")?;
        }
        Ok(())
    }
}
