//! Random graphs run as they are drawn.

use super::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

/// Each node's arrows. Nothing leads to node 0, and every other is reached from an earlier one.
fn graphs() -> impl Strategy<Value = Vec<Vec<usize>>> {
    (vec(any::<Index>(), 1..25), vec(any::<[Index; 2]>(), 0..15)).prop_map(|(parents, more)| {
        let mut exits = vec![Vec::new(); parents.len() + 1];
        parents
            .iter()
            .enumerate()
            .for_each(|(at, parent)| exits[parent.index(at + 1)].push(at + 1));
        more.iter().for_each(|[from, to]| {
            exits[1 + from.index(parents.len())].push(1 + to.index(parents.len()))
        });
        exits
    })
}

fn arrows(exits: &[Vec<usize>]) -> impl Iterator<Item = (usize, String, usize)> {
    let label =
        |count: usize, at: usize| if count > 1 { format!("Way {at}") } else { String::new() };
    exits.iter().enumerate().flat_map(move |(from, all)| {
        all.iter().enumerate().map(move |(at, &to)| (from, label(all.len(), at), to))
    })
}

fn as_mermaid(exits: &[Vec<usize>]) -> String {
    let line = |(from, label, to): (usize, String, usize)| {
        format!(
            "n{from}[Box {from}] -->{} n{to}[Box {to}]\n",
            if label.is_empty() { label } else { format!("|{label}|") }
        )
    };
    "graph TD\n".to_owned() + &arrows(exits).map(line).collect::<String>()
}

fn as_drawio(exits: &[Vec<usize>]) -> String {
    let boxes = (0..exits.len()).map(|at| format!("<mxCell id='n{at}' value='Box {at}' vertex='1'><mxGeometry y='{}' width='80' height='40'/></mxCell>", at * 731 % 2000));
    let lines = arrows(exits).enumerate().map(|(at, (from, label, to))| {
        format!("<mxCell id='e{at}' value='{label}' edge='1' source='n{from}' target='n{to}'/>")
    });
    format!(
        "<mxfile><diagram><mxGraphModel><root>{}</root></mxGraphModel></diagram></mxfile>",
        lines.chain(boxes).collect::<String>()
    )
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(300))]

    #[test]
    fn a_random_graph_runs_as_drawn(exits in graphs(), picks in vec(any::<Index>(), 12)) {
        for file in [as_mermaid(&exits), as_drawio(&exits)] {
            let source = import(&file).source;
            let (mut node, mut taps, mut expected) = (0, Vec::new(), vec!["Box 0".to_owned()]);
            for pick in &picks {
                let (said, buttons) = walk(&source, &taps.iter().map(String::as_str).collect::<Vec<_>>());
                while expected.len() < said.len() && exits[node].len() == 1 {
                    node = exits[node][0];
                    expected.push(format!("Box {node}"));
                }
                prop_assert_eq!(&said, &expected, "{}", source);
                prop_assert_eq!(buttons.len(), exits[node].len(), "{}", source);
                if buttons.is_empty() {
                    break;
                }
                let way = pick.index(buttons.len());
                taps.push(if buttons.len() == 1 { "Continue".to_owned() } else { format!("Way {way}") });
                node = exits[node][way];
                expected.push(format!("Box {node}"));
            }
            super::codes::assert_round_trips(&source);
        }
    }

    #[test]
    fn a_damaged_chart_gives_a_source_that_builds_or_a_refusal(exits in graphs(), cuts in vec((any::<Index>(), "[ -~é\n]{0,3}"), 1..6)) {
        for mut file in [as_mermaid(&exits), as_drawio(&exits)] {
            for (at, junk) in &cuts {
                let at = file.floor_char_boundary(at.index(file.len()));
                file.replace_range(at..file.ceil_char_boundary(at + 2), junk);
            }
            if let Ok(imported) = eqr_import::import(file.as_bytes(), &[]) {
                prop_assert!(compiled(&imported.source).tree().is_some());
            }
        }
    }
}
