use crate::driver::{diagnose, run};
use eqr_testkit::{corpus, read};

/// A program of the text, by a marker in its `nth` line, without its line numbers.
fn printed(marker: &str, nth: usize, length: usize) -> Option<String> {
    let text = read(corpus("background/assetlan.txt")?);
    let lines: Vec<_> =
        text.lines().filter(|line| line.starts_with(|c: char| c.is_ascii_digit())).collect();
    let first = lines.iter().position(|line| line.contains(marker)).expect("the marker") + 1 - nth;
    let unnumbered = lines[first..][..length]
        .iter()
        .map(|line| line.trim_start_matches(char::is_numeric).trim());
    Some(unnumbered.collect::<Vec<_>>().join("\n"))
}

/// Each problem's line and message.
fn problems(text: &str) -> Vec<String> {
    let brief = |problem: &String| {
        format!("{} {}", problem.split(':').next().unwrap(), problem.split_once(": ").unwrap().1)
    };
    diagnose("a.assetlan", text).iter().map(brief).collect()
}

#[test]
fn the_texts_lexical_errors() {
    let Some(text) = printed("asset x;$", 1, 10) else { return };
    let found = problems(&text);
    let lines: Vec<_> = found.iter().map(|problem| problem.split(' ').next().unwrap()).collect();
    assert_eq!(lines, ["1", "2", "8", "10"], "{found:?}");
    assert!(found.iter().zip(['$', '$', '@', '~']).all(|(problem, sign)| problem.contains(sign)));
    assert_eq!(run("a.assetlan", &text.replace(['$', '@', '~'], ""), &[]), ["Balance: 1"]);
}

#[test]
fn the_texts_late_declarations() {
    let Some(text) = printed("asset x, y ;", 10, 12) else { return };
    assert_eq!(
        problems(&text),
        ["10 this declaration comes too late", "11 this declaration comes too late"]
    );
}

#[test]
fn the_texts_missing_closing_call() {
    let Some(text) = printed("f(n - 1)[v,w,u]", 5, 10) else { return };
    assert_eq!(problems(&text), ["10 expected the closing call, found the end of the file"]);
}

#[test]
fn the_texts_scope_errors() {
    let Some(text) = printed("int f;", 1, 7) else { return };
    let (twice, undeclared) = ("3 `f` is already declared", "4 `y` is not declared");
    let as_printed = problems(&text);
    assert!(
        [twice, undeclared].iter().all(|problem| as_printed.contains(&problem.to_string())),
        "{as_printed:?}"
    );
    assert_eq!(problems(&text.replace("v -o x ;", "v -o x ; }")), [twice, undeclared]);
}

#[test]
fn passing_an_asset_twice_gives_the_second_nothing() {
    let text = "void f()[asset u, asset v] { print u; print v; transfer u; transfer v; }
        void main()[asset a] { f()[a, a]; print a; } main()[5];";
    assert_eq!(run("a.assetlan", text, &[]), ["5", "0", "0", "Balance: 5"]);
    assert_eq!(problems(text), ["2 liquid: no asset can be left full"]);
}

#[test]
fn an_asset_that_can_be_left_full_is_named() {
    let text = "asset x;\nvoid f(int n)[asset u,\nasset v] {\nif (n == 0) u -o x; else { transfer u; transfer v; } }\nf(0)[1, 2];";
    assert_eq!(
        problems(text),
        [
            "1 not liquid: asset `x` can be left full when the program ends",
            "3 not liquid: asset `v` can be left full when its function ends"
        ]
    );
}

#[test]
fn every_type_and_scope_error_is_reported() {
    let text = "int n = true;\nasset x;\nvoid f()[] { g()[]; }\nint g()[] {\nx = 1;\nn -o x;\nf(1)[x];\nif (n) return; }\nf()[];";
    assert_eq!(
        problems(text),
        [
            "1 expected int, found bool",
            "3 `g` is declared only later",
            "5 an asset cannot be assigned to",
            "6 expected asset, found int",
            "7 `f` takes 0 values, not 1",
            "7 `f` takes 0 assets, not 1",
            "8 expected bool, found int",
            "8 this must return a value of type int",
        ]
    );
}
