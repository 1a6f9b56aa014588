use super::*;
use eqr_import::Choices;

const BOILER: &str = "# Boiler\n\nRead this first.\n\n## Heat\n\n### It is cold\n\nTurn it up.\n\n### It is too hot\n\nTurn it down.\n\n## Glossary\n\nA flue is a pipe.\n";

fn said(source: &str, taps: &[&str]) -> String {
    walk(source, taps).0.join("\n")
}

/// A page of a PDF for each list of lines, which have their size, their left and their text.
fn pdf(pages: &[&[(u8, u16, &str)]]) -> Vec<u8> {
    let mut objects = vec![String::new(), "<</Type/Catalog/Pages 1 0 R>>".to_owned()];
    let mut kids = String::new();
    for lines in pages {
        let (mut baseline, mut last_left, mut content) = (700, u16::MAX, String::new());
        for (size, left, text) in *lines {
            baseline -= if *left > last_left { 0 } else { 2 * i32::from(*size) };
            last_left = *left;
            let (mode, text) = text.strip_prefix('!').map_or((0, *text), |hidden| (3, hidden));
            let (mode, text) =
                text.strip_prefix('*').map_or((mode, text), |outlined| (2, outlined));
            let (font, text) = text.strip_prefix('`').map_or(('F', text), |code| ('C', code));
            content +=
                &format!("BT {mode} Tr /{font} {size} Tf {left} {baseline} Td ({text}) Tj ET\n");
        }
        objects.push(format!("<</Length {}>>stream\n{content}\nendstream", content.len()));
        let font = "<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>/C<</Type/Font/Subtype/Type1/BaseFont/Courier>>>>>>";
        objects.push(format!(
            "<</Type/Page/Parent 1 0 R/MediaBox[0 0 600 800]/Resources{font}/Contents {} 0 R>>",
            objects.len()
        ));
        kids += &format!("{} 0 R ", objects.len());
    }
    objects[0] = format!("<</Type/Pages/Count {}/Kids[{kids}]>>", pages.len());
    let objects: String = objects
        .iter()
        .enumerate()
        .map(|(at, object)| format!("{} 0 obj\n{object}\nendobj\n", at + 1))
        .collect();
    format!("%PDF-1.4\n{objects}trailer<</Root 2 0 R>>\n%%EOF").into()
}

