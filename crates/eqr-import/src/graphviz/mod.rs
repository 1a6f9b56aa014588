//! Graphviz charts. The libraries for DOT are under the GPL, or lack HTML labels and edges to groups.

mod tokens;

use crate::chart::{Arrow, Chart, Shape};
use crate::document::html;
use crate::refusal::{MOST_PIECES, Result, at_most, damaged};
use crate::text::{Look, unwrapped};
use eqr::text::quote;
use eqr_source::graph::StepText;
use std::collections::BTreeMap;
use std::iter::Peekable;
use tokens::{Token, tokens};

const DEEPEST: usize = 50;
/// Those that change what a chart says.
const KEPT: [&str; 10] = [
    "label",
    "xlabel",
    "headlabel",
    "taillabel",
    "tooltip",
    "shape",
    "style",
    "dir",
    "URL",
    "href",
];

type Attributes = BTreeMap<String, std::rc::Rc<Token>>;

/// What a group gives to the nodes and edges that are made in it.
#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
    cluster: Option<usize>,
}

struct Reader {
    tokens: Peekable<std::vec::IntoIter<Token>>,
    /// Each with its name and its cluster. A cluster is among them.
    nodes: Vec<(String, Attributes, Option<usize>)>,
    by_name: BTreeMap<String, usize>,
    edges: Vec<(usize, usize, Attributes)>,
}

pub fn is_graph(text: &str) -> bool {
    let Some((head, _)) = text.split_once('{').filter(|(head, _)| head.contains("graph")) else {
        return false;
    };
    let is_keyword = |token: &Token| matches!(token, Token::Word(word) if ["digraph", "graph"].contains(&word.to_ascii_lowercase().as_str()));
    let head = tokens(head).unwrap_or_default();
    let head = head.strip_prefix(&[Token::Word("strict".to_owned())]).unwrap_or(&head);
    head.len() <= 2 && head.first().is_some_and(is_keyword)
}

pub fn chart(text: &str) -> Result<Chart> {
    let mut reader = Reader {
        tokens: tokens(text)?.into_iter().peekable(),
        nodes: Vec::new(),
        by_name: BTreeMap::new(),
        edges: Vec::new(),
    };
    reader.tokens.find(|token| *token == Token::Sign('{'));
    let (_, own) = reader.group(Defaults::default(), 0)?;
    let mut chart = Chart::default();
    chart.title =
        Some(shown(&own, "label", "", &mut chart.warnings)).filter(|title| !title.is_empty());
    if reader.tokens.any(|token| token != Token::Sign(';')) {
        chart
            .warnings
            .push("the file goes on after its first graph, and the rest is left out".to_owned());
    }
    chart.shapes = reader
        .nodes
        .iter()
        .map(|(name, attributes, cluster)| shape(name, attributes, *cluster))
        .collect();
    for (from, to, attributes) in &reader.edges {
        let warnings = &mut chart.shapes[*from].warnings;
        let labels = ["label", "xlabel", "taillabel", "headlabel"]
            .map(|key| shown(attributes, key, "", warnings));
        let label = StepText::plain(unwrapped(&labels.join("\n")).replace('\n', " ").trim());
        let (from, to) =
            if plain(attributes, "dir") == "back" { (*to, *from) } else { (*from, *to) };
        if !plain(attributes, "style").contains("invis") {
            chart.arrows.push(Arrow { from, to, label, ..Arrow::default() });
        }
    }
    Ok(chart)
}

fn text_of(token: &Token) -> Option<&str> {
    match token {
        Token::Word(text) | Token::Quoted(text) | Token::Html(text) => Some(text),
        Token::Arrow | Token::Sign(_) => None,
    }
}

fn plain<'a>(attributes: &'a Attributes, key: &str) -> &'a str {
    attributes.get(key).and_then(|token| text_of(token)).unwrap_or_default()
}

fn shown(attributes: &Attributes, key: &str, name: &str, warnings: &mut Vec<String>) -> String {
    match attributes.get(key).map(|token| &**token) {
        Some(Token::Html(markup)) => {
            html::label(&markup.replace('\n', " "), Look::default(), warnings)
        }
        _ => unescaped(plain(attributes, key), name),
    }
}

fn unescaped(text: &str, name: &str) -> String {
    let piece = |piece: &str| {
        ["\\n", "\\l", "\\r"]
            .iter()
            .fold(piece.replace("\\N", name), |piece, end| piece.replace(end, "\n"))
            .replace('\\', "")
    };
    let text = text.split("\\\\").map(piece).collect::<Vec<_>>().join("\\");
    unwrapped(&html_escape::decode_html_entities(&text))
}

fn shape(name: &str, attributes: &Attributes, frame: Option<usize>) -> Shape {
    let (mut warnings, outline) = (Vec::new(), plain(attributes, "shape").to_ascii_lowercase());
    let mut text = match attributes.contains_key("label") {
        _ if outline == "point" => String::new(),
        true => shown(attributes, "label", name, &mut warnings),
        false => unescaped(name, ""),
    };
    if outline.ends_with("record") {
        text = unwrapped(&text.replace(['{', '}', '|'], "\n"));
    }
    if plain(attributes, "style").contains("invis") {
        warnings.extend(
            (!text.is_empty()).then(|| {
                format!("{} is hidden, and is left out", quote(&std::mem::take(&mut text)))
            }),
        );
    }
    for (key, what) in
        [("tooltip", "tooltip"), ("xlabel", "side label"), ("URL", "link"), ("href", "link")]
    {
        let aside = shown(attributes, key, name, &mut warnings);
        warnings.extend(
            (!aside.is_empty()).then(|| format!("the {what} {} is left out", quote(&aside))),
        );
    }
    Shape {
        text: StepText::plain(&text),
        is_diamond: outline == "diamond",
        frame,
        warnings,
        ..Shape::default()
    }
}

