//! The words of a label, which charts and Markdown write with a little HTML.

const BLOCKS: [&str; 12] = ["br", "p", "div", "li", "tr", "hr", "h1", "h2", "h3", "h4", "h5", "h6"];
const OTHER_TAGS: &str = "a b i u s del ins kbd tt em strong font span small big sub sup code pre ul ol table tbody thead td th center meta img strike mark blockquote label section o:p";

/// Opens text that its author struck through. The writer warns of it.
pub const CROSSED_OUT: &str = "(crossed out: ";
const PLAIN: &str = "0123456789+-";
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉₊₋";

/// With its digits raised or lowered, since 10³ is not 103. Other raised text follows a caret.
fn shifted(text: &str, forms: &str) -> String {
    let form = |sign: char| PLAIN.find(sign).and_then(|at| forms.chars().nth(at)).unwrap_or(sign);
    let text = html_escape::decode_html_entities(text);
    let is_ordinal = ["st", "nd", "rd", "th", "er", "e", "ème", "o", "a"].contains(&&*text);
    match forms == RAISED && !is_ordinal && text.contains(char::is_alphabetic) {
        true => ["^", &text].concat(),
        false => text.chars().map(form).collect(),
    }
}

/// Without its tags and entities. A word in angle brackets that is no known tag stays.
pub fn text_of(html: &str) -> String {
    let mut pieces = html.split('<');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    // The tag that strikes text through, and how many of its name are open.
    let (mut struck, mut forms) = (None::<(String, usize)>, PLAIN);
    // The next number of a numbered list, and the address of a link with where its words start.
    let (mut number, mut link) = (None::<u32>, None);
    for piece in pieces {
        let (tag, after) = piece.split_once('>').unwrap_or_default();
        let name = tag
            .trim_start_matches('/')
            .split([' ', '/', '\n'])
            .next()
            .unwrap_or_default()
            .to_ascii_lowercase();
        match name.as_str() {
            "ol" | "ul" => {
                let start = attribute(tag, "start").and_then(|start| start.parse().ok());
                number = (name == "ol" && !tag.starts_with('/')).then(|| start.unwrap_or(1));
            }
            "li" if !tag.starts_with('/') => {
                text += &number.map_or("\n• ".to_owned(), |number| format!("\n{number}. "));
                number = number.map(|number| number.saturating_add(1));
            }
            "a" if !tag.starts_with('/') => {
                link = attribute(tag, "href").map(|to| (to, text.len()))
            }
            "a" => {
                let is_shown = |&(to, start): &(&str, usize)| {
                    text.get(start..).is_some_and(|words| words.contains(to))
                };
                let hidden = link.take().filter(|link| link.0.contains(':') && !is_shown(link));
                text.extend(hidden.map(|(to, _)| format!(" ({to})")));
            }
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

fn attribute<'a>(tag: &'a str, name: &str) -> Option<&'a str> {
    let value = tag.split_once(&[" ", name, "="].concat())?.1.trim_start_matches(['"', '\'']);
    value.split(['"', '\'', ' ']).next()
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

/// As [`tidy`], and without the line breaks that surely only made it fit its shape. Any other
/// may part two orders.
pub fn unwrapped(text: &str) -> String {
    let text = tidy(text);
    joined(&text, text.ends_with('?'))
}

/// As [`unwrapped`], for a text that is known to ask.
pub fn as_question(text: &str) -> String {
    joined(text, true)
}

fn joined(text: &str, asks: bool) -> String {
    let is_one_question = asks && !text.contains([':', '•']) && !text.contains("\n1. ");
    text.lines().fold(String::new(), |text, line| {
        let between = match () {
            _ if text.is_empty() || text.ends_with('-') && !text.ends_with(" -") => "",
            _ if text.ends_with(['.', '?', '!']) || line.starts_with(['•', '*', '-']) => "\n",
            _ if is_one_question || text.ends_with(',') => " ",
            _ => "\n",
        };
        text + between + line
    })
}
