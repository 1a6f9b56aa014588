//! Tables whose rows lead to each other: those with a column for yes and one for no, and keys in couplets.

use super::filled;
use crate::chart::{Arrow, Chart, Shape};
use crate::flow::Flow;
use crate::text::is_question;
use crate::vocabulary::{WHICH, answer, couplet_number, jump, stage_number};
use eqr::text::quote;
use eqr_source::Kind;
use eqr_source::graph::StepText;
use std::collections::{BTreeMap, BTreeSet};

/// The columns for yes and for no.
fn answer_columns(header: &[String]) -> Option<[usize; 2]> {
    // A first column headed "No." numbers the rows.
    let column = |is_yes| {
        (1..header.len()).find(|&at| {
            answer(&header[at]).is_some_and(|own| own.is_yes == is_yes && own.rest.len() < 20)
        })
    };
    Some([column(true)?, column(false)?])
}

/// Each lead with the number of its couplet, which a blank repeats. The header is passed over.
fn leads(rows: &[Vec<String>]) -> Option<Vec<(&str, &[String])>> {
    let mut number = "";
    let body = rows.iter().skip(usize::from(couplet_number(rows.first()?.first()?).is_none()));
    body.map(|row| {
        let (first, rest) = row.split_first().filter(|(_, rest)| rest.len() > 1)?;
        number = if first.is_empty() { number } else { couplet_number(first)? };
        Some((number, rest))
    })
    .collect()
}

fn target(cell: &str) -> Option<String> {
    jump(cell).filter(|jump| jump.is_all)?.target
}

/// Its couplets have several leads each, and nearly all are reached from another.
pub fn is_key(rows: &[Vec<String>]) -> bool {
    let Some(leads) = leads(rows) else { return false };
    let couplets: Vec<_> = leads.chunk_by(|a, b| a.0 == b.0).collect();
    let reached: BTreeSet<_> = eqr_source::collections::gathered(
        leads.iter().flat_map(|(_, cells)| &cells[1..]).filter_map(|cell| target(cell)),
    );
    let is_sound =
        |couplet: &&&[(&str, &[String])]| couplet.len() > 1 && reached.contains(couplet[0].0);
    couplets.len() > 1
        && 5 * couplets[1..].iter().filter(is_sound).count() >= 4 * (couplets.len() - 1)
}

pub fn is_decision(rows: &[Vec<String>]) -> bool {
    rows.len() > 1 && answer_columns(&rows[0]).is_some() || is_key(rows)
}

fn add(chart: &mut Chart, text: &str, kind: Option<Kind>) -> usize {
    chart.shapes.push(Shape { text: StepText::plain(text), kind, ..Shape::default() });
    chart.shapes.len() - 1
}

fn join(chart: &mut Chart, from: usize, to: usize, label: &str) {
    chart.arrows.push(Arrow { from, to, label: StepText::plain(label), ..Arrow::default() });
}

/// `None` for any other table. The rows are of one width.
pub fn flow(rows: &[Vec<String>]) -> Option<Flow> {
    let mut chart = match answer_columns(&rows[0]) {
        Some(columns) => of_yes_and_no(rows, columns),
        None => of_key(&leads(rows).filter(|_| is_key(rows))?),
    };
    if couplet_number(&rows[0][0]).is_none() {
        chart.head.push(format!(
            "# Columns: {}",
            filled(&rows[0]).map(|cell| quote(cell)).collect::<Vec<_>>().join(", ")
        ));
    }
    Some(chart.flow())
}

