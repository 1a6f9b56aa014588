use crate::{STANDARD, script_of};
use crate::{diagnose, outcome, programs, support, through_payloads, works};
use eqr_compile::{Options, Source};
use proptest::prelude::*;

#[test]
fn labels_reach_into_other_files() {
    let sources = [
        Source::new("main.qr", "PUSH 6\nJMPF lib-2:square\nJMPF <1>+<1>\nPOP R0\nOUT R0"),
        Source::new(
            "dir/lib-2.qr",
            "EXIT\nsquare:\n  pop r0\n  OPR R0, R0 R0 STAR\n  PUSH R0\n  RET",
        ),
    ];
    let codes: Vec<_> = works(&sources, &Options::default()).iter().map(through_payloads).collect();
    let mut run = support::start(&script_of(&codes[0]).program, "en");
    assert_eq!(outcome(&mut run, &[]), ["NeedModule(1)"]);
    run.add_module(codes[1].module().unwrap());
    assert_eq!(outcome(&mut run, &[]), ["1296"]);
}

#[test]
fn every_bad_reference_and_instruction_is_reported() {
    assert_eq!(
        diagnose(
            "a.qr",
            "top: JMP tpo\nJMPF other:f\nOPR R0, 1 PLUS\ntop: PUHS R1\nJMP <0>+<9>\nOPR R0, R1[2]"
        ),
        [
            "1:10 Error: there is no label `tpo`",
            "2:6 Error: there is no file `other`",
            "3:1 Error: this instruction has an operator without its operands",
            "4:1 Error: this label is already defined",
            "4:6 Error: expected an instruction, found `PUHS`",
            "5:1 Error: module 0 has no instruction 9",
            "6:1 Error: this instruction has an element outside OPV",
        ]
    );
    assert_eq!(
        diagnose("a.qr", "(0) goto (0)\n(2) print 1\n(2) goto (9)"),
        [
            "1:1 Error: this jump cannot reach its target",
            "2:1 Error: this is instruction (1)",
            "3:1 Error: this jump cannot reach its target"
        ]
    );
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(600))]
    #[test]
    fn a_listing_assembles_to_the_same_bits(script in programs::script()) {
        let assembled = works(&[Source::new("a.qr", script.to_string())], &Options::default());
        let bits = |content| eqr::Sealing::default().payloads(&content, usize::MAX);
        let content = assembled[0].runnable.content(eqr::guide::Model::shipped).unwrap();
        prop_assert_eq!(bits(content), bits(eqr::Content::Script(script)));
    }

    #[test]
    fn any_text_compiles_or_is_diagnosed_inside_itself(
        text in r#"(input|print|if|ifc|else|exit|fn|main|int|float|return|for|x|OPR|JMP|R1|PLUS|#@note|#@local|it|global| |  |\n|\n|\t|[-+*<>=:;,(){}\[\]"“”\\é#]|1|2\.5|"a"){0,40}"#,
    ) {
        for name in ["a.qrtree", "a.qrprog", "a.qr"] {
            for text in [text.clone(), format!("fn main() {{ {text} }}")] {
                let compilation = eqr_compile::build(&[Source::new(name, &text)], &Options::default(), STANDARD);
                prop_assert_eq!(compilation.works.is_empty(), compilation.has_errors());
                for diagnostic in compilation.diagnostics {
                    prop_assert!(text.get(diagnostic.span.start..diagnostic.span.end).is_some());
                }
            }
        }
    }
}

#[test]
fn two_modules_in_one_listing_are_refused() {
    assert_eq!(
        crate::diagnose("a.qr", "OUT 1\nEXIT\n#@module 1\nOUT 2\nRET"),
        ["3:10 Error: another module starts here"]
    );
}
