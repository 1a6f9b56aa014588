//! What one cell of a workbook shows.

use super::grid::{Grid, Place};
use super::xlsx_styles::{CellStyle, Styles, font_look};
use crate::refusal::Result;
use crate::text::css::WHITE;
use crate::text::{Look, SeenText};
use crate::xml::Element;

/// A text, with its own font if it has one.
pub type Run = (String, Option<Look>);

/// What all the cells of a sheet are read with.
pub struct CellReader<'a> {
    pub styles: &'a Styles,
    pub shared_texts: &'a [Vec<Run>],
    pub counts_from_1904: bool,
    /// Whether the program that wrote the file left its formulas to be worked out later.
    pub awaits_calculation: bool,
    pub hides_zeros: bool,
    /// Whether tables or rules may colour cells that have no fill of their own.
    pub has_other_fills: bool,
}

/// Excel writes a character that XML lacks as `_x000D_`.
fn unescaped(text: &str) -> String {
    let mut pieces = text.split("_x");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let digits = piece.get(..4).filter(|_| piece[4..].starts_with('_'));
        match digits.and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?)) {
            Some(character) => plain.extend([character].into_iter().chain(piece[5..].chars())),
            None => plain.extend(["_x", piece]),
        }
    }
    plain
}

/// Of a shared or an inline string. Its reading aids (`rPh`) are no part of it.
pub fn runs(string: Element) -> Vec<Run> {
    let run = |part: Element| match part.name() {
        "t" => Some((unescaped(&part.text()), None)),
        "r" => Some((unescaped(&part.child("t")?.text()), part.child("rPr").map(font_look))),
        _ => None,
    };
    string.children().filter_map(run).collect()
}

impl CellReader<'_> {
    pub fn read(&self, cell: Element, place: Place, grid: &mut Grid) -> Result<()> {
        cell.dismiss();
        let style = self.styles.of_cell(cell);
        let value = cell.child("v").map(Element::text);
        let formula = cell.child("f").map(Element::text);
        let plain = |text: &str| vec![(unescaped(text), None)];
        let is_uncached = match (cell.attribute("t"), value.as_deref()) {
            ("inlineStr", _) | ("str", Some(_)) => false,
            (_, None | Some("")) => true,
            (_, Some(value)) => self.awaits_calculation && value == "0",
        };
        if formula.is_some() && is_uncached {
            return grid.put_unknown(place);
        }
        let value = value.unwrap_or_default();
        let runs = match cell.attribute("t") {
            "s" => {
                let shared = value.parse().ok().and_then(|at: usize| self.shared_texts.get(at));
                if shared.is_none() && !value.is_empty() {
                    return grid.put_unknown(place);
                }
                in_format(shared.map_or(&[], Vec::as_slice), style)
            }
            "inlineStr" => in_format(&cell.child("is").map(runs).unwrap_or_default(), style),
            "str" => in_format(&plain(&value), style),
            "b" => plain(if value == "0" { "FALSE" } else { "TRUE" }),
            _ if value.is_empty() => return Ok(()),
            "" | "n" if let Ok(number) = value.parse() => self.number(number, style, place, grid),
            _ => {
                grid.doubt(place, "hold an error, or a value that may have looked different");
                plain(&value)
            }
        };
        let mut text = SeenText::default();
        for (run, own) in runs {
            let mut look = own.unwrap_or_else(|| style.look.clone());
            look.paper.clone_from(&style.look.paper);
            if look.paper.is_none() && !self.has_other_fills {
                look.paper = Some(WHITE.to_owned());
            } else if look.paper.is_none() && look.ink.as_deref() == Some(WHITE) {
                grid.doubt(place, "have white text, which is kept although it may not show");
            }
            text.push(&run, &look);
        }
        grid.put(place, &text.finish())?;
        let address = formula.as_deref().and_then(|formula| formula.split_once("HYPERLINK("));
        match address
            .map(|(_, arguments)| arguments.strip_prefix('"').and_then(|rest| rest.split_once('"')))
        {
            Some(Some((address, rest))) if rest.starts_with([',', ')']) => {
                grid.link(place, address)
            }
            Some(_) => grid.doubt(place, "work out a link, whose address is left out"),
            None => {}
        }
        Ok(())
    }

    fn number(&self, number: f64, style: &CellStyle, place: Place, grid: &mut Grid) -> Vec<Run> {
        let formatted = style.format.number(number, self.counts_from_1904);
        if formatted.text.trim().is_empty() || self.hides_zeros && number == 0.0 {
            return vec![hidden(&number.to_string())];
        }
        if let Some(doubt) = formatted.doubt {
            grid.doubt(place, doubt);
        }
        vec![(formatted.text, None)]
    }
}

fn hidden(text: &str) -> Run {
    (text.to_owned(), Some(Look { is_hidden: true, ..Look::default() }))
}

fn in_format(runs: &[Run], style: &CellStyle) -> Vec<Run> {
    if runs.iter().all(|(text, _)| text.is_empty()) {
        return Vec::new();
    }
    let pieces = style.format.around_text();
    let mut shown = vec![(pieces[0].clone(), None)];
    for piece in &pieces[1..] {
        shown.extend(runs.iter().cloned().chain([(piece.clone(), None)]));
    }
    if pieces.len() == 1 {
        shown.extend(runs.iter().map(|(text, _)| hidden(text)));
    }
    shown
}
