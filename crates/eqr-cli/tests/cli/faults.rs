//! Inputs from others that once went wrong.

use crate::{Folder, Outcome};
use eqr_testkit::corpus;

fn on(file: &str, command: &str, input: &str) -> Option<Outcome> {
    let path = corpus(&format!("faults/{file}"))?;
    let folder = Folder::new();
    folder.write("plain.qrtree", "print \"a\"");
    Some(folder.call(command.split(' ').chain([path.to_str()?]), input))
}

#[test]
fn each_source_gives_its_right_result() {
    for (file, command, input, out, err) in [
        (
            "number-mixed.qrtree",
            "run",
            "9 kg\n\n9\n",
            "Too heavy: take some out.\n",
            "not a number",
        ),
        ("number-mixed.qrtree", "check", "", "", "any other word goes the same way"),
        (
            "de-thousands.qrtree",
            "run --lang en",
            "1.500\n1500\n",
            "Genug.\n",
            "thousands or decimals",
        ),
        ("yesno-fall.qrtree", "check", "", "", "\"Other\" has no branch"),
        ("hash-key.qrtree", "check", "", "", "the rest of the line is a comment"),
        ("typed-apostrophe.qrtree", "run", "won't  drain\n", "Clean the filter.\n", ""),
        ("typed-fullwidth.qrtree", "run", "Ｅ２１\n", "Clean the filter.\n", ""),
        ("if-num-buttons.qrtree", "check", "", "", "no such note"),
        ("duplicate-warning.qrtree", "check", "", "", "readers get both"),
        (
            "100-cut.yaml",
            "check plain.qrtree --dictionary",
            "",
            "",
            "line 6: this word is read as \"Go to room\"",
        ),
        ("comment-slash.qrtree", "check", "", "", "could not compile: 2 errors"),
        ("source-endash.qrtree", "run", "-4\n", "Fine.\n", ""),
        ("fullwidth-colon.qrtree", "run", "是\n", "很好。\n", ""),
        ("other-lang.qrtree", "run --lang it", "Altro\n", "  2) Altro\nPremi.\n", ""),
        ("poster-ru.qrtree", "build --poster", "", "100%\n", "#@poster app You need the eQR app"),
    ] {
        let Some(outcome) = on(&format!("sources/{file}"), command, input) else { return };
        assert!(outcome.out.ends_with(out) && outcome.err.contains(err), "{file}: {outcome:?}");
    }
}

#[test]
fn each_ordinary_code_gives_its_text() {
    for (file, text) in [
        ("gs1", "GS1 (01)04012345678901(10)ABC123(21)987"),
        ("kanji", "こんにちは世界"),
        ("hanzi", "书读百遍其义自现"),
        ("sjis-url", "https://example.jp/ 東京"),
        ("iso15434", "[)>␞"),
        ("latin1", "Été"),
        ("latin2-eci", "Szczęśliwej podróży do Krakowa"),
        ("cyr-eci", "Привет мир"),
        ("greek", "Καλημέρα"),
    ] {
        let file = format!("ordinary/{file}.png");
        let Some((scan, run)) = on(&file, "scan", "").zip(on(&file, "run", "")) else { return };
        assert!(scan.out.contains(&format!("an ordinary QR code: \"{text}")), "{file}: {scan:?}");
        assert!(run.err.contains(&format!("it holds the text \"{text}")), "{file}: {run:?}");
    }
}

#[test]
fn every_kind_of_image_is_read_or_has_its_cause_named() {
    let Some(images) = eqr_testkit::corpus("faults/images") else { return };
    let folder = Folder::new();
    for entry in images.read_dir().unwrap().flatten() {
        folder.write(&entry.file_name().to_string_lossy(), std::fs::read(entry.path()).unwrap());
    }
    for (files, said, times) in [
        ("sheet-40.png", "sheet-40.png: ", 40),
        ("boofcv-lots.jpg", "an ordinary QR code", 60),
        ("round-eyes.png laundry.webp sa-1.png sa-2.png", "a QRtree program", 3),
        ("sa-2.png", "Structured Append", 1),
        (
            "zxing-cpp-258-dotted-eyes.webp segno-pale-with-dark-marks.png zxing-cpp-model1.png",
            "an ordinary QR code",
            3,
        ),
        ("zxing-nested.png", "側QRコード]", 2),
        ("utf8-wrapped.png", "re-encoded", 1),
    ] {
        let out = folder.succeeds(&format!("scan {files}"), "").out;
        assert_eq!(out.matches(said).count(), times, "{out}");
    }
    assert_eq!(
        folder.succeeds("disasm sa-2.png sa-1.png", "").out,
        folder.succeeds("disasm round-eyes.png", "").out
    );
}
