//! Goes through a page's elements, and notes each block that it meets.

use super::DEEPEST;
use super::furniture::{is_furniture, is_unseen, text_of, unfolds};
use super::style::{Sheet, Style};
use crate::document::entries::{Entry, nested, typed_marker};
use crate::document::runs::Runs;
use crate::document::{Block, Marker, Picture, flat};
use crate::refusal::{MOST_PIECES, Result, at_most};
use crate::table::MOST_COLUMNS;
use crate::text::css;
use base64::Engine;
use eqr::text::quote;
use scraper::ElementRef;

const BLOCKS: &str = "p div section article aside header main blockquote figure figcaption details dl dd hr center form \
    fieldset legend address caption button tr td th";
const WARNING_CLASSES: [&str; 5] = ["warning", "caution", "danger", "important", "attention"];
/// Below any real heading.
const SUMMARY_LEVEL: u8 = 7;
/// What a text of no stated size is taken to have, in points.
const USUAL_SIZE: f32 = 12.0;

#[derive(Default)]
pub struct Walk {
    sheet: Sheet,
    /// A label has no menus, and no headings.
    pub is_label: bool,
    pub furniture: Vec<String>,
    warnings: Vec<String>,
    entries: Vec<Entry>,
    runs: Runs,
    /// The smallest of the paragraph so far.
    size: Option<f32>,
    depth: usize,
    /// For the next entry.
    marker: Option<Marker>,
    cell_count: usize,
}

impl Walk {
    pub fn new(sheet: Sheet) -> Self {
        Self { sheet, ..Self::default() }
    }

    /// The entries, and the texts of the furniture.
    pub fn finish(mut self, warnings: &mut Vec<String>) -> (Vec<Entry>, Vec<String>) {
        self.end_paragraph();
        warnings.append(&mut self.warnings);
        (self.entries, self.furniture)
    }

    fn add(&mut self, block: Block) {
        let marker = self.marker.take();
        let depth = 2 * self.depth - usize::from(marker.is_some() && self.depth > 0);
        let entry = Entry { depth, marker, block, size: self.size.take().unwrap_or(0.0) };
        self.entries.push(if self.is_label { entry } else { entry.with_typed_marker() });
    }

    fn end_paragraph(&mut self) {
        if let Some(paragraph) = self.runs.finish(&mut self.warnings) {
            self.add(Block::Paragraph(paragraph));
        }
    }

    fn children(&mut self, element: ElementRef, style: &Style, level: usize) -> Result<()> {
        for node in element.children() {
            if let Some(child) = ElementRef::wrap(node) {
                self.element(child, style, level + 1)?;
            } else if let Some(text) = node.value().as_text() {
                self.runs.push(text, &style.look, style.is_bold);
                if text.contains(char::is_alphanumeric) {
                    self.size =
                        Some(style.size.unwrap_or(USUAL_SIZE).min(self.size.unwrap_or(f32::MAX)));
                }
            }
        }
        Ok(())
    }

    /// The blocks inside an element, apart from those around it.
    fn apart(&mut self, element: ElementRef, style: &Style, level: usize) -> Result<Vec<Block>> {
        self.end_paragraph();
        let around = (
            std::mem::take(&mut self.entries),
            std::mem::take(&mut self.depth),
            self.marker.take(),
        );
        self.children(element, style, level)?;
        self.end_paragraph();
        let own = std::mem::take(&mut self.entries);
        (self.entries, self.depth, self.marker) = around;
        nested(own)
    }

