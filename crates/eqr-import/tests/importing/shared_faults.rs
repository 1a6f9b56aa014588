//! The corpus's files that once changed in silence.

use super::*;

/// A file, then what its guide has, what its guide lacks, and what a warning says.
const EXPECTED: [(&str, &str, &str, &str); 41] = [
    ("strike-run.xlsx", "Give (crossed out: 5)2 tablets", "52", "crossed out"),
    ("strike-cell.xlsx", "(crossed out: Pour water on it)", "", "crossed out"),
    ("runs.ods", "10³ Pa", "52", "crossed out"),
    ("superscript.xlsx", "10³ Pa", "", ""),
    ("vertical-align.drawio", "10³ Pa", "", ""),
    ("symbol-font.xlsx", "50 µg", "", ""),
    ("symbol-bullets.xlsx", "• Check the plug\\n• Check the fuse", "", ""),
    ("percent-literal.xlsx", "\"5%\"", "500", ""),
    ("text-format.xlsx", "Do not open the lid", "", ""),
    ("numbers.xlsx", "\"01:30\"", "", "formatting hides"),
    ("numbers.xlsx", "\"36:00\"", "", "formatting hides"),
    ("hidden-row.xlsx", "Unplug it", "Pour", "hidden"),
    ("hidden-row.ods", "Close the tap", "Pour", "hidden"),
    ("hidden-col.xlsx", "Unplug it", "Pour", "hidden"),
    ("hidden-sheet.ods", "Close the tap", "Which applies", "hidden"),
    (
        "formula-uncached.xlsx",
        "if \"(cell A3)\":\n    print \"Leave the room\"",
        "",
        "no saved value",
    ),
    ("textbox.xlsx", "", "", "a text box"),
    ("comment.xlsx", "", "", "Only when cold"),
    ("hyperlink.xlsx", "Follow this video (https://example.org/leak)", "", ""),
    ("tooltip.mmd", "", "", "Unplug it first"),
    ("tooltip.drawio", "", "", "Only when cold"),
    ("ditto.csv", "else if \"Hose\":\n        print \"Close\"\n    else if \"Pump\"", "", ""),
    ("case.csv", "else if \"UE\"", "", "two answers"),
    ("fold.csv", "else if \"5 MW\"", "", "two answers"),
    ("shape-data-label.mmd", "Don't open the lid", "", ""),
    ("shape-data-multi.mmd", "Switch off, then wait 10 minutes before opening", "", ""),
    ("shape-data-start.mmd", "choose \"Hot?\"", "print \"s\"", ""),
    ("cross-edge.mmd", "Smell of gas", "light", "cross"),
    ("icon-labels.mmd", "if \"✓\"", "", ""),
    ("key-names.mmd", "Press <B> twice", "", "<B>"),
    ("amp.mmd", "Ask R and D", "\"R\"", ""),
    ("pipes.mmd", "if \"Yes\"", "|", ""),
    ("one-exit.mmd", "input \"Is the person breathing?\"\nif \"No\"", "", "only the answer"),
    ("one-exit-unlabelled.mmd", "input \"Is the lamp red?\"", "", "only the answer"),
    ("subgraph-title.mmd", "in the bin\"\n    print \"Bag the cartridge\"", "", ""),
    ("page-link.drawio", "print \"Leaks\"\n    print \"Shut the valve\"", "Which applies", ""),
    ("placeholder.drawio", "Call 555 0100", "", ""),
    ("nolabel.drawio", "Done", "lid", "hidden"),
    ("edge-none.drawio", "Wait", "lid", "invisible"),
    ("dot-start-rev.drawio", "\"Switch off\"\nprint \"Open\"", "", "no head"),
    ("svg64.drawio.svg", "Héllo + 5% done", "", ""),
];

#[test]
fn each_gives_its_right_result() {
    let Some(folder) = eqr_testkit::corpus("faults/silent") else { return };
    let of_file = |name: &str| import(std::fs::read(folder.join(name)).unwrap());
    for (name, has, lacks, warning) in EXPECTED {
        let imported = of_file(name);
        let guide = guide_of(&imported);
        assert!(
            guide.contains(has) && (lacks.is_empty() || !guide.contains(lacks)),
            "{name}\n{guide}"
        );
        if !warning.is_empty() {
            warns_of(&imported, &[warning]);
        }
    }
    assert_eq!(of_file("double.drawio.png"), of_file("svg64.drawio.svg"));
}
