//! The fonts, fills and number formats of a workbook.

use super::number_format::Format;
use crate::text::css::{BLACK, WHITE};
use crate::text::{Look, Shift, SymbolFont};
use crate::xml::{Document, Element};
use std::collections::BTreeMap;

#[derive(Clone, Default)]
pub struct CellStyle {
    pub look: Look,
    pub format: Format,
}

#[derive(Default)]
pub struct Styles {
    cells: Vec<CellStyle>,
    plain: CellStyle,
    /// For each conditional format, whether it can change what a cell says.
    changes_meaning: Vec<bool>,
}

pub fn is_on(value: &str) -> bool {
    matches!(value, "1" | "true")
}

/// Equal for two elements that name the same colour in the same way, and for any two whites or blacks.
fn colour(element: Element) -> Option<String> {
    let [rgb, theme, indexed, tint] =
        ["rgb", "theme", "indexed", "tint"].map(|name| element.attribute(name));
    let base = match (rgb, theme, indexed) {
        (_, "0", _) | (_, _, "1" | "9" | "65") => WHITE.to_owned(),
        (_, "1", _) | (_, _, "0" | "8") => BLACK.to_owned(),
        ("", "", "" | "64") => return None,
        ("", ..) => format!("theme {theme} index {indexed}"),
        _ => rgb.get(rgb.len().saturating_sub(6)..)?.to_ascii_lowercase(),
    };
    Some(if tint.parse().unwrap_or(0.0) == 0.0 { base } else { format!("{base} {tint}") })
}

/// Of a cell's `font`, or of a run's `rPr`.
pub fn font_look(font: Element) -> Look {
    let value = |name| font.child(name).map(|setting| setting.attribute("val"));
    Look {
        is_struck: value("strike").is_some_and(|value| value.is_empty() || is_on(value)),
        shift: match value("vertAlign") {
            Some("superscript") => Shift::Raised,
            Some("subscript") => Shift::Lowered,
            _ => Shift::None,
        },
        font: value("name").or(value("rFont")).and_then(SymbolFont::named),
        is_tiny: value("sz")
            .and_then(|size| size.parse::<f32>().ok())
            .is_some_and(|size| size <= 1.0),
        ink: font.child("color").and_then(colour),
        ..Look::default()
    }
}

/// `None` for a cell with no fill of its own.
fn paper(fill: Element) -> Option<String> {
    let Some(pattern) = fill.child("patternFill") else { return Some("a gradient".to_owned()) };
    match pattern.attribute("patternType") {
        "" | "none" => None,
        "solid" => pattern.child("fgColor").and_then(colour),
        other => Some(other.to_owned()),
    }
}

impl Styles {
    pub fn read(document: &Document) -> Self {
        let list = |name, item| {
            document.all(name).flat_map(|list| list.outermost(item)).collect::<Vec<_>>()
        };
        let fonts: Vec<_> = list("fonts", "font").into_iter().map(font_look).collect();
        let papers: Vec<_> = list("fills", "fill").into_iter().map(paper).collect();
        let mut formats = BTreeMap::new();
        for format in list("numFmts", "numFmt") {
            formats.insert(
                format.attribute("numFmtId"),
                Format::of_code(format.attribute("formatCode")),
            );
        }
        let style = |style: Element| {
            let index = |name| style.attribute(name).parse::<usize>().unwrap_or(0);
            let mut look = fonts.get(index("fontId")).cloned().unwrap_or_default();
            look.paper = papers.get(index("fillId")).cloned().flatten();
            let stated = formats.get(style.attribute("numFmtId")).cloned();
            CellStyle {
                look,
                format: stated.unwrap_or_else(|| Format::built_in(index("numFmtId") as u32)),
            }
        };
        let changes_meaning = |change: Element| {
            let look = change.child("font").map(font_look).unwrap_or_default();
            let paper = change.outermost("bgColor").first().copied().and_then(colour);
            look.is_struck
                || change.child("numFmt").is_some()
                || look.ink == paper.or(Some(WHITE.to_owned()))
        };
        Self {
            cells: list("cellXfs", "xf").into_iter().map(style).collect(),
            changes_meaning: list("dxfs", "dxf").into_iter().map(changes_meaning).collect(),
            plain: CellStyle::default(),
        }
    }

    pub fn of_cell(&self, cell: Element) -> &CellStyle {
        self.cells.get(cell.attribute("s").parse().unwrap_or(0)).unwrap_or(&self.plain)
    }

    /// For a rule of conditional formatting.
    pub fn changes_meaning(&self, rule: Element) -> bool {
        let hides_value = rule.children().any(|child| child.attribute("showValue") == "0");
        let change =
            rule.attribute("dxfId").parse().ok().and_then(|at: usize| self.changes_meaning.get(at));
        hides_value || change == Some(&true)
    }
}
