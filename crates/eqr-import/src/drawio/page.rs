//! What a page looks like it says: lines and labels that only lie near their shapes count too.

use super::cells::{self, Edge, End, Vertex};
use super::geometry::{Point, distance_to_route, nearest};
use crate::chart::{Arrow, Chart, Shape, is_yes_or_no};
use crate::ledger::Ledger;
use crate::refusal::{Result, at_most};
use crate::xml::Element;
use eqr::text::quote;
use eqr_source::collections::sort_by_rank;
use eqr_source::graph::StepText;
use std::collections::{BTreeMap, BTreeSet};

/// Loose pieces are compared with all others.
const MOST_CELLS: usize = 10_000;
const MOST_LOOSE: usize = 1_000;
/// In the page's pixels.
const TOUCHING: f32 = 15.0;
const NEAR: f32 = 50.0;
const LONGEST_LABEL: usize = 40;

struct Page {
    vertices: Vec<Vertex>,
    edges: Vec<Edge>,
    shapes: Vec<Shape>,
    warnings: Vec<String>,
}

/// `page_ids` are those of all the file's pages.
pub fn chart(model: Element, page_ids: &[&str]) -> Result<Chart> {
    let (vertices, edges, warnings) = cells::read(model);
    at_most(vertices.len() + edges.len(), MOST_CELLS, "shapes and arrows on a page")?;
    let mut ledger = Ledger::default();
    vertices.iter().for_each(|vertex| ledger.enter(&vertex.text));
    edges.iter().for_each(|edge| ledger.enter(&edge.label));
    let shapes = vertices.iter().map(|vertex| shape(vertex, page_ids)).collect();
    let mut page = Page { shapes, vertices, edges, warnings };
    let loose =
        page.edges.iter().flat_map(|edge| edge.ends).filter(|end| !matches!(end, End::Vertex(_)));
    at_most(
        loose.count() + page.vertices.iter().filter(|vertex| vertex.is_caption).count(),
        MOST_LOOSE,
        "loose ends and texts on a page",
    )?;
    page.attach_ends();
    page.merge_doubles();
    page.absorb_label_shapes();
    page.attach_captions();
    let arrows = page.arrows();
    Ok(Chart { shapes: page.shapes, arrows, ledger, warnings: page.warnings, ..Chart::default() })
}

/// Each edge's caption, from pairs of a caption and an edge, nearest first. An answer that is left
/// over takes the edge of one that has another.
fn matched(pairs: &[(usize, usize)], is_answer: impl Fn(usize) -> bool) -> BTreeMap<usize, usize> {
    let (mut caption_of, mut used) = (BTreeMap::new(), BTreeSet::new());
    for &(caption, edge) in pairs {
        if !caption_of.contains_key(&edge) && used.insert(caption) {
            caption_of.insert(edge, caption);
        }
    }
    let mut spare = BTreeMap::new();
    for &(caption, edge) in pairs.iter().filter(|(_, edge)| !caption_of.contains_key(edge)) {
        spare.entry(caption).or_insert(edge);
    }
    for &(caption, edge) in pairs.iter().filter(|(caption, _)| is_answer(*caption)) {
        if !used.contains(&caption)
            && let Some(&holder) = caption_of.get(&edge)
            && let Some(&free) = spare.get(&holder).filter(|free| !caption_of.contains_key(free))
        {
            used.insert(caption);
            caption_of.extend([(free, holder), (edge, caption)]);
        }
    }
    caption_of
}

fn shape(vertex: &Vertex, page_ids: &[&str]) -> Shape {
    let name = if vertex.text.is_empty() {
        format!("at {}, {}", vertex.area.corner[0] as i32, vertex.area.corner[1] as i32)
    } else {
        quote(&vertex.text)
    };
    let linked_id = vertex.link.strip_prefix("data:page/id,");
    let page_link = page_ids.iter().position(|id| Some(*id) == linked_id);
    let link = (!vertex.link.is_empty() && page_link.is_none())
        .then(|| format!("the link from {name} to {} is left out", quote(&vertex.link)));
    let picture = vertex.is_picture.then(|| format!("the picture {name} is left out"));
    Shape {
        text: StepText::plain(&vertex.text),
        kind: None,
        is_diamond: vertex.is_diamond,
        frame: vertex.frame,
        page_link,
        warnings: vertex.warnings.iter().cloned().chain(link).chain(picture).collect(),
    }
}

