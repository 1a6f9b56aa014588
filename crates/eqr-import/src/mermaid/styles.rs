//! `style`, `class`, `classDef` and `linkStyle`, which can cross a text out or hide it.

use crate::text::{Look, css};
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Styles<'a> {
    of_classes: BTreeMap<&'a str, &'a str>,
    of_nodes: BTreeMap<&'a str, &'a str>,
    classes: BTreeMap<&'a str, Vec<&'a str>>,
    /// By the link's number as written, or `default`.
    of_links: BTreeMap<&'a str, &'a str>,
}

/// Mermaid parts declarations with commas.
fn as_css(style: &str) -> String {
    style.replace(',', ";")
}

impl<'a> Styles<'a> {
    /// `rest` is what follows the keyword: names with commas between them, and then their style or class.
    pub fn read(&mut self, keyword: &str, rest: &'a str) {
        let rest = rest.trim();
        let ends_names = |&(at, _): &(usize, &str)| !rest[..at].ends_with([',', ' ']);
        let Some((at, _)) = rest.match_indices(' ').find(ends_names) else { return };
        let value = rest[at..].trim();
        for name in rest[..at].split(',').map(str::trim) {
            match keyword {
                "style" => _ = self.of_nodes.insert(name, value),
                "classDef" => _ = self.of_classes.insert(name, value),
                "class" => self.add_class(name, value),
                "linkStyle" => _ = self.of_links.insert(name, value),
                _ => {}
            }
        }
    }

    pub fn add_class(&mut self, node: &'a str, class: &'a str) {
        self.classes.entry(node).or_default().push(class);
    }

    pub fn of_node(&self, id: &str) -> Look {
        let classes = ["default"].iter().chain(self.classes.get(id).into_iter().flatten());
        let mut look = Look::default();
        for style in
            classes.filter_map(|class| self.of_classes.get(class)).chain(self.of_nodes.get(id))
        {
            look.apply_css(&as_css(style).replace("fill:", "background:"));
        }
        look
    }

    pub fn hides_link(&self, number: usize) -> bool {
        let style = self.of_links.get(number.to_string().as_str()).or(self.of_links.get("default"));
        css::declarations(&as_css(style.unwrap_or(&""))).any(|(property, value)| {
            match property.as_str() {
                "stroke" => css::colour(&value).as_deref() == Some(css::TRANSPARENT),
                "stroke-width" | "stroke-opacity" | "opacity" => css::amount(&value) == Some(0.0),
                _ => {
                    ["none", "hidden"].contains(&value.as_str())
                        && ["display", "visibility"].contains(&property.as_str())
                }
            }
        })
    }
}
