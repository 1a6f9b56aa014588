//! The sections of a document. One that is a button leads to its own text, and to no other's.

use super::{doubts, topics};
use crate::choice::Chooser;
use crate::document::{Block, flat};
use crate::vocabulary::{
    self, Role, gathers_symptoms, is_order, label, sounds_like_a_symptom, stage_number,
};
use eqr::text::quote;
use std::collections::VecDeque;
use std::iter::Peekable;

#[derive(Clone, Debug, Default)]
pub struct Section {
    pub heading: String,
    pub blocks: Vec<Block>,
    pub children: Vec<Section>,
    /// Whether its children are read one after another, rather than chosen from.
    pub is_sequence: bool,
    /// Whether it was an item of a list.
    pub is_listed: bool,
}

/// Whether more than half do.
pub fn most<T>(all: &[T], test: impl Fn(&T) -> bool) -> bool {
    2 * all.iter().filter(|own| test(own)).count() > all.len()
}

pub fn role_of(block: &Block) -> Option<Role> {
    label(block.line()?).map(|label| label.role).filter(|role| *role != Role::Aside)
}

pub fn has_labels(blocks: &[Block]) -> bool {
    blocks.iter().any(|block| role_of(block).is_some())
}

impl Section {
    pub fn new(heading: &str, blocks: Vec<Block>) -> Self {
        Self { heading: heading.to_owned(), blocks, ..Self::default() }
    }

    /// Whether its own text has a part such as "Cause:" or "Solution:".
    pub fn has_labels(&self) -> bool {
        has_labels(&self.blocks)
    }

    pub fn is_symptom(&self) -> bool {
        self.has_labels()
            || sounds_like_a_symptom(&self.heading) && !gathers_symptoms(&self.heading)
    }

    /// Such a section is shown before the choice among its neighbours.
    pub fn comes_first(&self, index: usize) -> bool {
        let is_preface = index < 3 && vocabulary::heads_a_preface(&self.heading);
        (is_preface || vocabulary::heads_warnings(&self.heading))
            && !self.children.iter().any(Self::is_symptom)
            && (!is_preface || !self.has_choice())
    }

    fn own_label(&self) -> Option<Role> {
        let holds_symptoms = self.children.len() > 1
            && most(&self.children, |child| {
                child.has_labels()
                    || gathers_symptoms(&self.heading)
                    || child.is_symptom()
                        && label(&self.heading).is_some_and(|own| own.role != Role::Cause)
            });
        let own = label(&self.heading).filter(|_| !holds_symptoms)?;
        Some(own.role).filter(|role| own.rest.is_empty() || [Role::Cause, Role::Fix].contains(role))
    }

    pub fn flattened(self) -> Vec<Block> {
        [Block::bold(&self.heading)]
            .into_iter()
            .chain(self.blocks)
            .chain(self.children.into_iter().flat_map(Self::flattened))
            .collect()
    }

    /// A heading that is repeated, as on each page, goes on with the same section.
    fn adopt(&mut self, next: Self) {
        match self
            .children
            .last_mut()
            .filter(|last| last.heading == next.heading && label(&next.heading).is_none())
        {
            Some(last) => {
                last.last_blocks().extend(next.blocks);
                next.children.into_iter().for_each(|child| last.adopt(child));
            }
            None => self.children.push(next),
        }
    }

    fn last_blocks(&mut self) -> &mut Vec<Block> {
        match self.children.last_mut() {
            Some(last) => last.last_blocks(),
            None => &mut self.blocks,
        }
    }

    fn has_choice(&self) -> bool {
        self.children.len() > 1 && !self.is_sequence
            || self.blocks.iter().any(super::tables::is_chosen_from)
            || self.children.iter().any(Self::has_choice)
    }
}

