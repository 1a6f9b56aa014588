//! A page's cells as boxes and lines, at their places on the page.

use super::cell::{Cell, numbers};
use super::geometry::{Area, Point};
use crate::text::tidy;
use crate::xml::Element;
use eqr::text::quote;
use eqr_source::collections::{gathered, sort_by_rank};
use std::collections::BTreeMap;

pub struct Vertex {
    pub text: String,
    pub area: Area,
    /// Words with no outline.
    pub is_caption: bool,
    pub is_picture: bool,
    pub is_diamond: bool,
    pub holds_others: bool,
    /// The container that it is in.
    pub frame: Option<usize>,
    pub warnings: Vec<String>,
    /// Where the whole shape leads, if anywhere.
    pub link: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Vertex(usize),
    Edge(usize),
    Loose(Option<Point>),
}

pub struct Edge {
    pub label: String,
    /// Its tail, then its head.
    pub ends: [End; 2],
    pub heads: usize,
    pub waypoints: Vec<Point>,
    pub has_elbows: bool,
    pub is_crossed: bool,
}

/// Also the warnings that belong to no vertex.
pub fn read(model: Element) -> (Vec<Vertex>, Vec<Edge>, Vec<String>) {
    let cells: Vec<_> =
        model.child("root").into_iter().flat_map(Element::children).filter_map(Cell::of).collect();
    let by_id: BTreeMap<_, _> = gathered(cells.iter().map(|cell| (cell.id, cell)));
    let parent = |cell: &Cell| by_id.get(cell.element.attribute("parent")).copied();
    let ancestors = |cell: &Cell| {
        std::iter::successors(parent(cell), |cell| parent(cell)).take(50).collect::<Vec<_>>()
    };
    let placed = |cell: &Cell, point: Point| {
        ancestors(cell)
            .iter()
            .fold(point, |point, above| [0, 1].map(|axis| point[axis] + above.area().corner[axis]))
    };
    let is_hidden = |cell: &&Cell| {
        let is_off = |cell: &&Cell| cell.element.attribute("visible") == "0";
        is_off(cell) || ancestors(cell).iter().any(|above| is_off(above) || above.is("collapsed"))
    };
    let text = |cell: &Cell, warnings: &mut Vec<String>| cell.text(&ancestors(cell), warnings);
    let quoted = |cell: &Cell| quote(&text(cell, &mut Vec::new()));
    let (hidden, shown): (Vec<_>, Vec<_>) = cells.iter().partition(is_hidden);
    let on_edge = |cell: &&Cell| parent(cell).is_some_and(|above| above.is("edge"));
    let (labels, mut boxes): (Vec<&Cell>, Vec<_>) =
        shown.iter().copied().filter(|cell| cell.is("vertex")).partition(on_edge);
    sort_by_rank(&mut boxes, |cell| {
        let [x, y] = placed(cell, cell.area().corner).map(|at| i64::from(at as i32));
        (y << 24) + x
    });
    let mut warnings: Vec<_> =
        hidden.iter().map(|cell| quoted(cell)).filter(|text| text != "\"\"").collect();
    warnings.iter_mut().for_each(|text| *text += " is hidden, and is left out");
    let terminals = |line: &Cell| {
        ["source", "target"].map(|end| by_id.get(line.element.attribute(end)).copied())
    };
    let is_invisible =
        |line: &&Cell| line.is_invisible_line() || terminals(line).iter().flatten().any(is_hidden);
    let (unseen, lines): (Vec<&Cell>, Vec<_>) =
        shown.iter().copied().filter(|cell| cell.is("edge")).partition(is_invisible);
    for line in unseen {
        let [from, to] = terminals(line).map(|end| end.map_or("nothing".to_owned(), quoted));
        warnings.push(format!(
            "the arrow {} from {from} to {to} is invisible, and is not followed",
            quoted(line)
        ));
    }
    let mut ends: BTreeMap<_, _> =
        gathered(boxes.iter().enumerate().map(|(at, cell)| (cell.id, End::Vertex(at))));
    ends.extend(lines.iter().enumerate().map(|(at, cell)| (cell.id, End::Edge(at))));
    let parents: std::collections::BTreeSet<_> =
        gathered(boxes.iter().map(|cell| cell.element.attribute("parent")));
    let vertex = |cell: &&Cell| {
        let mut frames = ancestors(cell).into_iter().filter_map(|above| match ends.get(above.id) {
            Some(End::Vertex(at)) => Some(*at),
            _ => None,
        });
        let mut warnings = Vec::new();
        Vertex {
            text: text(cell, &mut warnings),
            area: Area { corner: placed(cell, cell.area().corner), ..cell.area() },
            is_caption: cell.style("text").or(cell.style("edgeLabel")).is_some()
                || cell.style("strokeColor") == Some("none"),
            is_picture: cell.style("image").is_some(),
            is_diamond: cell.is_diamond(),
            holds_others: parents.contains(cell.id),
            frame: frames.next(),
            link: cell.link().to_owned(),
            warnings,
        }
    };
    let edge = |cell: &&Cell| {
        let inside = || cell.element.child("mxGeometry").into_iter().flat_map(Element::children);
        let end = |name: &str| {
            let point =
                inside().find(|point| point.attribute("as").strip_suffix("Point") == Some(name));
            ends.get(cell.element.attribute(name))
                .copied()
                .unwrap_or(End::Loose(point.map(|point| placed(cell, numbers(point, ["x", "y"])))))
        };
        let points = inside()
            .filter(|list| list.name() == "Array")
            .flat_map(Element::children)
            .filter(|point| point.name() == "mxPoint");
        let [has_tail, has_head] = cell.heads();
        if !cell.link().is_empty() {
            warnings.push(format!(
                "the link from the arrow {} to {} is left out",
                quoted(cell),
                quote(cell.link())
            ));
        }
        let mut edge = Edge {
            label: text(cell, &mut warnings),
            is_crossed: cell.style("endArrow") == Some("cross"),
            ends: [end("source"), end("target")],
            heads: usize::from(has_tail) + usize::from(has_head),
            waypoints: points
                .take(100)
                .map(|point| placed(cell, numbers(point, ["x", "y"])))
                .collect(),
            has_elbows: cell.style("edgeStyle").is_some_and(|style| style != "none"),
        };
        if has_tail && !has_head {
            edge.ends.reverse();
            edge.waypoints.reverse();
        }
        edge
    };
    let mut edges: Vec<_> = lines.iter().map(edge).collect();
    for label in labels {
        let words = text(label, &mut warnings);
        match ends.get(label.element.attribute("parent")) {
            Some(&End::Edge(at)) => edges[at].label = tidy(&format!("{} {words}", edges[at].label)),
            _ => warnings
                .push(format!("{} labels an invisible arrow, and is left out", quote(&words))),
        }
    }
    (boxes.iter().map(vertex).collect(), edges, warnings)
}
