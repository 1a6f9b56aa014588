//! Markdown is made into HTML, which it may hold anyway, and read as that.

use super::{Document, html};
use crate::refusal::{Result, at_most};
use crate::vocabulary::starts_its_own_line;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

const DEEPEST_BOX: usize = 20;
const OPTIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_GFM)
    .union(Options::ENABLE_WIKILINKS);

fn starts_a_block(line: &str) -> bool {
    let line = line.trim_start_matches(['>', ' ', '\t']);
    let after_hashes = line.trim_start_matches('#');
    let is_heading = after_hashes.len() < line.len()
        && after_hashes.starts_with([' ', '\u{a0}'])
        && !after_hashes.trim_end().ends_with(" #");
    let is_table_rule = line.contains('|')
        && line.contains('-')
        && line.chars().all(|sign| "|-: \t".contains(sign))
        && line.trim().len() > 4;
    let is_html = line.starts_with('<')
        && (line.contains("</") && line.trim_end().ends_with('>') || line.contains("mermaid"));
    is_heading
        || is_table_rule
        || is_html
        || ["```", "~~~m", ":::"].iter().any(|mark| line.starts_with(mark))
}

/// Whether it has headings, tables or fences, which no cell of a CSV file is likely to have.
pub fn has_blocks(text: &str) -> bool {
    text.lines().any(starts_a_block)
}

/// Whether it has marks that plain text would not have.
pub fn is_markdown(text: &str) -> bool {
    // Plain text frames or underlines its titles, and may quote scripts with their `#` comments.
    let lines: Vec<_> = text.lines().collect();
    let is_rule =
        |line: &str| line.trim_end().len() > 9 && line.trim_end().chars().all(|sign| sign == '=');
    let has_framed_title = lines
        .windows(3)
        .any(|three| is_rule(three[0]) && !three[1].trim().is_empty() && is_rule(three[2]));
    let is_underlined = |two: &&[&str]| {
        let (title, rule) = (two[0].trim_end(), two[1].trim_end());
        rule.len() > 4
            && rule.len() == title.chars().count()
            && ['=', '-'].iter().any(|&sign| rule.chars().all(|own| own == sign))
    };
    let has_only_comments = lines.windows(2).filter(is_underlined).count() > 2
        && lines.iter().all(|line| line.trim_start().starts_with("# ") || !starts_a_block(line))
        && !["**", "](", "`"].iter().any(|mark| text.contains(mark));
    if has_only_comments || has_framed_title && !text.contains("```") && !text.contains("\n## ") {
        return false;
    }
    has_blocks(text)
        || text.lines().any(|line| {
            line.split("**").count() > 2 && !line.contains("***") || line.contains("](")
        })
}

pub fn read(text: &str) -> Result<Document> {
    let text = &with_bare_fence(&with_plain_space_after_marks(text));
    let (title, body) = split_front_matter(text);
    let document = html::read(&as_html(&with_boxes_as_html(body, 0)?))?;
    Ok(Document { title, ..document })
}

/// What is copied from a chat often comes whole inside one fence.
pub fn without_outer_fence(text: &str) -> &str {
    let inside = || {
        let (kind, rest) = text.trim().strip_prefix("```")?.split_once('\n')?;
        ["", "csv", "tsv", "text", "txt", "md", "markdown", "html"]
            .contains(&kind.trim())
            .then_some(())?;
        rest.strip_suffix("```").filter(|inside| !inside.contains("```"))
    };
    inside().unwrap_or(text)
}

/// A space that does not break looks like any other, but ends no `#`, `-` or `1.`.
fn with_plain_space_after_marks(text: &str) -> String {
    let line = |line: &str| match line.split_once('\u{a0}') {
        Some((mark, rest))
            if mark.chars().all(|sign| "#-*+.> 0123456789".contains(sign))
                && mark.ends_with(['#', '-', '*', '+', '.']) =>
        {
            [mark, " ", rest].concat()
        }
        _ => line.to_owned(),
    };
    text.split_inclusive('\n').map(line).collect()
}

