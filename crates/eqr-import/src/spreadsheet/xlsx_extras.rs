//! What a sheet of a workbook shows besides its cells. Links are kept, and the rest is quoted.

use super::grid::{Grid, Place};
use super::xlsx_cells::runs;
use super::xlsx_styles::{Styles, is_on};
use crate::archive::{Archive, Relation, unread_warning};
use crate::refusal::Result;
use crate::text::tidy;
use crate::xml::{Document, Element};
use eqr::text::quote;
use std::collections::BTreeMap;

/// Parts of a sheet that show no words of their own. A comment's words are in `comments`.
const WORDLESS_PARTS: [&str; 7] = [
    "hyperlink",
    "table",
    "printerSettings",
    "pivotTable",
    "queryTable",
    "threadedComment",
    "customProperty",
];
/// Elements that hold formulas and positions.
const WORDLESS_ELEMENTS: [&str; 12] = [
    "conditionalFormatting",
    "dataValidations",
    "extLst",
    "from",
    "to",
    "ClientData",
    "authors",
    "pos",
    "f",
    "Fallback",
    "formatCode",
    "numCache",
];
/// A link over a block is looked for in so many of its rows and columns.
const LARGEST_LINK: usize = 16;

fn dismiss_wordless(document: &Document) {
    WORDLESS_ELEMENTS.iter().flat_map(|name| document.all(name)).for_each(Element::dismiss);
}

pub fn read_inside(sheet: &Document, relations: &[Relation], styles: &Styles, grid: &mut Grid) {
    let mut addresses = BTreeMap::new();
    addresses.extend(relations.iter().map(|relation| (relation.id.as_str(), &relation.target)));
    for link in sheet.all("hyperlink") {
        read_link(link, addresses.get(link.attribute("id")).copied(), grid);
    }
    for rule in sheet.all("dataValidation") {
        let prompt = tidy(&[rule.attribute("promptTitle"), rule.attribute("prompt")].join("\n"));
        if !prompt.is_empty() {
            let cells = rule.attribute("sqref");
            grid.warnings.push(format!("the hint on {cells} is left out: {}", quote(&prompt)));
        }
    }
    for rules in sheet.all("conditionalFormatting") {
        if rules.children().any(|rule| styles.changes_meaning(rule)) {
            let cells = rules.attribute("sqref");
            grid.warnings.push(format!(
                "conditional formatting may cross out, hide or change {cells}, and is not applied"
            ));
        }
    }
    dismiss_wordless(sheet);
    for margins in sheet.all("headerFooter") {
        let words = tidy(
            &margins.children().map(|margin| margin_words(&margin.text())).collect::<String>(),
        );
        if !words.is_empty() && words != "Page" {
            grid.warnings
                .push(format!("the page's header or footer is left out: {}", quote(&words)));
        }
    }
    grid.warnings.extend(unread_warning(sheet.top(), "text outside the cells"));
}

/// Without codes such as `&C`, `&12` and `&"Arial,Bold"`.
fn margin_words(margin: &str) -> String {
    let margin = margin.replace("&&", "\u{0}");
    let mut pieces = margin.split('&');
    let mut words = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let mut letters = piece.chars();
        let rest = match letters.next() {
            Some('"') => letters.as_str().split_once('"').map_or("", |(_, rest)| rest),
            Some('0'..='9') => piece.trim_start_matches(|digit: char| digit.is_ascii_digit()),
            Some('K') => piece.get(7..).unwrap_or_default(),
            _ => {
                words.push(' ');
                letters.as_str()
            }
        };
        words += rest;
    }
    words.replace('\u{0}', "&") + "\n"
}

fn read_link(link: Element, address: Option<&String>, grid: &mut Grid) {
    let Some((first, last)) = Place::parse_range(link.attribute("ref")) else { return };
    let location = link.attribute("location");
    if let Some(address) = address {
        let address =
            if location.is_empty() { address.clone() } else { format!("{address}#{location}") };
        for row in (first.row..=last.row).take(LARGEST_LINK) {
            for column in (first.column..=last.column).take(LARGEST_LINK) {
                grid.link(Place { row, column }, &address);
            }
        }
    } else if grid.shows(first) {
        grid.warnings.push(format!("the link from {first} to {} is not followed", quote(location)));
    }
    let tooltip = link.attribute("tooltip");
    if !tooltip.is_empty() && grid.shows(first) {
        grid.warnings.push(format!("the tooltip on {first} is left out: {}", quote(tooltip)));
    }
}

/// The parts that hang on a sheet or a drawing. One of an unknown kind is quoted whole.
pub fn read_attached(archive: &Archive, relations: &[Relation], grid: &mut Grid) -> Result<()> {
    let mut waiting: Vec<_> =
        relations.iter().map(|own| (own.kind.clone(), own.target.clone())).collect();
    while let Some((kind, name)) = waiting.pop() {
        if WORDLESS_PARTS.contains(&kind.as_str()) || archive.is_read(&name) {
            continue;
        }
        if !name.ends_with(".xml") {
            let what = if kind == "image" { "a picture" } else { "an embedded object" };
            if kind != "vmlDrawing" {
                grid.warnings.push(format!("{what} is left out: {}", quote(&name)));
            }
            continue;
        }
        let part = archive.xml(&name)?;
        dismiss_wordless(&part);
        part.all("comment").for_each(|comment| read_comment(comment, grid));
        for shape in part.all("sp") {
            if shape.outermost("cNvPr").iter().any(|about| is_on(about.attribute("hidden"))) {
                shape.dismiss();
            }
            grid.warnings.extend(unread_warning(shape, "a text box"));
        }
        grid.warnings.extend(unread_warning(part.top(), &format!("the text of a {kind}")));
        waiting.extend(archive.relations(&name)?.into_iter().map(|own| (own.kind, own.target)));
    }
    Ok(())
}

fn read_comment(comment: Element, grid: &mut Grid) {
    comment.dismiss();
    let place = Place::parse(comment.attribute("ref")).unwrap_or_default();
    let runs = comment.child("text").map(runs).unwrap_or_default();
    let text = tidy(&runs.into_iter().map(|(text, _)| text).collect::<String>());
    if grid.shows(place) {
        grid.warnings.push(format!("the comment on {place} is left out: {}", quote(&text)));
    }
}
