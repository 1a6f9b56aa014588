//! A whole XML document as a flat list of elements, so that no depth can exhaust the stack.

use crate::refusal::{Result, at_most, damaged};
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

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
                    (text(crate::html::text_of(&format!("&{};", &*name))), false)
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

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.stored().children.iter().map(move |&at| Self(self.0, at))
    }

    pub fn child(self, name: &str) -> Option<Self> {
        self.children().find(|child| child.name() == name)
    }

    pub fn text(self) -> String {
        self.children().fold(self.stored().text.clone(), |text, child| text + &child.text())
    }
}
