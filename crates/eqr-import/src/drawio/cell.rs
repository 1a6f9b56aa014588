//! One cell of a page, and the label that draw.io shows for it.

use super::geometry::{Area, Point};
use crate::document::html;
use crate::text::{Look, SeenText, SymbolFont, css};
use crate::xml::Element;
use eqr::text::quote;

/// Attributes that are no property of the author's.
const OWN_ATTRIBUTES: [&str; 10] = [
    "id",
    "label",
    "link",
    "linkTarget",
    "tooltip",
    "placeholders",
    "placeholder",
    "tags",
    "treeRoot",
    "lucidchartObjectId",
];
/// Line ends that point. Dots, diamonds and bars do not.
const HEADS: [&str; 6] = ["classic", "block", "open", "async", "doubleBlock", "ERmany"];
/// Bit 3 of `fontStyle`.
const STRUCK: u8 = 8;

pub struct Cell<'a> {
    pub id: &'a str,
    /// One with properties is wrapped in another element, which has those and the label.
    outer: Element<'a>,
    pub element: Element<'a>,
}

pub fn numbers(element: Element, names: [&str; 2]) -> Point {
    let number =
        |name| element.attribute(name).parse().ok().filter(|number: &f32| number.is_finite());
    names.map(|name| number(name).unwrap_or(0.0))
}

impl<'a> Cell<'a> {
    pub fn of(outer: Element<'a>) -> Option<Self> {
        let element =
            Some(outer).filter(|outer| outer.name() == "mxCell").or(outer.child("mxCell"))?;
        Some(Self { id: outer.attribute("id"), outer, element })
    }

