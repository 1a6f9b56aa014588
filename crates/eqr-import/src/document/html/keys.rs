//! "Press <B>" is seldom meant as HTML, and a parser would make the key vanish.

use std::collections::BTreeSet;

/// Those that need no closing tag.
const OPEN_ENDED: &str = "br hr img meta wbr p li tr td th dt dd col input source link";
const OTHERS: &str = "a b i u s del ins kbd tt em strong font span small big sub sup code ul ol dl table tbody thead tfoot \
    caption colgroup center strike mark label abbr o:p style script div h1 h2 h3 h4 h5 h6 blockquote section pre details \
    summary figure figcaption picture video iframe nav main article aside header footer samp var cite q svg button";

fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

/// The name in what stands between a tag's angle brackets.
fn name_of(written: &str) -> String {
    written
        .trim_start_matches('/')
        .split([' ', '/', '\n'])
        .next()
        .unwrap_or_default()
        .to_ascii_lowercase()
}

/// `written` is all between the angle brackets. `is_closed` says whether a tag of some name ever is.
pub fn is_tag(written: &str, is_closed: &dyn Fn(&str) -> bool) -> bool {
    let name = name_of(written);
    let is_bare = written.len() == name.len();
    let stands_open = is_among(OPEN_ENDED, &name) && !["P", "Meta"].contains(&written);
    written.starts_with('!')
        || stands_open
        || is_closed(&name)
        || is_among(OTHERS, &name) && !is_bare
}

pub fn closed_tags(text: &str) -> BTreeSet<String> {
    let names =
        text.split("</").skip(1).filter_map(|piece| Some(name_of(piece.split_once('>')?.0)));
    eqr_source::collections::gathered(names)
}

pub fn with_keys_escaped(html: &str, warnings: &mut Vec<String>) -> String {
    let closed = closed_tags(html);
    let mut pieces = html.split('<');
    let mut escaped = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (written, after) = piece.split_once('>').unwrap_or_default();
        let name = name_of(written);
        let is_known = is_among(OTHERS, &name) || is_among(OPEN_ENDED, &name);
        // An unclosed `<b>` right before a word is a slip, and no key.
        let is_slip = is_known && written == name && after.starts_with(char::is_alphanumeric);
        let is_markup = piece.starts_with("!--")
            || is_slip
            || is_known && is_tag(written, &|name| closed.contains(name));
        if is_known && !is_markup {
            warnings
                .push(format!("<{written}> is never closed, so it is taken for text, not HTML"));
        }
        escaped.extend([if is_markup { "<" } else { "&lt;" }, piece]);
    }
    escaped
}
