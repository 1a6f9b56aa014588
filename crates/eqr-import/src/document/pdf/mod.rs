//! A PDF only says where each letter is. Lines, tables and paragraphs are found again from that.

mod margins;
mod marks;
mod paragraphs;
mod pictures;
mod tables;

use super::entries::{Entry, find_headings_by_size, nested};
use super::{Block, Document};
use crate::refusal::{Refusal, Result, at_most, damaged, other_kind};
use eqr::text::quote;
use hayro_interpret::hayro_syntax::object::{Array, Dict, Name, String as PdfString};
use hayro_interpret::hayro_syntax::page::Page;
use hayro_interpret::hayro_syntax::{LoadPdfError, Pdf};
use hayro_interpret::kurbo::Rect;
use hayro_interpret::{
    Context, InterpreterCache, InterpreterSettings, TransformExt, interpret_page,
};
use marks::{Budget, Marks, Recorder};
use std::collections::BTreeSet;

const MOST_PAGES: usize = 500;
const MOST_LINKS_ON_A_PAGE: usize = 200;

pub fn read(file: &[u8]) -> Result<Document> {
    let pdf = Pdf::new(file.to_vec()).map_err(|error| match error {
        LoadPdfError::Decryption(_) => {
            other_kind("a PDF with a password", "save a copy that has none")
        }
        LoadPdfError::Invalid => damaged("it starts as a PDF, and cannot be read as one"),
    })?;
    at_most(pdf.pages().len(), MOST_PAGES, "pages in a PDF")?;
    let (cache, mut budget) = (InterpreterCache::new(), Budget::default());
    let (mut pages, mut warnings) = (Vec::<Marks>::new(), Vec::new());
    for page in pdf.pages().iter() {
        let (width, height) = page.render_dimensions();
        let area = Rect::new(0.0, 0.0, width.into(), height.into());
        let mut context = Context::new(
            page.initial_transform(true).to_kurbo(),
            area,
            &cache,
            pdf.xref(),
            InterpreterSettings::default(),
        );
        let mut recorder = Recorder::new(area, &mut budget);
        interpret_page(page, &mut context, &mut recorder);
        let marks = recorder.finish()?;
        let shown: String = marks.pieces.iter().map(|piece| piece.text.as_str()).collect();
        warnings.extend(
            link_addresses(page).into_iter().filter(|address| !is_spelt_out(address, &shown)).map(
                |address| format!("the address behind a link is left out: {}", quote(&address)),
            ),
        );
        pages.push(marks);
        warnings.extend(
            comments(page).map(|comment| format!("a comment is left out: {}", quote(&comment))),
        );
    }
    check_for_text(&pages)?;
    for (at, page) in pages.iter().enumerate() {
        warnings.extend(page.warnings(at + 1));
    }
    if pages.iter().all(|page| is_flowchart(page) || page.pieces.is_empty()) {
        return Err(flowchart_refusal());
    }
    for (at, page) in pages.iter_mut().enumerate().filter(|(_, page)| is_flowchart(page)) {
        let texts: Vec<_> = page.pieces.drain(..).map(|piece| piece.text).collect();
        warnings.push(format!(
            "page {} is a drawn flowchart, whose arrows are not read, so it gives no advice: {}",
            at + 1,
            quote(&texts.join(" / "))
        ));
    }
    warnings.extend(margins::take_repeated(&mut pages));
    let mut entries = paragraphs::entries(pages, &mut warnings)?;
    find_headings_by_size(&mut entries);
    let is_arrow = |entry: &&Entry| matches!(&entry.block, Block::Heading(_, text) if crate::vocabulary::is_bare_answer(text));
    if entries.iter().filter(is_arrow).count() > 2 {
        return Err(flowchart_refusal());
    }
    Ok(Document { title: None, blocks: nested(entries)?, warnings })
}

fn flowchart_refusal() -> Refusal {
    other_kind(
        "a PDF of a drawn flowchart",
        "import the draw.io, Mermaid or Graphviz file that it was made from",
    )
}

/// The yeses and noes of its arrows lie all over it. Those of a table stand in columns.
fn is_flowchart(page: &Marks) -> bool {
    let answers = page.pieces.iter().filter(|piece| crate::vocabulary::is_bare_answer(&piece.text));
    let mut places: Vec<_> = answers.map(|piece| (piece.left / 12.0) as i64).collect();
    let count = places.len();
    places.sort_unstable();
    places.dedup();
    places.len() >= 3 && count <= 3 * places.len()
}

/// A scan may have an unseen layer of text, which a program guessed and nobody checked.
fn check_for_text(pages: &[Marks]) -> Result<()> {
    let shown = || pages.iter().flat_map(|page| &page.pieces).flat_map(|piece| piece.text.chars());
    let is_unknown =
        |sign: &char| *sign == char::REPLACEMENT_CHARACTER || crate::text::is_private_use(*sign);
    let letters = shown().filter(|sign| sign.is_alphabetic()).count();
    if letters < 10 * pages.len() && shown().filter(is_unknown).count() < 10 {
        Err(other_kind(
            "a scanned PDF, with pictures of its text",
            "import the file that it was printed from, or open it in Word and save it as .docx",
        ))
    } else if 4 * shown().filter(is_unknown).count() > letters {
        Err(other_kind(
            "a PDF whose fonts do not say which letters they draw",
            "import the file that it was printed from",
        ))
    } else {
        Ok(())
    }
}

fn annotations<'a>(page: &Page<'a>) -> Vec<Dict<'a>> {
    page.raw().get::<Array>(b"Annots").iter().flat_map(Array::iter).collect()
}

fn link_addresses(page: &Page) -> BTreeSet<String> {
    let address = |link: &Dict| {
        let address = link.get::<Dict>(b"A")?.get::<PdfString>(b"URI")?;
        Some(crate::text::tidy(&String::from_utf8_lossy(address.as_bytes())))
    };
    annotations(page).iter().take(MOST_LINKS_ON_A_PAGE).filter_map(address).collect()
}

fn is_spelt_out(address: &str, shown: &str) -> bool {
    let bare = address.split_once(':').map_or(address, |(_, rest)| rest);
    shown.contains(bare.trim_matches('/'))
}

fn comments<'a>(page: &Page<'a>) -> impl Iterator<Item = String> + 'a {
    let is_comment = |note: &Dict| {
        note.get::<Name>(b"Subtype")
            .is_some_and(|kind| ![&b"Link"[..], b"Widget", b"Popup"].contains(&&*kind))
    };
    let text = |note: Dict| {
        let contents = note.get::<PdfString>(b"Contents")?;
        Some(crate::text::tidy(&eqr::text::decode(contents.as_bytes()).ok()?.text))
            .filter(|text| !text.is_empty())
    };
    annotations(page).into_iter().filter(is_comment).filter_map(text)
}