/// For the label of a chart.
pub fn inline_as_html(text: &str) -> String {
    let line = |line: &str| {
        let html = as_html(&["&#8203;", line.trim()].concat());
        html.trim_end().trim_start_matches("<p>\u{200b}").trim_end_matches("</p>").to_owned()
    };
    text.lines().map(line).collect::<Vec<_>>().join("\n")
}

/// Spaces after the first `---` do not stop it from opening the front matter.
fn with_bare_fence(text: &str) -> String {
    match text.trim_start_matches('\n').split_once('\n') {
        Some((first, rest)) if ["---", "+++"].contains(&first.trim_end()) => {
            [first.trim_end(), "\n", rest].concat()
        }
        _ => text.to_owned(),
    }
}

fn split_front_matter(text: &str) -> (Option<String>, &str) {
    if let Some((matter, body)) =
        text.strip_prefix("+++\n").and_then(|rest| rest.split_once("\n+++"))
    {
        let title = matter
            .lines()
            .find_map(|line| line.strip_prefix("title")?.trim_start().strip_prefix('='));
        return (title.map(|title| title.trim_matches([' ', '"', '\'']).to_owned()), body);
    }
    let split = text.strip_prefix("---\n").and_then(|rest| rest.split_once("\n---"));
    let is_data = |(matter, _): &(&str, &str)| {
        matter.split_once(':').is_some_and(|(key, _)| !key.trim().contains(' '))
    };
    let Some((matter, body)) = split.filter(is_data) else { return (None, text) };
    (crate::mermaid::title(matter, &mut Vec::new()), body)
}

fn as_html(text: &str) -> String {
    let closed = html::closed_tags(text);
    let mut events: Vec<_> = Parser::new_ext(text, OPTIONS).collect();
    let mut line_start = 0;
    for at in 0..events.len() {
        match &events[at] {
            Event::SoftBreak => {
                if is_meant_as_a_break(&events[line_start..at], &events[at + 1..]) {
                    events[at] = Event::HardBreak;
                }
                line_start = at + 1;
            }
            Event::Start(Tag::Paragraph | Tag::Item) | Event::HardBreak => line_start = at + 1,
            Event::InlineHtml(tag)
                if !html::is_tag(tag.trim_matches(['<', '>']), &|name| closed.contains(name)) =>
            {
                events[at] = Event::Text(tag.clone());
            }
            _ => {}
        }
    }
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events.into_iter());
    html
}

/// Markdown joins lines that its author set apart, such as a bold line and the one below it.
fn is_meant_as_a_break(line: &[Event], after: &[Event]) -> bool {
    let is_bold = matches!(line, [Event::Start(Tag::Strong), .., Event::End(TagEnd::Strong)]);
    let has_ended =
        !matches!(line.last(), Some(Event::Text(text)) if !text.ends_with(['.', ':', '?', '!']));
    match after {
        [Event::Start(Tag::Strong | Tag::Emphasis), Event::Text(text), ..] => {
            has_ended || starts_its_own_line(text)
        }
        [Event::Text(text), ..] => {
            starts_its_own_line(text) || is_bold && !text.starts_with(char::is_lowercase)
        }
        _ => is_bold,
    }
}

