use super::syntax::{Cursor, Node, shown};
use super::{CLASS_PREFIX, COMMENT, body, split_front_matter};
use crate::chart::{Arrow, Chart, Shape, Stroke};
use crate::flow::{Kind, Phrase};
use crate::refusal::{MOST_PIECES, Result, at_most};
use eqr::text::quote;
use eqr_compile::collections::gathered;
use std::collections::{BTreeMap, BTreeSet};

const STYLING: [&str; 8] =
    ["style", "classDef", "class", "linkStyle", "direction", "accTitle", "accDescr", "default"];
const MOST_SUBGRAPHS: usize = 1_000;
const MOST_SLIPS: usize = 200;

#[derive(Default)]
struct Reader<'a> {
    chart: Chart,
    ids: BTreeMap<&'a str, usize>,
    /// Each one's own shape and those first named inside it, inner ones first.
    subgraphs: Vec<(usize, Vec<usize>)>,
    open: Vec<(usize, Vec<usize>)>,
    placed: BTreeSet<usize>,
    /// A node's id, a text that it or one of its arrows shows, and how a source spells that.
    spellings: Vec<(&'a str, String, &'a str)>,
    slips: usize,
}

pub fn chart(text: &str) -> Result<Chart> {
    let mut reader = Reader::default();
    let title = split_front_matter(text).0.lines().find_map(|line| line.strip_prefix("title:"));
    reader.chart.title =
        title.map(|title| shown(title.trim().trim_matches('\''))).filter(|title| !title.is_empty());
    let mut cursor = Cursor {
        rest: body(text).trim_start_matches(|c: char| c.is_ascii_lowercase() || c == '-'),
    };
    ["TD", "TB", "BT", "LR", "RL", "td", "tb", "lr", ">", "<", "^", "v"]
        .iter()
        .find(|direction| cursor.eat(direction));
    loop {
        cursor.rest = cursor.rest.trim_start_matches(|c: char| c.is_whitespace() || c == ';');
        if cursor.rest.is_empty() {
            break;
        }
        reader.statement(&mut cursor)?;
        at_most(reader.chart.shapes.len(), MOST_PIECES, "shapes")?;
        at_most(reader.slips, MOST_SLIPS, "lines that are not understood")?;
        at_most(reader.open.len() + reader.subgraphs.len(), MOST_SUBGRAPHS, "subgraphs")?;
    }
    reader.subgraphs.extend(reader.open.drain(..).rev());
    reader.spell();
    reader.enter_subgraphs()?;
    Ok(reader.chart)
}

impl<'a> Reader<'a> {
    fn statement(&mut self, cursor: &mut Cursor<'a>) -> Result<()> {
        let start = cursor.rest;
        let (word, after) = start.split_at(
            start.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(start.len()),
        );
        let is_keyword = after.starts_with([' ', '\t', ':'])
            && !after.starts_with(":::")
            && !after.trim_start().starts_with(['-', '=', '&']);
        match word {
            _ if start.starts_with("%%") => self.comment(cursor.line()),
            "end" if (Cursor { rest: after }).at_statement_end() => {
                cursor.rest = after;
                self.subgraphs.extend(self.open.pop());
            }
            "subgraph" => self.subgraph(&cursor.statement()[word.len()..]),
            "accDescr" if after.trim_start().starts_with('{') => {
                cursor.rest = after.split_once('}').map_or("", |(_, rest)| rest)
            }
            "click" if is_keyword => {
                let address = cursor.statement().split('"').find(|part| part.contains("://"));
                self.chart.warnings.extend(
                    address.map(|address| format!("the link to {} is left out", quote(address))),
                );
            }
            _ if is_keyword && STYLING.contains(&word) => _ = cursor.statement(),
            _ if self.chain(cursor)? => {}
            _ => {
                cursor.line();
                self.slips += 1;
                let line = start[..start.len() - cursor.rest.len()].trim();
                self.chart
                    .warnings
                    .push(format!("this line is not understood to its end: {}", quote(line)));
            }
        }
        Ok(())
    }

