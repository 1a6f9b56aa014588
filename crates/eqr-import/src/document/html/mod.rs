//! Web pages, rich text from the clipboard, and the little HTML in the labels of charts.

mod furniture;
mod keys;
mod style;
mod walk;

pub use keys::{closed_tags, is_tag};

use super::entries::{find_headings_by_size, nested};
use super::{Block, Document, each_block, flat};
use crate::refusal::{MOST_PIECES, Result, at_most};
use crate::text::{Look, tidy, unwrapped};
use eqr::text::quote;
use scraper::Html;
use style::{Sheet, Style};
use walk::Walk;

/// The parser's time grows with the depth at each tag.
const DEEPEST: usize = 200;

pub fn is_page(text: &str) -> bool {
    let start = text.trim_start().chars().take(1_000).collect::<String>().to_ascii_lowercase();
    let has = |tags: &[&str]| tags.iter().any(|tag| start.contains(tag));
    // Markdown may start with a tag too, but has lines of its own.
    let is_fragment = || {
        has(&["<div", "<section", "<article", "<main", "<h1", "<h2", "<table", "<p>", "<?php"])
            && !has(&["<?xml", "<svg", "<mx"])
            && text.trim_end().ends_with('>')
            && !["\n#", "\n```", "\n**", "\n- ", "\n* ", "\n|", "\n1. ", "]("]
                .iter()
                .any(|mark| text.contains(mark))
    };
    start.starts_with('<')
        && (has(&["<!doctype html", "<html", "<head", "<body", "<meta", "<!--startfragment"])
            || is_fragment())
}

fn check_size(html: &str) -> Result<()> {
    let mut open = 0usize;
    for (count, tag) in html.split('<').skip(1).enumerate() {
        let name = tag
            .trim_start_matches('/')
            .split(|c: char| !c.is_ascii_alphanumeric())
            .next()
            .unwrap_or_default();
        if ["div", "ul", "ol", "dl", "table", "blockquote", "section", "span", "b", "i", "font"]
            .iter()
            .any(|own| own.eq_ignore_ascii_case(name))
        {
            open = if tag.starts_with('/') { open.saturating_sub(1) } else { open + 1 };
        }
        at_most(open, 10 * DEEPEST, "levels of HTML")?;
        at_most(count, 2 * MOST_PIECES, "HTML tags")?;
    }
    Ok(())
}

fn blocks(page: &Html, look: Look, warnings: &mut Vec<String>) -> Result<Vec<Block>> {
    let mut walk = Walk::new(Sheet::of(page));
    let (content, around) = furniture::content_of(page);
    walk.furniture.extend(around);
    walk.element(content, &Style { look, ..Style::default() }, 0)?;
    let (mut entries, furniture) = walk.finish(warnings);
    if !furniture.is_empty() {
        warnings.push(format!(
            "the menus and the margins of the page are left out: {}",
            quote(&furniture.join(" / "))
        ));
    }
    find_headings_by_size(&mut entries);
    nested(entries)
}

pub fn read(html: &str) -> Result<Document> {
    check_size(html)?;
    let page = Html::parse_document(html);
    let title =
        page.root_element().descendent_elements().find(|element| element.value().name() == "title");
    let title = title.map(|title| tidy(&title.text().collect::<String>().replace('\n', " ")));
    let mut warnings = Vec::new();
    let blocks = blocks(&page, Look::default(), &mut warnings)?;
    Ok(Document { title: title.filter(|title| !title.is_empty()), blocks, warnings })
}

/// The text of a shape or an arrow. What it hides is added to `warnings`, with the rest.
pub fn label(html: &str, around: Look, warnings: &mut Vec<String>) -> String {
    if !html.contains(['<', '&']) && around == Look::default() {
        return unwrapped(html);
    }
    let markup = keys::with_keys_escaped(html, warnings).replace('\n', "<br>");
    let blocks = check_size(&markup).and_then(|()| {
        let mut walk = Walk::new(Sheet::default());
        walk.is_label = true;
        walk.element(
            Html::parse_fragment(&markup).root_element(),
            &Style { look: around, ..Style::default() },
            0,
        )?;
        nested(walk.finish(warnings).0)
    });
    let blocks = blocks.unwrap_or_else(|cause| {
        warnings.push(format!("a label is {cause}, so its markup is taken for text"));
        vec![Block::plain(html)]
    });
    each_block(&blocks, &mut |block| match block {
        Block::Picture(picture) if picture.caption.is_empty() => {
            warnings.push("a picture is left out".to_owned())
        }
        Block::Picture(picture) => {
            warnings.push(format!("the picture {} is left out", quote(&picture.caption)))
        }
        _ => {}
    });
    unwrapped(&flat(&blocks))
}
