//! From the pieces of pages to paragraphs, items and tables.

use super::marks::{Marks, Piece};
use super::tables::Table;
use crate::document::entries::{Entry, nested, typed_marker};
use crate::document::lines::{is_wrapped, join};
use crate::document::{Block, Paragraph, flat};
use crate::refusal::Result;
use crate::text::is_private_use;
use eqr::text::quote;

/// Indents that differ by less are the same, in points.
const INDENT: f64 = 7.0;
/// From baseline to baseline within a paragraph, in ems.
const WIDEST_LEADING: f64 = 1.62;
/// A command that ends left of this, in points, was not wrapped.
const NARROWEST_PAGE: f64 = 400.0;

fn overlap(a: &Piece, b: &Piece) -> bool {
    a.left < b.right - 2.0 && b.left < a.right - 2.0
}

/// A page is mostly drawn as it is read, column by column. A piece that was drawn late moves up
/// before the first one below it.
fn in_reading_order(drawn: Vec<Piece>) -> Vec<Piece> {
    let mut ordered: Vec<Piece> = Vec::new();
    for piece in drawn {
        let is_text = |piece: &Piece| piece.picture.is_none();
        let below = ordered.iter().position(|other| {
            is_text(other)
                && other.baseline > piece.baseline + 0.6 * other.size
                && overlap(other, &piece)
        });
        let beside = |at: &usize| {
            (ordered[*at].baseline - ordered[at - 1].baseline).abs() < 1.0
                && ordered[at - 1].right <= ordered[*at].left
        };
        // Not between a bullet and its text.
        let place = below.map(|at| {
            if at > 0 && beside(&at) && ordered[at - 1].text.chars().count() < 4 {
                at - 1
            } else {
                at
            }
        });
        ordered.insert(place.unwrap_or(ordered.len()), piece);
    }
    ordered
}

pub fn entries(pages: Vec<Marks>, warnings: &mut Vec<String>) -> Result<Vec<Entry>> {
    let (mut entries, mut table) = (Vec::new(), None::<Table>);
    for page in pages {
        let pieces = in_reading_order(page.pieces);
        let mut loose = Vec::new();
        table.iter_mut().for_each(Table::turn_page);
        for (at, piece) in pieces.iter().enumerate() {
            let Some(piece) = (match &mut table {
                Some(table) => table.take(piece.clone(), &page.rules),
                None => Some(piece.clone()),
            }) else {
                continue;
            };
            entries.extend(table.take().map(|ended| table_entry(ended, warnings)).transpose()?);
            table = Table::starting(&pieces[at..], &page.rules);
            match &mut table {
                Some(table) => {
                    add_paragraphs(std::mem::take(&mut loose), &mut entries);
                    loose.extend(table.take(piece, &page.rules));
                }
                None => loose.push(piece),
            }
        }
        add_paragraphs(loose, &mut entries);
    }
    entries.extend(table.map(|ended| table_entry(ended, warnings)).transpose()?);
    Ok(entries)
}

fn table_entry(table: Table, warnings: &mut Vec<String>) -> Result<Entry> {
    let cell = |pieces: Vec<Piece>| {
        let mut entries = Vec::new();
        add_paragraphs(pieces, &mut entries);
        nested(entries)
    };
    let rows = table
        .rows
        .into_iter()
        .map(|row| row.into_iter().map(cell).collect::<Result<Vec<_>>>())
        .collect::<Result<Vec<_>>>()?;
    let header: Vec<_> = rows.first().into_iter().flatten().map(|cell| flat(cell)).collect();
    warnings.push(format!(
        "a PDF does not mark its tables, so check the rows of the one headed {}",
        quote(&header.join(" · "))
    ));
    Ok(Entry::new(0, Block::Table(rows)))
}

