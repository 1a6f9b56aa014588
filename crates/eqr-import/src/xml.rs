//! A whole XML document as a flat list of elements, so that no depth can exhaust the stack.

use crate::refusal::{Result, at_most, damaged};
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use std::cell::Cell;

const MOST_ELEMENTS: usize = 1_000_000;
const DEEPEST: usize = 200;
/// The name given to a stretch of text.
pub const TEXT: &str = "#text";

#[derive(Default)]
struct Stored {
    name: String,
    attributes: Vec<(String, String)>,
    text: String,
    children: Vec<usize>,
    /// Whether a reader has taken its text, or knows that nobody sees it.
    is_accounted_for: Cell<bool>,
}

pub struct Document(Vec<Stored>);

#[derive(Clone, Copy)]
pub struct Element<'a>(&'a Document, usize);

fn opened(tag: &BytesStart) -> Result<Stored> {
    let mut stored = Stored { name: tag.local_name().as_ref().to_owned(), ..Stored::default() };
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(damaged)?;
        let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(damaged)?;
        stored
            .attributes
            .push((attribute.key.local_name().as_ref().to_owned(), value.into_owned()));
    }
    Ok(stored)
}

impl Document {
    /// Entities that a document defines are never expanded.
    pub fn parse(xml: &str) -> Result<Self> {
        let (mut reader, mut elements, mut open) =
            (Reader::from_str(xml), vec![Stored::default()], vec![0]);
        let text = |text: String| Stored { name: TEXT.to_owned(), text, ..Stored::default() };
        loop {
            let (stored, stays_open) = match reader.read_event().map_err(damaged)? {
                Event::Start(tag) => (opened(&tag)?, true),
                Event::Empty(tag) => (opened(&tag)?, false),
                Event::Text(content) => (text(content.to_string()), false),
                Event::CData(content) => (text(content.to_string()), false),
                Event::GeneralRef(name) => {
                    let entity = format!("&{};", &*name);
                    (text(html_escape::decode_html_entities(&entity).into_owned()), false)
                }
                Event::DocType(declaration) if declaration.contains("<!ENTITY") => {
                    return Err(damaged("it defines XML entities, which no chart needs"));
                }
                Event::End(_) => {
                    open.pop();
                    continue;
                }
                Event::Eof if open.len() == 1 => return Ok(Self(elements)),
                Event::Eof => return Err(damaged("it is cut short")),
                _ => continue,
            };
            let at = elements.len();
            elements[*open.last().ok_or_else(|| damaged("a tag is closed twice"))?]
                .children
                .push(at);
            elements.push(stored);
            open.extend(stays_open.then_some(at));
            at_most(at, MOST_ELEMENTS, "XML elements")?;
            at_most(open.len(), DEEPEST, "levels of XML")?;
        }
    }

    /// What holds the outermost element.
    pub fn top(&self) -> Element<'_> {
        Element(self, 0)
    }

    /// In the order in which they open.
    pub fn all(&self, name: &'static str) -> impl Iterator<Item = Element<'_>> {
        (0..self.0.len()).map(|at| Element(self, at)).filter(move |element| element.name() == name)
    }
}

impl<'a> Element<'a> {
    fn stored(self) -> &'a Stored {
        &self.0.0[self.1]
    }

    /// Without its prefix, as are the names of attributes.
    pub fn name(self) -> &'a str {
        &self.stored().name
    }

    /// Empty where it is absent.
    pub fn attribute(self, name: &str) -> &'a str {
        self.stored().attributes.iter().find(|(key, _)| key == name).map_or("", |(_, value)| value)
    }

    pub fn attributes(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.stored().attributes.iter().map(|(name, value)| (name.as_str(), value.as_str()))
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.stored().children.iter().map(move |&at| Self(self.0, at))
    }

    pub fn child(self, name: &str) -> Option<Self> {
        self.children().find(|child| child.name() == name)
    }

    /// Those of this name at any depth, but none inside another.
    pub fn outermost(self, name: &str) -> Vec<Self> {
        let found =
            |child: Self| if child.name() == name { vec![child] } else { child.outermost(name) };
        self.children().flat_map(found).collect()
    }

    /// Reading a text accounts for it.
    pub fn text(self) -> String {
        self.dismiss();
        self.children().fold(self.stored().text.clone(), |text, child| text + &child.text())
    }

    /// Says that nothing inside it shows, or that a warning has told of it.
    pub fn dismiss(self) {
        self.stored().is_accounted_for.set(true);
    }

    /// The text that was neither read nor dismissed, with a line for each paragraph.
    pub fn unread_text(self) -> String {
        if self.stored().is_accounted_for.get() {
            return String::new();
        }
        let text: String = self.children().map(Self::unread_text).collect();
        let is_inline = ["t", "r", "span", "a", TEXT].contains(&self.name());
        let end = if is_inline || text.is_empty() { "" } else { "\n" };
        [&self.stored().text, &text, end].concat()
    }
}