    /// Empty for a bare word such as `text`.
    pub fn style(&self, name: &str) -> Option<&'a str> {
        let settings = self.element.attribute("style").rsplit(';');
        let mut settings = settings.map(|setting| setting.split_once('=').unwrap_or((setting, "")));
        settings.find(|(key, _)| *key == name).map(|(_, value)| value)
    }

    fn is_zero(&self, name: &str) -> bool {
        self.style(name).and_then(css::amount) == Some(0.0)
    }

    pub fn is(&self, kind: &str) -> bool {
        self.element.attribute(kind) == "1"
    }

    pub fn area(&self) -> Area {
        let area = |geometry| Area {
            corner: numbers(geometry, ["x", "y"]),
            size: numbers(geometry, ["width", "height"]),
        };
        self.element.child("mxGeometry").map(area).unwrap_or_default()
    }

    pub fn is_diamond(&self) -> bool {
        self.style("rhombus").is_some()
            || self
                .style("shape")
                .is_some_and(|shape| shape == "rhombus" || shape.ends_with(".decision"))
    }

    pub fn is_invisible_line(&self) -> bool {
        let is_filled = self.style("shape").is_some()
            && self.style("fillColor").is_some_and(|fill| fill != "none");
        let has_no_stroke =
            self.style("strokeColor") == Some("none") || self.is_zero("strokeOpacity");
        self.is_zero("opacity") || has_no_stroke && !is_filled
    }

    /// Whether its start points, and whether its end does.
    pub fn heads(&self) -> [bool; 2] {
        let points = |end: &str| HEADS.iter().any(|head| end.starts_with(head));
        [self.style("startArrow").is_some_and(points), self.style("endArrow").is_none_or(points)]
    }

    fn written_label(&self) -> &'a str {
        Some(self.outer.attribute("label"))
            .filter(|label| !label.is_empty())
            .unwrap_or(self.element.attribute("value"))
    }

    /// Where the whole cell leads or, failing that, the page that a link in its label leads to.
    pub fn link(&self) -> &'a str {
        let label = self.written_label();
        let inside =
            label.find("data:page/").and_then(|start| label[start..].split(['"', '\'']).next());
        Some(self.outer.attribute("link"))
            .filter(|link| !link.is_empty())
            .or(inside)
            .unwrap_or_default()
    }

    /// `%name%` stands for a property of the cell, or of the nearest of `ancestors` that has it.
    fn filled(&self, text: &str, ancestors: &[&Cell], warnings: &mut Vec<String>) -> String {
        if self.outer.attribute("placeholders") != "1" {
            return text.to_owned();
        }
        let (mut filled, mut rest) = (String::new(), text);
        while let Some((before, inside)) = rest.split_once('%') {
            filled += before;
            let named =
                inside.split_once('%').filter(|(name, _)| !name.contains(['"', '\'', '=', ';']));
            let Some((name, after)) = named else {
                filled.push('%');
                rest = inside;
                continue;
            };
            let holders = [self].into_iter().chain(ancestors.iter().copied());
            let mut properties = holders.flat_map(|cell| cell.outer.attributes());
            match properties.find(|(key, _)| *key == name && name != "label") {
                Some((_, value)) if filled.len() < eqr::LIMITS.text_bytes => filled += value,
                _ if name.is_empty() => filled.push('%'),
                _ => {
                    filled.extend(["%", name, "%"]);
                    warnings.push(format!(
                        "the placeholder %{name}% has no value here, and stays as it is"
                    ));
                }
            }
            rest = after;
        }
        filled + rest
    }

    fn look(&self) -> Look {
        let is_label_inside = self.style("labelPosition").is_none_or(|place| place == "center")
            && self.style("verticalLabelPosition").is_none_or(|place| place == "middle");
        let is_plain_fill = is_label_inside
            && self.is("vertex")
            && self.style("gradientColor").is_none_or(|colour| colour == "none");
        let colour = |name| self.style(name).and_then(css::colour);
        let opaque = |name| colour(name).filter(|colour| colour != css::TRANSPARENT);
        Look {
            is_struck: self
                .style("fontStyle")
                .and_then(|bits| bits.parse::<u8>().ok())
                .unwrap_or(0)
                & STRUCK
                != 0,
            font: self.style("fontFamily").and_then(SymbolFont::named),
            is_hidden: self.style("noLabel") == Some("1") || self.is_zero("textOpacity"),
            is_tiny: self.style("fontSize").and_then(css::amount).is_some_and(|size| size <= 1.0),
            ink: colour("fontColor"),
            paper: opaque("labelBackgroundColor").or(opaque("fillColor").filter(|_| is_plain_fill)),
            ..Look::default()
        }
    }

    /// What it hides, and what shows only on hovering, is added to `warnings`.
    pub fn text(&self, ancestors: &[&Cell], warnings: &mut Vec<String>) -> String {
        let written = match self.outer.attribute("placeholder") {
            "" => self.written_label().to_owned(),
            name => format!("%{name}%"),
        };
        let label = self.filled(&written, ancestors, warnings);
        let text = if self.style("html") == Some("1") || self.style("whiteSpace") == Some("wrap") {
            html::label(&label, self.look(), warnings)
        } else {
            let mut text = SeenText::default();
            text.push(&label, &self.look());
            text.finish().into_label(warnings)
        };
        let tooltip = self.tooltip(&written, ancestors);
        if !tooltip.is_empty() {
            warnings.push(format!(
                "the tooltip of {} is left out: {}",
                quote(&text),
                quote(&tooltip)
            ));
        }
        text
    }

    /// With none of its own, draw.io lists the cell's properties.
    fn tooltip(&self, label: &str, ancestors: &[&Cell]) -> String {
        let own = self.filled(self.outer.attribute("tooltip"), ancestors, &mut Vec::new());
        if !own.is_empty() || self.outer.name() == "mxCell" {
            return html::label(&own, Look::default(), &mut Vec::new());
        }
        let is_shown = |(name, value): &(&str, &str)| {
            !value.is_empty()
                && !OWN_ATTRIBUTES.contains(name)
                && !label.contains(&format!("%{name}%"))
        };
        let properties = self.outer.attributes().filter(is_shown);
        properties.map(|(name, value)| format!("{name}: {value}")).collect::<Vec<_>>().join("\n")
    }
}
