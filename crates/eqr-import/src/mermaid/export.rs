use super::labels::escaped;
use super::yaml;
use super::{CLASS_PREFIX, COMMENT};
use crate::flow::Flow;
use crate::text::{tidy, unwrapped};
use eqr::text::printable;
use eqr::text::quote;
use eqr_source::Kind;
use eqr_source::graph::{StepText, walk};

/// Mermaid shows a title as YAML gives it, with no entities.
fn title_line(title: &str) -> String {
    let title = eqr::text::printable(&crate::text::tidy(title).replace('\n', " "));
    let escaped = title.replace('\\', "\\\\").replace('"', "\\\"");
    format!("title: \"{}\"", escaped.replace("%%", "%\\x25").replace('<', "\\x3C"))
}

/// `did_it_help` is the question after a remedy, yes and no. Yes is not drawn, as it only ends the run.
pub fn export(flow: &Flow, did_it_help: [&str; 3]) -> String {
    let exits: Vec<Vec<_>> =
        flow.graph.steps.iter().map(|step| step.exits().rev().collect()).collect();
    let mut has_loop_to_start = false;
    let mut order = walk(&exits, flow.graph.start, &mut vec![false; exits.len()], |to, _| {
        has_loop_to_start |= to == flow.graph.start
    });
    order.reverse();
    let mut numbers = vec![0; exits.len()];
    order.iter().enumerate().for_each(|(index, &at)| numbers[at] = index + 1);
    let title = flow.title.as_deref().map(title_line);
    let mut lines: Vec<_> = title.iter().map(|line| format!("---\n{line}\n---")).collect();
    lines.push("flowchart TD".to_owned());
    lines.extend(has_loop_to_start.then(|| "    first((\" \")) --> n1".to_owned()));
    let mut comments: Vec<_> = flow
        .title
        .iter()
        .filter(|title| yaml::title(&title_line(title), &mut Vec::new()).as_ref() != Some(title))
        .map(|title| format!("#@title {}", quote(title)))
        .collect();
    comments.extend(flow.head.iter().cloned());
    for at in order {
        let (step, id) = (&flow.graph.steps[at], format!("n{}", numbers[at]));
        let (open, close) = match step.kind {
            Kind::Passage => ("((", "))"),
            Kind::Print | Kind::Step => ("[", "]"),
            Kind::Try => ("([", "])"),
            Kind::Report => ("[[", "]]"),
            Kind::Warn => ("[/", "\\]"),
            _ => ("{", "}"),
        };
        let is_plain = matches!(step.kind, Kind::Passage | Kind::Print);
        let class = if is_plain {
            String::new()
        } else {
            format!(":::{CLASS_PREFIX}{}", step.kind.keyword())
        };
        let shown = if step.kind == Kind::Helped { did_it_help[0] } else { &step.text.shown };
        lines.push(format!("    {id}{open}{}{close}{class}", escaped(shown)));
        let target = |to: Option<usize>| {
            to.map_or("last((\" \"))".to_owned(), |to| format!("n{}", numbers[to]))
        };
        for branch in &step.branches {
            let arrow = if branch.compares { "==>" } else { "-->" };
            lines.push(format!(
                "    {id} {arrow}|{}| {}",
                escaped(&branch.test.shown),
                target(branch.to)
            ));
        }
        let onward = match step.kind {
            Kind::Helped => &format!("-->|{}|", escaped(did_it_help[2])),
            kind if kind.tells() || kind == Kind::Passage => "-->",
            _ if step.branches.is_empty() => "-.->",
            _ => "-.->|Other|",
        };
        lines.extend(step.next.map(|_| format!("    {id} {onward} {}", target(step.next))));
        let answers =
            step.branches.iter().filter(|branch| !branch.compares).map(|branch| &branch.test);
        let phrases: Vec<_> = [&step.text].into_iter().chain(answers).collect();
        let is_drawn = |phrase: &&StepText| {
            phrase.spelled()
                == quote(&unwrapped(
                    &printable(&tidy(&phrase.shown))
                        .replace(['\u{200b}', '\u{ad}', '\u{feff}'], ""),
                ))
        };
        if !phrases.iter().all(is_drawn) {
            comments.extend(
                phrases
                    .iter()
                    .map(|phrase| format!("{id} {} {}", escaped(&phrase.shown), phrase.spelled())),
            );
        }
    }
    // Mermaid acts on `%%{` even inside a comment.
    lines.extend(
        comments
            .iter()
            .map(|comment| format!("    {COMMENT}{}", comment.replace("%%", "%\\u{25}"))),
    );
    lines.join("\n") + "\n"
}
