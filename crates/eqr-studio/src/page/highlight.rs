//! Colours a source: a tree by its syntax tree, and any other language one line at a time.

use eqr_source::tree::{Style, SyntaxTree};

const KEYWORDS: &str = "choose warn warnex input inputs print printex printf exit goto if ifc else fn import from as for while break continue return \
    int hfloat float double string func body end then do to read write writeln and or not implies true false integer real \
    boolean bool void asset transfer let in OPR OPV JMP JMPL JMPF JMPR RET IN OUT EXIT PUSH POP Z S T J I M";

/// A piece of a line, with its CSS class.
pub type Piece<'a> = (&'static str, &'a str);

pub fn lines_of_tree(tree: &SyntaxTree) -> Vec<Vec<Piece<'_>>> {
    let mut lines = Vec::new();
    let mut line = Vec::new();
    for (style, text) in tree.pieces() {
        let class = match style {
            Style::Plain => "",
            Style::Keyword => "keyword",
            Style::Text => "text",
            Style::Number => "number",
            Style::Comment => "comment",
            Style::Directive => "directive",
        };
        for (index, part) in text.split('\n').enumerate() {
            if index > 0 {
                lines.push(std::mem::take(&mut line));
            }
            line.push((class, part));
        }
    }
    lines.push(line);
    lines
}

pub fn pieces(line: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut rest) = (Vec::new(), line);
    while let Some(first) = rest.chars().next() {
        let run = |within: fn(char) -> bool| rest.len() - rest.trim_start_matches(within).len();
        let (class, length) = match first {
            _ if rest.starts_with("#@") => ("directive", rest.len()),
            _ if ["#", "//", "(*", "/*"].iter().any(|mark| rest.starts_with(mark)) => {
                ("comment", rest.len())
            }
            '"' => ("text", text_length(rest)),
            '0'..='9' => ("number", run(|next| next.is_ascii_alphanumeric() || next == '.')),
            'a'..='z' | 'A'..='Z' => {
                let length = run(|next| next.is_ascii_alphanumeric() || next == '_');
                (
                    if KEYWORDS.split(' ').any(|keyword| keyword == &rest[..length]) {
                        "keyword"
                    } else {
                        ""
                    },
                    length,
                )
            }
            _ => ("", run(|next| !next.is_ascii_graphic()).max(first.len_utf8())),
        };
        pieces.push((class, &rest[..length]));
        rest = &rest[length..];
    }
    pieces
}

fn text_length(from_quote: &str) -> usize {
    let mut is_escaped = false;
    let closing = from_quote.bytes().skip(1).position(|byte| {
        !std::mem::replace(&mut is_escaped, false) && {
            is_escaped = byte == b'\\';
            byte == b'"'
        }
    });
    closing.map_or(from_quote.len(), |at| at + 2)
}
