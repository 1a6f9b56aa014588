//! The paragraphs and tables of a Word document. Text that this does not reach stays unread, and is warned of.

use super::numbering::Numbering;
use super::styles::{RunStyle, Styles, shading, value};
use crate::archive::{Archive, Relation};
use crate::document::entries::{Entry, nested};
use crate::document::runs::Runs;
use crate::document::{Block, Marker, Paragraph, Picture, SCHEMES, flat};
use crate::refusal::{MOST_PIECES, Result, at_most};
use crate::table::MOST_COLUMNS;
use crate::text::{SymbolFont, css, tidy};
use crate::xml::{Document, Element};
use eqr::text::quote;

const WARNING_STYLES: [&str; 6] =
    ["warning", "caution", "danger", "warnung", "achtung", "avvertenza"];

pub struct Body<'a> {
    archive: &'a Archive,
    relations: &'a [Relation],
    styles: &'a Styles<'a>,
    numbering: Numbering<'a>,
    /// Footnotes and endnotes.
    notes: &'a [Document; 2],
    /// The colour behind the text, where that is known.
    paper: Option<String>,
    /// A cell, a box or a note.
    is_inside: bool,
    /// The text boxes that say only yes or no, as the arrows of a flowchart do.
    answer_boxes: usize,
    contents: Vec<String>,
    warnings: Vec<String>,
    piece_count: usize,
}

/// A paragraph while it is read.
#[derive(Default)]
struct Reading {
    runs: Runs,
    lines: Vec<Paragraph>,
    /// The smallest of its letters.
    size: Option<f32>,
    /// Its pictures, text boxes and notes.
    attached: Vec<Block>,
}

impl<'a> Body<'a> {
    pub fn new(
        archive: &'a Archive,
        relations: &'a [Relation],
        styles: &'a Styles<'a>,
        numbering: Numbering<'a>,
        notes: &'a [Document; 2],
    ) -> Self {
        let paper = Some(css::WHITE.to_owned());
        Self {
            archive,
            relations,
            styles,
            numbering,
            notes,
            paper,
            is_inside: false,
            answer_boxes: 0,
            contents: Vec::new(),
            warnings: Vec::new(),
            piece_count: 0,
        }
    }

    pub fn finish(mut self) -> Vec<String> {
        if self.answer_boxes > 1 {
            self.warnings.push("it has a flowchart of drawn shapes, whose arrows are not read, so their texts may lead the wrong way; draw it in draw.io".to_owned());
        }
        if !self.contents.is_empty() {
            self.warnings.push(format!(
                "the table of contents is left out: {}",
                quote(&self.contents.join(" / "))
            ));
        }
        self.warnings
    }