/// The root's heading is the document's title.
pub fn of(blocks: Vec<Block>, warnings: &mut Vec<String>) -> Section {
    let mut blocks = with_headings_unlisted(with_typed_marks_read(blocks));
    blocks.dedup_by(number_heading);
    doubts::of_repeated_headings(&blocks, warnings);
    let mut root = under(None, String::new(), &mut blocks.into_iter().peekable());
    drop_contents(&mut root, warnings);
    let has_title = match &root.children[..] {
        [_] => true,
        [first, ..] => {
            root.blocks.is_empty()
                && first.children.is_empty()
                && !first.is_symptom()
                && (first.blocks.is_empty()
                    || gathers_symptoms(&first.heading) && flat(&first.blocks).len() < 400)
        }
        [] => false,
    };
    if has_title {
        let title = root.children.remove(0);
        root.heading = title.heading;
        root.blocks.extend(title.blocks);
        root.children.splice(0..0, title.children);
    } else if let [Block::Paragraph(first), second, ..] = &root.blocks[..]
        && first.is_bold()
        && (gathers_symptoms(&first.text)
            || matches!(second, Block::Paragraph(next) if next.is_bold())
            || role_of(second) == Some(Role::Problem) && !heads_one_of_several(&root.blocks))
    {
        root.heading = first.text.clone();
        root.blocks.remove(0);
    }
    refine(&mut root, true);
    doubts::of_a_fix_for_all(&root, warnings);
    doubts::of_buried_symptoms(&root, warnings);
    root
}

/// Whether the bold line that starts them names one problem, as later bold lines name theirs.
fn heads_one_of_several(blocks: &[Block]) -> bool {
    let Some(next) = blocks[1..].iter().position(topics::is_bold_line) else { return false };
    let roles: Vec<_> = blocks[1..=next].iter().filter_map(role_of).collect();
    roles.contains(&Role::Fix) && roles.iter().filter(|role| **role == Role::Problem).count() == 1
}

/// A number on a line of its own belongs to the heading below it. Returns whether they are now one.
fn number_heading(below: &mut Block, above: &mut Block) -> bool {
    let (Block::Paragraph(number), Block::Heading(level, text)) = (&*above, below) else {
        return false;
    };
    let is_number = number.text.len() < 3 && number.text.parse::<u8>().is_ok();
    if is_number {
        *above = Block::Heading(*level, format!("{} {text}", number.text));
    }
    is_number
}

/// Markdown that was printed or pasted as it is typed still has its `##` and its `**`.
fn with_typed_marks_read(blocks: Vec<Block>) -> Vec<Block> {
    let heading = |block: &Block| {
        let (marks, text) = block
            .line()?
            .split_once(' ')
            .filter(|(marks, _)| marks.len() < 7 && marks.chars().all(|mark| mark == '#'))?;
        Some(Block::Heading(marks.len() as u8, text.to_owned()))
    };
    let bold =
        |block: &Block| Some(Block::bold(block.line()?.strip_prefix("**")?.strip_suffix("**")?));
    // A lone `#` may as well start a comment in a script.
    if blocks.iter().filter_map(heading).filter(|own| !matches!(own, Block::Heading(1, _))).count()
        < 2
    {
        return blocks;
    }
    blocks
        .into_iter()
        .filter(|block| block.line() != Some("---"))
        .map(|block| heading(&block).or_else(|| bold(&block)).unwrap_or(block))
        .collect()
}

/// A list that a page never closed takes in the headings after it, which a browser still shows as such.
fn with_headings_unlisted(blocks: Vec<Block>) -> Vec<Block> {
    let (mut ahead, mut out) = (VecDeque::from(blocks), Vec::new());
    let mut open_level = None;
    while let Some(mut block) = ahead.pop_front() {
        let ends_section =
            |own: &Block| matches!(own, Block::Heading(level, _) if Some(*level) <= open_level);
        match &mut block {
            Block::Heading(level, _) => open_level = Some(*level),
            Block::List(items) => {
                if let Some(last) = items.last_mut()
                    && let Some(at) = last.blocks.iter().skip(1).position(ends_section)
                {
                    last.blocks.drain(at + 1..).rev().for_each(|later| ahead.push_front(later));
                }
            }
            _ => {}
        }
        out.push(block);
    }
    out
}

fn under(
    level: Option<u8>,
    heading: String,
    blocks: &mut Peekable<impl Iterator<Item = Block>>,
) -> Section {
    let mut section = Section { heading, ..Section::default() };
    while let Some(block) =
        blocks.next_if(|block| !matches!(block, Block::Heading(own, _) if Some(*own) <= level))
    {
        match block {
            Block::Heading(own, heading) => section.adopt(under(Some(own), heading, blocks)),
            _ => section.blocks.push(block),
        }
    }
    section
}

