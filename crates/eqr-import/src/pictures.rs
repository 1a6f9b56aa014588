//! The pictures of a document, as files that its source names.

use crate::Choices;
use crate::document::Picture;
use crate::flow::Flow;
use eqr::text::quote;

/// A poster with more is no poster.
const MOST_KEPT: usize = 40;

pub fn left_out(picture: &Picture, cause: &str) -> String {
    let name = [&picture.caption, &picture.name].into_iter().find(|name| !name.is_empty());
    format!(
        "the picture {} {cause}, and is left out",
        quote(name.map_or("with no name", String::as_str))
    )
}

/// Adds it to the flow's pictures and gives its file's name, or adds a warning.
pub fn keep(picture: &Picture, choices: &Choices, flow: &mut Flow) -> Option<String> {
    let is_local = !picture.name.contains("://") && !picture.name.is_empty();
    let kept = choices.pictures.ok_or("has no file to go to").and_then(|find| {
        let bytes = picture
            .bytes
            .as_deref()
            .map(<[u8]>::to_vec)
            .or_else(|| find(Some(&picture.name).filter(|_| is_local)?));
        let bytes = bytes.ok_or(if is_local {
            "is not beside the document"
        } else {
            "is not in the file"
        })?;
        let extension = match bytes[..] {
            [0x89, b'P', b'N', b'G', ..] => "png",
            [0xff, 0xd8, ..] => "jpg",
            [b'R', b'I', b'F', b'F', ..] => "webp",
            _ => return Err("is no PNG, JPEG or WebP"),
        };
        let mut checksum = flate2::Crc::new();
        checksum.update(&bytes);
        let name = format!("picture-{:08x}.{extension}", checksum.sum());
        if !flow.pictures.iter().any(|(own, _)| *own == name) {
            flow.pictures.push(
                Some((name.clone(), bytes))
                    .filter(|_| flow.pictures.len() < MOST_KEPT)
                    .ok_or("is past the limit of 40")?,
            );
        }
        Ok(name)
    });
    kept.inspect_err(|cause| flow.warnings.push(left_out(picture, cause))).ok()
}
