use crate::script_of;
use crate::{listing, outcome, run, support, through_payloads, works};
use eqr::{Envelope, ModuleRefusal, SecretKey};
use eqr_compile::{Options, Press, Source};

fn main_says(body: &str, answers: &[&str]) -> String {
    run("a.qrprog", &format!("fn main() {{ {body} }}"), answers).join("|")
}

#[test]
fn a_float_is_a_float_when_given_an_integer_or_never_set() {
    assert_eq!(main_says("float x; x = 1; print x / 2;", &[]), "0.5");
    assert_eq!(
        main_says("float x; int n; input n; print (x + n) / 2; x = n; print x / 2;", &["3"]),
        "1.5|1.5"
    );
    assert_eq!(
        main_says("double a[2][2]; a[1][0] = 3; print (a[0][1] + 1) / 2, a[1][0] / 2;", &[]),
        "0.5 1.5"
    );
    assert_eq!(
        main_says("hfloat a[2], h; input a[1]; input h; print a[1], h;", &["2.5", "2049"]),
        "2.5 2048"
    );
}

#[test]
fn a_variable_starts_afresh_on_each_turn_of_a_loop() {
    assert_eq!(
        main_says(
            "for (int i; i < 2; i++) { int n, a[3]; n += 1; a[1] += 2; print n, a[1]; }",
            &[]
        ),
        "1 2|1 2"
    );
}

#[test]
fn precedence_is_that_of_mathematics() {
    assert_eq!(
        main_says("print -2 ^ 2, 2 ^ 3 ^ 2, 1 + 2 * 3 % 4, 1 | 0 & 0, !0 + 1, 7 - 2 - 1;", &[]),
        "-4 512 3 1 2 4"
    );
}

#[test]
fn functions_recurse_return_several_values_and_take_arrays_by_copy() {
    let source = "fn main() { int q, r, a[2]; q, r = divide(17, 5); q, r = r, q; change(a); print q, r, a[0], halve(3), global \"No\"; }
        fn divide(int a, int b) { return a / b, a % b; }
        fn change(int a[2]) { a[0] = 9; }
        fn halve(int n) { if (n > 0) { return halve(n - 1) / 2.0f32; } return 1; }";
    assert_eq!(run("a.qrprog", source, &[]), ["2 3 0 0.125 No"]);
}

#[test]
fn constants_fold_and_dead_code_and_stores_go() {
    let source = "fn unused() { print 0; } fn main() { int a = 2, b; b = 9; b = a * 3 + 1; if (a > 5) { unused(); } print b; return; print a; }";
    assert_eq!(listing("a.qrprog", source), "OUT 7\n");
}

#[test]
fn the_busiest_variable_gets_the_lowest_register() {
    let source = "fn main() { int rare, busy; input rare; input busy; print busy, busy, rare; }";
    assert_eq!(listing("a.qrprog", source), "IN R1\nIN R0\nOUT R0, R0, R1\n");
}

fn modules(library: &str, key: Option<&SecretKey>) -> Vec<Envelope> {
    let sources = [
        Source::new(
            "p/a.qrprog",
            "import { f as g } from \"./lib/b\"; fn main() { print 1; print g(); }",
        ),
        Source::new("p/lib/b.qrprog", library),
    ];
    let mut press = Press::default();
    press.key = key;
    let read = |work| Envelope::read(&crate::payloads(work, press).unwrap()).unwrap();
    works(&sources, &Options::default()).iter().map(read).collect()
}

#[test]
fn a_call_into_another_code_pauses_until_it_is_added() {
    let codes = modules("fn f() { return \"two\"; }", None);
    assert!(codes[1].module().unwrap().lacks_main());
    let mut run = support::start(&script_of(&codes[0]).program, "en");
    assert_eq!(outcome(&mut run, &[]), ["1", "NeedModule(1)"]);
    run.add_module(codes[1].module().unwrap());
    assert_eq!(outcome(&mut run, &[]), ["1", "two"]);
}

#[test]
fn a_wrong_module_is_turned_away_with_the_reason() {
    let [first, second] = [1, 2].map(|seed| SecretKey::from_seed([seed; 32], "k").unwrap());
    let [signed, other, unsigned] =
        [Some(&first), Some(&second), None].map(|key| modules("fn f() { return 2; }", key));
    let tree =
        through_payloads(&works(&[Source::new("t.qrtree", "print 1")], &Options::default())[0]);
    assert_eq!(signed[0].accepts_module(1, &signed[1], &[]), Ok(()));
    assert_eq!(signed[0].accepts_module(1, &other[1], &[]), Err(ModuleRefusal::OtherKey));
    assert_eq!(
        signed[0].accepts_module(1, &unsigned[1], &[first.public()]),
        Err(ModuleRefusal::OtherKey)
    );
    assert_eq!(
        unsigned[0].accepts_module(1, &unsigned[0], &[]),
        Err(ModuleRefusal::WrongNumber { wanted: 1, found: 0 })
    );
    assert_eq!(unsigned[0].accepts_module(1, &tree, &[]), Err(ModuleRefusal::NotAModule));
}

#[test]
fn unrelated_programs_built_together_are_each_module_0() {
    let sources = ["a.qrprog", "b.qrprog"].map(|name| Source::new(name, "fn main() { print 1; }"));
    let built = works(&sources, &Options::default());
    assert_eq!((built[0].group, built[1].group), (0, 1));
    assert_eq!(built[0].runnable, built[1].runnable);
}
