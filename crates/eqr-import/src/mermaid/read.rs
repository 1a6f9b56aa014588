use super::labels::{shown, shown_plainly};
use super::styles::Styles;
use super::syntax::{Cursor, Node};
use super::{CLASS_PREFIX, COMMENT, body, split_front_matter, yaml};
use crate::chart::{Arrow, Chart, Shape, Stroke};
use crate::refusal::{MOST_PIECES, Result, at_most};
use crate::text::Look;
use eqr::text::quote;
use eqr_source::Kind;
use eqr_source::collections::gathered;
use eqr_source::graph::StepText;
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
    /// Each shape's label as written. Styles may follow it, so it is read last.
    labels: Vec<String>,
    styles: Styles<'a>,
    /// For each arrow, the number of its link. Mermaid counts invisible ones too.
    link_numbers: Vec<usize>,
    links: usize,
}

pub fn chart(text: &str) -> Result<Chart> {
    let mut reader = Reader::default();
    reader.chart.title = yaml::title(split_front_matter(text).0, &mut reader.chart.warnings);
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
    reader.apply_styles();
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
            "click" if is_keyword => self.click(cursor.statement()),
            _ if is_keyword && STYLING.contains(&word) => {
                self.styles.read(word, &cursor.statement()[word.len()..]);
            }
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

    /// Its texts in quotes are a link, a tooltip, or both.
    fn click(&mut self, statement: &str) {
        let texts: Vec<_> = statement.split('"').skip(1).step_by(2).map(quote).collect();
        if !texts.is_empty() {
            self.chart
                .warnings
                .push(format!("a link or a tooltip is left out: {}", texts.join(", ")));
        }
    }

    fn apply_styles(&mut self) {
        for (id, &at) in &self.ids {
            let shape = &mut self.chart.shapes[at];
            shape.text = StepText::plain(&shown(
                &self.labels[at],
                self.styles.of_node(id),
                &mut shape.warnings,
            ));
        }
        let Chart { arrows, shapes, ledger, .. } = &mut self.chart;
        let mut numbers = self.link_numbers.iter();
        for arrow in arrows.extract_if(.., |_| {
            numbers.next().is_some_and(|&number| self.styles.hides_link(number))
        }) {
            let [from, to] = [arrow.from, arrow.to].map(|end| quote(&shapes[end].text.shown));
            shapes[arrow.from]
                .warnings
                .push(format!("the arrow from {from} to {to} is invisible, and is not followed"));
            ledger.enter(&arrow.label.shown);
        }
    }

    fn comment(&mut self, line: &'a str) {
        let Some(line) = line.strip_prefix(COMMENT) else { return };
        if line.starts_with("#@") {
            self.chart.title.take_if(|_| line.starts_with("#@title "));
            return self.chart.head.push(line.to_owned());
        }
        let spelled =
            line.split_once(" \"").and_then(|(id, rest)| Some((id, rest.split_once("\" ")?)));
        self.spellings
            .extend(spelled.map(|(id, (text, spelling))| (id, shown_plainly(text), spelling)));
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
        let shape = self.shape(named.unwrap_or(Node {
            id: heading.trim(),
            text: Some(heading),
            ..Node::default()
        }));
        self.open.push((shape, Vec::new()));
    }

    fn shape(&mut self, node: Node<'a>) -> usize {
        let at = *self.ids.entry(node.id).or_insert_with(|| {
            self.chart.shapes.push(Shape::default());
            self.labels.push(node.id.to_owned());
            self.labels.len() - 1
        });
        let shape = &mut self.chart.shapes[at];
        if let Some(label) = node.data.label.or(node.text.map(str::to_owned)) {
            let earlier = std::mem::replace(&mut self.labels[at], label);
            let [old, new] = [&earlier, &self.labels[at]].map(|label| shown_plainly(label));
            if earlier != node.id && old != new {
                shape.warnings.push(format!(
                    "one shape has two texts, and {} gives way to {}",
                    quote(&old),
                    quote(&new)
                ));
            }
        }
        shape.warnings.extend(node.data.warnings);
        shape.is_diamond |= node.data.is_diamond;
        if !node.class.is_empty() {
            self.styles.add_class(node.id, node.class);
        }
        let kinds = [&Kind::STATEMENTS[..], &[Kind::Test, Kind::Helped]].concat();
        shape.kind = kinds
            .into_iter()
            .find(|kind| node.class.strip_prefix(CLASS_PREFIX) == Some(kind.keyword()))
            .or(shape.kind);
        if let Some((frame, members)) =
            self.open.last_mut().filter(|(own, _)| *own != at && self.placed.insert(at))
        {
            shape.frame = Some(*frame);
            members.push(at);
        }
        at
    }

    fn group(&mut self, cursor: &mut Cursor<'a>) -> Option<Vec<usize>> {
        let mut shapes = Vec::new();
        while shapes.is_empty() || cursor.eat("&") {
            cursor.rest = cursor.rest.trim_start();
            shapes.push(self.shape(cursor.node()?));
        }
        Some(shapes)
    }

    /// Returns whether it was understood to its end.
    fn chain(&mut self, cursor: &mut Cursor<'a>) -> Result<bool> {
        let mut ahead = Cursor { rest: cursor.rest };
        // The settings of a link look like a node.
        if ahead.node().is_some_and(|node| node.data.is_of_link) {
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
            let label =
                shown(link.label, Look::default(), &mut self.chart.shapes[sources[0]].warnings);
            if self.chart.shapes[sources[0]].kind != Some(Kind::Helped) {
                self.chart.ledger.enter(&label);
            }
            for (&from, &to) in
                sources.iter().flat_map(|from| targets.iter().map(move |to| (from, to)))
            {
                let arrow = Arrow {
                    from,
                    to,
                    label: StepText::plain(&label),
                    stroke: link.stroke,
                    is_crossed: link.is_crossed,
                };
                let back =
                    link.goes_both_ways.then(|| Arrow { from: to, to: from, ..arrow.clone() });
                if !link.is_invisible {
                    self.chart.arrows.extend([arrow].into_iter().chain(back));
                    self.link_numbers.resize(self.chart.arrows.len(), self.links);
                }
                self.links += 1;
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
            }
            contents.insert(*own, inside);
        }
        Ok(())
    }
}
