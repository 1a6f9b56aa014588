//! Plain text, whose structure lies in its indents, its underlines and its empty lines.

use super::entries::{Entry, nested, typed_marker};
use super::lines::{is_wrapped, join};
use super::{Block, Document, Marker, Paragraph};
use crate::refusal::Result;
use crate::text::tidy;
use crate::vocabulary::{Role, is_drawn_tree, is_shell_line, label};

const TAB: usize = 4;
const LONGEST_HEADING: usize = 90;
/// Below any that is underlined.
const CAPITALS_LEVEL: u8 = 20;
const NUMBERED_LEVEL: u8 = 10;

struct Line<'a> {
    indent: usize,
    text: String,
    written: &'a str,
    follows_a_gap: bool,
    /// The character of the rule below it, and whether it has one above as well.
    underline: Option<(char, bool)>,
}

fn rule_of(text: &str) -> Option<char> {
    let text = text.trim_matches(['╔', '╗', '╚', '╝']);
    let sign = text.chars().next().filter(|sign| "=-~*_^#+\"─═━".contains(*sign))?;
    (text.len() >= 3 && text.chars().all(|own| own == sign || own == ' ')).then_some(sign)
}

fn lines_of(text: &str) -> Vec<Line<'_>> {
    let (mut lines, mut follows_a_gap, mut has_rule_above) = (Vec::<Line>::new(), true, false);
    let mut last_had_rule_above = false;
    for written in text.lines() {
        let bare = written.trim().trim_matches('║').trim();
        if let Some(sign) = rule_of(bare) {
            let above = lines.last_mut().filter(|line| {
                // Below "Fix: …", a rule only ends the section.
                let is_advice = label(&line.text).is_some_and(|own| {
                    [Role::Cause, Role::Fix].contains(&own.role) && own.rest.split(' ').count() > 4
                });
                !follows_a_gap
                    && line.follows_a_gap
                    && line.text.len() <= LONGEST_HEADING
                    && !is_advice
            });
            has_rule_above = above.is_none();
            above.into_iter().for_each(|line| line.underline = Some((sign, last_had_rule_above)));
            follows_a_gap = true;
        } else if bare.is_empty() {
            (follows_a_gap, has_rule_above) = (true, false);
        } else {
            let spaces = written.chars().take_while(|sign| sign.is_whitespace());
            let indent =
                spaces.fold(
                    0,
                    |column, sign| if sign == '\t' { (column / TAB + 1) * TAB } else { column + 1 },
                );
            // As in `== Pump ==`.
            let framed = bare.chars().next().filter(|&sign| {
                "=*-#".contains(sign) && bare.ends_with(sign) && bare[1..].starts_with([sign, ' '])
            });
            let text = tidy(framed.map_or(bare, |sign| bare.trim_matches(sign)));
            let underline = framed.map(|sign| {
                (
                    char::from(
                        b'0' + bare.chars().take_while(|own| *own == sign).count().min(9) as u8,
                    ),
                    false,
                )
            });
            lines.push(Line { indent, text, written, follows_a_gap, underline });
            (last_had_rule_above, has_rule_above, follows_a_gap) = (has_rule_above, false, false);
        }
    }
    lines.retain(|line| !line.text.is_empty());
    lines
}

/// The width at which its author or their editor broke lines. `None` if they did not.
fn margin(lines: &[Line]) -> Option<usize> {
    let is_cut = |pair: &&[Line]| {
        !pair[1].follows_a_gap
            && pair[1].text.starts_with(char::is_lowercase)
            && typed_marker(&pair[1].text).is_none()
    };
    let mut widths: Vec<_> = lines
        .windows(2)
        .filter(is_cut)
        .map(|pair| pair[0].written.chars().count())
        .filter(|width| *width > 45)
        .collect();
    widths.sort_unstable();
    widths.get(widths.len() * 3 / 4).copied()
}

pub fn read(text: &str) -> Result<Document> {
    let lines = lines_of(text);
    let margin = margin(&lines);
    let (mut entries, mut underlines) = (Vec::new(), Vec::new());
    let mut at = 0;
    while let Some(line) = lines.get(at) {
        if let Some(count) = drawn_tree(&lines[at..]) {
            let drawing: Vec<_> = lines[at..at + count].iter().map(|line| line.written).collect();
            entries.push((Entry::new(line.indent, Block::Preformatted(drawing.join("\n"))), true));
            at += count;
            continue;
        }
        if let Some((count, table)) = drawn_table(&lines[at..]) {
            entries.push((Entry::new(line.indent, table), true));
            at += count;
            continue;
        }
        let mut text = line.text.clone();
        at += 1;
        while let Some(next) =
            lines.get(at).filter(|next| !next.follows_a_gap && next.indent >= line.indent)
        {
            let above = &lines[at - 1];
            let first_word = next.text.split(' ').next().map_or(0, str::len);
            let was_full = margin
                .is_some_and(|margin| above.written.chars().count() + first_word + 4 >= margin);
            let is_command = line.follows_a_gap
                && line.text.starts_with(|sign: char| sign.is_lowercase() || sign == '$')
                && line.text.contains(['/', '\\', '=', '"']);
            if is_command || !is_wrapped(&above.text, &next.text, was_full) {
                break;
            }
            join(&mut text, &next.text);
            at += 1;
        }
        let block = match (line.underline, heading_level(line, &text)) {
            (Some(underline), _) => {
                let level =
                    underlines.iter().position(|own| *own == underline).unwrap_or(underlines.len());
                underlines.extend((level == underlines.len()).then_some(underline));
                Block::Heading(level.min(8) as u8 + 1, text)
            }
            (None, Some(level)) => Block::Heading(level, text),
            (None, None) => {
                Block::Paragraph(Paragraph { text, lead: 0, continues: !line.follows_a_gap })
            }
        };
        let depth = if matches!(block, Block::Heading(..)) { 0 } else { line.indent };
        entries.push((Entry::new(depth, block).with_typed_marker(), line.follows_a_gap));
    }
    Ok(Document { blocks: nested(with_parents_marked(entries))?, ..Document::default() })
}