    fn comment(&mut self, line: &'a str) {
        let Some(line) = line.strip_prefix(COMMENT) else { return };
        if line.starts_with("#@") {
            self.chart.title.take_if(|_| line.starts_with("#@title "));
            return self.chart.head.push(line.to_owned());
        }
        let spelled =
            line.split_once(" \"").and_then(|(id, rest)| Some((id, rest.split_once("\" ")?)));
        self.spellings.extend(spelled.map(|(id, (text, spelling))| (id, shown(text), spelling)));
    }

    fn spell(&mut self) {
        let known = self.spellings.iter().filter_map(|(id, text, spelling)| {
            Some(((*self.ids.get(id)?, text.as_str()), *spelling))
        });
        let mut spellings = BTreeMap::<_, Vec<&str>>::new();
        known.rev().for_each(|(key, spelling)| spellings.entry(key).or_default().push(spelling));
        let shapes =
            self.chart.shapes.iter_mut().enumerate().map(|(at, shape)| (at, &mut shape.text));
        for (at, phrase) in
            shapes.chain(self.chart.arrows.iter_mut().map(|arrow| (arrow.from, &mut arrow.label)))
        {
            let mut alike = spellings
                .range_mut((at, "")..(at + 1, ""))
                .filter(|((_, text), _)| *text == phrase.shown);
            phrase.spelling =
                alike.next().and_then(|(_, spellings)| spellings.pop()).map(str::to_owned);
        }
        for arrow in self.chart.arrows.iter_mut().filter(|arrow| arrow.stroke == Stroke::Comparison)
        {
            let is_comparison = arrow.label.shown.starts_with(['<', '>', '=', '!'])
                && !arrow.label.shown.contains('\n');
            match self.chart.shapes[arrow.from].kind {
                Some(_) if is_comparison => arrow.label.spelling = Some(arrow.label.shown.clone()),
                _ => arrow.stroke = Stroke::Answer,
            }
        }
    }

    fn subgraph(&mut self, heading: &'a str) {
        let mut cursor = Cursor { rest: heading };
        let named = cursor.node().filter(|_| cursor.at_statement_end());
        let shape = self.shape(&named.unwrap_or(Node {
            id: heading.trim(),
            text: Some(heading),
            class: "",
            is_picture: false,
        }));
        self.open.push((shape, Vec::new()));
    }

    fn shape(&mut self, node: &Node<'a>) -> usize {
        let shapes = &mut self.chart.shapes;
        let at = *self.ids.entry(node.id).or_insert_with(|| {
            shapes.push(Shape { text: Phrase::plain(node.id), ..Shape::default() });
            shapes.len() - 1
        });
        let shape = &mut shapes[at];
        if let Some(text) = node.text.map(shown) {
            if ![node.id, &text].contains(&shape.text.shown.as_str()) {
                shape.warnings.push(format!(
                    "one shape has two texts, and {} gives way to {}",
                    quote(&shape.text.shown),
                    quote(&text)
                ));
            }
            shape.text = Phrase::plain(&text);
        }
        if node.is_picture || node.text.is_some_and(|text| text.contains("<img")) {
            shape.warnings.push(format!("the picture in {} is left out", quote(&shape.text.shown)));
        }
        let kinds = [Kind::Print, Kind::Warn, Kind::Choose, Kind::Input, Kind::Inputs, Kind::Test];
        shape.kind = kinds
            .into_iter()
            .find(|kind| node.class.strip_prefix(CLASS_PREFIX) == Some(kind.keyword()))
            .or(shape.kind);
        if let Some((_, members)) =
            self.open.last_mut().filter(|(own, _)| *own != at && self.placed.insert(at))
        {
            members.push(at);
        }
        at
    }

