use super::*;
use base64::prelude::{BASE64_STANDARD, Engine};
use std::io::Write;

#[test]
fn a_tree_is_nested_and_a_join_or_a_loop_gets_a_label_from_its_text() {
    let chart = "flowchart TD\n s((Start)) --> a{Lamp on?}\n a -->|No| b[Plug it in] --> d\n a -- Yes --> c[Change the bulb] --> d{Did that help?}\n d -->|No| a\n d -->|Yes| e[Good]";
    let source = "print \"Start\"\nlabel lamp_on\nchoose \"Lamp on?\"\nif \"No\":\n    print \"Plug it in\"\nelse if \"Yes\":\n    print \"Change the bulb\"\n\nchoose \"Did that help?\"\nif \"No\":\n    goto lamp_on\nelse if \"Yes\":\n    print \"Good\"\n";
    assert_eq!((import(chart).source.as_str(), import(chart).warnings), (source, vec![]));
}

#[test]
fn every_node_form_gives_its_text() {
    let forms = [
        "[T x]",
        "(T x)",
        "([T x])",
        "[[T x]]",
        "[(T x)]",
        "((T x))",
        ">T x]",
        "{{T x}}",
        "[/T x/]",
        "[\\T x\\]",
        "[/T x\\]",
        "[\\T x/]",
        "(((T x)))",
        "[\"T x\"]:::big",
        "@{ shape: rect, label: \"T x\" }",
        "[\"`**T** x`\"]",
        "[T&nbsp;#120;]",
        "[\"T\n x\"]",
    ];
    for form in forms {
        let imported =
            import(format!("graph LR; a{form} --> b[End]; style a fill:#f9f,stroke:#333;"));
        assert_eq!(
            (imported.source.as_str(), imported.warnings),
            ("print \"T x\"\nprint \"End\"\n", vec![]),
            "{form}"
        );
    }
    assert_eq!(
        walk(&import("graph TD\n a[\"#quot;a]#quot; &lt;b&gt; <ENTER> (x); y\"]").source, &[]).0,
        ["\"a]\" <b> <ENTER> (x); y"]
    );
}

#[test]
fn every_arrow_form_gives_its_label() {
    let forms = [
        "-->|ok|",
        " --> |\"ok\"| ",
        "-- ok -->",
        "--ok-->",
        "---|ok|",
        "-- ok ---",
        "-.->|ok|",
        "-. ok .->",
        "-.ok..->",
        "==>|ok|",
        "== ok ==>",
        "---->|ok|",
        " --o|ok| ",
        " e1@-->|ok| ",
    ];
    for form in forms {
        let imported =
            import(format!("flowchart TD\n q{form}a\n q -->|no| b\n e1@{{ animate: true }}"));
        assert_eq!(
            (walk(&imported.source, &[]).1, imported.warnings),
            (vec!["ok".to_owned(), "no".to_owned()], vec![]),
            "{form}"
        );
    }
}

#[test]
fn ampersands_subgraphs_and_markdown_are_followed() {
    let page = "# Stove\n\n```mermaid\ngraph TD\n q[Which?] --> a[Gas] & b[Wood] --> s\n subgraph s [Light it]\n x[Match] --> y[Wait]\n end\n s --> z[Warm]\n```\n";
    let imported = import(page);
    assert_eq!(
        walk(&imported.source, &["Wood"]).0,
        ["Which?", "Wood", "Light it", "Match", "Wait", "Warm"]
    );
    assert!(imported.source.starts_with("#@title Stove\n") && imported.warnings.is_empty());
}

#[test]
fn whatever_is_left_out_or_guessed_is_quoted() {
    let chart = "graph TD\n a[First] -->|Yes| b[One]\n a -->|Yes| c[Two]\n d[Second] -->|only| e[Round] --> f[Again] --> e\n g[Alone]\n what is this\n click a \"https://example.org/x\"";
    let imported = import(chart);
    for words in [
        &["several starts", "\"First\"", "\"Second\""][..],
        &["several arrows", "\"Yes\""],
        &["\"only\""],
        &["\"Again\"", "Continue"],
        &["\"Alone\""],
        &["what is this"],
        &["example.org/x"],
    ] {
        warns_of(&imported, words);
    }
    assert_eq!(walk(&imported.source, &["First"]).1, ["Yes: One", "Yes: Two"]);
    assert_eq!(
        walk(&imported.source, &["Second", "Continue"]).0[1..],
        ["Second", "Round", "Again", "Round", "Again"]
    );
}

#[test]
fn raised_digits_and_crossed_out_words_keep_their_meaning() {
    let said = |label: &str| import(format!("graph TD\n a[\"{label}\"] --> b[End]"));
    assert_eq!(walk(&said("10<sup>3</sup> l of CO<sub>2</sub>").source, &[]).0[0], "10³ l of CO₂");
    for imported in [
        said("<strike>Open it</strike> Call"),
        said("<span style='text-decoration: line-through'><span>Open</span> it</span> Call"),
        import("Fault | Remedy\n---|---\nCold | ~~Open it~~ Call\nLoud | Wait"),
    ] {
        warns_of(&imported, &["\"(crossed out: Open it) Call\""]);
    }
}