fn drop_contents(section: &mut Section, warnings: &mut Vec<String>) {
    let is_contents = |child: &mut Section| {
        vocabulary::heads_contents(&child.heading) && child.children.is_empty()
    };
    for contents in section.children.extract_if(.., is_contents) {
        warnings.push(format!(
            "the table of contents is left out: {}",
            quote(&flat(&contents.flattened()))
        ));
    }
    section.children.iter_mut().for_each(|child| drop_contents(child, warnings));
}

/// `gathers` says that the section is known to hold symptoms, whatever its heading.
fn refine(section: &mut Section, gathers: bool) {
    absorb_labels(section);
    let gathers = gathers || gathers_symptoms(&section.heading);
    let found = topics::split_off(section, gathers);
    section.children.splice(0..0, found);
    let has_one_child = section.children.len() == 1;
    for child in &mut section.children {
        refine(child, gathers && has_one_child && !child.is_symptom());
    }
    section.is_sequence = is_sequence(section);
}

/// A heading such as "Solution" names a part of its symptom, and is no button.
fn absorb_labels(section: &mut Section) {
    let roles: Vec<_> = section.children.iter().map(Section::own_label).collect();
    let mut counts = [0; 5];
    roles.iter().flatten().for_each(|role| counts[*role as usize] += 1);
    for (child, role) in std::mem::take(&mut section.children).into_iter().zip(roles) {
        // Where each symptom has one beside it, it is not the last word of them all.
        let is_repeated = |role: Role| role != Role::Aside && counts[role as usize] > 1;
        match role {
            Some(role)
                if section.children.is_empty() && !gathers_symptoms(&child.heading)
                    || is_repeated(role) =>
            {
                section.last_blocks().extend(child.flattened())
            }
            Some(Role::Symptom) if section.children.is_empty() && !section.heading.is_empty() => {
                section.blocks.extend(child.flattened())
            }
            _ => section.children.push(child),
        }
    }
}

/// Where that is unclear and they are parts of one symptom, they are all shown, which hides nothing.
fn is_sequence(section: &Section) -> bool {
    let children = &section.children;
    let is_answer = |child: &Section| vocabulary::answer(&child.heading).is_some();
    if children.iter().any(|child| {
        child.has_choice()
            || gathers_symptoms(&child.heading)
                && !child.children.is_empty()
                && stage_number(&child.heading).is_none()
    }) || most(children, is_answer)
    {
        return false;
    } else if most(children, |child| stage_number(&child.heading).is_some() && !child.has_labels())
    {
        return true;
    }
    let symptoms = children.iter().filter(|child| child.is_symptom()).count();
    let has_fix = children
        .iter()
        .any(|child| child.own_label() == Some(Role::Fix) && child.children.is_empty());
    let are_parts = section.is_symptom()
        || has_fix
        || 2 * children.iter().filter(|child| is_order(&child.heading)).count()
            >= children.len().max(3)
        || ends_with_advice_for_all(children);
    3 * symptoms <= children.len() && are_parts || has_fix && section.is_symptom()
}

/// Nothing marks where the last section ends. Among one-line neighbours, its further text is likely for all.
fn ends_with_advice_for_all(sections: &[Section]) -> bool {
    let is_one_line = |section: &Section| matches!(&section.blocks[..], [Block::Paragraph(only)] if only.text.len() < 100);
    matches!(sections, [others @ .., last] if others.len() > 1 && others.iter().all(is_one_line) && last.blocks.len() > 2)
}

/// Lists the parts under `prefix`, and takes out those that are not kept.
pub fn choose(section: &mut Section, prefix: &str, chooser: &mut Chooser) {
    if !section.blocks.is_empty() && !section.children.is_empty() {
        let start = flat(&section.blocks);
        let name = [&start[..start.floor_char_boundary(60)], "…"].concat();
        if !chooser.keeps(format!("{prefix}0"), &name) {
            section.blocks.clear();
        }
    }
    let mut number = 0;
    section.children.retain_mut(|child| {
        number += 1;
        let is_kept = chooser.keeps(format!("{prefix}{number}"), &child.heading);
        let was_empty = child.blocks.is_empty() && child.children.is_empty();
        choose(child, &format!("{prefix}{number}."), chooser);
        is_kept && (was_empty || !child.blocks.is_empty() || !child.children.is_empty())
    });
}