    pub fn element(&mut self, element: ElementRef, around: &Style, level: usize) -> Result<()> {
        at_most(level, DEEPEST, "levels of HTML")?;
        let (own, style) = (element.value(), &around.inside(element.value(), &self.sheet));
        if ["iframe", "video", "audio", "embed", "object"].contains(&own.name())
            && style.look.is_visible()
        {
            let address = own.attr("src").or(own.attr("data")).unwrap_or_default();
            self.warnings
                .push(format!("the embedded video or page {} is left out", quote(address)));
            return Ok(());
        } else if is_unseen(element) {
            return Ok(());
        } else if !style.look.is_visible() && style.look.is_hidden {
            self.runs.push(&(text_of(element, None) + " "), &style.look, false);
            return Ok(());
        } else if !self.is_label && is_furniture(element) {
            self.furniture.extend(
                Some(text_of(element, None)).filter(|text| text.contains(char::is_alphanumeric)),
            );
            return Ok(());
        }
        if let Some(tooltip) =
            own.attr("title").filter(|tooltip| !tooltip.is_empty() && style.look.is_visible())
        {
            self.warnings.push(format!("the tooltip {} is left out", quote(tooltip)));
        }
        let has_class = |names: &[&str]| {
            own.classes()
                .any(|class| names.iter().any(|name| class.to_ascii_lowercase().contains(name)))
        };
        match own.name() {
            "br" => {
                self.end_paragraph();
                self.runs.continues = true;
            }
            "img" => self.picture(element),
            "input" | "textarea" => self.field(element),
            "button" if !self.is_label && unfolds(element) => {
                self.heading(element, style, level)?
            }
            "a" => self.link(element, style, level)?,
            "ul" | "ol" | "menu" => self.list(element, style, level)?,
            "table" if !self.is_label => self.table(element, style, level)?,
            "pre" | "div" if !self.is_label && (own.name() == "pre" || has_class(&["mermaid"])) => {
                self.preformatted(element)
            }
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "summary" => {
                self.heading(element, style, level)?
            }
            "div" | "p" | "blockquote" | "aside" | "section" if has_class(&WARNING_CLASSES) => {
                let blocks = self.apart(element, style, level)?;
                self.add(Block::Warning(blocks));
            }
            name if name == "li"
                || name == "dt"
                || BLOCKS.split(' ').any(|block| block == name) =>
            {
                self.block(element, style, level)?
            }
            _ if own
                .attr("style")
                .is_some_and(|css| css.replace(['\n', ' '], "").contains("mso-list:Ignore")) =>
            {
                let shown = text_of(element, None) + " x";
                self.marker =
                    Some(typed_marker(&shown).map_or(Marker::Bullet, |(marker, _)| marker));
            }
            _ => self.children(element, style, level)?,
        }
        Ok(())
    }

    /// Word writes the items of a list as paragraphs, with their level in a style.
    fn block(&mut self, element: ElementRef, style: &Style, level: usize) -> Result<()> {
        self.end_paragraph();
        let list = css::declarations(element.attr("style").unwrap_or_default())
            .find(|(name, _)| name == "mso-list");
        let deeper = list
            .and_then(|(_, list)| list.split_once("level")?.1.get(..1)?.parse().ok())
            .unwrap_or(0);
        self.depth += deeper;
        self.children(element, style, level)?;
        self.end_paragraph();
        self.depth -= deeper;
        Ok(())
    }

    fn heading(&mut self, element: ElementRef, style: &Style, level: usize) -> Result<()> {
        let blocks = self.apart(element, style, level)?;
        let is_fold =
            |node: &scraper::Node| node.as_element().is_some_and(|own| own.name() == "details");
        let folds = element.ancestors().filter(|node| is_fold(node.value())).take(30).count();
        let rank = element.value().name()[1..].parse().unwrap_or(SUMMARY_LEVEL + folds as u8);
        let text = flat(&blocks).replace('\n', " ");
        if !text.is_empty() {
            self.add(Block::Heading(rank, text));
        }
        blocks
            .into_iter()
            .filter(|block| matches!(block, Block::Picture(_)))
            .for_each(|picture| self.add(picture));
        Ok(())
    }

    /// A plain button unfolds the text below it. Any other field is part of a form.
    fn field(&mut self, element: ElementRef) {
        let shown = element.attr("value").or(element.attr("placeholder"));
        let shown = crate::text::tidy(&shown.map_or(text_of(element, None), str::to_owned));
        match element.attr("type") {
            _ if shown.is_empty() => {}
            Some("hidden" | "checkbox" | "radio" | "password") => {}
            Some("button") if !self.is_label => {
                self.end_paragraph();
                self.add(Block::Heading(SUMMARY_LEVEL, shown));
            }
            _ => self.warnings.push(format!("the field {} of a form is left out", quote(&shown))),
        }
    }

    /// A link out of the page keeps its address, which a reader can tap.
    fn link(&mut self, element: ElementRef, style: &Style, level: usize) -> Result<()> {
        self.children(element, style, level)?;
        let address = element.attr("href").unwrap_or_default().trim();
        let words = text_of(element, None);
        let Some((scheme, rest)) = address.split_once(':') else {
            if !(address.is_empty() || address.starts_with('#') || words.is_empty()) {
                let [words, address] = [&words, address].map(quote);
                self.warnings.push(format!(
                    "the link {words} leads to {address}, which a reader cannot open, and is left out"
                ));
            }
            return Ok(());
        };
        if crate::document::SCHEMES.contains(&scheme)
            && !words.is_empty()
            && !words.contains(rest.trim_matches('/'))
        {
            self.runs.push(&format!(" ({address})"), &style.look, style.is_bold);
        }
        Ok(())
    }

