//! The Mermaid flowcharts and the tables of a Markdown page.

use crate::flow::Flow;
use crate::mermaid;
use crate::refusal::{Result, no_chart};
use crate::table::{self, Sheet};
use crate::text::{Look, html, tidy};
use eqr::text::quote;

fn is_table_rule(line: &str) -> bool {
    line.contains('|') && line.contains('-') && line.chars().all(|c| "|-: \t".contains(c))
}

/// Without the marks of a quotation.
fn lines_of(text: &str) -> impl Iterator<Item = &str> {
    text.lines()
        .map(|line| if line.starts_with('>') { line.trim_start_matches(['>', ' ']) } else { line })
}

/// What closes the block that this line opens, and the block's name.
fn fence(line: &str) -> Option<(&str, &str)> {
    let line = line.trim();
    let tag = ["</mermaid>", "</div>", "</pre>"].into_iter().find(|end| {
        line.starts_with('<')
            && line[1..].starts_with(&end[2..end.len() - 1])
            && line.contains("mermaid")
    });
    if let Some(end) = tag.filter(|end| line.ends_with('>') && !line.ends_with(end)) {
        return Some((end, "mermaid"));
    }
    let sign = ["```", "~~~", ":::"].into_iter().find(|mark| line.starts_with(mark))?;
    let (mark, name) = line.split_at(line.len() - line.trim_start_matches(&sign[..1]).len());
    Some((mark, name.trim_matches([' ', '{', '}'])))
}

fn closes(line: &str, mark: &str) -> bool {
    line.trim()
        .strip_prefix(mark)
        .is_some_and(|rest| rest.trim_start_matches(&mark[..1]).is_empty())
}

pub fn has_chart_or_table(text: &str) -> bool {
    lines_of(text).any(|line| {
        is_table_rule(line) || fence(line).is_some_and(|(_, name)| name.starts_with("mermaid"))
    })
}

/// Without emphasis. A link keeps its address, which a reader can tap.
pub fn plain(markdown: &str) -> String {
    let in_code =
        |(at, piece): (usize, &str)| piece.replace('<', if at % 2 == 1 { "&lt;" } else { "<" });
    let text = markdown.split('`').enumerate().map(in_code).collect::<Vec<_>>().join("`");
    let mut text = text.replace("\\*", "&#42;").replace("\\_", "&#95;").replace("![", "[");
    for mark in ["**", "__", "`", "*", "_"] {
        let mut pieces = text.split(mark);
        let mut kept = pieces.next().unwrap_or_default().to_owned();
        while let Some(inside) = pieces.next() {
            let after = pieces.next();
            let is_apart = !kept.ends_with(char::is_alphanumeric) && inside.trim() == inside;
            let own = if after.is_some() && is_apart { "" } else { mark };
            kept.extend([own, inside, after.map_or("", |_| own), after.unwrap_or_default()]);
        }
        text = kept;
    }
    if text.matches("~~").count().is_multiple_of(2) {
        let tags = [""].into_iter().chain(["<s>", "</s>"].into_iter().cycle());
        text = tags.zip(text.split("~~")).flat_map(|(tag, piece)| [tag, piece]).collect();
    }
    let mut pieces = text.split("](");
    let mut kept = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let Some((start, (address, after))) = kept.rfind('[').zip(piece.split_once(')')) else {
            kept.extend(["](", piece]);
            continue;
        };
        kept.remove(start);
        kept += &if address.contains("://") {
            format!(" ({address}){after}")
        } else {
            after.to_owned()
        };
    }
    kept
}

fn shown(markdown: &str, warnings: &mut Vec<String>) -> String {
    let mut seen = html::read(&plain(markdown), Look::default());
    let text = tidy(&std::mem::take(&mut seen.text));
    seen.into_label(warnings);
    text
}

fn cells(line: &str, warnings: &mut Vec<String>) -> Vec<String> {
    let line = line.trim().replace("\\|", "&#124;");
    let line = line.strip_prefix('|').unwrap_or(&line);
    line.strip_suffix('|').unwrap_or(line).split('|').map(|cell| shown(cell, warnings)).collect()
}

fn sheet(lines: &[&str]) -> Sheet {
    let mut sheet = Sheet::default();
    for line in lines {
        let mut row = cells(line, &mut sheet.warnings);
        let width = sheet.rows.first().map_or(row.len(), Vec::len).min(row.len());
        for cell in row.drain(width..).filter(|cell| !cell.is_empty()) {
            sheet
                .warnings
                .push(format!("{} is past the table's last column, and is left out", quote(&cell)));
        }
        if line.contains("![") {
            sheet.warnings.push(format!("a picture is left out of {}", quote(line.trim())));
        }
        sheet.rows.push(row);
    }
    sheet
}

pub fn flow(text: &str, asking: &[String]) -> Result<Flow> {
    let (mut lines, mut pieces) = (lines_of(text).peekable(), Vec::new());
    let (mut heading, mut left_out) = (None::<String>, Vec::new());
    while let Some(line) = lines.next() {
        let piece = if line.trim_start().starts_with("<!--") && !line.contains("-->") {
            lines.find(|line| line.contains("-->"));
            continue;
        } else if let Some((mark, name)) = fence(line) {
            let block = lines.by_ref().take_while(|line| !closes(line, mark));
            // MyST starts a block with its options.
            let block: Vec<_> =
                block.skip_while(|line| line.trim_start().starts_with(':')).collect();
            let block = block.join("\n");
            if !name.starts_with("mermaid") || !mermaid::is_flowchart(&block) {
                left_out.push(block);
                continue;
            }
            mermaid::chart(&block)?.flow()
        } else if line.contains('|') && lines.next_if(|next| is_table_rule(next)).is_some() {
            let is_row = |line: &&str| line.contains('|') || line.trim_start().starts_with("<!--");
            let mut rows = vec![line];
            while let Some(row) = lines.next_if(is_row) {
                if !row.trim_start().starts_with("<!--") {
                    rows.push(row);
                } else if !row.contains("-->") {
                    lines.find(|line| line.contains("-->"));
                }
            }
            table::flow(sheet(&rows), asking)?
        } else {
            let words = shown(line.trim_matches(['#', ' ']), &mut Vec::new());
            match line.starts_with('#') {
                true => left_out.extend(heading.replace(words)),
                false => left_out.push(words),
            }
            continue;
        };
        let (own, above) = (piece.title.clone(), heading.take());
        left_out.extend(above.clone().filter(|_| own.is_some()));
        pieces.push((
            String::new(),
            Flow { title: own.or(above).filter(|title| !title.is_empty()), ..piece },
        ));
    }
    let mut flow = Flow::joined(pieces)
        .ok_or_else(|| no_chart("this page has no Mermaid flowchart and no table"))?;
    left_out.extend(heading);
    left_out.retain(|text| text.contains(char::is_alphanumeric));
    flow.warnings.extend(
        (!left_out.is_empty())
            .then(|| format!("the text around it is left out: {}", quote(&left_out.join(" / ")))),
    );
    Ok(flow)
}
