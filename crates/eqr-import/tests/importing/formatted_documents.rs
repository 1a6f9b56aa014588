//! Documents with random formatting. What their author saw is told, and nothing else is in the guide.

use super::word_files::{docx, heading, item, run};
use super::*;
use proptest::collection::vec;
use proptest::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Fate {
    InGuide,
    /// In the guide, or quoted in a warning.
    Told,
    NotInGuide,
}

/// Each way to write the word `@`, and what must become of it.
const IN_WORD: [(&str, Fate); 13] = [
    ("<r><t>@</t></r>", Fate::InGuide),
    ("<r><rPr><b/><vanish val='0'/></rPr><t>@</t></r>", Fate::InGuide),
    ("<ins><r><t>@</t></r></ins>", Fate::InGuide),
    ("<sdt><sdtContent><r><t>@</t></r></sdtContent></sdt>", Fate::InGuide),
    ("<r><drawing><txbxContent><p><r><t>@</t></r></p></txbxContent></drawing></r>", Fate::InGuide),
    ("<r><someday>@</someday></r>", Fate::Told),
    ("<del><r><delText>@</delText></r></del>", Fate::NotInGuide),
    ("<moveFrom><r><t>@</t></r></moveFrom>", Fate::NotInGuide),
    ("<r><rPr><vanish/></rPr><t>@</t></r>", Fate::NotInGuide),
    ("<r><rPr><rStyle val='Secret'/></rPr><t>@</t></r>", Fate::NotInGuide),
    ("<r><rPr><color val='FFFFFF'/></rPr><t>@</t></r>", Fate::NotInGuide),
    ("<r><instrText>@</instrText></r>", Fate::NotInGuide),
    (
        "<r><AlternateContent><Choice/><Fallback><t>@</t></Fallback></AlternateContent></r>",
        Fate::NotInGuide,
    ),
];
const IN_HTML: [(&str, Fate); 11] = [
    ("@", Fate::InGuide),
    ("<b>@</b>", Fate::InGuide),
    ("<a href='https://example.org/'>@</a>", Fate::InGuide),
    ("<x-new>@</x-new>", Fate::InGuide),
    ("<s>@</s>", Fate::InGuide),
    ("<abbr title='@'>i</abbr>", Fate::Told),
    ("<span class='nav'>@</span>", Fate::Told),
    ("<span hidden>@</span>", Fate::NotInGuide),
    ("<span style='display: none'>@</span>", Fate::NotInGuide),
    ("<span style='font-size:0'>@</span>", Fate::NotInGuide),
    ("<!-- @ -->", Fate::NotInGuide),
];
/// What a line may start with. Each of these is taken apart by some rule.
const STARTS: [&str; 12] = [
    "",
    "",
    "Problem: ",
    "Solution: ",
    "Warning: ",
    "Yes: ",
    "No: ",
    "If not, ",
    "Go to step 2 ",
    "Step 1: ",
    "Try these: ",
    "1a. ",
];
const ENDS: [&str; 6] = [".", "?", ":", "? If yes, go to 3.", " → x", ""];

/// A line's kind, its start, the way of each word, and its end.
type Line = (usize, usize, Vec<usize>, usize);

/// A line's kind and its markup.
type WrittenLine = (usize, String);

fn lines() -> impl Strategy<Value = Vec<Line>> {
    vec(
        (0..8usize, 0..STARTS.len(), vec(prop_oneof![Just(0), 0..143usize], 1..4), 0..ENDS.len()),
        1..14,
    )
}

/// The lines, each with its kind, and the fate of each word.
fn written(
    lines: &[Line],
    ways: &[(&str, Fate)],
    plain: fn(&str) -> String,
) -> (Vec<WrittenLine>, Vec<(String, Fate)>) {
    let mut fates = Vec::new();
    let mut line = |(kind, start, words, end): &Line| {
        let mut word = |way: &usize| {
            let ((markup, fate), word) = (ways[way % ways.len()], format!("w{}x", fates.len()));
            fates.push((word.clone(), fate));
            plain(" ") + &markup.replace('@', &word)
        };
        (
            *kind,
            plain(&[STARTS[*start], "Do"].concat())
                + &words.iter().map(&mut word).collect::<String>()
                + &plain(ENDS[*end]),
        )
    };
    (lines.iter().map(&mut line).collect(), fates)
}

