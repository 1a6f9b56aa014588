//! How an element looks, by its name, its attributes and the page's own style sheets.

use super::furniture::is_of_an_accordion;
use crate::text::{Look, Shift, SymbolFont, css};
use scraper::Html;
use scraper::node::Element;
use std::collections::BTreeMap;

#[derive(Clone, Default)]
pub struct Style {
    pub look: Look,
    pub is_bold: bool,
    /// In points, where the page gives one.
    pub size: Option<f32>,
}

/// The declarations of the rules for one class, such as `.note` and `p.note`.
#[derive(Default)]
pub struct Sheet(BTreeMap<String, String>);

impl Sheet {
    /// Rules inside `@media` and the like may not apply, and are passed over.
    pub fn of(page: &Html) -> Self {
        let mut sheet = Self::default();
        for element in page
            .root_element()
            .descendent_elements()
            .filter(|element| element.value().name() == "style")
        {
            let mut open = 0usize;
            for piece in element.text().collect::<String>().split('}') {
                let opened = piece.matches('{').count();
                if let Some((selectors, declarations)) =
                    piece.split_once('{').filter(|_| open + opened == 1)
                {
                    for selector in selectors.rsplit("*/").next().unwrap_or_default().split(',') {
                        sheet
                            .0
                            .entry(selector.trim().to_owned())
                            .or_default()
                            .extend([declarations, ";"]);
                    }
                }
                open = (open + opened).saturating_sub(1);
            }
        }
        sheet
    }

    fn declarations<'a>(&'a self, element: &'a Element) -> impl Iterator<Item = &'a str> {
        let selectors = element
            .classes()
            .flat_map(|class| [format!(".{class}"), format!("{}.{class}", element.name())]);
        selectors
            .filter_map(|selector| self.0.get(&selector).map(String::as_str))
            .chain(element.attr("style"))
    }
}

impl Style {
    pub fn inside(&self, element: &Element, sheet: &Sheet) -> Self {
        let mut style = self.clone();
        let look = &mut style.look;
        match element.name() {
            "s" | "strike" | "del" => look.is_struck = true,
            "sup" => look.shift = Shift::Raised,
            "sub" => look.shift = Shift::Lowered,
            "b" | "strong" | "dt" | "summary" => style.is_bold = true,
            _ => {}
        }
        if let Some(face) = element.attr("face") {
            look.font = SymbolFont::named(face);
        }
        look.ink = element.attr("color").and_then(css::colour).or(look.ink.take());
        look.is_hidden |= element.attr("hidden").is_some_and(|value| value != "until-found");
        for declarations in sheet.declarations(element) {
            style.look.apply_css(declarations);
            for (property, value) in css::declarations(declarations) {
                match property.as_str() {
                    "font-weight" => {
                        style.is_bold =
                            value.starts_with("bold") || css::amount(&value) >= Some(600.0)
                    }
                    "font-size" if value.ends_with("pt") => style.size = css::amount(&value),
                    _ => {}
                }
            }
        }
        // A tap shows it.
        if element.classes().any(is_of_an_accordion) {
            style.look.is_hidden = self.look.is_hidden;
        }
        style
    }
}
