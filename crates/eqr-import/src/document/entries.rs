//! Readers meet blocks one after another, each at some depth. This nests them into lists.

use super::{Block, Item, Marker, Paragraph};
use crate::refusal::{Result, at_most};
use std::collections::{BTreeMap, BTreeSet};
use std::iter::Peekable;

const DEEPEST: usize = 40;
/// A line is a heading if its letters are so much larger than most.
const HEADING_SCALE: f32 = 1.14;
/// Less will do for a short line with no full stop.
const TITLE_SCALE: f32 = 1.08;
const LONGEST_HEADING: usize = 200;
const BULLETS: &str = "•◦▪▫■□●○·‣⁃➢➤►▶✓✔☐❖-–—*+o§Ø";

#[derive(Clone, Debug)]
pub struct Entry {
    /// In any unit. An entry belongs to the last item above it that lies less deep.
    pub depth: usize,
    /// If it starts an item.
    pub marker: Option<Marker>,
    pub block: Block,
    /// Of its letters, in a format whose headings may have no other sign. Otherwise 0.
    pub size: f32,
}

impl Entry {
    pub fn new(depth: usize, block: Block) -> Self {
        Self { depth, marker: None, block, size: 0.0 }
    }

    /// Takes a bullet or a number that was typed as text for a marker.
    pub fn with_typed_marker(mut self) -> Self {
        if let Block::Paragraph(paragraph) = &mut self.block
            && let Some((marker, rest)) = typed_marker(&paragraph.text)
            && self.marker.as_ref().is_none_or(|own| *own == marker)
            && !(paragraph.is_bold() && marker != Marker::Bullet)
        {
            let lead = paragraph.lead.saturating_sub(paragraph.text.len() - rest.len());
            *paragraph = Paragraph { text: rest.to_owned(), lead, continues: false };
            self.marker = Some(marker);
        }
        self
    }
}

/// The marker that a line starts with, and its text after that.
pub fn typed_marker(line: &str) -> Option<(Marker, &str)> {
    let (first, rest) = match line.chars().next()? {
        bullet @ ('•' | '▪' | '●' | '◦') => line.split_at(bullet.len_utf8()),
        '-' if line[1..].chars().take(2).filter(|sign| sign.is_alphabetic()).count() == 2 => {
            line.split_at(1)
        }
        '1'..='9'
            if line[1..]
                .strip_prefix('.')
                .is_some_and(|rest| rest.starts_with(char::is_uppercase)) =>
        {
            line.split_at(2)
        }
        _ => line.split_once(char::is_whitespace)?,
    };
    let rest = Some(rest.trim_start()).filter(|rest| !rest.is_empty())?;
    // An `o` is also a word.
    let is_bullet = first.chars().count() == 1 && BULLETS.contains(first)
        || ["->", "-->", "=>"].contains(&first);
    if is_bullet && (first != "o" || rest.starts_with(char::is_uppercase)) {
        return Some((Marker::Bullet, rest));
    }
    let name = first.trim_start_matches('(').strip_suffix(['.', ')'])?.trim_end_matches('.');
    let is_number = (1..=3).contains(&name.len()) && name.bytes().all(|byte| byte.is_ascii_digit());
    let is_letter = name.len() == 1 && name.bytes().all(|byte| byte.is_ascii_lowercase());
    // A lone "V." is more often someone's initial.
    let is_roman = ((2..=4).contains(&name.len()) || ["I.", "I)", "V)", "X)"].contains(&first))
        && ["ivx", "IVX"].iter().any(|numerals| name.chars().all(|own| numerals.contains(own)));
    (is_number || is_letter || is_roman).then(|| (Marker::Number(first.to_owned()), rest))
}

/// Makes headings of the short lines whose letters are larger than most.
pub fn find_headings_by_size(entries: &mut [Entry]) {
    let half_points = |entry: &Entry| (2.0 * entry.size).round() as u32;
    let mut letters = BTreeMap::<u32, usize>::new();
    for entry in entries.iter().filter(|entry| matches!(entry.block, Block::Paragraph(_))) {
        *letters.entry(half_points(entry)).or_default() += entry.block.line().map_or(0, str::len);
    }
    let Some((&usual, _)) = letters.iter().max_by_key(|(_, count)| **count) else { return };
    let styled = entries.iter().filter_map(|entry| {
        if let Block::Heading(level, _) = entry.block { Some(level) } else { None }
    });
    let first_level = styled.max().map_or(1, |level| level + 1);
    // Three lines in a row of one size are a passage in large type.
    let is_in_a_passage: Vec<_> = entries
        .chunk_by(|above, below| half_points(above) == half_points(below))
        .flat_map(|run| std::iter::repeat_n(run.len() > 2, run.len()))
        .collect();
    let is_short = |text: &str| text.len() < 90 && !text.ends_with(['.', ',']);
    let is_title = |text: &str| is_short(text) && text.starts_with(char::is_uppercase);
    let titles = entries.iter().filter(|entry| entry.block.line().is_some_and(is_title));
    let title_sizes: BTreeSet<_> = titles.map(half_points).collect();
    for (entry, is_in_a_passage) in entries.iter_mut().zip(is_in_a_passage) {
        let size = half_points(entry);
        let is_bullet = entry.marker == Some(Marker::Bullet);
        if let Block::Paragraph(Paragraph { text, .. }) = &entry.block
            && size as f32
                >= if is_short(text) { TITLE_SCALE } else { HEADING_SCALE } * usual as f32
            && usual > 0
            && !(is_in_a_passage || is_bullet)
            && !text.starts_with(['|', '+', '`'])
            && !(text.starts_with(char::is_lowercase)
                && text.split(' ').count() > 3
                && !title_sizes.contains(&size))
            && text.len() <= LONGEST_HEADING
            && text.contains(char::is_alphanumeric)
        {
            let larger = letters.range(size + 1..).count().min(20) as u8;
            let number = if let Some(Marker::Number(number)) = entry.marker.take() {
                number + " "
            } else {
                String::new()
            };
            (entry.block, entry.depth) = (Block::Heading(first_level + larger, number + text), 0);
        }
    }
}

pub fn nested(entries: Vec<Entry>) -> Result<Vec<Block>> {
    deeper_than(None, &mut entries.into_iter().peekable(), 0)
}

fn deeper_than(
    depth: Option<usize>,
    entries: &mut Peekable<impl Iterator<Item = Entry>>,
    level: usize,
) -> Result<Vec<Block>> {
    at_most(level, DEEPEST, "levels of lists")?;
    let mut blocks = Vec::new();
    while let Some(entry) = entries.next_if(|entry| Some(entry.depth) > depth) {
        let Some(marker) = entry.marker else {
            blocks.push(entry.block);
            continue;
        };
        let mut item = Item { marker, blocks: vec![entry.block] };
        item.blocks.extend(deeper_than(Some(entry.depth), entries, level + 1)?);
        match blocks.last_mut() {
            Some(Block::List(items)) if goes_on(&items[0].marker, &item.marker) => items.push(item),
            _ => blocks.push(Block::List(vec![item])),
        }
    }
    Ok(blocks)
}

fn goes_on(first: &Marker, next: &Marker) -> bool {
    match (first, next) {
        (Marker::Number(_), Marker::Number(_)) => first != next,
        _ => first == next,
    }
}
