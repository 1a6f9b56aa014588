//! draw.io diagrams, plain or compressed, alone or inside a picture.

mod cell;
mod cells;
mod geometry;
mod page;

use crate::chart::pause_in_loops;
use crate::choice::Chooser;
use crate::flow::Flow;
use crate::refusal::{LARGEST_FILE, Refusal, Result, damaged, no_chart, unpacked};
use crate::xml::Document;
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::read::{DeflateDecoder, ZlibDecoder};
use percent_encoding::percent_decode;

/// Some versions of draw.io escaped a diagram twice, and some wrote it in Base64.
fn unescaped(bytes: &[u8]) -> String {
    let mut bytes = BASE64_STANDARD.decode(bytes).unwrap_or_else(|_| bytes.to_vec());
    for _ in 0..2 {
        if bytes.starts_with(b"%") {
            bytes = percent_decode(&bytes).collect();
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

pub fn from_png(file: &[u8], chooser: &mut Chooser) -> Result<Flow> {
    let mut rest = file.get(8..).unwrap_or_default();
    while let Some((length, chunk)) = rest.split_first_chunk() {
        let end = (u32::from_be_bytes(*length) as usize).saturating_add(4);
        let Some((kind, data)) = chunk.get(..end).map(|chunk| chunk.split_at(4)) else { break };
        match (kind, data.strip_prefix(b"mxfile\0").or(data.strip_prefix(b"mxGraphModel\0"))) {
            (b"tEXt", Some(text)) => return from_xml(&unescaped(text), chooser),
            (b"zTXt", Some([_, packed @ ..])) => {
                let xml = match packed {
                    [0x78, ..] => unpacked(ZlibDecoder::new(packed), &mut { LARGEST_FILE })?,
                    _ => unpacked(DeflateDecoder::new(packed), &mut { LARGEST_FILE })?,
                };
                // Java's URL encoding, in which a space is a plus.
                let is_spaced =
                    |byte: &u8| if *byte == b'+' && xml.starts_with(b"%") { b' ' } else { *byte };
                return from_xml(
                    &unescaped(&xml.iter().map(is_spaced).collect::<Vec<_>>()),
                    chooser,
                );
            }
            _ => rest = chunk.get(end.saturating_add(4)..).unwrap_or_default(),
        }
    }
    Err(Refusal::Picture)
}

pub fn from_xml(xml: &str, chooser: &mut Chooser) -> Result<Flow> {
    let mut document = Document::parse(xml)?;
    let content =
        document.all("svg").next().map(|svg| unescaped(svg.attribute("content").as_bytes()));
    if let Some(content) = content {
        document = if content.contains("<mx") {
            Document::parse(&content)?
        } else {
            return Err(Refusal::Picture);
        };
    }
    let (mut pages, mut room) = (Vec::new(), LARGEST_FILE);
    let page_ids: Vec<_> = document.all("diagram").map(|diagram| diagram.attribute("id")).collect();
    for diagram in document.all("diagram") {
        let (inner, packed) =
            (diagram.child("mxGraphModel"), diagram.text().split_whitespace().collect::<String>());
        let chart = match inner {
            Some(model) => page::chart(model, &page_ids)?,
            None if packed.is_empty() => Default::default(),
            None => {
                let packed = BASE64_STANDARD.decode(packed).map_err(damaged)?;
                let page = Document::parse(&unescaped(&unpacked(
                    DeflateDecoder::new(&packed[..]),
                    &mut room,
                )?))?;
                page::chart(
                    page.all("mxGraphModel")
                        .next()
                        .ok_or_else(|| damaged("a page holds no diagram"))?,
                    &page_ids,
                )?
            }
        };
        let name = crate::text::tidy(diagram.attribute("name"));
        let is_kept = page_ids.len() < 2 || chooser.keeps((pages.len() + 1).to_string(), &name);
        pages.push((name, if is_kept { chart.flow() } else { Flow::default() }));
    }
    if let Some(model) = document.all("mxGraphModel").next().filter(|_| pages.is_empty()) {
        pages.push((String::new(), page::chart(model, &[])?.flow()));
    }
    let mut flow = Flow::joined(pages)
        .ok_or_else(|| no_chart("this XML holds no draw.io shape with a text"))?;
    // Links between pages can close a loop.
    pause_in_loops(&mut flow);
    Ok(flow)
}
