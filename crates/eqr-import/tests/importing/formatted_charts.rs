//! A chart says what Mermaid or draw.io shows.

use super::*;
use base64::prelude::{BASE64_STANDARD, Engine};

fn mermaid(lines: &str) -> Imported {
    import(format!("flowchart TD\n{lines}"))
}

fn said(imported: &Imported, taps: &[&str]) -> Vec<String> {
    walk(&imported.source, taps).0
}

#[test]
fn a_label_says_what_it_shows() {
    for (node, text, warning) in [
        ("a@{ label: 'It''s hot: wait' }", "It's hot: wait", None),
        ("a@{\n label: Unplug, then wait\n shape: rect\n}", "Unplug, then wait", None),
        ("a@{ \"label\": 42 }", "42", None),
        ("a@{ label: Unplug, then wait }", "Unplug", Some("\"then wait\"")),
        ("a[\"Hold <Del> and <s> down\"]", "Hold <Del> and <s> down", Some("<Del>")),
        ("a[fa:fa-circle-xmark Bleach]", "✗ Bleach", None),
        ("a[fa:fa-car Drive]", "Drive", Some("fa:fa-car")),
        ("Q&A", "Q&A", None),
        ("a[\"2<span style='vertical-align:sub'>8</span>\"]", "2₈", None),
        ("a[\"Go<i style='display: none'> never</i>\"]", "Go", Some("\"never\"")),
        (
            "a[Kick]:::old\nclassDef old fill:#eee,text-decoration:line-through\na",
            "(crossed out: Kick)",
            Some("crossed out"),
        ),
        ("a[Go]\nclick a href \"https://example.org\" \"Slowly\"\na", "Go", Some("\"Slowly\"")),
        ("a{Lamp red}", "Lamp red", Some("drawn as a decision")),
    ] {
        let imported = mermaid(&format!("{node} --> z[End]"));
        assert_eq!(said(&imported, &[]), [text, "End"]);
        match warning {
            Some(words) => warns_of(&imported, &[words]),
            None => assert_eq!(imported.warnings, [""; 0], "{node}"),
        }
    }
    assert_eq!(
        said(&mermaid("s@{ shape: start } --> a[Go] --> e@{ shape: fr-circ }"), &[]),
        ["Go"]
    );
}

#[test]
fn an_arrow_that_says_never_or_does_not_show_is_not_followed() {
    for lines in [
        "a[Wet] --x b[Touch]",
        "a[Wet] -- never --x b[Touch]",
        "a[Wet] --> b[Touch]\nlinkStyle 0 stroke-width:0px",
    ] {
        let imported = mermaid(lines);
        assert_eq!(said(&imported, &[]), ["Wet"]);
        warns_of(&imported, &["\"Wet\" to \"Touch\"", "not followed"]);
    }
    let answer = mermaid("a{Wet?} --|Yes|--> b[Mop]\na -- fa:fa-times --x c[Go]");
    assert_eq!(walk(&answer.source, &[]).1, ["Yes", "✗"]);
    warns_of(&answer, &["cross", "followed as an answer"]);
}

#[test]
fn a_question_with_one_arrow_is_asked() {
    for (lines, button) in
        [("a{Is it wet?} --> b[Mop]", "Mop"), ("a[Floor wet] -->|Yes| b[Mop]", "Yes")]
    {
        let imported = mermaid(lines);
        assert_eq!(
            (said(&imported, &[]).len(), walk(&imported.source, &[]).1),
            (1, vec![button.to_owned()])
        );
        assert!(
            imported.source.contains("else:\n    print \"This guide has no advice for that.\"")
        );
        warns_of(&imported, &["only the answer"]);
    }
}

#[test]
fn a_frames_title_is_shown_on_entering_it() {
    let imported = mermaid(
        "q{Open?} -->|Yes| a[Lift]\nq -->|No| z[Leave]\nsubgraph Power off\nsubgraph g [Gloves on]\na\nend\na --> b[Wipe]\nend\nb --> z",
    );
    assert_eq!(said(&imported, &["Yes"])[1..], ["Power off", "Gloves on", "Lift", "Wipe", "Leave"]);
    assert_eq!(said(&imported, &["No"])[1..], ["Leave"]);
    assert_eq!(imported.warnings, [""; 0]);
}

#[test]
fn an_export_has_nothing_that_mermaid_would_show_otherwise() {
    let program =
        compiled("#@format guide\n#@title Dryer: \"7\"\nprint \"1. Unplug\"\nprint \"- Wait\"");
    let printed = eqr_import::Printed {
        program: &program,
        dictionaries: &Dictionaries::default(),
        title: None,
        notes: &[],
        link: None,
    };
    let chart = printed.mermaid().unwrap();
    assert!(chart.starts_with("---\ntitle: \"Dryer: \\\"7\\\"\"\n---\n"), "{chart}");
    assert!(chart.contains("\"1#46; Unplug\"") && chart.contains("\"#45; Wait\""), "{chart}");
}

