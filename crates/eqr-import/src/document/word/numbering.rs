//! The numbers that Word counts by itself. They are not in the text, and "go to 4" needs them.

use super::styles::value;
use crate::document::Marker;
use crate::xml::{Document, Element};
use std::collections::{BTreeMap, BTreeSet};

const LEVELS: usize = 9;

pub struct Numbering<'a> {
    lists: BTreeMap<&'a str, Element<'a>>,
    patterns: BTreeMap<&'a str, Element<'a>>,
    /// Lists of one pattern count on from each other, unless one says where it starts.
    counts: BTreeMap<&'a str, [Option<u32>; LEVELS]>,
    started: BTreeSet<(&'a str, usize)>,
}

fn at_level<'a>(holder: Element<'a>, name: &str, level: usize) -> Option<Element<'a>> {
    holder
        .children()
        .find(|child| child.name() == name && child.attribute("ilvl").parse() == Ok(level))
}

impl<'a> Numbering<'a> {
    pub fn of(part: &'a Document) -> Self {
        let by = |name, key| {
            let mut found = BTreeMap::new();
            found.extend(part.all(name).map(|element| (element.attribute(key), element)));
            found
        };
        Self {
            lists: by("num", "numId"),
            patterns: by("abstractNum", "abstractNumId"),
            counts: BTreeMap::new(),
            started: BTreeSet::new(),
        }
    }

    /// Counts a paragraph. `None` if it is in no list.
    pub fn next(&mut self, id: &str, level: usize) -> Option<Marker> {
        let Some((&id, &list)) = self.lists.get_key_value(id) else {
            return (!["", "0"].contains(&id)).then_some(Marker::Bullet);
        };
        let pattern_id = value(list, "abstractNumId")?;
        let pattern = self.patterns.get(pattern_id).copied();
        let definition = |level| {
            at_level(list, "lvlOverride", level)
                .and_then(|own| own.child("lvl"))
                .or_else(|| at_level(pattern?, "lvl", level))
        };
        let stated = |level, name| definition(level).and_then(|own| value(own, name));
        let start =
            |level| stated(level, "start").and_then(|start| start.parse().ok()).unwrap_or(1u32);
        let restart = at_level(list, "lvlOverride", level)
            .and_then(|own| value(own, "startOverride")?.parse().ok());
        let counts = self.counts.entry(pattern_id).or_default();
        let restart = restart.filter(|_| self.started.insert((id, level)));
        counts[level] = Some(
            restart.unwrap_or(counts[level].map_or(start(level), |count| count.saturating_add(1))),
        );
        counts[level + 1..].fill(None);
        if matches!(stated(level, "numFmt"), None | Some("bullet")) {
            return Some(Marker::Bullet);
        }
        let mut shown: String =
            stated(level, "lvlText").unwrap_or_default().chars().take(60).collect();
        for (level, count) in counts.iter().enumerate() {
            let number =
                written(count.unwrap_or(start(level)), stated(level, "numFmt").unwrap_or_default());
            shown = shown.replace(&format!("%{}", level + 1), &number);
        }
        Some(if shown.trim().is_empty() {
            Marker::Bullet
        } else {
            Marker::Number(shown.trim().to_owned())
        })
    }
}

fn written(number: u32, format: &str) -> String {
    const TENS: [&str; 10] = ["", "x", "xx", "xxx", "xl", "l", "lx", "lxx", "lxxx", "xc"];
    const ONES: [&str; 10] = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];
    let count = number as usize;
    let small = match format {
        "none" => String::new(),
        "decimalZero" => format!("{number:02}"),
        "lowerLetter" | "upperLetter" if (1..100).contains(&count) => {
            char::from(b'a' + ((count - 1) % 26) as u8).to_string().repeat(count.div_ceil(26))
        }
        "lowerRoman" | "upperRoman" if (1..100).contains(&count) => {
            [TENS[count / 10], ONES[count % 10]].concat()
        }
        _ => number.to_string(),
    };
    if format.starts_with("upper") { small.to_uppercase() } else { small }
}