    fn picture(&mut self, element: ElementRef) {
        self.end_paragraph();
        let (address, caption) =
            (element.attr("src").unwrap_or_default(), element.attr("alt").unwrap_or_default());
        let (name, bytes) = match address.strip_prefix("data:") {
            Some(data) => (
                "",
                data.split_once(";base64,").and_then(|(_, data)| {
                    base64::engine::general_purpose::STANDARD.decode(data).ok()
                }),
            ),
            None => (address, None),
        };
        let name = percent_encoding::percent_decode_str(name).decode_utf8_lossy().into_owned();
        self.add(Block::Picture(Picture {
            name,
            bytes: bytes.map(Into::into),
            caption: crate::text::tidy(caption),
        }));
        self.runs.continues = true;
    }

    fn preformatted(&mut self, element: ElementRef) {
        self.end_paragraph();
        let piece = |node: &scraper::Node| match node {
            scraper::Node::Text(text) => text.to_string(),
            scraper::Node::Element(inner) if inner.name() == "br" => "\n".to_owned(),
            _ => String::new(),
        };
        let text: String = element.descendants().map(|node| piece(node.value())).collect();
        if !text.trim().is_empty() {
            self.add(Block::Preformatted(text));
        }
    }

    fn list(&mut self, element: ElementRef, style: &Style, level: usize) -> Result<()> {
        self.end_paragraph();
        let stated = |element: ElementRef, name| {
            element.attr(name).and_then(|number| number.parse::<u32>().ok())
        };
        let mut number = stated(element, "start").unwrap_or(1);
        self.depth += 1;
        for node in element.children() {
            let Some(child) = ElementRef::wrap(node) else {
                self.runs.push(
                    node.value().as_text().map_or("", |text| text),
                    &style.look,
                    style.is_bold,
                );
                continue;
            };
            if child.value().name() == "li" {
                self.end_paragraph();
                number = stated(child, "value").unwrap_or(number);
                self.marker = Some(match (element.value().name(), element.attr("type")) {
                    ("ol", Some(kind @ ("a" | "A"))) if (1..=26).contains(&number) => {
                        Marker::Number(format!(
                            "{}.",
                            char::from(kind.as_bytes()[0] + number as u8 - 1)
                        ))
                    }
                    ("ol", _) => Marker::Number(format!("{number}.")),
                    _ => Marker::Bullet,
                });
                number = number.saturating_add(1);
            }
            self.element(child, style, level + 1)?;
            self.marker = None;
        }
        self.end_paragraph();
        self.depth -= 1;
        Ok(())
    }

    fn table(&mut self, element: ElementRef, style: &Style, level: usize) -> Result<()> {
        self.end_paragraph();
        let mut rows = Vec::new();
        // For each column: a cell from above, and the rows that it still spans.
        let mut spanning: Vec<(Vec<Block>, usize)> = Vec::new();
        for group in element.child_elements() {
            let style = &style.inside(group.value(), &self.sheet);
            if group.value().name() == "caption" {
                self.block(group, style, level + 1)?;
            }
            for row in group.child_elements().filter(|row| row.value().name() == "tr") {
                rows.push(self.row(
                    row,
                    &style.inside(row.value(), &self.sheet),
                    level + 3,
                    &mut spanning,
                )?);
            }
        }
        self.add(Block::Table(rows));
        Ok(())
    }

    fn row(
        &mut self,
        row: ElementRef,
        style: &Style,
        level: usize,
        spanning: &mut Vec<(Vec<Block>, usize)>,
    ) -> Result<Vec<Vec<Block>>> {
        let mut own = row.child_elements().filter(|cell| !is_unseen(*cell));
        let mut cells = Vec::new();
        loop {
            self.cell_count += 1;
            at_most(self.cell_count, MOST_PIECES, "cells")?;
            at_most(cells.len(), MOST_COLUMNS, "columns")?;
            if let Some((blocks, rows_left @ 1..)) = spanning.get_mut(cells.len()) {
                *rows_left -= 1;
                self.cell_count += flat(blocks).len() / 100;
                cells.push(blocks.clone());
                continue;
            }
            let Some(cell) = own.next() else { return Ok(cells) };
            let blocks = self.apart(cell, &style.inside(cell.value(), &self.sheet), level)?;
            let [columns, rows] = ["colspan", "rowspan"].map(|name| {
                cell.attr(name).and_then(|count| count.parse().ok()).unwrap_or(1).max(1)
            });
            for blocks in [blocks]
                .into_iter()
                .chain(std::iter::repeat(Vec::new()))
                .take(columns.min(MOST_COLUMNS))
            {
                spanning.resize(spanning.len().max(cells.len() + 1), Default::default());
                spanning[cells.len()] =
                    (if rows > 1 { blocks.clone() } else { Vec::new() }, rows - 1);
                cells.push(blocks);
            }
        }
    }
}
