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

/// The text so far, and the tags that are open around what follows.
#[derive(Default)]
struct Reading<'a> {
    text: String,
    /// The tag that strikes text through, and how many of its name are open.
    struck: Option<(String, usize)>,
    /// [`RAISED`] or [`LOWERED`].
    forms: Option<&'static str>,
    /// The next one of a numbered list.
    number: Option<u32>,
    /// Its address, and where its words start.
    link: Option<(&'a str, usize)>,
}

impl<'a> Reading<'a> {
    /// Returns whether the tag is a known one.
    fn take(&mut self, tag: &'a str) -> bool {
        let name = tag.trim_start_matches('/').split([' ', '/', '\n']).next().unwrap_or_default();
        let (name, is_end) = (name.to_ascii_lowercase(), tag.starts_with('/'));
        match name.as_str() {
            "ol" | "ul" => {
                let start = attribute(tag, "start").and_then(|start| start.parse().ok());
                self.number = (name == "ol" && !is_end).then(|| start.unwrap_or(1));
            }
            "li" if !is_end => {
                self.text +=
                    &self.number.map_or("\n• ".to_owned(), |number| format!("\n{number}. "));
                self.number = self.number.map(|number| number.saturating_add(1));
            }
            "a" if is_end => self.end_link(),
            "a" => self.link = attribute(tag, "href").map(|to| (to, self.text.len())),
            "sup" => self.forms = (!is_end).then_some(RAISED),
            "sub" => self.forms = (!is_end).then_some(LOWERED),
            "td" | "th" => self.text.push(' '),
            "br" => self.text.push('\n'),
            _ if BLOCKS.contains(&name.as_str()) => {
                self.text.extend((!self.text.ends_with('\n')).then_some('\n'))
            }
            _ if OTHER_TAGS.split(' ').any(|known| known == name) || tag.starts_with("!--") => {}
            _ => return false,
        }
        self.follow_strike(tag, name, is_end);
        true
    }

    fn end_link(&mut self) {
        let Some((to, start)) = self.link.take() else { return };
        let is_shown = self.text.get(start..).is_some_and(|words| words.contains(to));
        if to.contains(':') && !is_shown {
            self.text += &format!(" ({to})");
        }
    }

    fn follow_strike(&mut self, tag: &str, name: String, is_end: bool) {
        let strikes = ["s", "strike", "del"].contains(&&*name) || tag.contains("line-through");
        match &mut self.struck {
            Some((own, 1)) if *own == name && is_end => {
                self.text.insert(self.text.trim_end().len(), ')');
                self.struck = None;
            }
            Some((own, open)) if *own == name => *open = if is_end { *open - 1 } else { *open + 1 },
            None if strikes && !is_end => {
                self.text += CROSSED_OUT;
                self.struck = Some((name, 1));
            }
            _ => {}
        }
    }
}

/// Without its tags and entities. A word in angle brackets that is no known tag stays.
pub fn text_of(html: &str) -> String {
    let mut pieces = html.split('<');
    let mut reading =
        Reading { text: pieces.next().unwrap_or_default().to_owned(), ..Reading::default() };
    for piece in pieces {
        let (tag, after) = piece.split_once('>').unwrap_or_default();
        match (reading.take(tag), reading.forms) {
            (false, _) => reading.text.extend(["<", piece]),
            (true, None) => reading.text += after,
            (true, Some(forms)) => reading.text += &shifted(after, forms),
        }
    }
    reading.text.extend(reading.struck.map(|_| ')'));
    html_escape::decode_html_entities(&reading.text).into_owned()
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