#[test]
fn each_symptom_gets_its_own_advice_however_it_is_set_apart() {
    let texts = [
        "## No water\nOpen the tap.\n## No heat\nReset the fuse.",
        "##No water\nOpen the tap.\n\n##No heat\nReset the fuse.\n```\n```",
        "No water\nCause: It is shut.\nFix: Open the tap.\nNo heat\nCause: It has blown.\nFix: Reset the fuse.",
        "==========\nNo water\n==========\n# Then:\nOpen the tap.\n\n==========\nNo heat\n==========\nReset the fuse.",
        "**No water**\nOpen the tap.\n\n**No heat**\nReset the fuse.",
        "# Troubleshooting\n\n**No water:** Open the tap.\n\n**No heat:** Reset the fuse.",
        "Problem: No water\nSolution: Open the tap.\n\nProblem: No heat\nSolution: Reset the fuse.",
        "Problema: No water\nSoluzione: Open the tap.\nProblema: No heat\nSoluzione: Reset the fuse.",
        "## Problem\nNo water\n## Solution\nOpen the tap.\n## Problem\nNo heat\n## Solution\nReset the fuse.",
        "- No water\n  - Open the tap.\n- No heat\n  - Reset the fuse.",
        "No water\n\tOpen the tap.\nNo heat\n\tReset the fuse.",
        "<html><h2>No water</h2><ol><li>Kneel.<li>Open the tap.</li><h2>No heat</h2><p>Reset the fuse.",
        "##\u{a0}No water\nOpen the tap.\n##\u{a0}No heat\nReset the fuse.",
        "```csv\nProblem,Fix\nNo water,Open the tap.\nNo heat,Reset the fuse.\n```\n",
        "Remedy,Cause,Problem\nOpen the tap.,Shut,No water\nReset the fuse.,Blown,No heat",
        "<html><style>.faq-text{display:none}</style><h2>No water</h2><p class=faq-text>Open the tap.<h2>No heat</h2><p class=faq-text>Reset the fuse.",
        "No water:\nProblem\n* It is dry\nSolution:\n* Open the tap.\n\nNo heat:\nProblem\n* It is cold\nSolution:\n* Reset the fuse.",
        "No water\nCause: Shut.\n\nFix: Kneel down by the wall. Open the tap.\n-----\nNo heat\nCause: Blown.\n\nFix: Reset the fuse.",
        "No water - Open the tap.\n\nNo heat - Reset the fuse.",
        "No water:\nOpen the tap.\n\nNo heat:\nReset the fuse.",
        "**No water**\n\nError: E4\n\nFix: Open the tap.\n\n**No heat**\n\nFix: Reset the fuse.",
        "<html><ul><li><p><b>No water</b><p>Open the tap.<p><b>No heat</b><p>Reset the fuse.</ul>",
        "fault,step_number,action\nNo water,1,Kneel.\nNo water,2,Open the tap.\nNo heat,1,Reset the fuse.",
        "No water\n--------\nOpen the tap.\n\nNo heat\n-------\nReset the fuse.",
        "What is wrong?\n├── No water\n│   └── Open the tap.\n└── No heat\n    └── Reset the fuse.",
        "<html><details><summary>No water</summary>Open the tap.</details><details><summary>No heat</summary>Reset the fuse.</details>",
        "<html><input type=button value='No water'><div>Open the tap.</div><button class=accordion>No heat</button><div>Reset the fuse.</div>",
        "--- \nlayout: post\n--- \n# Boiler\n??? question \"No water\"\n            \n    ??? tip \"Often\"\n            \n        Open the tap.\n\n??? question \"No heat\"\n    Reset the fuse.",
        "CASE A: No water\n→ It is shut\n→ FIX: Open the tap.\n\nCASE B: No heat\n→ It has blown\n→ FIX: Reset the fuse.",
        "<div>\n  <div>\n\n    <h2>No water</h2>\n    <p>Open the tap.</p>\n    <h2>No heat</h2>\n    <p>Reset the fuse.</p>\n  </div>\n</div>",
        "id,symptom,fix\ntr1,No water,Open the tap.\ntr2,No heat,Reset the fuse.",
        "<html><dl><dt>No water<dd>Open the tap.<dt>No heat<dd>Reset the fuse.</dl>",
        "<html><table><tr><th>Panne<th>Remède<tr><td>No water<td>Open the tap.<tr><td>No heat<td>Reset the fuse.</table>",
        "digraph { q [label=\"Which?\"]; q -> \"Open the tap.\" [label=\"No water\"]; q -> a [label=<No <b>heat</b>>]; a [label=\"Reset the fuse.\"] }",
    ];
    let pdfs = [
        pdf(&[&[
            (10, 50, "*No water"),
            (10, 50, "Open the tap."),
            (10, 50, "*No heat"),
            (10, 50, "Reset the fuse."),
        ]]),
        pdf(&[
            &[(16, 50, "No water"), (10, 50, "Open the tap.")],
            &[(16, 50, "No heat"), (10, 50, "Reset the fuse."), (10, 50, "!Open the tap.")],
        ]),
        pdf(&[&[
            (10, 50, "Problem"),
            (10, 300, "Solution"),
            (10, 50, "No water"),
            (10, 300, "Open the tap."),
            (10, 50, "No heat"),
            (10, 300, "Reset the fuse."),
        ]]),
    ];
    for file in texts.map(|text| text.as_bytes().to_vec()).into_iter().chain(pdfs) {
        let source = import(&file).source;
        assert_eq!(walk(&source, &[]).1, ["No water", "No heat"], "{source}");
        let [water, heat] = ["No water", "No heat"].map(|symptom| said(&source, &[symptom]));
        assert!(
            water.ends_with("Open the tap.")
                && !water.contains("fuse")
                && heat.ends_with("Reset the fuse.")
                && !heat.contains("tap"),
            "{source}"
        );
    }
}

#[test]
fn bullets_that_are_symptoms_become_buttons_and_a_shared_fix_stays_for_all() {
    let bullets = import(
        "# Troubleshooting\n- If there is no sound, check the plug.\n- If it is too loud, turn it down.",
    );
    assert_eq!(
        said(&bullets.source, &["If it is too loud"]),
        "Which applies?\nIf it is too loud, turn it down."
    );
    let shared = import(
        "# Problems\n- **Too high:** It slips.\n- **Too low:** It smears.\n- **Solution:** Use the paper test.",
    );
    assert!(said(&shared.source, &[]).ends_with("Use the paper test."));
}

