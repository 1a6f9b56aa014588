//! The words of a label, which charts and Markdown write with a little HTML.

use super::{Look, Seen, SeenText, Shift, SymbolFont, css};
use eqr::text::quote;
use html_escape::decode_html_entities;
use std::collections::BTreeSet;

const BLOCKS: &str = "p div li tr hr h1 h2 h3 h4 h5 h6 blockquote section pre";
/// Those that need no closing tag.
const OPEN_ENDED: &str = "br hr img meta wbr p li tr td th";
const OTHER_TAGS: &str = "a b i u s del ins kbd tt em strong font span small big sub sup code ul ol table tbody thead center strike mark label abbr o:p style script";
/// Deeper tags change nothing more.
const DEEPEST: usize = 100;

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

struct Tag<'a> {
    /// All between its angle brackets.
    written: &'a str,
    name: String,
    closes: bool,
}

impl<'a> Tag<'a> {
    fn of(written: &'a str) -> Self {
        let name = written.trim_start_matches('/').split([' ', '/', '\n']).next();
        let name = name.unwrap_or_default().to_ascii_lowercase();
        Self { written, name, closes: written.starts_with('/') }
    }

    fn is_known(&self) -> bool {
        [BLOCKS, OPEN_ENDED, OTHER_TAGS].iter().any(|names| is_among(names, &self.name))
    }

    fn attribute(&self, wanted: &str) -> Option<String> {
        let mut rest = self.written.trim_start_matches(|c: char| !c.is_whitespace()).trim_start();
        while !rest.is_empty() {
            let (name, after) = rest.split_at(rest.find(['=', ' ', '\n']).unwrap_or(rest.len()));
            let (value, after) = match after.trim_start().strip_prefix('=').map(str::trim_start) {
                Some(quoted) if quoted.starts_with(['"', '\'']) => {
                    quoted[1..].split_once(&quoted[..1]).unwrap_or((&quoted[1..], ""))
                }
                Some(bare) => bare.split_once(' ').unwrap_or((bare, "")),
                None => ("", after),
            };
            if name.eq_ignore_ascii_case(wanted) {
                return Some(decode_html_entities(value).into_owned());
            }
            rest = after.trim_start();
        }
        None
    }

    fn look(&self, around: &Look) -> Look {
        let mut look = around.clone();
        match self.name.as_str() {
            "s" | "strike" | "del" => look.is_struck = true,
            "sup" => look.shift = Shift::Raised,
            "sub" => look.shift = Shift::Lowered,
            "style" | "script" => look.is_hidden = true,
            _ => {}
        }
        if let Some(face) = self.attribute("face") {
            look.font = SymbolFont::named(&face);
        }
        look.ink = self.attribute("color").and_then(|ink| css::colour(&ink)).or(look.ink);
        look.is_hidden |= self.attribute("hidden").is_some();
        look.apply_css(&self.attribute("style").unwrap_or_default());
        look
    }
}

struct OpenTag {
    name: String,
    look: Look,
    /// The next one of a numbered list.
    number: Option<u32>,
}

struct Reading {
    text: SeenText,
    around: Look,
    open: Vec<OpenTag>,
    /// The address of the link that is open, and its words so far.
    link: Option<(String, String)>,
}

impl Reading {
    fn look(&self) -> Look {
        self.open.last().map_or(&self.around, |tag| &tag.look).clone()
    }

    fn say(&mut self, text: &str) {
        if let Some((_, words)) = &mut self.link {
            *words += text;
        }
        self.text.push(text, &self.look());
    }

    fn warn(&mut self, warning: String) {
        if self.look().is_visible() {
            self.text.warnings.push(warning);
        }
    }

    fn break_line(&mut self) {
        if !self.text.ends_a_line() {
            self.say("\n");
        }
    }

