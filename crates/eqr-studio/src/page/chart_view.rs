//! The flowchart, with the preview's path lit.

use super::studio::Studio;
use crate::chart::{Chart, Node, Shape};
use eqr::Pause;
use eqr::qrtree::Constant;
use eqr_protocol::studio::Built;
use eqr_source::Kind;
use eqr_source::graph::{StepGraph, StepText};
use eqr_ui::player::{Player, Setup};
use eqr_ui::prelude::*;
use eqr_ui::words;
use std::collections::BTreeMap;

/// A box, and the cell that it sits in, in pixels.
const BOX: (i32, i32) = (124, 54);
const CELL: (i32, i32) = (134, 76);

/// For each instruction that the preview has run, the one that followed it.
fn path_taken(player: Player, setup: &Setup) -> BTreeMap<usize, usize> {
    let (mut run, mut path) = (setup.conversation(player.answers()), BTreeMap::new());
    loop {
        let from = run.machine().position().instruction;
        let goes_on = *run.advance_one_instruction() == Pause::OutOfFuel;
        // An `inputs` stays where it is until it is answered, and has already been shown.
        if goes_on {
            path.insert(from, run.machine().position().instruction);
        } else {
            return path;
        }
    }
}

/// The line of the question that the preview waits at, or else of the last thing that it said.
pub fn running_line(player: Player, built: &Built) -> Option<usize> {
    let setup = player.current_setup()?;
    let (tree, mut run, mut latest) =
        (setup.program.tree()?, setup.conversation(player.answers()), None);
    loop {
        let at = run.machine().position().instruction;
        latest =
            tree.instructions.get(at).filter(|line| line.target().is_none()).map(|_| at).or(latest);
        if *run.advance_one_instruction() != Pause::OutOfFuel {
            return built.modules.first()?.lines.get(latest?).copied();
        }
    }
}

fn graph_of(setup: &Setup) -> Option<StepGraph> {
    let text = |constant: &Constant| {
        let message = setup.program.message(constant, &setup.dictionaries, &setup.language);
        StepText::plain(
            &message.map_or_else(|| constant.to_string(), |message| setup.spoken(&message)),
        )
    };
    let mut graph = StepGraph::of_program(&setup.program, &text)?;
    for step in &mut graph.steps {
        match step.kind {
            Kind::Helped => {
                step.text.shown = setup.program.guide()?.did_it_help(&setup.language)[0].to_owned()
            }
            Kind::Report => {
                step.text.shown =
                    words::REPORT_TO.with(&[&eqr_report::Channel::of(&step.text.shown).1])
            }
            _ => {}
        }
    }
    Some(graph)
}

/// A box's text and its CSS class.
fn label(graph: &StepGraph, shape: Shape) -> (String, &'static str) {
    match shape {
        Shape::Helped(_) => (words::SOLVED.text().to_owned(), "answer"),
        Shape::Other(at) if graph.steps[at].kind == Kind::Helped => {
            (words::IF_IT_DID_NOT_HELP.text().to_owned(), "answer")
        }
        Shape::Other(_) => (words::OTHER.text().to_owned(), "answer"),
        Shape::Answer(at, branch) => {
            let branch = &graph.steps[at].branches[branch];
            let range =
                branch.comparison().map(|own| [own.relation.symbol(), &own.digits].join(" "));
            (range.unwrap_or_else(|| branch.test.shown.clone()), "answer")
        }
        Shape::Step(at) => {
            let class = match graph.steps[at].kind {
                Kind::Warn => "warning",
                Kind::Step => "message task",
                kind if kind.asks() => "question",
                _ => "message",
            };
            (graph.steps[at].text.shown.clone(), class)
        }
    }
}

fn instruction_of(graph: &StepGraph, shape: Shape) -> usize {
    match shape {
        Shape::Step(at) | Shape::Helped(at) => at,
        Shape::Answer(at, branch) => graph.steps[at].branches[branch].origin,
        Shape::Other(at) => graph.steps[at].branches.last().map_or(at, |last| last.origin),
    }
}

