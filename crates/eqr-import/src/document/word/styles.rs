//! The formatting of paragraphs and runs, with what they take from their styles.

use crate::text::{Look, Shift, SymbolFont, css};
use crate::xml::{Document, Element};
use std::collections::BTreeMap;

/// A longer chain of styles is a loop.
const LONGEST_CHAIN: usize = 20;

pub struct Styles<'a> {
    by_id: BTreeMap<&'a str, Element<'a>>,
    usual_paragraph: &'a str,
    usual_run: Option<Element<'a>>,
}

#[derive(Clone, Default)]
pub struct RunStyle {
    pub look: Look,
    pub is_bold: bool,
    /// In points.
    pub size: f32,
}

#[derive(Clone, Default)]
pub struct ParagraphStyle<'a> {
    /// In lower case, and in English for a built-in one.
    pub name: String,
    pub heading_level: Option<u8>,
    pub list: &'a str,
    pub list_level: usize,
    pub is_indented: bool,
    pub run: RunStyle,
}

pub fn value<'a>(holder: Element<'a>, name: &str) -> Option<&'a str> {
    holder.child(name).map(|child| child.attribute("val"))
}

/// The colour behind a cell, a paragraph or a run.
pub fn shading(properties: Element) -> Option<String> {
    properties
        .child("shd")
        .map(|shading| shading.attribute("fill"))
        .filter(|fill| *fill != "auto")
        .and_then(css::colour)
}

impl RunStyle {
    fn apply(&mut self, properties: Element) {
        for property in properties.children() {
            let (value, look) = (property.attribute("val"), &mut self.look);
            let is_on = !["0", "false", "off"].contains(&value);
            match property.name() {
                "b" => self.is_bold = is_on,
                "strike" => look.is_struck = is_on,
                "dstrike" => look.is_struck |= is_on,
                "vanish" => look.is_hidden = is_on,
                "color" => look.ink = css::colour(value).filter(|_| value != "auto"),
                "highlight" if value != "none" => look.paper = css::colour(value),
                "rFonts" if !property.attribute("ascii").is_empty() => {
                    look.font = SymbolFont::named(property.attribute("ascii"))
                }
                "vertAlign" if value == "superscript" => look.shift = Shift::Raised,
                "vertAlign" => {
                    look.shift = if value == "subscript" { Shift::Lowered } else { Shift::None }
                }
                "sz" => {
                    self.size =
                        value.parse::<f32>().map_or(self.size, |half_points| half_points / 2.0);
                    look.is_tiny = self.size <= 1.0;
                }
                _ => {}
            }
        }
        self.look.paper = shading(properties).or(self.look.paper.take());
    }
}

impl<'a> ParagraphStyle<'a> {
    fn apply(&mut self, properties: Element<'a>) {
        if let Some(level) = value(properties, "outlineLvl") {
            self.heading_level =
                level.parse::<u8>().ok().filter(|level| *level < 9).map(|level| level + 1);
        }
        if let Some(list) = properties.child("numPr") {
            self.list = value(list, "numId").unwrap_or(self.list);
            self.list_level = value(list, "ilvl")
                .and_then(|level| level.parse().ok())
                .unwrap_or(self.list_level)
                .min(8);
        }
        if let Some(indent) = properties.child("ind") {
            self.is_indented = ["left", "start"]
                .iter()
                .any(|side| indent.attribute(side).parse::<i32>().is_ok_and(|twips| twips >= 300));
        }
        self.run.look.paper = shading(properties).or(self.run.look.paper.take());
    }
}

impl<'a> Styles<'a> {
    pub fn of(part: &'a Document) -> Self {
        let mut by_id = BTreeMap::new();
        by_id.extend(part.all("style").map(|style| (style.attribute("styleId"), style)));
        let usual = part.all("style").find(|style| {
            style.attribute("type") == "paragraph" && style.attribute("default") == "1"
        });
        let usual_run = part.all("rPrDefault").next().and_then(|default| default.child("rPr"));
        Self {
            by_id,
            usual_paragraph: usual.map_or("", |style| style.attribute("styleId")),
            usual_run,
        }
    }

    /// From the most basic style to this one.
    fn chain(&self, id: &str) -> Vec<Element<'a>> {
        let base = |style: &Element<'a>| self.by_id.get(value(*style, "basedOn")?).copied();
        let mut chain: Vec<_> =
            std::iter::successors(self.by_id.get(id).copied(), base).take(LONGEST_CHAIN).collect();
        chain.reverse();
        chain
    }

    /// `paper` is the colour behind it, where that is known.
    pub fn paragraph(&self, paragraph: Element<'a>, paper: Option<String>) -> ParagraphStyle<'a> {
        let mut own = ParagraphStyle {
            run: RunStyle { size: 10.0, ..RunStyle::default() },
            ..ParagraphStyle::default()
        };
        own.run.look.paper = paper;
        self.usual_run.into_iter().for_each(|properties| own.run.apply(properties));
        let properties = paragraph.child("pPr");
        let id = properties
            .and_then(|properties| value(properties, "pStyle"))
            .unwrap_or(self.usual_paragraph);
        let mut name = |name: &str| {
            own.name = name.to_ascii_lowercase().replace(' ', "");
            let numbered = own
                .name
                .strip_prefix("heading")
                .and_then(|level| level.parse().ok())
                .filter(|level| *level < 10);
            own.heading_level = if own.name == "title" { Some(0) } else { numbered };
        };
        name(self.by_id.get(id).and_then(|style| value(*style, "name")).unwrap_or(id));
        for style in self.chain(id) {
            style.child("pPr").into_iter().for_each(|properties| own.apply(properties));
            style.child("rPr").into_iter().for_each(|properties| own.run.apply(properties));
        }
        properties.into_iter().for_each(|properties| own.apply(properties));
        own
    }

    pub fn run(&self, run: Element<'a>, around: &RunStyle) -> RunStyle {
        let mut own = around.clone();
        let Some(properties) = run.child("rPr") else { return own };
        let styles = self.chain(value(properties, "rStyle").unwrap_or_default());
        styles
            .into_iter()
            .filter_map(|style| style.child("rPr"))
            .chain([properties])
            .for_each(|properties| own.apply(properties));
        own
    }
}
