//! A list of a hundred warnings is never read, so those of one kind are told together.

/// What the mildest kinds say, from the least harmful on. Any other is a guess that may mislead.
const MILD: [&str; 5] =
    ["menus and the margins", "top or the foot", "table of contents", "picture", "left out"];

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WarningGroup {
    /// What they all say, with `…` for what each quotes.
    pub kind: String,
    pub warnings: Vec<String>,
}

pub(crate) fn no_such_step(text: &str) -> String {
    format!(
        "{} names a step that was not found, so the guide does not go there",
        eqr::text::quote(text)
    )
}

fn kind_of(warning: &str) -> String {
    let (mut kind, mut signs) = (String::new(), warning.chars());
    while let Some(sign) = signs.next() {
        if sign == '"' {
            while let Some(inside) = signs.next().filter(|inside| *inside != '"') {
                if inside == '\\' {
                    signs.next();
                }
            }
        }
        match sign {
            '"' | '0'..='9' if kind.trim_end_matches([',', ' ']).ends_with('…') => {
                kind.truncate(kind.trim_end_matches([',', ' ']).len())
            }
            '"' | '0'..='9' => kind.push('…'),
            _ => kind.push(sign),
        }
    }
    kind
}

/// The worst come first.
pub fn grouped(warnings: &[String]) -> Vec<WarningGroup> {
    let (mut groups, mut places) = (Vec::<WarningGroup>::new(), std::collections::BTreeMap::new());
    for warning in warnings {
        let kind = kind_of(warning);
        let place = *places.entry(kind.clone()).or_insert(groups.len());
        groups.extend((place == groups.len()).then(|| WarningGroup { kind, warnings: Vec::new() }));
        groups[place].warnings.push(warning.clone());
    }
    let mildness = |group: &WarningGroup| {
        MILD.iter()
            .position(|words| group.kind.contains(words))
            .map_or(0, |at| (MILD.len() - at) as i64)
    };
    eqr_source::collections::sort_by_rank(&mut groups, mildness);
    groups
}
