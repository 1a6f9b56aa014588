//! The words of a label, which charts and Markdown write with a little HTML.

const BLOCKS: [&str; 12] = ["br", "p", "div", "li", "tr", "hr", "h1", "h2", "h3", "h4", "h5", "h6"];
const OTHER_TAGS: &str = "a b i u s del em strong font span small big sub sup code pre ul ol table tbody thead td th center meta img strike mark blockquote label section o:p";

/// Opens text that its author struck through. The writer warns of it.
pub const CROSSED_OUT: &str = "(crossed out: ";
const PLAIN: &str = "0123456789+-";
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉₊₋";

/// With its digits raised or lowered, since 10³ is not 103.
fn shifted(text: &str, forms: &str) -> String {
    let form = |sign: char| PLAIN.find(sign).and_then(|at| forms.chars().nth(at)).unwrap_or(sign);
    html_escape::decode_html_entities(text).chars().map(form).collect()
}

/// Without its tags and entities. A word in angle brackets that is no known tag stays.
pub fn text_of(html: &str) -> String {
    let mut pieces = html.split('<');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    // The tag that strikes text through, and how many of its name are open.
    let (mut struck, mut forms) = (None::<(String, usize)>, PLAIN);
    for piece in pieces {
        let (tag, after) = piece.split_once('>').unwrap_or_default();
        let name = tag
            .trim_start_matches('/')
            .split([' ', '/', '\n'])
            .next()
            .unwrap_or_default()
            .to_ascii_lowercase();
        match name.as_str() {
            "li" if !tag.starts_with('/') => text += "\n• ",
            "td" | "th" => text.push(' '),
            "br" => text.push('\n'),
            _ if BLOCKS.contains(&name.as_str()) => {
                text.extend((!text.ends_with('\n')).then_some('\n'))
            }
            _ if OTHER_TAGS.split(' ').any(|known| known == name) || tag.starts_with("!--") => {}
            _ => {
                text.extend(["<", piece]);
                continue;
            }
        }
        let is_end = tag.starts_with('/');
        match &mut struck {
            Some((own, 1)) if *own == name && is_end => {
                text.insert(text.trim_end().len(), ')');
                struck = None;
            }
            Some((own, open)) if *own == name => *open = if is_end { *open - 1 } else { *open + 1 },
            None if !is_end
                && (["s", "strike", "del"].contains(&&*name) || tag.contains("line-through")) =>
            {
                text += CROSSED_OUT;
                struck = Some((name.clone(), 1));
            }
            _ => {}
        }
        forms = match name.as_str() {
            "sup" | "sub" if is_end => PLAIN,
            "sup" => RAISED,
            "sub" => LOWERED,
            _ => forms,
        };
        text += &if forms == PLAIN { after.to_owned() } else { shifted(after, forms) };
    }
    text.extend(struck.map(|_| ')'));
    html_escape::decode_html_entities(&text).into_owned()
}

/// Where its links lead.
pub fn links_in(html: &str) -> impl Iterator<Item = String> {
    html.split(" href=\"").skip(1).filter_map(|rest| Some(text_of(rest.split_once('"')?.0)))
}

/// With single spaces, no empty lines and no control characters.
pub fn tidy(text: &str) -> String {
    let line = |line: &str| {
        let words = line
            .split(|c: char| c.is_whitespace() || c.is_control())
            .filter(|word| !word.is_empty());
        Some(words.collect::<Vec<_>>().join(" ")).filter(|line| !line.is_empty())
    };
    eqr::text::composed(&text.split('\n').filter_map(line).collect::<Vec<_>>().join("\n"))
}

/// As [`tidy`], and without the line breaks that only made it fit its shape.
pub fn unwrapped(text: &str) -> String {
    let paragraph = |paragraph: &str| {
        tidy(paragraph).lines().fold(String::new(), |text, line| {
            let is_new = text.ends_with(['.', '?', '!', ':'])
                || line.starts_with(['•', '*'])
                || line.starts_with("- ");
            let is_hyphenated = text.ends_with('-') && !text.ends_with(" -");
            let between = if text.is_empty() || is_hyphenated {
                ""
            } else if is_new {
                "\n"
            } else {
                " "
            };
            text + between + line
        })
    };
    tidy(&text.split("\n\n").map(paragraph).collect::<Vec<_>>().join("\n"))
}