    fn target(&self, id: &str) -> Option<&'a str> {
        self.relations
            .iter()
            .find(|relation| relation.id == id)
            .map(|relation| relation.target.as_str())
    }

    /// `holder` may be of another part than the body.
    pub fn entries(&mut self, holder: Element) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for element in holder.children() {
            match element.name() {
                "p" => entries.extend(self.paragraph(element)?),
                "tbl" => entries.push(Entry::new(0, self.table(element)?)),
                "del" | "moveFrom" => self.deleted(element),
                _ => entries.extend(self.entries(element)?),
            }
        }
        Ok(entries)
    }

    fn blocks(&mut self, holder: Element, paper: Option<String>) -> Result<Vec<Block>> {
        let around = std::mem::replace(&mut self.paper, paper);
        let was_inside = std::mem::replace(&mut self.is_inside, true);
        let blocks = nested(self.entries(holder)?);
        (self.paper, self.is_inside) = (around, was_inside);
        blocks
    }

    fn deleted(&mut self, element: Element) {
        let text = tidy(&element.text());
        self.warnings.extend((!text.is_empty()).then(|| {
            format!("a tracked change deletes {}, and is taken as accepted", quote(&text))
        }));
    }

    fn paragraph(&mut self, element: Element) -> Result<Vec<Entry>> {
        let style = self.styles.paragraph(element, self.paper.clone());
        let mut reading = Reading::default();
        self.inline(element, &style.run, &mut reading)?;
        reading.lines.extend(reading.runs.finish(&mut self.warnings));
        let Reading { lines, size, attached, .. } = reading;
        // A paragraph whose mark is deleted or hidden has no number.
        let mark = element.child("pPr").and_then(|properties| properties.child("rPr"));
        let is_gone = lines.is_empty()
            && mark.is_some_and(|mark| {
                ["del", "moveFrom", "vanish"].iter().any(|name| mark.child(name).is_some())
            });
        let marker = if is_gone { None } else { self.numbering.next(style.list, style.list_level) };
        let mut blocks: Vec<_> = lines.into_iter().map(Block::Paragraph).collect();
        // As in the first column of a table.
        let marker = match marker {
            Some(Marker::Number(number)) if blocks.is_empty() && self.is_inside => {
                blocks.push(Block::plain(&number));
                None
            }
            marker => marker,
        };
        let depth = if marker.is_some() {
            2 * style.list_level + 1
        } else {
            2 * usize::from(style.is_indented)
        };
        let inside = depth + usize::from(marker.is_some());
        let mut entries = Vec::new();
        if style.name.starts_with("toc") && !style.name.contains("head") {
            self.contents.push(flat(&blocks));
        } else if let Some(level) = style.heading_level.filter(|_| !blocks.is_empty()) {
            let number = if let Some(Marker::Number(number)) = marker {
                number + " "
            } else {
                String::new()
            };
            entries.push(Entry::new(
                0,
                Block::Heading(level, number + &flat(&blocks).replace('\n', " ")),
            ));
        } else {
            if WARNING_STYLES.iter().any(|name| style.name.contains(name)) && !blocks.is_empty() {
                blocks = vec![Block::Warning(blocks)];
            }
            let size = size.filter(|_| style.name != "subtitle").unwrap_or(0.0);
            let mut marker = marker;
            for (index, block) in blocks.into_iter().enumerate() {
                let depth = if index == 0 { depth } else { inside };
                entries
                    .push(Entry { depth, marker: marker.take(), block, size }.with_typed_marker());
            }
        }
        // A picture on a line of its own belongs to the item above it.
        let inside = if entries.is_empty() { inside.max(2) } else { inside };
        entries.extend(attached.into_iter().map(|block| Entry::new(inside, block)));
        Ok(entries)
    }

    fn inline(&mut self, holder: Element, style: &RunStyle, reading: &mut Reading) -> Result<()> {
        for element in holder.children() {
            match element.name() {
                "r" => self.inline(element, &self.styles.run(element, style), reading)?,
                "t" => {
                    let text = element.text();
                    reading.runs.push(&text, &style.look, style.is_bold);
                    if text.contains(char::is_alphanumeric) {
                        reading.size = Some(style.size.min(reading.size.unwrap_or(f32::MAX)));
                    }
                }
                "tab" | "ptab" => reading.runs.push(" ", &style.look, style.is_bold),
                "noBreakHyphen" => reading.runs.push("-", &style.look, style.is_bold),
                "sym" => {
                    let sign = u32::from_str_radix(element.attribute("char"), 16)
                        .ok()
                        .and_then(char::from_u32);
                    let look = crate::text::Look {
                        font: SymbolFont::named(element.attribute("font")),
                        ..style.look.clone()
                    };
                    reading.runs.push(
                        &sign.unwrap_or(char::REPLACEMENT_CHARACTER).to_string(),
                        &look,
                        style.is_bold,
                    );
                }
                "br" | "cr" if style.look.is_visible() => {
                    reading.lines.extend(reading.runs.finish(&mut self.warnings));
                    reading.runs.continues = true;
                }
                "del" | "moveFrom" => self.deleted(element),
                "pPr" | "rPr" | "sdtPr" | "instrText" => element.dismiss(),
                "hyperlink" => {
                    self.inline(element, style, reading)?;
                    let words: String =
                        element.outermost("t").into_iter().map(Element::text).collect();
                    if let Some(address) = self.target(element.attribute("id")).filter(|address| {
                        SCHEMES.iter().any(|scheme| address.starts_with(scheme))
                            && !address.contains(words.trim())
                    }) {
                        reading.runs.push(&format!(" ({address})"), &style.look, style.is_bold);
                    }
                }
                "footnoteReference" | "endnoteReference" => self.note(element, reading)?,
                "drawing" | "pict" | "object" if !style.look.is_hidden => {
                    self.drawing(element, "", reading)?
                }
                // The same thing, for newer and for older programs.
                "AlternateContent" => {
                    let mut versions = element
                        .children()
                        .filter(|child| ["Choice", "Fallback"].contains(&child.name()));
                    if let Some(first) = versions.next() {
                        self.inline(first, style, reading)?;
                    }
                    versions.for_each(Element::dismiss);
                }
                "oMath" => {
                    let text = tidy(&element.text());
                    reading.runs.push(&text, &style.look, false);
                    self.warnings.push(format!(
                        "the formula {} has lost its layout, such as fractions and powers",
                        quote(&text)
                    ));
                }
                _ => self.inline(element, style, reading)?,
            }
        }
        Ok(())
    }

    /// A note follows its paragraph.
    fn note(&mut self, reference: Element, reading: &mut Reading) -> Result<()> {
        let (part, name) =
            if reference.name().starts_with("foot") { (0, "footnote") } else { (1, "endnote") };
        self.piece_count += 100;
        at_most(self.piece_count, MOST_PIECES, "cells and notes")?;
        let notes = self.notes;
        let is_plain = |note: &Element| {
            note.outermost("footnoteReference").is_empty()
                && note.outermost("endnoteReference").is_empty()
        };
        if let Some(note) = notes[part]
            .all(name)
            .find(|note| note.attribute("id") == reference.attribute("id"))
            .filter(is_plain)
        {
            reading.runs.push("*", &Default::default(), false);
            let text = flat(&self.blocks(note, self.paper.clone())?);
            reading.attached.push(Block::plain(&format!("* {text}")));
        }
        Ok(())
    }

    fn drawing<'e>(
        &mut self,
        holder: Element<'e>,
        mut description: &'e str,
        reading: &mut Reading,
    ) -> Result<()> {
        for element in holder.children() {
            match element.name() {
                "docPr" => description = element.attribute("descr"),
                "txbxContent" => {
                    let blocks = self.blocks(element, None)?;
                    let text = flat(&blocks);
                    self.warnings.extend((!text.is_empty()).then(|| {
                        format!(
                            "the text box {} is put after the paragraph that it is tied to",
                            quote(&text)
                        )
                    }));
                    self.answer_boxes += usize::from(crate::vocabulary::is_bare_answer(&text));
                    reading.attached.extend(blocks);
                }
                "blip" | "imagedata" => {
                    let name = ["embed", "id", "link"]
                        .iter()
                        .find_map(|key| self.target(element.attribute(key)))
                        .unwrap_or_default();
                    // Word makes up descriptions, which nobody sees.
                    let caption = if description.contains('\n') { "" } else { description };
                    reading.attached.push(Block::Picture(Picture {
                        name: name.to_owned(),
                        bytes: self.archive.bytes(name),
                        caption: tidy(caption),
                    }));
                }
                "posOffset" | "align" | "pctWidth" | "pctHeight" | "pctPosHOffset"
                | "pctPosVOffset" => element.dismiss(),
                _ => self.drawing(element, description, reading)?,
            }
        }
        Ok(())
    }

    fn table(&mut self, table: Element) -> Result<Block> {
        // A table's style may colour its cells.
        let has_style =
            table.child("tblPr").is_some_and(|properties| properties.child("tblStyle").is_some());
        let mut rows: Vec<Vec<Vec<Block>>> = Vec::new();
        for row in table.outermost("tr") {
            let properties = row.child("trPr");
            if properties.is_some_and(|properties| properties.child("del").is_some()) {
                self.deleted(row);
                continue;
            }
            let count = |holder: Option<Element>, name| {
                holder
                    .and_then(|holder| value(holder, name)?.parse::<usize>().ok())
                    .map(|count| count.min(MOST_COLUMNS))
            };
            let mut cells = vec![Vec::new(); count(properties, "gridBefore").unwrap_or(0)];
            for cell in row.outermost("tc") {
                let properties = cell.child("tcPr");
                let paper =
                    properties.and_then(shading).or(self.paper.clone().filter(|_| !has_style));
                let mut blocks = self.blocks(cell, paper)?;
                if properties
                    .and_then(|properties| value(properties, "vMerge"))
                    .is_some_and(|merge| merge != "restart")
                    && blocks.is_empty()
                {
                    blocks = rows
                        .last()
                        .and_then(|above| above.get(cells.len()))
                        .cloned()
                        .unwrap_or_default();
                    self.piece_count += flat(&blocks).len() / 100;
                }
                cells.push(blocks);
                cells.resize(
                    cells.len() + count(properties, "gridSpan").unwrap_or(1).saturating_sub(1),
                    Vec::new(),
                );
                at_most(cells.len(), MOST_COLUMNS, "columns")?;
            }
            self.piece_count += cells.len();
            at_most(self.piece_count, MOST_PIECES, "cells and notes")?;
            rows.push(cells);
        }
        Ok(Block::Table(rows))
    }
}