#[test]
fn a_numbered_question_holds_the_bold_lines_below_it() {
    let parts = "<p><b>Old model</b><p>Turn it {}.<p><b>New model</b><p>Call us.";
    let [cold, warm] = ["down", "up"].map(|way| parts.replace("{}", way));
    let source = import(format!("<html><p>1. Too cold?{cold}<p>2. Too warm?{warm}")).source;
    let told = said(&source, &["2. Too warm?"]);
    assert!(
        told.ends_with("Old model\nTurn it up.\nNew model\nCall us.") && !told.contains("down"),
        "{source}"
    );
}

#[test]
fn a_shape_that_may_mix_up_advice_gives_a_warning() {
    warns_of(&import("## Help\nIt hums.\n## Help\nIt leaks.\n## Parts\nA tap."), &["is repeated"]);
    warns_of(&import("Fix: Oil it.\n## No light\nA.\n## No heat\nB."), &["every reader gets it"]);
    warns_of(
        &import("## No light\n- Oil it.\n\n**It does not start**\n\nKick it.\n## No heat\nB."),
        &["\"It does not start\" is shown under \"No light\""],
    );
    warns_of(
        &import("## No light\nOil it.\n\n**2 The lid**\n\nShut it.\n## No heat\nB."),
        &["\"2 The lid\" is shown under"],
    );
    warns_of(&import("## Old\nA.\n## New\nB.\n## Old\nC."), &["several buttons say"]);
    warns_of(&import("## Dim\nSee [this](lamp.md).\n## Loud\nOil it."), &["lamp.md"]);
}

#[test]
fn yes_and_no_each_lead_their_own_way() {
    for text in [
        "1. Is it lit? If yes, go to step 3.\n2. Is the fuse whole? If not, change it.\n3. Does it turn? If not, free it.",
        "1. Is it lit?\n   - Yes: go to 3\n   - No: go to 2\n2. Is the fuse whole?\n   - Yes → step 3\n   - No → change it.\n3. Does it turn?\n   - Yes: fine\n   - No: free it.",
        "## Step 1\nIs it lit?\n\nYes: go to step 3\n\nNo: continue\n## Step 2\nIs the fuse whole?\n\nYes: next step\n\nNo: change it.\n## Step 3\nDoes it turn?\n\nYes: fine\n\nNo: free it.",
        "No.;Check;If yes;If no\n1;Is it lit?;Go to 3;2\n2;Is the fuse whole?;Go to 3;change it.\n3;Does it turn?;fine;free it.",
    ] {
        let source = import(text).source;
        let (lit, dark) = (said(&source, &["Yes", "No"]), said(&source, &["No", "No"]));
        assert!(
            lit.ends_with("free it.")
                && !lit.contains("fuse")
                && dark.ends_with("change it.")
                && !source.contains("o to"),
            "{source}"
        );
    }
}

#[test]
fn an_answer_never_runs_on_into_advice_that_is_for_the_other() {
    let asked_again =
        import("1. Do you smell gas? If yes, leave the house.\n2. Relight the pilot.");
    assert!(
        !said(&asked_again.source, &["Yes"]).contains("Relight")
            && said(&asked_again.source, &["No"]).contains("Relight")
    );
    warns_of(&asked_again, &["asked again"]);
    let referred = import(
        "- Is it lit? If no, see the section below. If yes, it is the gas.\n- Open the valve.",
    );
    assert!(
        !said(&referred.source, &["No"]).contains("valve")
            && said(&referred.source, &["Yes"]).contains("valve")
    );
    warns_of(
        &import("- Is it lit? If no, it is the fuse. If yes, it is the gas.\n- Open the valve."),
        &["all go on to"],
    );
    let deeper = import(
        "1. Is it online?\n   - Ping it\n     - Silence → Check the cable\n     - A reply → Step 2\n2. Restart the spooler.",
    );
    assert!(said(&deeper.source, &["Silence"]).ends_with("Check the cable"));
    let two_ends = import(
        "1. Do you smell gas? Yes: go to 2. No: go to 3.\n2. Leave the house.\n3. Relight the pilot.",
    );
    assert!(said(&two_ends.source, &["Yes"]).ends_with("Leave the house."));
    let own_answer =
        import("## Can I wash wool?\nNo, it shrinks.\n## Can I wash silk?\nYes, cold.");
    assert_eq!(
        walk(&own_answer.source, &["Can I wash wool?"]),
        (vec!["Which applies?".into(), "No, it shrinks.".into()], vec![])
    );
}