fn of_key(leads: &[(&str, &[String])]) -> Chart {
    let mut chart = Chart::default();
    let mut couplets = BTreeMap::new();
    for (number, _) in leads {
        couplets.entry(*number).or_insert_with(|| add(&mut chart, WHICH, Some(Kind::Choose)));
    }
    for (number, cells) in leads {
        let next = cells[1..].iter().find_map(|cell| couplets.get(target(cell)?.as_str())).copied();
        // A 0 stands for no further couplet.
        let names = filled(&cells[1..]).filter(|cell| {
            target(cell).is_none_or(|own| own != "0" && !couplets.contains_key(own.as_str()))
        });
        let name = names.cloned().collect::<Vec<_>>().join("\n");
        let end = add(&mut chart, &name, None);
        if next.is_none() && (name.is_empty() || target(&name).is_some()) {
            chart.shapes[end]
                .warnings
                .push(format!("{} leads to no couplet and no name", quote(&cells[0])));
        }
        join(&mut chart, couplets[number], end, &cells[0]);
        next.into_iter().for_each(|next| join(&mut chart, end, next, ""));
    }
    chart
}

fn of_yes_and_no(rows: &[Vec<String>], columns: [usize; 2]) -> Chart {
    let (header, rows) = (&rows[0], &rows[1..]);
    let number_of =
        |cell: &str| stage_number(cell).or_else(|| target(cell)).filter(|_| cell.len() < 12);
    let is_numbered = columns.iter().all(|&column| column > 1)
        && rows.iter().all(|row| row[0].is_empty() || number_of(&row[0]).is_some());
    let (mut chart, mut steps) = (Chart::default(), BTreeMap::new());
    for (at, row) in rows.iter().enumerate() {
        let own = (usize::from(is_numbered)..row.len())
            .filter(|column| !columns.contains(column) && !row[*column].is_empty());
        let text = own.map(|column| row[column].as_str()).collect::<Vec<_>>().join("\n");
        add(
            &mut chart,
            &text,
            (!columns.iter().all(|&column| row[column].is_empty())).then_some(Kind::Choose),
        );
        steps
            .entry(if is_numbered {
                number_of(&row[0]).unwrap_or_default()
            } else {
                (at + 1).to_string()
            })
            .or_insert(at);
    }
    let labels = columns.map(|column| {
        answer(&header[column])
            .map(|own| own.word.map_or_else(|| last_word(&header[column], own.rest), str::to_owned))
            .unwrap_or_default()
    });
    for (at, row) in rows.iter().enumerate() {
        let below = Some(at + 1).filter(|below| *below < rows.len());
        let onward = |text: &str| {
            jump(text)
                .and_then(|jump| jump.target.map_or(below, |target| steps.get(&target).copied()))
        };
        if chart.shapes[at].kind.is_none() {
            let next = onward(&chart.shapes[at].text.shown)
                .or(below.filter(|_| !is_question(&chart.shapes[at].text.shown)));
            next.into_iter().for_each(|next| join(&mut chart, at, next, ""));
            continue;
        }
        for (column, label) in columns.into_iter().zip(&labels) {
            let cell = Some(row[column].as_str())
                .filter(|cell| cell.contains(|sign: char| sign.is_alphanumeric()))
                .unwrap_or_default();
            let next = if cell.is_empty() { below } else { onward(cell) };
            let says_only_that = next.is_some() && jump(cell).is_some_and(|jump| jump.is_all);
            let advice = add(&mut chart, if says_only_that { "" } else { cell }, None);
            if next.is_none() && jump(cell).is_some() {
                chart.shapes[advice].warnings.push(crate::warnings::no_such_step(cell));
            }
            join(&mut chart, at, advice, label);
            next.into_iter().for_each(|next| join(&mut chart, advice, next, ""));
        }
    }
    // A jump back to the first row must not cost it its place as the start.
    if chart.arrows.iter().any(|arrow| arrow.to == 0) {
        let start = add(&mut chart, "", None);
        join(&mut chart, start, 0, "");
    }
    chart
}

/// The "Yes" of "If yes".
fn last_word(heading: &str, rest: &str) -> String {
    let condition = heading
        .strip_suffix(rest)
        .unwrap_or(heading)
        .trim_matches(|sign: char| !sign.is_alphanumeric());
    let word = condition
        .rsplit(' ')
        .next()
        .filter(|word| answer(word).is_some_and(|own| own.word.is_some()))
        .unwrap_or(condition);
    let first = word.ceil_char_boundary(1);
    word[..first].to_uppercase() + &word[first..]
}