/// Joins the pieces of each line.
fn lines_of(pieces: Vec<Piece>) -> Vec<Piece> {
    let mut lines: Vec<Piece> = Vec::new();
    for mut piece in pieces {
        // Whatever sign of a symbol font starts a line is its bullet.
        let is_on_line = |line: &&mut Piece| {
            (line.baseline - piece.baseline).abs() < 0.5 * piece.size
                && line.picture.is_none()
                && piece.left > line.left
        };
        let Some(line) = lines.last_mut().filter(is_on_line) else {
            if let Some(rest) = piece
                .text
                .strip_prefix(|sign| is_private_use(sign) || sign == char::REPLACEMENT_CHARACTER)
                .filter(|rest| rest.is_empty() || rest.starts_with(' '))
            {
                piece.text = ["•", rest].concat();
            }
            lines.push(piece);
            continue;
        };
        if piece.lead > 0
            && (line.lead == line.text.len() || !line.text.contains(char::is_alphabetic))
        {
            line.lead = line.text.len() + 1 + piece.lead;
        }
        line.size = if line.text.chars().count() < piece.text.chars().count() {
            piece.size
        } else {
            line.size
        };
        line.text.extend([" ", &piece.text]);
        line.right = piece.right;
        line.pitch = line.pitch.and(piece.pitch);
    }
    lines
}

fn add_paragraphs(pieces: Vec<Piece>, entries: &mut Vec<Entry>) {
    let lines = lines_of(pieces);
    let is_bold =
        |line: &Piece| line.lead > 0 && !line.text[line.lead..].contains(char::is_alphanumeric);
    // Two commands that are joined do something else. But some documents are all in such a font.
    let is_typed = |line: &Piece| {
        line.pitch.is_some()
            && line.text.is_ascii()
            && line.text.contains(char::is_alphabetic)
            && !line.text.ends_with('?')
    };
    let prose = lines.iter().filter(|line| line.pitch.is_none() && line.text.len() > 20);
    let edge_of_prose = prose.map(|line| line.right).reduce(f64::max);
    // The right edge of the column that a line is in.
    let edge = |at: usize| {
        let near = lines[at.saturating_sub(6)..lines.len().min(at + 7)].iter();
        near.filter(|other| other.picture.is_none() && overlap(other, &lines[at]))
            .map(|other| other.right)
            .fold(0.0, f64::max)
    };
    for (at, line) in lines.iter().enumerate() {
        if let Some(picture) = &line.picture {
            entries.push(Entry::new(usize::MAX, Block::Picture(picture.clone())));
            continue;
        }
        let above = at
            .checked_sub(1)
            .map(|above| &lines[above])
            .filter(|above| (above.size - line.size).abs() < 0.6);
        let is_close = above.is_some_and(|above| {
            (0.0..WIDEST_LEADING * line.size).contains(&(line.baseline - above.baseline))
        });
        if let Some(Entry { block: Block::Paragraph(open), size, .. }) = entries.last_mut() {
            let first_word = line.text.split(' ').next().map_or(0, |word| word.chars().count());
            let was_full = is_close
                && above.is_some_and(|above| {
                    above.right + (first_word + 2) as f64 * 0.55 * line.size > edge(at - 1)
                });
            let changes_weight = above.is_some_and(|above| is_bold(above) != is_bold(line))
                && !line.text.starts_with(char::is_lowercase)
                && (open.is_bold() || open.text.ends_with(['.', '!', ')']));
            let is_alike = (f64::from(*size) - line.size).abs() < 0.6 && !changes_weight;
            let is_next_command = is_typed(line)
                && above.zip(edge_of_prose).is_some_and(|(above, prose)| {
                    above.right + (first_word + 2) as f64 * 0.6 * line.size
                        < prose.max(NARROWEST_PAGE)
                });
            if is_alike && !is_next_command && is_wrapped(&open.text, &line.text, was_full) {
                let was_bold = open.is_bold();
                join(&mut open.text, &line.text);
                if was_bold && line.lead > 0 {
                    open.lead = open.text.len() - line.text.len() + line.lead;
                }
                continue;
            }
        }
        let paragraph = Paragraph { text: line.text.clone(), lead: line.lead, continues: is_close };
        // A bold line ends a list, wherever it starts.
        let depth = if is_bold(line) && typed_marker(&line.text).is_none() {
            0
        } else {
            depth_of(line, entries)
        };
        entries.push(
            Entry { size: line.size as f32, ..Entry::new(depth, Block::Paragraph(paragraph)) }
                .with_typed_marker(),
        );
    }
}

/// Its distance from the left, made equal to that of a recent line which starts at about the same place.
fn depth_of(line: &Piece, entries: &[Entry]) -> usize {
    let own = line.left.max(0.0) as usize + 1;
    let recent = || {
        entries
            .iter()
            .rev()
            .take(30)
            .map(|entry| entry.depth)
            .filter(|depth| ![0, usize::MAX].contains(depth))
    };
    recent().find(|depth| (depth.abs_diff(own) as f64) < INDENT).unwrap_or(own)
}