/// The boxes of MkDocs, Docusaurus and their kin are no CommonMark.
fn with_boxes_as_html(text: &str, level: usize) -> Result<String> {
    at_most(level, DEEPEST_BOX, "levels of boxes")?;
    let (mut lines, mut out) = (text.lines().peekable(), String::new());
    let mut fence = None::<&str>;
    while let Some(line) = lines.next() {
        let bare = line.trim();
        if let Some(end) = fence {
            let ends = bare.starts_with(end);
            fence = fence.filter(|_| !ends);
            // MyST starts a block with its options.
            let is_option = bare.starts_with(":caption:") || bare.starts_with(":align:");
            out.extend([
                if ends && !end.starts_with(['`', '~']) {
                    "```"
                } else if is_option {
                    ""
                } else {
                    line
                },
                "\n",
            ]);
        } else if let Some(end) = ["````", "```", "~~~"]
            .into_iter()
            .find(|mark| bare.starts_with(mark) && !bare[3..].trim_start_matches('`').contains('`'))
        {
            fence = Some(end);
            out.extend([line, "\n"]);
        } else if bare.starts_with("<!--")
            && bare.ends_with("-->")
            && bare.matches("-->").count() == 1
            && lines.peek().is_some_and(|next| next.contains('|'))
        {
            // It would end its table, and make text of the rows below it.
        } else if [["{%", "%}"], ["{:", "}"], ["{{<", ">}}"], ["{{%", "%}}"]]
            .iter()
            .any(|[start, end]| bare.starts_with(start) && bare.ends_with(end))
        {
            // An order to a site's generator, which no reader sees.
        } else if let Some(heading) = line
            .strip_prefix("##")
            .map(|rest| rest.trim_start_matches('#'))
            .filter(|rest| rest.starts_with(char::is_alphanumeric))
        {
            // Older Markdown needs no space there.
            out.extend([&line[..line.len() - heading.len()], " ", heading, "\n"]);
        } else if let Some(end) = end_of_chart(bare) {
            fence = Some(end);
            out += "\n```\n";
        } else if let Some(head) = ["!!!", "???+", "???"]
            .iter()
            .find_map(|mark| line.strip_prefix(mark))
            .map(str::trim_start)
            .filter(|head| head.starts_with(char::is_alphabetic))
        {
            let mut body = String::new();
            while let Some(inner) = lines.next_if(|next| {
                next.trim().is_empty() || next.starts_with("    ") || next.starts_with('\t')
            }) {
                body.extend([
                    inner.strip_prefix("    ").unwrap_or(inner.trim_start_matches('\t')),
                    "\n",
                ]);
            }
            let body = with_boxes_as_html(&body, level + 1)?;
            // A box that is folded up is chosen by its title.
            out += &match head.split_once(" \"").filter(|_| line.starts_with('?')) {
                Some((_, title)) => {
                    let title = title.trim_end_matches(['"', ' ']);
                    format!("\n<details><summary>{title}</summary>\n\n{body}\n</details>\n\n")
                }
                None => format!("{}{body}\n</div>\n\n", box_start(head)),
            };
        } else if let Some(head) =
            bare.strip_prefix(":::").map(|head| head.trim_start_matches([':', ' ']))
        {
            out += &if head.is_empty() { "\n</div>\n\n".to_owned() } else { box_start(head) };
        } else {
            out.extend([line, "\n"]);
        }
    }
    Ok(out)
}

/// What closes the Mermaid chart that this line opens, if it opens one.
fn end_of_chart(line: &str) -> Option<&'static str> {
    let is_opened_by = |end: &&str| match end.strip_prefix("</") {
        Some(name) => {
            line.starts_with('<')
                && line[1..].starts_with(&name[..name.len() - 1])
                && line.ends_with('>')
                && !line.ends_with(end)
        }
        None => line.starts_with(end),
    };
    ["</mermaid>", "</div>", "</pre>", ":::"]
        .into_iter()
        .find(is_opened_by)
        .filter(|_| line.contains("mermaid"))
}

/// `head` is the kind of the box, and perhaps its title.
fn box_start(head: &str) -> String {
    let (kind, title) = head.split_once([' ', '[']).unwrap_or((head, ""));
    let kind: String = kind.chars().filter(char::is_ascii_alphabetic).collect();
    match title.trim_matches(['"', ']', ' ']) {
        "" => format!("\n<div class=\"{kind}\">\n\n"),
        title => format!("\n<div class=\"{kind}\">\n\n<b>{title}</b>\n\n"),
    }
}