#[test]
fn the_leads_of_a_key_are_buttons() {
    for text in [
        "1a. Needles ..... 2\n1b. Flat leaves ..... Oak\n2a. In pairs ..... Pine\n2b. Single ..... Spruce",
        "1. Needles … go to 2\n1'. Flat leaves … Oak\n\n2. In pairs … Pine\n2'. Single … Spruce",
        "1\tNeedles\t2\n\tFlat leaves\tOak\n2\tIn pairs\tPine\n\tSingle\tSpruce",
    ] {
        let source = import(text).source;
        assert_eq!(walk(&source, &[]).1, ["Needles", "Flat leaves"], "{source}");
        assert!(said(&source, &["Needles", "Single"]).ends_with("Spruce"));
    }
}

#[test]
fn a_procedure_is_steps_and_alternatives_are_remedies_and_a_warning_comes_first() {
    let text = "## It leaks\n1. Open the flap.\n2. Turn the cap.\n\nWARNING: The water is hot.\n## It is dead\nTry these:\n- Check the plug.\n- Check the fuse.\n\nElse call us.";
    let guide = guide_of(&import(text));
    assert!(guide.contains("warn \"WARNING: The water is hot.\"\n    step \"Open the flap.\"\n    step \"Turn the cap.\""), "{guide}");
    assert!(
        guide.contains(
            "try \"Check the plug.\"\n    try \"Check the fuse.\"\n    print \"Else call us.\""
        ),
        "{guide}"
    );
    let safety =
        import("## It leaks\nTurn the cap.\n## It is dead\nCall us.\n## Safety\nUnplug it first.");
    assert!(guide_of(&safety).starts_with("warn \"Safety\\nUnplug it first.\"\nchoose"));
}

#[test]
fn a_remedy_is_never_a_button() {
    let source = import("Problem,Solution,Times seen\nNo water,Open the tap,3\nNo water,Clean the inlet,0\nNo heat,Wait,1").source;
    assert_eq!(walk(&source, &["No water"]).1, [""; 0]);
    assert!(said(&source, &["No water"]).contains("Solution: Clean the inlet\nTimes seen: 0"));
}

#[test]
fn added_words_are_in_the_language_of_the_document() {
    let source = import("## Die Pumpe ist laut\n1. Ist der Deckel zu? Wenn nicht, den Deckel schließen.\n## Das Wasser ist kalt\nDie Sicherung prüfen.").source;
    assert!(
        source.starts_with("#@language de\n") && said(&source, &[]) == "Was trifft zu?",
        "{source}"
    );
    assert_eq!(walk(&source, &["Die Pumpe ist laut"]).1, ["Ja", "Nein"]);
}

#[test]
fn the_author_chooses_the_parts_and_the_columns() {
    let with = |file: &str, kept: &[&str], dropped: &[&str]| {
        let mut choices = Choices::default();
        [choices.kept, choices.dropped] =
            [kept, dropped].map(|ids| ids.iter().map(|id| (*id).to_owned()).collect());
        eqr_import::import_with(file.as_bytes(), &choices)
    };
    let ids: Vec<_> = import(BOILER).parts.into_iter().map(|part| part.id).collect();
    assert_eq!(ids, ["0", "1", "1.1", "1.2", "2"]);
    let chosen = with(BOILER, &["1"], &["0"]).unwrap();
    assert_eq!(
        (walk(&chosen.source, &[]).1, chosen.warnings),
        (vec!["It is cold".into(), "It is too hot".into()], vec![])
    );
    assert!(!chosen.source.contains("flue") && !chosen.source.contains("Read this"));
    assert_eq!(with(BOILER, &["7"], &[]).unwrap_err().to_string(), "the file has no part \"7\"");
    let narrow = with(
        "Problem,Solution,Times seen\nNo water,Open the tap,3\nNo heat,Wait,1",
        &[],
        &["times seen"],
    )
    .unwrap();
    assert_eq!(
        (said(&narrow.source, &["No heat"]), narrow.warnings),
        ("Problem?\nWait".to_owned(), vec![])
    );
}