#[test]
fn a_label_keeps_its_lines_numbers_and_addresses() {
    for (label, said) in [
        ("Switch off<br>do not restart", "Switch off\ndo not restart"),
        ("If it is wet,<br/>dry it", "If it is wet, dry it"),
        ("<ol start='3'><li>Open</li><li>Wait</li></ol>", "3. Open\n4. Wait"),
        ("See <a href='https://example.org/a'>this</a>", "See this (https://example.org/a)"),
        ("Press <kbd>B</kbd> 2<sup>n</sup> times", "Press B 2^n times"),
    ] {
        let imported = import(format!("graph TD\n a[\"{label}\"] --> b[End]"));
        assert_eq!(walk(&imported.source, &[]).0[0], said);
    }
}

#[test]
fn steps_that_may_all_apply_do_not_become_a_choice_in_silence() {
    warns_of(
        &import("graph TD\n a[Fire] --> b[Ring the bell] & c[Call 112]"),
        &["\"Fire\"", "all apply"],
    );
}

#[test]
fn a_chart_is_found_in_each_kind_of_block() {
    for page in [
        "````md\n```mermaid\nx\n```\n````\n```mermaid\ngraph TD\na --> b\n```",
        "> ```mermaid\n> graph TD\n> a --> b\n> ```",
        "<mermaid>\ngraph TD\na --> b\n</mermaid>",
        "<div class=\"mermaid\">\ngraph TD\na --> b\n</div>",
        "```{mermaid}\n:caption: x\ngraph TD\na --> b\n```",
    ] {
        assert!(walk(&import(page).source, &[]).0.ends_with(&["a".into(), "b".into()]), "{page}");
    }
    let both = import(
        "```mermaid\ngraph TD\na --> b\n```\nFault | Remedy\n---|---\nCold | Wait\nHot | Run",
    );
    assert_eq!(walk(&both.source, &[]).1, ["a", "Cold / Hot"]);
}

#[test]
fn a_label_beside_a_straight_arrow_is_not_given_to_a_bent_one() {
    let shape = |id: &str, style: &str, [x, y, width, height]: [u32; 4]| {
        format!(
            "<mxCell id='{id}' value='{id}' style='{style}' vertex='1'><mxGeometry x='{x}' y='{y}' width='{width}' height='{height}'/></mxCell>"
        )
    };
    let cells = [
        shape("Hot?", "rhombus", [100, 0, 124, 120]),
        shape("Wait", "", [100, 170, 120, 60]),
        shape("Touch", "", [300, 170, 120, 60]),
        shape("Yes", "text", [160, 120, 30, 20]),
        shape("No", "text", [220, 30, 30, 20]),
    ];
    let edges = "<mxCell id='a' edge='1' source='Hot?' target='Touch' style='edgeStyle=orthogonalEdgeStyle'/><mxCell id='b' edge='1' source='Hot?' target='Wait'/>";
    let imported =
        import(format!("<mxGraphModel><root>{}{edges}</root></mxGraphModel>", cells.concat()));
    assert_eq!(
        ["Yes", "No"].map(|tap| walk(&imported.source, &[tap]).0.remove(1)),
        ["Wait", "Touch"]
    );
}

const LOOSE_PAGE: &str = r#"<mxGraphModel><root><mxCell id="0"/><mxCell id="1" parent="0"/>
<mxCell id="g" vertex="1" parent="1" style="group"><mxGeometry x="100" y="100" width="400" height="300"/></mxCell>
<UserObject id="q" label="Is it &lt;b&gt;hot&lt;/b&gt;&lt;br&gt;now?"><mxCell vertex="1" parent="g" style="rhombus;html=1"><mxGeometry width="100" height="80"/></mxCell></UserObject>
<mxCell id="a" value="Wait" vertex="1" parent="1"><mxGeometry x="400" y="110" width="100" height="60"/></mxCell>
<mxCell id="b" value="Open it" vertex="1" parent="1"><mxGeometry x="100" y="340" width="100" height="60"/></mxCell>
<mxCell id="c" value="Call" vertex="1" parent="1"><mxGeometry x="-200" y="110" width="100" height="60"/></mxCell>
<mxCell id="e1" edge="1" parent="1"><mxGeometry><mxPoint x="203" y="140" as="sourcePoint"/><mxPoint x="395" y="140" as="targetPoint"/></mxGeometry></mxCell>
<mxCell id="e2" edge="1" parent="1" source="b" target="q" style="startArrow=classic;endArrow=none"/>
<mxCell id="e3" edge="1" parent="1" source="q" target="c"/><mxCell id="l" value="Unsure" vertex="1" parent="e3"/>
<mxCell id="e4" value="astray" edge="1" parent="1" source="b"><mxGeometry><mxPoint x="900" y="900" as="targetPoint"/></mxGeometry></mxCell>
<mxCell id="y" value="Yes" vertex="1" parent="1" style="text"><mxGeometry x="270" y="110" width="40" height="20"/></mxCell>
<mxCell id="n" value="No" vertex="1" parent="1" style="text"><mxGeometry x="155" y="230" width="40" height="20"/></mxCell>
<mxCell id="p" vertex="1" parent="1" style="shape=image;image=data:x"><mxGeometry x="700" y="0" width="40" height="20"/></mxCell>
</root></mxGraphModel>"#;

