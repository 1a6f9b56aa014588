//! The two places where a chart holds YAML: its front matter, and a node's `@{ … }`.

use super::labels::{icon, with_html_entities};
use crate::text::tidy;
use eqr::text::quote;
use std::collections::BTreeMap;

/// Shapes that Mermaid draws without their label.
const BLANK_SHAPES: &str = "sm-circ small-circle start f-circ filled-circle junction fr-circ framed-circle stop fork join hourglass collate bolt com-link lightning-bolt cross-circ crossed-circle summary anchor";
const DIAMONDS: [&str; 4] = ["diam", "diamond", "decision", "question"];
/// Keys that only say how a node or a link is drawn.
const DRAWING_KEYS: &str = "shape form pos w h constraint animate animation curve labelType";

type Settings = BTreeMap<String, Option<String>>;

fn settings(yaml: &str) -> Option<Settings> {
    let options = serde_saphyr::options! {
        budget: serde_saphyr::budget! { max_depth: 4, max_aliases: 0 },
        with_snippet: false,
    };
    serde_saphyr::from_str_with_options(yaml, options).ok()
}

/// The rest of the front matter is configuration, which shows no words.
pub fn title(front_matter: &str, warnings: &mut Vec<String>) -> Option<String> {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let margin = front_matter.lines().find(|line| !line.trim().is_empty()).map(indent)?;
    let mut lines = front_matter
        .lines()
        .skip_while(|line| indent(line) != margin || !line.trim_start().starts_with("title:"));
    let first = lines.next()?;
    let entry: Vec<_> =
        [first].into_iter().chain(lines.take_while(|line| indent(line) > margin)).collect();
    let title = settings(&entry.join("\n"))
        .and_then(|mut entry| entry.remove("title"))
        .unwrap_or_else(|| {
            warnings.push(format!(
                "the title is not sound YAML, and is taken as it stands: {}",
                quote(first.trim())
            ));
            Some(first.trim_start()["title:".len()..].to_owned())
        })?;
    // Earlier exports escaped a title as they did a label.
    let title = tidy(&html_escape::decode_html_entities(&with_html_entities(&title)));
    Some(title).filter(|title| !title.is_empty())
}

#[derive(Default)]
pub struct NodeData {
    /// As a label is written. Empty for a shape that shows none.
    pub label: Option<String>,
    pub is_diamond: bool,
    /// Whether it sets up a link rather than a node.
    pub is_of_link: bool,
    pub warnings: Vec<String>,
}

/// From what stands between `@{` and `}`. On one line, that is the inside of a YAML map.
pub fn node_data(inside: &str) -> Option<NodeData> {
    let as_map = || settings(&format!("{{{inside}}}"));
    let has_commas = inside.lines().any(|line| line.trim_end().ends_with("\","));
    let mut settings = if inside.contains('\n') && !has_commas {
        settings(inside).or_else(as_map)
    } else {
        as_map()
    }?;
    let mut take = |key: &str| settings.remove(key).flatten();
    let (shape, picture, icon_name) =
        (take("shape").unwrap_or_default(), take("img"), take("icon"));
    let mut data = NodeData {
        label: take("label"),
        is_diamond: DIAMONDS.contains(&shape.as_str()),
        ..NodeData::default()
    };
    if BLANK_SHAPES.split(' ').any(|blank| blank == shape)
        && let Some(label) =
            data.label.replace(String::new()).filter(|label| !label.trim().is_empty())
    {
        data.warnings.push(format!(
            "Mermaid does not show {} on its shape, so it is left out",
            quote(&label)
        ));
    }
    if let Some(name) = icon_name {
        let sign = icon(&name, &mut data.warnings);
        data.label = Some(format!("{sign} {}", data.label.unwrap_or_default()));
    }
    if let Some(picture) = picture {
        data.label.get_or_insert_default();
        data.warnings.push(format!(
            "the picture {} is left out",
            quote(&picture[..picture.floor_char_boundary(80)])
        ));
    }
    data.is_of_link =
        ["animate", "animation", "curve"].iter().any(|key| settings.contains_key(*key));
    for (key, value) in
        settings.iter().filter(|(key, _)| !DRAWING_KEYS.split(' ').any(|known| known == *key))
    {
        let setting = value.as_ref().map_or(key.clone(), |value| format!("{key}: {value}"));
        data.warnings.push(format!(
            "{} is no setting of a shape, and is left out; put a label with a comma in quotes",
            quote(&setting)
        ));
    }
    Some(data)
}