#[test]
fn a_picture_goes_with_its_step_or_is_named_in_a_warning() {
    let find = |name: &str| (name == "my flap.png").then(|| b"\x89PNG".to_vec());
    let mut choices = Choices::default();
    choices.pictures = Some(&find);
    let text = "1. Open the flap.\n   ![The flap](my%20flap.png)\n2. Turn the cap. ![The cap](https://example.org/cap.png)";
    let imported = eqr_import::import_with(text.as_bytes(), &choices).unwrap();
    assert!(imported.source.contains(&format!(
        "step \"Open the flap.\" photo \"{}\" \"The flap\"",
        imported.pictures[0].0
    )));
    warns_of(&imported, &["\"The cap\" is not in the file"]);
}

#[test]
fn warnings_of_one_kind_are_told_together_and_guesses_come_first() {
    let warnings = [
        "the picture \"a\" is left out",
        "the picture \"b \\\" 2\" is left out",
        "\"c\" is asked again",
    ]
    .map(str::to_owned);
    let groups: Vec<_> = eqr_import::grouped(&warnings)
        .into_iter()
        .map(|group| (group.kind, group.warnings.len()))
        .collect();
    assert_eq!(
        groups,
        [("… is asked again".to_owned(), 1), ("the picture … is left out".to_owned(), 2)]
    );
}

#[test]
fn the_first_of_a_numbered_series_is_a_button_as_the_others_are() {
    let texts = [
        (
            "I) Other tools\n\nRestore it.\n\nII) It fails\n\nReboot it.\n\nIII) No signal\n\nReset it.",
            "II) It fails",
        ),
        (
            "**A) Other tools**\n\nRestore it.\n\n**B) It fails**\n\nFix: Reboot it.\n\n**C) No signal**\n\nFix: Reset it.",
            "B) It fails",
        ),
    ];
    for (text, second) in texts {
        let told = said(&import(text).source, &[second]);
        assert!(told.contains("Reboot it.") && !told.contains("Restore it."), "{told}");
    }
}

#[test]
fn a_first_row_that_gives_an_order_for_a_fault_is_no_header() {
    let imported = import("No water,Open the red tap\nNo heat,Reset the fuse");
    assert_eq!(walk(&imported.source, &[]).1, ["No water", "No heat"]);
    warns_of(&imported, &["no header"]);
}

#[test]
fn a_short_line_that_ends_in_a_comma_goes_on() {
    let source =
        import("- It hums\n\nIs it on?\nIf so, and it is hot,\nswitch it off.\nIf not, wait.")
            .source;
    assert!(said(&source, &["Yes"]).ends_with("and it is hot, switch it off."), "{source}");
}

#[test]
fn commands_in_a_pdf_stay_on_their_own_lines() {
    let commands = ["`rm -rf /tmp/downloads/unfinished/*", "`rm -rf /var/cache"];
    let page = [
        (16, 50, "No room"),
        (10, 50, "Type these into a terminal."),
        (10, 50, commands[0]),
        (10, 50, commands[1]),
        (16, 50, "No heat"),
        (10, 50, "Wait."),
    ];
    let told = said(&import(pdf(&[&page])).source, &["No room"]);
    assert!(told.ends_with("unfinished/*\nrm -rf /var/cache"), "{told}");
}

#[test]
fn a_table_of_problems_may_have_another_in_a_cell() {
    let inner = "<table><tr><td>Fuse<td>5 A<tr><td>Lamp<td>9 W</table>";
    let source = import(format!("<html><table><tr><th>Problem<th>Fix<tr><td>No light<td>{inner}<tr><td>No heat<td>Wait.</table>")).source;
    assert_eq!(walk(&source, &[]).1, ["No light", "No heat"], "{source}");
    assert!(said(&source, &["No light"]).ends_with("Fuse · 5 A\nLamp · 9 W"), "{source}");
}

#[test]
fn warnings_that_each_head_a_text_stay_with_it() {
    let source = import("## Lamps\nWarning: the oil lamp is lit\n\nAdd oil.\n\nWarning: the heat lamp is lit\n\nLet it cool.\n## No heat\nWait.").source;
    assert!(
        said(&source, &["Lamps"])
            .ends_with("oil lamp is lit\nAdd oil.\nWarning: the heat lamp is lit\nLet it cool."),
        "{source}"
    );
}