fn check(file: &[u8], fates: &[(String, Fate)]) {
    let imported = import(file);
    compiled(&imported.source);
    let guide = guide_of(&imported);
    for (word, fate) in fates {
        match fate {
            Fate::NotInGuide => assert!(!guide.contains(word), "{word} in\n{guide}"),
            _ => assert!(imported.source.contains(word), "{word} is not in\n{}", imported.source),
        }
        let is_only_unreached = imported
            .warnings
            .iter()
            .any(|warning| warning.contains(word) && !warning.contains("hidden"));
        assert!(
            *fate != Fate::InGuide || guide.contains(word) || is_only_unreached,
            "{word} is not in\n{guide}"
        );
    }
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(300))]

    #[test]
    fn nothing_of_a_word_file_changes_in_silence(lines in lines()) {
        let (lines, mut fates) = written(&lines, &IN_WORD, run);
        let block = |(kind, runs): &(usize, String)| match kind {
            0 => format!("<p><pPr><pStyle val='Own'/></pPr>{runs}</p>"),
            1..=3 => item(1, (kind / 3) as u8, runs),
            4 => format!("<tbl><tr><tc><p>{}</p></tc><tc><p>{}</p></tc></tr><tr><tc><p>{}</p></tc><tc><p>{runs}</p></tc></tr></tbl>", run("Fault"), run("Remedy"), run("Cold")),
            _ => format!("<p>{runs}</p>"),
        };
        fates.extend([("remark".to_owned(), Fate::Told), ("remark".to_owned(), Fate::NotInGuide)]);
        let body = heading("Boiler") + &format!("<p>{}</p>", run("Read on.")) + &lines.iter().map(block).collect::<String>();
        check(&docx(&body, &format!("<comment><p>{}</p></comment>", run("remark"))), &fates);
    }

    #[test]
    fn nothing_of_a_page_changes_in_silence(lines in lines()) {
        let (lines, fates) = written(&lines, &IN_HTML, str::to_owned);
        let frames = ["<h2>@</h2>", "<h3>@</h3>", "<ol><li>@</ol>", "<ul><li>x?<ul><li>@</ul></ul>", "<p><b>@</b>", "<div class='warning'>@</div>", "<p>@", "@<br>"];
        let page: String = lines.iter().map(|(kind, text)| frames[*kind].replace('@', text)).collect();
        check(format!("<html><h1>Boiler</h1><p>Read on.</p>{page}").as_bytes(), &fates);
        let frames = ["## @\n", "### @\n", "1. @", "   - @", "\n**@**\n", "\n> @\n", "\n@\n", "@"];
        let page: Vec<_> = lines.iter().map(|(kind, text)| frames[*kind].replace('@', text)).collect();
        check(format!("# Boiler\n\nRead on.\n\n{}", page.join("\n")).as_bytes(), &fates);
    }

    #[test]
    fn nothing_of_a_plain_text_changes_in_silence(lines in lines()) {
        let (lines, fates) = written(&lines, &IN_HTML[..1], str::to_owned);
        let frames = ["\n@\n-----", "1. @", "2. @", "   - @", "├── @", "│   └── @", "\n@", "\t@"];
        let text: Vec<_> = lines.iter().map(|(kind, text)| frames[*kind].replace('@', text)).collect();
        check(format!("Boiler\n======\n\nRead on.\n\n{}", text.join("\n")).as_bytes(), &fates);
    }

    #[test]
    fn no_text_makes_a_reader_panic(pieces in vec(prop::sample::select(vec![
        "digraph {", "}", "->", "[", "]", "=", "\"", "<", ">", "é", "\n", " ", "\t", "# ", "- ", "1. ", "?", "Yes", "No", ": ", "|", "---", "```", "**",
        "├─", "→", "<html>", "<table><tr><td rowspan=3>", "</table>", "<li>", "<ol>", "go to 1", "a", ",", "Problem", "Warning", ":::", "!!! x", "…",
    ]), 0..40)) {
        if let Ok(imported) = eqr_import::import(pieces.concat().as_bytes(), &[]) {
            prop_assert!(!imported.source.is_empty());
        }
    }
}
