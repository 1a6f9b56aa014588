//! Mermaid flowcharts, both ways.
//!
//! What a chart cannot draw travels in classes named `eqr_…`, in the stroke of an arrow, and in
//! `%% eqr` comments. A comment spells a text only while the chart still shows that text.

mod export;
mod labels;
mod read;
mod styles;
mod syntax;
mod yaml;

pub use export::export;
pub use read::chart;
pub use yaml::title;

const CLASS_PREFIX: &str = "eqr_";
const COMMENT: &str = "%% eqr ";

/// The front matter, and the lines after it.
fn split_front_matter(text: &str) -> (&str, &str) {
    let split = text.trim_start().strip_prefix("---").and_then(|rest| rest.split_once("\n---"));
    split.unwrap_or(("", text))
}

/// From the diagram's first word on.
fn body(text: &str) -> &str {
    let mut rest = split_front_matter(text).1.trim_start();
    while rest.starts_with("%%") {
        let end = if rest.starts_with("%%{") { "}%%" } else { "\n" };
        rest = rest.split_once(end).map_or("", |(_, after)| after).trim_start();
    }
    rest
}

fn first_word(text: &str) -> &str {
    body(text).split([' ', '\n', ';']).next().unwrap_or_default().trim_end()
}

pub fn is_flowchart(text: &str) -> bool {
    let word = first_word(text).split('\t').next().unwrap_or_default();
    matches!(word, "graph" | "flowchart" | "flowchart-elk")
}

pub fn other_diagram(text: &str) -> Option<&str> {
    let others = ["gantt", "pie", "journey", "mindmap", "timeline", "gitGraph"];
    Some(first_word(text))
        .filter(|word| word.trim_end_matches("-v2").ends_with("Diagram") || others.contains(word))
}