impl Reader {
    fn eat(&mut self, sign: char) -> bool {
        self.tokens.next_if_eq(&Token::Sign(sign)).is_some()
    }

    fn name(&mut self) -> Result<Token> {
        match self.tokens.next() {
            Some(Token::Sign(sign)) => {
                Err(damaged(format!("this Graphviz chart has a stray `{sign}`")))
            }
            Some(Token::Arrow) => Err(damaged("an arrow of this Graphviz chart starts nowhere")),
            token => token.ok_or_else(|| damaged("it is cut short")),
        }
    }

    fn attributes(&mut self, into: &mut Attributes) -> Result<()> {
        while self.eat('[') {
            while !self.eat(']') {
                if !self.eat(',') && !self.eat(';') {
                    let key = self.name()?;
                    self.setting(&key, into)?;
                }
            }
        }
        Ok(())
    }

    /// Returns whether a value follows the key.
    fn setting(&mut self, key: &Token, into: &mut Attributes) -> Result<bool> {
        let has_value = self.eat('=');
        if has_value {
            let value = self.name()?;
            into.extend(
                text_of(key)
                    .filter(|key| KEPT.contains(key))
                    .map(|key| (key.to_owned(), value.into())),
            );
        }
        Ok(has_value)
    }

    /// Reads up to its closing brace. Returns its nodes, and its own attributes.
    fn group(&mut self, mut defaults: Defaults, depth: usize) -> Result<(Vec<usize>, Attributes)> {
        at_most(depth, DEEPEST, "levels of subgraphs")?;
        let (mut members, mut own) = (Vec::new(), Attributes::new());
        while !self.eat('}') {
            let keyword = if let Some(Token::Word(word)) = self.tokens.peek() {
                word.to_ascii_lowercase()
            } else {
                String::new()
            };
            let target = match keyword.as_str() {
                "node" => &mut defaults.node,
                "edge" => &mut defaults.edge,
                "graph" => &mut own,
                _ if self.eat(';') || self.eat(',') => continue,
                _ => {
                    members.extend(self.statement(&defaults, &mut own, depth)?);
                    continue;
                }
            };
            self.tokens.next();
            self.attributes(target)?;
        }
        Ok((members, own))
    }

    /// Nodes with their attributes, a chain of edges, or a setting. Returns the nodes that it names.
    fn statement(
        &mut self,
        defaults: &Defaults,
        own: &mut Attributes,
        depth: usize,
    ) -> Result<Vec<usize>> {
        let mut ends = vec![self.end(defaults, own, depth)?];
        while self.tokens.next_if_eq(&Token::Arrow).is_some() {
            ends.push(self.end(defaults, own, depth)?);
        }
        let mut attributes = if ends.len() > 1 { defaults.edge.clone() } else { Attributes::new() };
        self.attributes(&mut attributes)?;
        for pair in ends.windows(2) {
            at_most(self.edges.len() + pair[0].len() * pair[1].len(), MOST_PIECES, "arrows")?;
            self.edges.extend(
                pair[0]
                    .iter()
                    .flat_map(|&from| pair[1].iter().map(move |&to| (from, to)))
                    .map(|(from, to)| (from, to, attributes.clone())),
            );
        }
        if let [nodes] = &ends[..] {
            nodes.iter().for_each(|&node| self.nodes[node].1.extend(attributes.clone()));
        }
        Ok(ends.concat())
    }

    /// One end of an edge: a node, a list of them, or a group.
    fn end(
        &mut self,
        defaults: &Defaults,
        own: &mut Attributes,
        depth: usize,
    ) -> Result<Vec<usize>> {
        let is_subgraph = self
            .tokens
            .next_if(
                |token| matches!(token, Token::Word(word) if word.eq_ignore_ascii_case("subgraph")),
            )
            .is_some();
        let name = self.tokens.next_if(|token| is_subgraph && text_of(token).is_some());
        if self.eat('{') {
            let cluster = name
                .filter(|name| text_of(name).is_some_and(|name| name.starts_with("cluster")))
                .map(|_| self.nodes.len());
            self.nodes
                .extend(cluster.map(|_| (String::new(), Attributes::new(), defaults.cluster)));
            let (members, attributes) = self.group(
                Defaults { cluster: cluster.or(defaults.cluster), ..defaults.clone() },
                depth + 1,
            )?;
            cluster.into_iter().for_each(|cluster| self.nodes[cluster].1 = attributes.clone());
            return Ok(members);
        }
        let mut nodes = Vec::new();
        loop {
            let name = self.name()?;
            if self.setting(&name, own)? {
                return Ok(nodes);
            }
            // A port.
            while self.eat(':') {
                self.name()?;
            }
            let name = text_of(&name).unwrap_or_default().to_owned();
            let node = *self.by_name.entry(name.clone()).or_insert(self.nodes.len());
            self.nodes
                .extend((node == self.nodes.len()).then(|| (name, defaults.node.clone(), None)));
            self.nodes[node].2 = self.nodes[node].2.or(defaults.cluster);
            at_most(self.nodes.len(), MOST_PIECES, "shapes")?;
            nodes.push(node);
            if !self.eat(',') {
                return Ok(nodes);
            }
        }
    }
}