/// A table with bars between its cells, and the count of its lines.
fn drawn_table(lines: &[Line]) -> Option<(usize, Block)> {
    let count = lines
        .iter()
        .take_while(|line| {
            line.text.starts_with(['|', '+'])
                && line.text.ends_with(['|', '+'])
                && line.text.len() > 4
        })
        .count();
    let rows = lines[..count].iter().filter(|line| line.text.contains(char::is_alphanumeric));
    let cell = |cell: &str| {
        Vec::from_iter(Some(cell.trim()).filter(|cell| !cell.is_empty()).map(Block::plain))
    };
    let rows: Vec<Vec<_>> =
        rows.map(|line| line.text[1..line.text.len() - 1].split('|').map(cell).collect()).collect();
    (rows.len() > 1 && rows[0].len() > 1).then_some((count, Block::Table(rows)))
}

/// The count of lines from here on that draw a tree.
fn drawn_tree(lines: &[Line]) -> Option<usize> {
    lines.get(1).filter(|next| !next.text.ends_with(['|', '+']) || next.text.len() < 4)?;
    let is_drawn =
        |line: &Line| is_drawn_tree(line.written) || !line.text.contains(char::is_alphanumeric);
    lines.get(..2).filter(|start| {
        start[0].underline.is_none()
            && (is_drawn_tree(start[1].written)
                || is_drawn(&start[1])
                    && lines.iter().take(5).any(|line| is_drawn_tree(line.written)))
    })?;
    let ends = |at: &usize| {
        let line = &lines[*at];
        line.underline.is_some()
            || line.follows_a_gap
                && !is_drawn(line)
                && line.indent <= lines[0].indent
                && !line.text.starts_with('[')
    };
    Some((1..lines.len()).find(ends).unwrap_or(lines.len()))
}

/// For a line in capitals, and for one that is numbered as `2.1` or `IV)` is.
fn heading_level(line: &Line, text: &str) -> Option<u8> {
    let first = text.split(' ').next()?.trim_end_matches(['.', ')']);
    let points = first.matches('.').count();
    let is_numbered = points > 0
        && first.split('.').all(|number| number.len() < 3 && number.parse::<u8>().is_ok());
    let is_roman = line.indent == 0
        && first.chars().all(|numeral| "IVX".contains(numeral))
        && typed_marker(text).is_some();
    let starts_in_capital =
        text[first.len()..].trim_start_matches(['.', ')', ' ']).starts_with(char::is_uppercase);
    let is_in_capitals =
        !text.contains(char::is_lowercase) && text.matches(char::is_uppercase).count() > 3;
    let is_marked = label(text).is_some()
        || crate::vocabulary::is_warning(text)
        || crate::vocabulary::answer(text).is_some();
    match () {
        _ if !line.follows_a_gap || text.len() > 2 * LONGEST_HEADING || is_marked => None,
        _ if (is_numbered || is_roman) && starts_in_capital && !text.ends_with('.') => {
            Some(NUMBERED_LEVEL + points.min(5) as u8)
        }
        _ if !is_in_capitals || line.indent > TAB || text.ends_with(['.', '!']) => None,
        _ => Some(if first.parse::<u8>().is_ok() { NUMBERED_LEVEL } else { CAPITALS_LEVEL }),
    }
}

/// A line with deeper ones below it is an item of an outline. A short one that starts a stretch of
/// text does the work of a bold line. Each entry comes with whether an empty line is above it.
fn with_parents_marked(entries: Vec<(Entry, bool)>) -> Vec<Entry> {
    let mut entries = entries.into_iter().peekable();
    let mut marked = Vec::new();
    while let Some((mut entry, follows_a_gap)) = entries.next() {
        if let (Block::Paragraph(own), Some((next, _))) = (&mut entry.block, entries.peek())
            && entry.marker.is_none()
            && !matches!(next.block, Block::Heading(..))
        {
            let is_short =
                own.text.len() <= LONGEST_HEADING && !own.text.ends_with(['.', ',', ';', '!']);
            let is_prose = own.text.starts_with(char::is_lowercase)
                || own.text.contains(". ")
                || own.text.contains(": ")
                || is_shell_line(&own.text);
            if next.depth > entry.depth + 1 {
                entry.marker = Some(Marker::Indent);
            } else if follows_a_gap && is_short && !is_prose && !own.text.ends_with(':') {
                own.lead = own.text.len();
            }
        }
        marked.push(entry);
    }
    marked
}
