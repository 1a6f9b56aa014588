//! The named styles of an OpenDocument file, each of which may build on another.

use crate::text::{Look, Shift, SymbolFont, css};
use crate::xml::{Document, Element};
use std::collections::BTreeMap;

/// A longer chain of parents is a loop.
const MOST_ANCESTORS: usize = 20;

#[derive(Default)]
pub struct Styles<'a> {
    by_name: BTreeMap<&'a str, Element<'a>>,
    font_families: BTreeMap<&'a str, &'a str>,
}

impl<'a> Styles<'a> {
    pub fn add(&mut self, document: &'a Document) {
        self.by_name.extend(document.all("style").map(|style| (style.attribute("name"), style)));
        let fonts = document.all("font-face");
        self.font_families
            .extend(fonts.map(|font| (font.attribute("name"), font.attribute("font-family"))));
    }

    /// The style and its ancestors, the oldest first.
    fn lineage(&self, name: &str) -> Vec<Element<'a>> {
        let named = |name: &str| self.by_name.get(name).copied().filter(|_| !name.is_empty());
        let parent = |style: &Element| named(style.attribute("parent-style-name"));
        let mut lineage: Vec<_> =
            std::iter::successors(named(name), parent).take(MOST_ANCESTORS).collect();
        lineage.reverse();
        lineage
    }

    pub fn hides_sheet(&self, name: &str) -> bool {
        let settings =
            self.lineage(name).into_iter().filter_map(|style| style.child("table-properties"));
        settings.into_iter().any(|settings| settings.attribute("display") == "false")
    }

    /// Whether a style that a condition applies would cross a cell out or hide it.
    pub fn changes_meaning(&self, name: &str) -> bool {
        let look = self.look(&name.replace(' ', "_20_"), &Self::on_white());
        look.is_struck || !look.is_visible()
    }

    pub fn on_white() -> Look {
        Look { paper: Some(css::WHITE.to_owned()), ..Look::default() }
    }

    pub fn look(&self, name: &str, around: &Look) -> Look {
        let mut look = around.clone();
        for settings in self.lineage(name).into_iter().flat_map(Element::children) {
            let stated = |name| Some(settings.attribute(name)).filter(|value| !value.is_empty());
            if let Some(paper) = stated("background-color") {
                look.apply_css(&format!("background:{paper}"));
            }
            if settings.name() != "text-properties" {
                continue;
            }
            if let Some(line) = stated("text-line-through-style") {
                look.is_struck = line != "none";
            }
            if let Some(position) = stated("text-position") {
                look.shift = shift(position);
            }
            if let Some(font) = stated("font-name").or(stated("font-family")) {
                look.font = SymbolFont::named(self.font_families.get(font).unwrap_or(&font));
            }
            for property in ["color", "font-size", "display"] {
                if let Some(value) = stated(property) {
                    look.apply_css(&format!("{property}:{value}"));
                }
            }
            if stated("use-window-font-color") == Some("true") {
                look.ink = None;
            }
        }
        look
    }
}

/// From `super 58%`, or from a height such as `-33% 58%`.
fn shift(position: &str) -> Shift {
    let height = position.split(' ').next().unwrap_or_default();
    match (height, css::amount(height).unwrap_or(0.0)) {
        ("super", _) | (_, 1.0..) => Shift::Raised,
        ("sub", _) | (_, ..=-1.0) => Shift::Lowered,
        _ => Shift::None,
    }
}
