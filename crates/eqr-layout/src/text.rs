//! Breaks texts into lines, and fits them into areas.

use crate::page::{BLACK, Colour};
use crate::{Area, Item, Line, Measure, Page, Warning};
use unicode_segmentation::UnicodeSegmentation;

pub const LEADING: f32 = 1.25;
/// Nothing is set smaller, in points.
pub const SMALLEST: f32 = 7.0;
/// Of a text that a warning quotes.
const QUOTED: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    pub size: f32,
    pub is_bold: bool,
}

pub fn bold(size: f32) -> Style {
    Style { size: size.max(SMALLEST), is_bold: true }
}

pub fn plain(size: f32) -> Style {
    Style { size: size.max(SMALLEST), is_bold: false }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Align {
    /// The side that each line's reading starts at.
    Start,
    Centre,
}

#[derive(Clone)]
pub struct Paragraph<'t> {
    pub text: &'t str,
    pub style: Style,
    pub colour: Colour,
}

pub fn paragraph(text: &str, style: Style) -> Paragraph<'_> {
    Paragraph { text, style, colour: BLACK }
}

/// By its first letter.
pub fn is_right_to_left(text: &str) -> bool {
    let first = text.chars().find(|&letter| letter.is_alphabetic() || letter == '\u{200f}');
    matches!(
        first,
        Some(
            '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}' | '\u{200f}',
        )
    )
}

/// Widths that are the same on every device, and rather too large than too small.
struct Estimate;

impl Measure for Estimate {
    fn width(&self, text: &str, style: Style) -> f32 {
        let ems = |grapheme: &str| match grapheme.chars().next().unwrap_or(' ') {
            ' ' | 'i' | 'j' | 'l' | 't' | 'f' | 'r' | 'I' | '.' | ',' | ':' | '\'' | '’' | '/' => {
                0.36
            }
            'm' | 'w' | 'M' | 'W' => 0.92,
            'A'..='Z' => 0.7,
            '\u{590}'..='\u{8ff}' => 0.52,
            '\u{900}'..='\u{10ff}' => 0.8,
            '\u{1100}'..='\u{11ff}' | '\u{2600}'.. => 1.0,
            _ => 0.62,
        };
        text.graphemes(true).map(ems).sum::<f32>()
            * style.size
            * if style.is_bold { 1.12 } else { 1.0 }
    }

    fn picture_size(&self, _: &str) -> Option<(u32, u32)> {
        None
    }
}

/// The height to keep for paragraphs of this width, whatever their font.
pub fn estimated_height(paragraphs: &[Paragraph], width: f32) -> f32 {
    let typist = Typist::new(&Estimate);
    paragraphs
        .iter()
        .map(|own| typist.lines(own, width).len() as f32 * own.style.size * LEADING)
        .sum()
}

/// Sets the texts of a document, and collects what its author must be told.
pub struct Typist<'m> {
    pub measure: &'m dyn Measure,
    pub warnings: Vec<Warning>,
}

impl<'m> Typist<'m> {
    pub fn new(measure: &'m dyn Measure) -> Self {
        Self { measure, warnings: Vec::new() }
    }

    pub fn warn(&mut self, warning: Warning) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// They are not placed yet. An empty text has none.
    pub fn lines(&self, paragraph: &Paragraph, width: f32) -> Vec<Line> {
        let Paragraph { text, style, colour } = *paragraph;
        let mut lines = Vec::new();
        for part in text.lines() {
            let part = part.replace(char::is_control, " ");
            let is_right_to_left = is_right_to_left(&part);
            let mut end_line = |text: &str| {
                let text = text.trim_end().to_owned();
                let width = self.measure.width(&text, style);
                lines.push(Line {
                    text,
                    style,
                    colour,
                    is_right_to_left,
                    left: 0.0,
                    baseline: 0.0,
                    width,
                });
            };
            let mut line = String::new();
            let mut used = 0.0;
            for piece in self.unbreakable_pieces(&part, style, width) {
                if !line.is_empty() && used + self.measure.width(piece.trim_end(), style) > width {
                    end_line(&std::mem::take(&mut line));
                    used = 0.0;
                }
                used += self.measure.width(piece, style);
                line += piece;
            }
            end_line(&line);
        }
        lines
    }

