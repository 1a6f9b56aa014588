//! Word documents, as Word shows them with their changes accepted.

mod body;
mod numbering;
mod styles;

use super::entries::{find_headings_by_size, nested};
use super::{Document, flat};
use crate::archive::{Archive, unread_warning};
use crate::refusal::{Result, damaged};
use body::Body;
use eqr::text::quote;

pub fn read(archive: &Archive) -> Result<Document> {
    let main = archive.relations("")?.into_iter().find(|own| own.kind == "officeDocument");
    let main = main.map_or("word/document.xml".to_owned(), |own| own.target);
    let relations = archive.relations(&main)?;
    let part = |kind: &str| {
        archive.xml(relations.iter().find(|own| own.kind == kind).map_or("", |own| &own.target))
    };
    let (text, styles, numbering) = (archive.xml(&main)?, part("styles")?, part("numbering")?);
    let notes = [part("footnotes")?, part("endnotes")?];
    let styles = styles::Styles::of(&styles);
    let mut body =
        Body::new(archive, &relations, &styles, numbering::Numbering::of(&numbering), &notes);
    let element =
        text.all("body").next().ok_or_else(|| damaged("this Word file has no text part"))?;
    let mut entries = body.entries(element)?;
    find_headings_by_size(&mut entries);

    let mut asides = Vec::new();
    for relation in &relations {
        let what = match relation.kind.as_str() {
            "comments" => "a comment",
            "header" | "footer" => "the text at the top or the foot of the pages",
            "diagramData" | "chart" => "a drawn diagram",
            _ => continue,
        };
        let part = archive.xml(&relation.target)?;
        let pieces: Vec<_> = if relation.kind == "comments" {
            part.all("comment").collect()
        } else {
            part.top().children().collect()
        };
        for piece in pieces {
            let shown = flat(&nested(body.entries(piece)?)?);
            asides.extend(
                (!shown.is_empty()).then(|| format!("{what} is left out: {}", quote(&shown))),
            );
        }
    }
    asides.dedup();
    let mut warnings = body.finish();
    warnings.extend(
        asides.into_iter().chain(unread_warning(element, "text of a kind that is not understood")),
    );
    Ok(Document { title: None, blocks: nested(entries)?, warnings })
}