#[test]
fn a_sentence_in_the_type_of_the_headings_is_one() {
    let advice = (10, 50, "Wait for some minutes, and then try it all once more.");
    let page = [(14, 50, "No water"), advice, (14, 50, "pump is not recognised."), advice];
    assert_eq!(walk(&import(pdf(&[&page])).source, &[]).1, ["No water", "pump is not recognised."]);
}

#[test]
fn bold_lines_that_are_numbered_alike_are_buttons_side_by_side() {
    let names = ["1.1 Error: E4", "1.2 Error: E5", "1.3 The lid", "1.4 It hangs"];
    let text: String = names
        .map(|name| format!("**{name}**\n\nType this:\n\n**reset {}**\n\n", &name[..3]))
        .concat();
    let source = import(text).source;
    assert_eq!(walk(&source, &[]).1, names, "{source}");
    assert!(said(&source, &[names[2]]).ends_with("reset 1.3"), "{source}");
}

#[test]
fn commands_in_plain_text_stay_as_typed() {
    let text = "Server\n======\n\nIt is slow\n----------\n\n# See what is large\n$ find . -size +9M -exec ls {} \\;\n$ du -sh /var\n\nIt is down\n----------\n\nCall us.";
    let told = said(&import(text).source, &["It is slow"]);
    assert!(
        told.ends_with("\n# See what is large\n$ find . -size +9M -exec ls {} \\;\n$ du -sh /var"),
        "{told}"
    );
}

#[test]
fn the_address_behind_a_link_in_a_pdf_is_quoted_unless_it_shows() {
    let lines = [
        (16, 50, "No water"),
        (10, 50, "Look here or at example.org/tap now."),
        (16, 50, "No heat"),
        (10, 50, "Reset the fuse now."),
    ];
    let link = |path| format!("<</Subtype/Link/A<</S/URI/URI(https://example.org/{path})>>>>");
    let page = format!("/Type/Page/Annots[{}{}]/", link("pump"), link("tap"));
    let imported = import(String::from_utf8(pdf(&[&lines])).unwrap().replace("/Type/Page/", &page));
    assert_eq!(
        imported.warnings,
        ["the address behind a link is left out: \"https://example.org/pump\""]
    );
}

#[test]
fn other_kinds_of_file_are_refused_by_name() {
    let old_word: Vec<u8> = [0xd0, 0xcf, 0x11, 0xe0]
        .into_iter()
        .chain("WordDocument".bytes().flat_map(|byte| [byte, 0]))
        .collect();
    let files: [(Vec<u8>, &str); 9] = [
        (b"<html><div style='opacity:0'><h2>No light</h2><p>Wait.</div>".to_vec(), "whose text is hidden"),
        (old_word, "an old Word file (.doc), which is not read; open it in Word"),
        (pdf(&[&[(10, 50, "!Text that a program guessed")]]), "a scanned PDF"),
        (super::tables::zipped(&[("visio/document.xml", "")]), "a Visio drawing"),
        (b"<?xml version='1.0'?><definitions xmlns='http://www.omg.org/spec/BPMN/20100524/MODEL'/>".to_vec(), "a BPMN process"),
        (b"type,name,label\nselect_one yn,lit,Is it lit?".to_vec(), "an XLSForm"),
        (b"Well, it is old, and so, we think, tired.\nYes, we know, but, well, wait.".to_vec(), "no headings, lists"),
        (["<html>", &"<div>".repeat(100_000)].concat().into(), "levels of HTML"),
        ((0..300).map(|depth| " ".repeat(2 * depth) + "- a\n").collect::<String>().into(), "levels of lists"),
    ];
    for (file, cause) in files {
        let refusal = eqr_import::import(&file, &[]).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}, and not {cause}");
    }
}

#[test]
fn the_documents_of_the_corpus_import_and_compile() {
    let Some(folder) = eqr_testkit::corpus("guides/documents") else { return };
    for path in ["md", "txt", "docx", "pdf", "htm", "dot"]
        .iter()
        .flat_map(|extension| eqr_testkit::files_in(&folder, extension))
    {
        let imported = import(std::fs::read(&path).unwrap());
        assert!(compiled(&imported.source).tree().is_some(), "{path:?}");
    }
}
