//! A page's cells as boxes and lines, at their places on the page.

use super::geometry::{Area, Point};
use crate::html;
use crate::xml::Element;
use eqr_compile::collections::{gathered, sort_by_rank};
use std::collections::BTreeMap;

pub struct Vertex {
    pub text: String,
    pub area: Area,
    /// Words with no outline.
    pub is_caption: bool,
    pub is_picture: bool,
    pub holds_others: bool,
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
}

struct Cell<'a> {
    id: &'a str,
    label: &'a str,
    link: &'a str,
    element: Element<'a>,
}

fn numbers(element: Element, names: [&str; 2]) -> Point {
    names.map(|name| {
        element
            .attribute(name)
            .parse()
            .ok()
            .filter(|number: &f32| number.is_finite())
            .unwrap_or(0.0)
    })
}

impl<'a> Cell<'a> {
    /// One with properties is wrapped in another element.
    fn of(outer: Element<'a>) -> Option<Self> {
        let element =
            Some(outer).filter(|outer| outer.name() == "mxCell").or(outer.child("mxCell"))?;
        let label = Some(outer.attribute("label"))
            .filter(|label| !label.is_empty())
            .unwrap_or(element.attribute("value"));
        Some(Self { id: outer.attribute("id"), label, link: outer.attribute("link"), element })
    }

    /// Empty for a bare word such as `text`.
    fn style(&self, name: &str) -> Option<&'a str> {
        let settings = self
            .element
            .attribute("style")
            .rsplit(';')
            .map(|setting| setting.split_once('=').unwrap_or((setting, "")));
        settings.into_iter().find(|(key, _)| *key == name).map(|(_, value)| value)
    }

    fn text(&self) -> String {
        let is_html = self.style("html") == Some("1") || self.style("whiteSpace") == Some("wrap");
        let text = html::unwrapped(&if is_html {
            html::text_of(self.label)
        } else {
            self.label.to_owned()
        });
        let font = self.style("fontStyle").and_then(|bits| bits.parse::<u8>().ok()).unwrap_or(0);
        // Bit 3 strikes the whole label through.
        if font & 8 == 0 || text.is_empty() {
            text
        } else {
            [html::CROSSED_OUT, &text, ")"].concat()
        }
    }

    fn is(&self, kind: &str) -> bool {
        self.element.attribute(kind) == "1"
    }

    fn area(&self) -> Area {
        let area = |geometry| Area {
            corner: numbers(geometry, ["x", "y"]),
            size: numbers(geometry, ["width", "height"]),
        };
        self.element.child("mxGeometry").map(area).unwrap_or_default()
    }
}

/// Also the texts of hidden layers.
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
        ancestors(cell).iter().chain([cell]).any(|cell| cell.element.attribute("visible") == "0")
    };
    let (hidden, shown): (Vec<_>, Vec<_>) = cells.iter().partition(is_hidden);
    let on_edge = |cell: &&Cell| parent(cell).is_some_and(|above| above.is("edge"));
    let (labels, mut boxes): (Vec<&Cell>, Vec<_>) =
        shown.iter().copied().filter(|cell| cell.is("vertex")).partition(on_edge);
    sort_by_rank(&mut boxes, |cell| {
        let [x, y] = placed(cell, cell.area().corner).map(|at| i64::from(at as i32));
        (y << 24) + x
    });
    let lines: Vec<&Cell> = shown.iter().copied().filter(|cell| cell.is("edge")).collect();
    let mut ends: BTreeMap<_, _> =
        gathered(boxes.iter().enumerate().map(|(at, cell)| (cell.id, End::Vertex(at))));
    ends.extend(lines.iter().enumerate().map(|(at, cell)| (cell.id, End::Edge(at))));
    let parents: std::collections::BTreeSet<_> =
        gathered(boxes.iter().map(|cell| cell.element.attribute("parent")));
    let vertex = |cell: &&Cell| Vertex {
        text: cell.text(),
        area: Area { corner: placed(cell, cell.area().corner), ..cell.area() },
        is_caption: cell.style("text").or(cell.style("edgeLabel")).is_some()
            || cell.style("strokeColor") == Some("none"),
        is_picture: cell.style("image").is_some() || cell.label.contains("<img"),
        holds_others: parents.contains(cell.id),
        link: cell.link.to_owned(),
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
        let (has_tail, has_head) = (
            cell.style("startArrow").is_some_and(|arrow| arrow != "none"),
            cell.style("endArrow") != Some("none"),
        );
        let mut edge = Edge {
            label: cell.text(),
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
        if let Some(&End::Edge(at)) = ends.get(label.element.attribute("parent")) {
            edges[at].label = html::tidy(&format!("{} {}", edges[at].label, label.text()));
        }
    }
    (
        boxes.iter().map(vertex).collect(),
        edges,
        hidden.iter().map(|cell| cell.text()).filter(|text| !text.is_empty()).collect(),
    )
}
