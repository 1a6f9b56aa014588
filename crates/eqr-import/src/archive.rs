//! The parts of a zip file, such as an XLSX or an ODS, and which of them nobody has read.

use crate::refusal::{LARGEST_FILE, Result, at_most, damaged, unpacked};
use crate::text::tidy;
use crate::xml::{Document, Element};
use eqr::text::quote;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::io::Cursor;
use std::rc::Rc;

const MOST_PARTS: usize = 10_000;

struct Part {
    bytes: Rc<[u8]>,
    is_read: Cell<bool>,
}

pub struct Archive(BTreeMap<String, Part>);

/// A link from one part of an Office file to another, or to the web.
pub struct Relation {
    pub id: String,
    /// The last word of its type, such as `worksheet`.
    pub kind: String,
    /// The name of a part, or an address.
    pub target: String,
}

impl Archive {
    pub fn open(file: &[u8]) -> Result<Self> {
        let mut archive = zip::ZipArchive::new(Cursor::new(file)).map_err(damaged)?;
        at_most(archive.len(), MOST_PARTS, "parts in a file")?;
        // A zip file's own word for its sizes cannot be trusted.
        let (mut parts, mut room) = (BTreeMap::new(), LARGEST_FILE);
        for index in 0..archive.len() {
            let entry = archive.by_index(index).map_err(damaged)?;
            let name = String::from_utf8_lossy(entry.name_raw()).replace('\\', "/");
            parts.insert(
                name,
                Part { bytes: unpacked(entry, &mut room)?.into(), is_read: Cell::new(false) },
            );
        }
        Ok(Self(parts))
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    pub fn has_folder(&self, folder: &str) -> bool {
        self.0.keys().any(|name| name.starts_with(folder))
    }

    pub fn bytes(&self, name: &str) -> Option<Rc<[u8]>> {
        self.0.get(name).map(|part| Rc::clone(&part.bytes))
    }

    pub fn is_read(&self, name: &str) -> bool {
        self.0.get(name).is_some_and(|part| part.is_read.get())
    }

    /// An absent part reads as an empty one.
    pub fn xml(&self, name: &str) -> Result<Document> {
        let Some(part) = self.0.get(name) else { return Document::parse("") };
        part.is_read.set(true);
        Document::parse(std::str::from_utf8(&part.bytes).map_err(damaged)?)
    }

    /// Those of the file itself for an empty name.
    pub fn relations(&self, part: &str) -> Result<Vec<Relation>> {
        let (folder, name) = part.rsplit_once('/').unwrap_or(("", part));
        let relation = |element: Element| {
            let target = element.attribute("Target");
            let is_outside = element.attribute("TargetMode") == "External";
            Relation {
                id: element.attribute("Id").to_owned(),
                kind: element.attribute("Type").rsplit('/').next().unwrap_or_default().to_owned(),
                target: if is_outside { target.to_owned() } else { resolved(folder, target) },
            }
        };
        let list = self.xml(&resolved(folder, &format!("_rels/{name}.rels")))?;
        Ok(list.all("Relationship").map(relation).collect())
    }
}

fn resolved(folder: &str, path: &str) -> String {
    let start = if path.starts_with('/') { "" } else { folder };
    let mut steps = Vec::new();
    for step in start.split('/').chain(path.split('/')) {
        match step {
            "" | "." => {}
            ".." => _ = steps.pop(),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}

/// The warning for whatever text in `element` its reader did not understand.
pub fn unread_warning(element: Element, what: &str) -> Option<String> {
    let text = tidy(&element.unread_text());
    element.dismiss();
    (!text.is_empty()).then(|| format!("{what} is left out: {}", quote(&text)))
}