    fn group(&mut self, cursor: &mut Cursor<'a>) -> Option<Vec<usize>> {
        let mut shapes = Vec::new();
        while shapes.is_empty() || cursor.eat("&") {
            cursor.rest = cursor.rest.trim_start();
            shapes.push(self.shape(&cursor.node()?));
        }
        Some(shapes)
    }

    /// Returns whether it was understood to its end.
    fn chain(&mut self, cursor: &mut Cursor<'a>) -> Result<bool> {
        let mut ahead = Cursor { rest: cursor.rest };
        let first = ahead.node();
        let written = &cursor.rest[..cursor.rest.len() - ahead.rest.len()];
        // The properties of a link look like a node.
        if first.is_some_and(|node| node.text.is_none())
            && ["animat", "curve:"]
                .iter()
                .any(|word| written.contains("@{") && written.contains(word))
        {
            cursor.rest = ahead.rest;
            return Ok(true);
        }
        let Some(mut sources) = self.group(cursor) else { return Ok(false) };
        while let Some(link) = cursor.link() {
            let Some(targets) = self.group(cursor) else { return Ok(false) };
            at_most(
                self.chart.arrows.len() + sources.len() * targets.len(),
                MOST_PIECES,
                "arrows",
            )?;
            let label = Phrase::plain(&shown(link.label));
            for (&from, &to) in sources
                .iter()
                .flat_map(|from| targets.iter().map(move |to| (from, to)))
                .filter(|_| !link.is_invisible)
            {
                self.chart.arrows.push(Arrow {
                    from,
                    to,
                    label: label.clone(),
                    stroke: link.stroke,
                });
                self.chart.arrows.extend(link.goes_both_ways.then(|| Arrow {
                    from: to,
                    to: from,
                    label: label.clone(),
                    stroke: link.stroke,
                }));
            }
            sources = targets;
        }
        Ok(cursor.at_statement_end())
    }

    /// An arrow to a subgraph goes on to where it starts, and one from it leaves from where it ends.
    fn enter_subgraphs(&mut self) -> Result<()> {
        let (arrows, mut contents) =
            (&mut self.chart.arrows, BTreeMap::<usize, BTreeSet<usize>>::new());
        for (own, members) in &self.subgraphs {
            let mut inside: BTreeSet<_> = gathered(members.iter().copied());
            members
                .iter()
                .filter_map(|member| contents.remove(member))
                .for_each(|inner| inside.extend(inner));
            let is_entered = arrows.iter().any(|arrow| arrow.to == *own);
            let (mut firsts, mut lasts) = (inside.clone(), inside.clone());
            for arrow in arrows.iter().filter(|arrow| inside.contains(&arrow.from)) {
                firsts.remove(&arrow.to);
                lasts.remove(&arrow.from);
            }
            let leaving: Vec<_> = arrows
                .extract_if(.., |arrow| {
                    arrow.from == *own && !lasts.is_empty() && !inside.contains(&arrow.to)
                })
                .collect();
            at_most(arrows.len() + leaving.len() * lasts.len(), MOST_PIECES, "arrows")?;
            arrows.extend(lasts.iter().flat_map(|&from| {
                leaving.iter().map(move |arrow| Arrow { from, ..arrow.clone() })
            }));
            firsts.extend(members.first().filter(|_| firsts.is_empty()));
            if is_entered {
                arrows.extend(firsts.into_iter().map(|to| Arrow {
                    from: *own,
                    to,
                    ..Arrow::default()
                }));
            } else if !arrows.iter().any(|arrow| arrow.from == *own) {
                let title = std::mem::take(&mut self.chart.shapes[*own].text).shown;
                self.chart.warnings.extend((!title.is_empty()).then(|| {
                    format!(
                        "no arrow leads to the subgraph {}, so its title is left out",
                        quote(&title)
                    )
                }));
            }
            contents.insert(*own, inside);
        }
        Ok(())
    }
}