#[test]
fn arrows_and_labels_that_only_lie_near_their_shapes_count() {
    let imported = import(LOOSE_PAGE);
    for (tap, advice) in [("Yes", "Wait"), ("No", "Open it"), ("Unsure", "Call")] {
        assert_eq!(walk(&imported.source, &[tap]).0, ["Is it hot now?", advice]);
    }
    for words in [
        ["not attached", "Wait"],
        ["\"No\"", "lies near"],
        ["\"astray\"", "loose"],
        ["picture", "700"],
    ] {
        warns_of(&imported, &words);
    }
}

#[test]
fn a_diagram_reads_the_same_compressed_and_inside_a_picture() {
    let escaped = |text: &str| {
        percent_encoding::utf8_percent_encode(text, percent_encoding::NON_ALPHANUMERIC).to_string()
    };
    let mut packer = flate2::write::DeflateEncoder::new(Vec::new(), Default::default());
    packer.write_all(escaped(LOOSE_PAGE).as_bytes()).unwrap();
    let page = BASE64_STANDARD.encode(packer.finish().unwrap());
    let file = format!("<mxfile><diagram name=\"Oven\">{page}</diagram></mxfile>");
    let svg = format!(
        "<?xml version=\"1.0\"?><!DOCTYPE svg><svg content=\"{}\"><g/></svg>",
        html_escape::encode_double_quoted_attribute(&file)
    );
    let chunk = format!("tEXtmxfile\0{}", escaped(&file));
    let png = [
        b"\x89PNG\r\n\x1a\n",
        &(chunk.len() as u32 - 4).to_be_bytes()[..],
        chunk.as_bytes(),
        &[0; 4],
    ]
    .concat();
    for saved in [file.clone().into_bytes(), svg.into_bytes(), png] {
        assert_eq!(import(saved), import(LOOSE_PAGE));
    }
    let two = import(
        file.replace("</mxfile>", &format!("<diagram name=\"Hob\">{page}</diagram></mxfile>")),
    );
    assert_eq!(walk(&two.source, &["Hob", "Yes"]).0[1..], ["Is it hot now?", "Wait"]);
}

#[test]
fn every_real_chart_imports_builds_and_runs() {
    let Some(folder) = eqr_testkit::corpus("guides/charts") else { return };
    for path in folder.read_dir().unwrap().flatten().map(|entry| entry.path()) {
        let imported = import(std::fs::read(&path).unwrap());
        let build = eqr_compile::build(
            &[Source::new("a.qrtree", &imported.source)],
            &Options::default(),
            Wish::AsNeeded,
        );
        assert_eq!(build.diagnostics, [], "{}\n{}", path.display(), imported.source);
        assert!(!walk(&imported.source, &[]).1.is_empty(), "{}", path.display());
        super::codes::assert_round_trips(&imported.source);
    }
}

#[test]
fn every_visible_word_of_a_real_chart_is_in_the_source_or_in_a_warning() {
    let Some(guides) = eqr_testkit::corpus("guides") else { return };
    let words = |text: &str| -> std::collections::BTreeSet<String> {
        let text = eqr::text::fold(&text.replace("\\n", " "));
        text.split(|gap: char| !gap.is_alphanumeric()).map(str::to_owned).collect()
    };
    let texts = eqr_testkit::files_in(&guides.join("texts"), "txt");
    let mut missing = Vec::new();
    for chart in guides.join("charts").read_dir().unwrap().flatten() {
        let name = chart.file_name().into_string().unwrap();
        let ending = format!("-{}.txt", name.split('.').next().unwrap());
        let visible = texts.iter().find(|path| path.to_string_lossy().ends_with(&ending)).unwrap();
        let kept = words(&import(std::fs::read(chart.path()).unwrap()).source);
        // Those files have stand-ins for addresses.
        let visible = eqr_testkit::read(visible);
        let plain = visible.split_whitespace().filter(|word| !word.contains("example."));
        let visible = words(&plain.collect::<Vec<_>>().join(" "));
        missing.extend(visible.difference(&kept).map(|word| format!("{name}: {word}")));
    }
    assert_eq!(missing, [""; 0]);
}