impl Page {
    fn place(&self, end: End) -> Option<Point> {
        match end {
            End::Vertex(at) => Some(self.vertices[at].area.centre()),
            End::Edge(_) => None,
            End::Loose(point) => point,
        }
    }

    fn distance(&self, point: Point, edge: &Edge) -> f32 {
        let route: Vec<_> = self
            .place(edge.ends[0])
            .into_iter()
            .chain(edge.waypoints.iter().copied())
            .chain(self.place(edge.ends[1]))
            .collect();
        distance_to_route(point, &route, edge.has_elbows)
    }

    fn name(&self, end: End) -> String {
        if let End::Vertex(at) = end {
            quote(&self.vertices[at].text)
        } else {
            "nothing".to_owned()
        }
    }

    fn described(&self, edge: &Edge) -> String {
        let label = if edge.label.is_empty() { String::new() } else { quote(&edge.label) + " " };
        format!("the arrow {label}from {} to {}", self.name(edge.ends[0]), self.name(edge.ends[1]))
    }

    fn warn(&mut self, at: usize, what: &str) {
        let warning = format!("{} {what}", self.described(&self.edges[at]));
        match self.edges[at].ends {
            [End::Vertex(near), _] | [_, End::Vertex(near)] => {
                self.shapes[near].warnings.push(warning)
            }
            _ => self.warnings.push(warning),
        }
    }

    fn attach_ends(&mut self) {
        let mut guessed = Vec::new();
        for (at, side) in (0..self.edges.len()).flat_map(|at| [(at, 0), (at, 1)]) {
            let End::Loose(Some(point)) = self.edges[at].ends[side] else { continue };
            let shape_within = |reach: f32, takes_captions: bool| {
                let others = self.vertices.iter().enumerate().filter(|&(other, vertex)| {
                    End::Vertex(other) != self.edges[at].ends[1 - side]
                        && !vertex.holds_others
                        && !vertex.text.is_empty()
                        && (takes_captions || !vertex.is_caption)
                });
                // Of two shapes around the point, the smaller is meant.
                let distance = |vertex: &Vertex| {
                    vertex.area.distance_to(point)
                        + vertex.area.size[0].min(vertex.area.size[1]).min(1000.0) / 1000.0
                };
                nearest(others.map(|(other, vertex)| (End::Vertex(other), distance(vertex))), reach)
            };
            let lines = self.edges.iter().enumerate().filter(|(other, _)| *other != at);
            let on_line = || {
                nearest(
                    lines.map(|(other, edge)| (End::Edge(other), self.distance(point, edge))),
                    TOUCHING / 2.0,
                )
            };
            if let Some(end) = shape_within(TOUCHING, false)
                .or_else(|| shape_within(TOUCHING, true))
                .or_else(on_line)
                .or_else(|| shape_within(NEAR, false))
            {
                self.edges[at].ends[side] = end;
                guessed.push(at);
            }
        }
        // A line that meets another goes where that one goes, or comes from where it comes.
        for (at, side) in (0..self.edges.len()).flat_map(|at| [(at, 0), (at, 1)]) {
            let onward = |end: &End| {
                if let End::Edge(other) = end { Some(self.edges[*other].ends[side]) } else { None }
            };
            self.edges[at].ends[side] =
                std::iter::successors(Some(self.edges[at].ends[side]), onward)
                    .take(20)
                    .last()
                    .unwrap_or(End::Loose(None));
        }
        guessed.dedup();
        guessed.retain(|&at| matches!(self.edges[at].ends, [End::Vertex(_), End::Vertex(_)]));
        guessed.into_iter().for_each(|at| {
            self.warn(at, "is not attached, and is taken to join what it lies near")
        });
    }

    /// Lines that lie on top of each other look like one.
    fn merge_doubles(&mut self) {
        let (mut first_of, mut is_double) = (BTreeMap::new(), vec![false; self.edges.len()]);
        for (at, is_double) in is_double.iter_mut().enumerate() {
            let Edge { ends: [End::Vertex(from), End::Vertex(to)], ref label, heads, .. } =
                self.edges[at]
            else {
                continue;
            };
            let first = *first_of.entry((from, to, label.clone())).or_insert(at);
            self.edges[first].heads = self.edges[first].heads.max(heads);
            *is_double = first != at;
            if *is_double {
                self.warn(at, "is drawn twice, and counts once");
            }
        }
        let mut is_double = is_double.into_iter();
        self.edges.retain(|_| is_double.next() == Some(false));
    }