    fn open(&mut self, tag: &Tag) {
        if is_among(BLOCKS, &tag.name) {
            self.break_line();
        }
        let is_empty = is_among("br hr img meta wbr", &tag.name);
        if !is_empty && self.open.len() < DEEPEST {
            let start = tag.attribute("start").and_then(|start| start.parse().ok());
            let number = (tag.name == "ol").then(|| start.unwrap_or(1));
            self.open.push(OpenTag {
                name: tag.name.clone(),
                look: tag.look(&self.look()),
                number,
            });
        }
        match tag.name.as_str() {
            "li" => self.start_item(),
            "a" => self.link = tag.attribute("href").map(|address| (address, String::new())),
            "td" | "th" => self.say(" "),
            "br" => self.say("\n"),
            "img" => self.warn(match tag.attribute("alt").filter(|alt| !alt.is_empty()) {
                Some(alt) => format!("the picture {} is left out", quote(&alt)),
                None => "a picture is left out".to_owned(),
            }),
            _ => {}
        }
        if let Some(tooltip) = tag.attribute("title").filter(|tooltip| !tooltip.is_empty()) {
            self.warn(format!("the tooltip {} is left out", quote(&tooltip)));
        }
    }

    fn start_item(&mut self) {
        let list = self.open.iter_mut().rfind(|tag| is_among("ol ul", &tag.name));
        let marker = match list.and_then(|list| list.number.as_mut()) {
            Some(number) => format!("{}. ", std::mem::replace(number, number.saturating_add(1))),
            None => "• ".to_owned(),
        };
        self.say(&marker);
    }

    fn close(&mut self, name: &str) {
        if let Some((address, words)) = self.link.take_if(|_| name == "a")
            && address.contains(':')
            && !address.starts_with("data:")
            && !words.contains(&address)
        {
            self.say(&format!(" ({address})"));
        }
        if let Some(at) = self.open.iter().rposition(|tag| tag.name == name) {
            self.open.truncate(at);
        }
        if is_among(BLOCKS, name) || name == "br" {
            self.break_line();
        }
    }
}

/// Without `<!-- … -->`, which no reader of the page sees.
pub fn without_comments(html: &str) -> String {
    let (mut kept, mut rest) = (String::new(), html);
    while let Some((before, inside)) = rest.split_once("<!--")
        && let Some((_, after)) = inside.split_once("-->")
    {
        kept += before;
        rest = after;
    }
    kept + rest
}

/// A word in angle brackets stays if it is no known tag, or is likelier the name of a key.
pub fn read(html: &str, around: Look) -> Seen {
    let html = without_comments(html);
    let tags = html.split('<').skip(1).filter_map(|piece| Some(Tag::of(piece.split_once('>')?.0)));
    let mut closed = BTreeSet::new();
    closed.extend(tags.filter(|tag| tag.closes).map(|tag| tag.name));
    let mut reading = Reading { text: SeenText::default(), around, open: Vec::new(), link: None };
    let mut pieces = html.split('<');
    reading.say(&decode_html_entities(pieces.next().unwrap_or_default()));
    for piece in pieces {
        let (written, after) = piece.split_once('>').unwrap_or_default();
        let tag = Tag::of(written);
        let stands_alone = after.is_empty() || !after.starts_with(char::is_alphanumeric);
        let is_key = written.len() == tag.name.len()
            && !closed.contains(&tag.name)
            && (!is_among(OPEN_ENDED, &tag.name) || ["P", "Meta"].contains(&written))
            && (written != tag.name || stands_alone);
        if is_key && tag.is_known() {
            reading.warn(format!("<{written}> is never closed, so it is taken for text, not HTML"));
        }
        if is_key || !tag.is_known() {
            reading.say(&decode_html_entities(&["<", piece].concat()));
            continue;
        }
        if tag.closes {
            reading.close(&tag.name);
        } else {
            reading.open(&tag);
        }
        reading.say(&decode_html_entities(after));
    }
    reading.text.finish()
}

impl Seen {
    /// The text of a shape or an arrow. What it hides is added to `warnings`, with the rest.
    pub fn into_label(self, warnings: &mut Vec<String>) -> String {
        warnings.extend(self.warnings);
        if !self.hidden.is_empty() {
            warnings.push(format!("{} is hidden, and is left out", quote(&self.hidden)));
        }
        super::unwrapped(&self.text)
    }
}