    /// Words, or the letters of a word that is wider than a line.
    fn unbreakable_pieces<'t>(&self, text: &'t str, style: Style, width: f32) -> Vec<&'t str> {
        let mut pieces = Vec::new();
        for word in words(text) {
            if self.measure.width(word.trim_end(), style) > width {
                pieces.extend(word.graphemes(true));
            } else {
                pieces.push(word);
            }
        }
        pieces
    }

    /// Sets paragraphs in the middle of an area's height. They shrink until they fit, and are cut
    /// once they are as small as can be read.
    pub fn fit(&mut self, page: &mut Page, paragraphs: &[Paragraph], area: Area, align: Align) {
        let mut paragraphs = paragraphs.to_vec();
        let mut set = loop {
            let set: Vec<_> = paragraphs.iter().map(|own| self.lines(own, area.width)).collect();
            let breaks_a_word = |own: &Paragraph| {
                own.style.size > 2.0 * SMALLEST
                    && words(own.text)
                        .any(|word| self.measure.width(word.trim_end(), own.style) > area.width)
            };
            let fits = height_of(set.iter().flatten()) <= area.height + 0.01
                && !paragraphs.iter().any(breaks_a_word);
            if fits || paragraphs.iter().all(|own| own.style.size <= SMALLEST) {
                break set;
            }
            for own in &mut paragraphs {
                own.style.size = (0.94 * own.style.size).max(SMALLEST);
            }
        };
        while height_of(set.iter().flatten()) > area.height + 0.01 {
            // The longest gives way or, of those of one line, the last.
            let Some(longest) = (0..set.len()).max_by_key(|&at| set[at].len()) else { break };
            set[longest].pop();
            if let Some(last) = set[longest].last_mut() {
                self.end_in_ellipsis(last, area.width);
            }
            self.warn(Warning::Cut(quoted(paragraphs[longest].text)));
        }
        let lines: Vec<_> = set.into_iter().flatten().collect();
        let mut top = area.top + (area.height - height_of(&lines)) / 2.0;
        for line in lines {
            top = place(page, line, Area { top, ..area }, align);
        }
    }

    fn end_in_ellipsis(&self, line: &mut Line, width: f32) {
        let mut kept = line.text.clone();
        loop {
            line.text = [kept.trim_end(), "…"].concat();
            line.width = self.measure.width(&line.text, line.style);
            match kept.grapheme_indices(true).next_back() {
                Some((last, _)) if line.width > width => kept.truncate(last),
                _ => return,
            }
        }
    }
}

/// Each with the space after it.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let mut start = 0;
    unicode_linebreak::linebreaks(text)
        .map(move |(end, _)| &text[std::mem::replace(&mut start, end)..end])
}

fn quoted(text: &str) -> String {
    match text.char_indices().nth(QUOTED) {
        Some((end, _)) => [&text[..end], "…"].concat(),
        None => text.to_owned(),
    }
}

pub fn height_of<'l>(lines: impl IntoIterator<Item = &'l Line>) -> f32 {
    lines.into_iter().map(|line| line.style.size * LEADING).sum()
}

/// Puts a line at the top of an area, and returns where the line ends.
pub fn place(page: &mut Page, mut line: Line, area: Area, align: Align) -> f32 {
    let spare = area.width - line.width;
    line.left = match align {
        Align::Centre => area.left + spare / 2.0,
        Align::Start if line.is_right_to_left => area.left + spare,
        Align::Start => area.left,
    };
    line.baseline = area.top + 0.97 * line.style.size;
    let bottom = area.top + line.style.size * LEADING;
    if !line.text.is_empty() {
        page.items.push(Item::Text(line));
    }
    bottom
}