pub fn chart(studio: Studio, player: Option<Player>) -> AnyView {
    let Some((player, setup, built)) = player.and_then(|player| {
        Some((player, player.current_setup()?, untrack(|| studio.previewed())?))
    }) else {
        return ().into_any();
    };
    let Some((tree, graph)) = setup.program.tree().zip(graph_of(&setup)) else {
        return ().into_any();
    };
    let chart = Chart::of(&graph);
    let path = path_taken(player, &setup);
    let is_solved = player.with(|run| run.machine().standing() == Some(&eqr::Event::Solved));
    let stopped_at = player.with(|run| run.machine().position().instruction);
    let is_lit = |node: &Node| {
        let at = instruction_of(&graph, node.shape);
        path.get(&at).is_some_and(|&next| match node.shape {
            Shape::Answer(..) => tree.instructions[at].target() == Some(next),
            Shape::Helped(_) => is_solved && stopped_at == at + 1,
            Shape::Other(_) if graph.steps[at].kind == Kind::Helped => {
                stopped_at != at + usize::from(is_solved)
            }
            Shape::Other(_) => tree.instructions[at].target() != Some(next),
            Shape::Step(_) => true,
        })
    };
    let corner =
        |node: &Node| ((node.column * CELL.0 as f32) as i32 + 4, node.row as i32 * CELL.1 + 12);
    let (mut arrows, mut boxes) = ([(); 3].map(|()| String::new()), Vec::new());
    for node in &chart.nodes {
        let (left, top) = corner(node);
        for child in node.children.iter().map(|&child| &chart.nodes[child]) {
            let (x, y) = corner(child);
            if child.row <= node.row {
                // Up the gap beside the box, and into the side of the earlier one.
                let (gap, side) = (left + BOX.0 + 5, if x > left + BOX.0 { -1 } else { 1 });
                let (end, lane) = (x + BOX.0 / 2 + side * 20, y - 8);
                arrows[2] += &format!(
                    "M{} {}H{gap}V{lane}H{end}V{y}m-4 -5l4 5 4-5",
                    left + BOX.0,
                    top + BOX.1 / 2
                );
                continue;
            }
            let arrow = format!(
                "M{} {}V{}H{}V{y}m-4 -5l4 5 4-5",
                left + BOX.0 / 2,
                top + BOX.1,
                y - 13,
                x + BOX.0 / 2
            );
            arrows[usize::from(is_lit(node) && is_lit(child))] += &arrow;
        }
        let (text, shape) = label(&graph, node.shape);
        let class = ["node ", shape, if is_lit(node) { " lit" } else { "" }].concat();
        let file = built.modules[0].file.clone();
        let line =
            built.modules[0].lines.get(instruction_of(&graph, node.shape)).copied().unwrap_or(1);
        let dead_end =
            node.is_dead_end.then(|| view! { <em>{words::DEAD_END.text()}</em> }.into_any());
        let pictogram = match node.shape {
            Shape::Step(at) => graph.steps[at].text.pictogram,
            Shape::Answer(at, branch) => graph.steps[at].branches[branch].test.pictogram,
            Shape::Helped(_) | Shape::Other(_) => None,
        };
        let place = format!("{left}px {top}px");
        let button = view! {
            <button type="button" class=class title=text.clone() style:translate=place on:click=move |_| studio.go_to(&file, line)>
                {eqr_ui::controls::pictogram(pictogram)} <span dir="auto">{text.clone()}</span>
                {dead_end}
            </button>
        };
        boxes.push(button.into_any());
    }
    let rows = chart.nodes.iter().map(|node| node.row + 1).max().unwrap_or(0);
    let [plain, lit, back] = arrows;
    view! {
        <div class="chart" dir="ltr">
            <svg width=(chart.columns as i32 * CELL.0 + 4).to_string() height=(rows as i32 * CELL.1 + 8).to_string() aria-hidden="true">
                <path d=plain />
                <path class="back" d=back />
                <path class="lit" d=lit />
            </svg>
            {boxes}
        </div>
        {chart.is_cut.then(|| view! { <p class="muted">{words::CHART_CUT.with(&[&chart.nodes.len()])}</p> }.into_any())}
    }
    .into_any()
}
