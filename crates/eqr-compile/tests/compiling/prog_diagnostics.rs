use crate::{diagnose, diagnose_all};
use eqr_compile::Source;

#[test]
fn syntax_scope_and_type_errors_come_in_one_go() {
    let source = "fn main() {
int n = 2.5
float x = ;
print x, cuont, cuont;
if (n = 1) { n = 2; } else { n = 3; }
printf \"%d %s\", 1.5, n;
printf \"%d %q\", n;
int a[2], n;
a[2] = f(1, 2);
n, n = f(1);
print a, \"a\" + 1;
break;
}
fn f(int k) { if (k) { return 1; } }
fn g(double d) { float s = d; return s && 1; }";
    assert_eq!(
        diagnose("a.qrprog", source),
        [
            "2:9 Error: expected `int`, found `float`",
            "2:12 Error: missing `;`",
            "3:11 Error: expected a value, found `;`",
            "4:10 Error: `cuont` is not declared",
            "5:7 Error: `=` sets a variable",
            "6:17 Error: its placeholder takes an `int`, not `float`",
            "7:8 Error: this format has the unknown placeholder \"%q\"",
            "8:11 Error: `n` is already declared here",
            "9:3 Error: this index is outside the array",
            "9:8 Error: `f` takes 1 value, not 2",
            "10:1 Error: 2 variables cannot take 1 value",
            "11:7 Error: expected one value, found `int[2]`",
            "11:10 Error: this operator cannot take `string` and `int`",
            "12:1 Error: this is not inside a loop",
            "14:36 Error: `f` can reach its end without returning a value",
            "15:28 Error: expected `float`, found `double`",
            "15:40 Error: there is no `&&`",
        ]
    );
}

#[test]
fn imports_are_checked() {
    let sources = [
        Source::new(
            "a.qrprog",
            "import { sqare } from \"./b\";\nimport { h } from \"./c\";\nfn main() { sqare(); h(); }",
        ),
        Source::new("b.qrprog", "fn square() { }\nfn main() { }"),
    ];
    assert_eq!(
        diagnose_all(&sources),
        [
            "1:10 Error: that module has no function `sqare`",
            "2:19 Error: the module \"./c\" is not among the sources",
            "2:4 Error: this program already has a `main`",
        ]
    );
}

#[test]
fn deep_nesting_is_one_quick_error() {
    for deep in [
        "(".repeat(100_000),
        "1 + ".repeat(100_000),
        "-!".repeat(100_000),
        format!("1; {}", "if (1) {".repeat(100_000)),
    ] {
        let errors = diagnose("a.qrprog", &format!("fn main() {{ print {deep}"));
        assert!(errors.len() == 1 && errors[0].contains("nesting is past the limit"), "{errors:?}");
    }
}

#[test]
fn a_misspelt_main_and_an_infinite_constant_are_warned_of() {
    assert_eq!(
        crate::diagnose("a.qrprog", "fn other() {}\nfn Main() { hfloat h = 70000; print(h, 1); }"),
        [
            "2:4 Warning: there is no `main`, so nothing can run",
            "2:24 Warning: as `hfloat` this is infinite"
        ]
    );
}