    /// The edges that leave each vertex, and those that arrive.
    fn touching(&self) -> [Vec<Vec<usize>>; 2] {
        [0, 1].map(|side| {
            let mut lists = vec![Vec::new(); self.vertices.len()];
            for (at, edge) in self.edges.iter().enumerate() {
                if let End::Vertex(vertex) = edge.ends[side] {
                    lists[vertex].push(at);
                }
            }
            lists
        })
    }

    fn is_unlabelled_choice(&self, edge: &Edge, leaving: &[Vec<usize>]) -> bool {
        edge.label.is_empty()
            && matches!(edge.ends[0], End::Vertex(from) if leaving[from].len() > 1)
    }

    /// A small shape that a line passes through is that line's label.
    fn absorb_label_shapes(&mut self) {
        let ([leaving, arriving], mut spent) = (self.touching(), vec![false; self.edges.len()]);
        for at in 0..self.vertices.len() {
            let (vertex, (&[before], &[after])) =
                (&self.vertices[at], (&arriving[at][..], &leaving[at][..]))
            else {
                continue;
            };
            let looks_like_a_label = self.edges[before].heads == 0 && vertex.area.size[1] <= 30.0
                || vertex.is_caption
                || is_yes_or_no(&vertex.text);
            let is_short = (1..=LONGEST_LABEL).contains(&vertex.text.len());
            if looks_like_a_label
                && is_short
                && before != after
                && !spent[before]
                && self.edges[after].label.is_empty()
                && self.is_unlabelled_choice(&self.edges[before], &leaving)
            {
                (self.edges[before].label, self.edges[before].ends[1], self.edges[before].heads) =
                    (vertex.text.clone(), self.edges[after].ends[1], 1);
                (self.shapes[at].text, spent[after]) = (StepText::default(), true);
            }
        }
        let mut spent = spent.into_iter();
        self.edges.retain(|_| spent.next() == Some(false));
    }

    /// Nearest pairs first, so that a Yes cannot take the line that its No lies on.
    fn attach_captions(&mut self) {
        let ([leaving, arriving], mut pairs) = (self.touching(), Vec::new());
        for (at, vertex) in self.vertices.iter().enumerate() {
            let is_free = leaving[at].is_empty()
                && arriving[at].is_empty()
                && (1..=LONGEST_LABEL).contains(&self.shapes[at].text.shown.len());
            let is_answer = is_yes_or_no(&vertex.text);
            if is_free && (vertex.is_caption || is_answer) {
                let choices = self
                    .edges
                    .iter()
                    .enumerate()
                    .filter(|(_, edge)| self.is_unlabelled_choice(edge, &leaving));
                let distances = choices.map(|(edge_at, edge)| {
                    (self.distance(vertex.area.centre(), edge), at, edge_at)
                });
                pairs.extend(distances.filter(|(distance, ..)| {
                    *distance <= if is_answer { 1.5 * NEAR } else { NEAR }
                }));
            }
        }
        sort_by_rank(&mut pairs, |(distance, ..)| (distance * 100.0) as i64);
        let pairs: Vec<_> = pairs.into_iter().map(|(_, caption, edge)| (caption, edge)).collect();
        for (edge, caption) in matched(&pairs, |at| is_yes_or_no(&self.vertices[at].text)) {
            self.edges[edge].label = std::mem::take(&mut self.shapes[caption].text).shown;
            self.warn(edge, "takes its label from a text that only lies near it");
        }
    }

    fn arrows(&mut self) -> Vec<Arrow> {
        let mut arrows = Vec::new();
        for at in 0..self.edges.len() {
            let Edge { ends: [End::Vertex(from), End::Vertex(to)], heads, .. } = self.edges[at]
            else {
                self.warn(at, "is loose, and is left out");
                continue;
            };
            let Edge { ref label, is_crossed, .. } = self.edges[at];
            let arrow =
                Arrow { from, to, label: StepText::plain(label), is_crossed, ..Arrow::default() };
            arrows.push(arrow.clone());
            match heads {
                0 if is_crossed => {}
                0 => self.warn(at, "has no head, and is followed the way that it was drawn"),
                1 => {}
                _ => {
                    arrows.push(Arrow { from: to, to: from, ..arrow });
                    self.warn(at, "has two heads, and is followed both ways");
                }
            }
        }
        arrows
    }
}
