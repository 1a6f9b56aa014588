use crate::driver::{diagnose, run};
use crate::fenced;
use eqr_compile::Source;

/// The instructions of the program's body, after its variables, on one line.
fn s_code(declarations: &str, statements: &str) -> String {
    let text = format!("{declarations} body {statements} end.");
    let listing = eqr_teach::s_code(&Source::new("a.simpla", &text));
    let listing = listing.unwrap_or_else(|| panic!("{:?}", diagnose("a.simpla", &text)));
    let lines = listing.lines().skip(5).skip_while(|line| line.starts_with("VAR"));
    lines.take_while(|line| *line != "RET 0").collect::<Vec<_>>().join(", ")
}

#[test]
fn the_texts_table_of_factorials_once_its_misprints_are_mended() {
    let Some(printed) = fenced("s-code.txt", "stampaFattoriali") else { return };
    assert_eq!(diagnose("a.simpla", &printed)[0], "4:1 Error: expected `body`, found `bodv`");
    let text =
        [("bodv", "body"), ("</pre>", ""), ("return fact:", "return fact;"), ("end:", "end;")]
            .iter()
            .fold(printed, |text, (wrong, right)| text.replace(wrong, right));
    let table =
        [1, 1, 2, 6, 24].iter().enumerate().map(|(n, f)| format!("Il fattoriale di {n}è {f}"));
    assert_eq!(run("a.simpla", &text, &["4"]), table.collect::<Vec<_>>());
    assert_eq!(run("a.simpla", &text, &["-2"]), ["Il numero -2non è valido"]);
}

#[test]
fn the_texts_function_with_an_early_return() {
    let Some(function) = fenced("s-code.txt", "return 0;") else { return };
    let text =
        function.replace("</pre>", "") + "body write(fattoriale(-1), \" \", fattoriale(6)); end.";
    assert_eq!(run("a.simpla", &text, &[]), ["0 720"]);
    let listing = eqr_teach::s_code(&Source::new("a.simpla", &text)).unwrap().replace('\n', ", ");
    assert!(
        listing.contains(
            "ENT ^fattoriale, VAR |integer|, LOD 1 ^n, LCI 0, LTI, JMF 3, LCI 0, JMP 18,"
        ),
        "{listing}"
    );
    assert!(listing.ends_with("STO 1 ^fact, LOD 1 ^fact, RET 1, "), "{listing}");
}

#[test]
fn the_texts_listings() {
    let names = "a, b, c, i, j, k, m, n: integer; x, y: real; code: string; p, q: boolean;";
    assert_eq!(s_code(names, "x = real(i+j);"), "LOD 0 ^i, LOD 0 ^j, ADI, TOR, STO 0 ^x");
    assert_eq!(
        s_code(names, "write(n+m, x-y, code);"),
        "LOD 0 ^n, LOD 0 ^m, ADI, LOD 0 ^x, LOD 0 ^y, SBR, LOD 0 ^code, OUT 3 \"irs\""
    );
    assert_eq!(
        s_code(
            names,
            "c = 0; while a >= b do c = c + 1; a = a - b; if a == 15 then break; end; end;"
        ),
        "LCI 0, STO 0 ^c, LOD 0 ^a, LOD 0 ^b, GEI, JMF 15, LOD 0 ^c, LCI 1, ADI, STO 0 ^c, \
         LOD 0 ^a, LOD 0 ^b, SBI, STO 0 ^a, LOD 0 ^a, LCI 15, EQU, JMF 2, JMP 2, JMP -17"
    );
    assert_eq!(
        s_code(names, "k = if p or q then i + 24 else j * 10 end;"),
        "LOD 0 ^p, JMF 3, LCI 1, JMP 2, LOD 0 ^q, JMF 5, LOD 0 ^i, LCI 24, ADI, JMP 4, \
         LOD 0 ^j, LCI 10, MUI, STO 0 ^k"
    );
    assert_eq!(
        s_code(names, "x = (y - 3.14) / (x + y);"),
        "LOD 0 ^y, LCR 3.14, SBR, LOD 0 ^x, LOD 0 ^y, ADR, DVR, STO 0 ^x"
    );
    let callee = "func f(u: integer, v: real, w: integer): integer d, e, g, h, l: integer; body return u; end;";
    assert_eq!(
        s_code(&format!("{names} {callee}"), "k = j * f(i+j, x, j-i);"),
        "LOD 0 ^j, LOD 0 ^i, LOD 0 ^j, ADI, LOD 0 ^x, LOD 0 ^j, LOD 0 ^i, SBI, PSH 3 5, GOT &f, POP, MUI, STO 0 ^k"
    );
}

#[test]
fn the_texts_conditional_uses_a_name_that_it_does_not_declare() {
    let Some(example) = fenced("s-code.txt", "if d > a then") else { return };
    let text = example.replacen('\n', "\nbody\n", 1) + "end.";
    assert_eq!(
        diagnose("a.simpla", &text)
            .iter()
            .map(|problem| problem.split_once(' ').unwrap().1)
            .collect::<Vec<_>>(),
        ["Error: `d` is not declared"]
    );
}

#[test]
fn reading_asks_for_the_declared_type() {
    let text = "x: real; s: string; ok: boolean; body read(x, s, ok); write(x / 2.0, s); writeln(\" \", ok, integer(-x)); end.";
    assert_eq!(run("a.simpla", text, &["5", " m%s", "1"]), ["2.5m%s true-5"]);
}

#[test]
fn every_mistake_is_reported() {
    let text = "n: integer;\nfunc f(): real\nbody\n  n = 1.5;\nend;\nbody\n  m = 1;\n  break;\n  n = (1 + ;\n  if n then g(); end;\nend.";
    assert_eq!(
        diagnose("a.simpla", text),
        [
            "4:7 Error: expected integer, found real",
            "7:3 Error: `m` is not declared",
            "8:3 Error: this is not inside a loop",
            "9:12 Error: expected a value, found `;`",
            "10:6 Error: expected boolean, found integer",
            "10:13 Error: there is no function `g`",
        ]
    );
}

#[test]
fn values_that_a_type_lacks_are_refused() {
    let asked = run("a.simpla", "b: boolean; body read(b); write(b); end.", &["2", "1"]);
    assert_eq!(asked, ["Type 1 for true or 0 for false.", "true"]);
    let cast = run("a.simpla", "x: real; body x = 0.0 / 0.0; write(integer(x)); end.", &[]);
    assert!(cast[0].starts_with("fault"), "{cast:?}");
}

#[test]
fn globals_are_limited_and_the_main_body_keeps_its_name() {
    let globals = |count| {
        (0..count).map(|n| format!("g{n}: integer;\n")).collect::<String>() + "body write(1); end."
    };
    assert_eq!(diagnose("a.simpla", &globals(200)), [""; 0]);
    assert_eq!(
        diagnose("a.simpla", &globals(201)),
        ["201:1 Error: past the limit of 200 global variables"]
    );
    let clash =
        diagnose("a.simpla", "func program(): void body write(1); end; body program(); end.");
    assert_eq!(clash, ["1:6 Error: S-code calls the main body `program`"]);
}