pub fn shape(id: &str, properties: &str, style: &str, parent: &str) -> String {
    format!(
        "<object id='{id}' {properties}><mxCell vertex='1' style='html=1;{style}' parent='{parent}'><mxGeometry width='80' height='40'/></mxCell></object>"
    )
}

pub fn arrow(from: &str, to: &str, style: &str) -> String {
    format!("<mxCell id='{from}-{to}' edge='1' source='{from}' target='{to}' style='{style}'/>")
}

pub fn page(id: &str, cells: &[String]) -> String {
    format!(
        "<diagram id='{id}' name='{id}'><mxGraphModel><root>{}</root></mxGraphModel></diagram>",
        cells.concat()
    )
}

fn drawn(cells: &[String]) -> Imported {
    import(format!("<mxfile>{}</mxfile>", page("p", cells)))
}

#[test]
fn a_shape_says_what_draw_io_shows() {
    for (properties, style, texts, warning) in [
        ("label='Ring %desk% on 5%%' placeholders='1'", "", &["Ring 4711 on 5%"][..], None),
        ("label='Ring %nobody%' placeholders='1'", "", &["Ring %nobody%"], Some("%nobody%")),
        ("label='Lift' tooltip='With two people'", "", &["Lift"], Some("\"With two people\"")),
        ("label='Lift' weight='40 kg'", "", &["Lift"], Some("weight: 40 kg")),
        ("label='Kick'", "noLabel=1", &[], Some("\"Kick\" is hidden")),
        ("label='Kick'", "textOpacity=0", &[], Some("\"Kick\" is hidden")),
        ("label='Kick'", "fontColor=#F00;fillColor=#ff0000", &[], Some("\"Kick\" is hidden")),
        ("label='5 m'", "fontFamily=Symbol", &["5 µ"], None),
    ] {
        let root = "<object id='0' desk='4711'><mxCell/></object>"
            .replace("desk", if properties.contains("desk") { "desk" } else { "tags" });
        let imported = drawn(&[
            root,
            shape("a", properties, style, "0"),
            shape("z", "label='End'", "", "0"),
            arrow("a", "z", ""),
        ]);
        assert_eq!(said(&imported, &[]), [texts, &["End"]].concat());
        match warning {
            Some(words) => warns_of(&imported, &[words]),
            None => assert_eq!(imported.warnings, [""; 0], "{properties}"),
        }
    }
}

#[test]
fn only_a_head_says_where_a_line_goes() {
    let of_style = |style| {
        drawn(&[
            shape("a", "label='Unplug'", "", ""),
            shape("b", "label='Open'", "", ""),
            arrow("a", "b", style),
        ])
    };
    for style in
        ["startArrow=diamond;endArrow=none", "startArrow=oval", "startArrow=dash;endArrow=open"]
    {
        assert_eq!(said(&of_style(style), &[]), ["Unplug", "Open"], "{style}");
    }
    assert_eq!(said(&of_style("startArrow=block;endArrow=oval"), &[]), ["Open", "Unplug"]);
    for style in ["strokeColor=none", "opacity=0", "endArrow=cross"] {
        assert_eq!(said(&of_style(style), &[]), ["Unplug"]);
        warns_of(&of_style(style), &["not followed"]);
    }
}

#[test]
fn a_link_to_a_page_is_followed_and_a_container_shows_its_title() {
    let first = page(
        "one",
        &[
            shape("a", "label='Wet'", "", ""),
            shape("b", "label='See leaks' link='data:page/id,two'", "", ""),
            arrow("a", "b", ""),
        ],
    );
    let second = page(
        "two",
        &[
            shape("f", "label='Power off'", "swimlane", ""),
            shape("c", "label='Mop'", "", "f"),
            shape("d", "label='Again' link='data:page/id,one'", "", "f"),
            arrow("c", "d", ""),
        ],
    );
    let file = format!("<mxfile>{first}{second}</mxfile>");
    let imported = import(&file);
    assert_eq!(
        walk(&imported.source, &[]),
        (
            ["Wet", "See leaks", "Power off", "Mop", "Again"].map(String::from).into(),
            vec!["Continue".to_owned()]
        )
    );
    let escaped = |text: &str| {
        percent_encoding::utf8_percent_encode(text, percent_encoding::NON_ALPHANUMERIC).to_string()
    };
    for content in [BASE64_STANDARD.encode(&file), escaped(&escaped(&file))] {
        assert_eq!(import(format!("<svg content='{content}'/>")), imported);
    }
}
