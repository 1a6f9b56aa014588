//! The register machine's meaning and limits, from listings.

use crate::{diagnose, outcome, program, run, support};
use eqr::{Field, LIMITS, Pause, Rejection};

fn said(listing: &str) -> String {
    run("a.qr", &listing.replace("; ", "\n"), &[]).join("|")
}

#[test]
fn operators_follow_c_and_round_to_the_widest_float() {
    for (expression, result) in [
        ("-7 2 DIV", "-3"),
        ("-7 2 MOD", "-1"),
        ("-1 9223372036854775807 POWER", "-1"),
        ("2048.0f16 1 PLUS", "2048"),
        ("2048.0f16 1.0f32 PLUS", "2049"),
        ("1 3.0f32 DIV", "0.33333334"),
        ("1.0f64 0 DIV", "inf"),
        ("\"a\" \"é\" PLUS", "aé"),
        ("\"z\" \"é\" LT", "1"),
        ("\"\" NOT 2.5f16 AND", "1"),
        ("\"1\" 1 EQ", "0"),
        ("global[0]", "Yes"),
    ] {
        assert_eq!(said(&format!("OPR R0, {expression}; OUT R0")), result, "{expression}");
    }
}

#[test]
fn faults_name_their_instruction() {
    for (listing, fault) in [
        ("OPR R0, 9223372036854775807 1 PLUS", "overflow: the result does not fit 64 bits"),
        ("OPR R0, 1 0 MOD", "division by zero"),
        ("OPR R0, 2 -1 POWER", "a negative exponent of an integer"),
        ("OPR R0, \"a\" 1 PLUS", "wrong type: PLUS cannot take a text and an integer"),
        ("OUT 1.5f16 \"%d\"", "wrong type: %d was given a float"),
        ("POP R0", "POP found the stack empty"),
    ] {
        assert_eq!(
            said(&format!("OUT 1, \"a\"; {listing}")),
            format!("1 a|fault: {fault}, at instruction 1")
        );
    }
}

#[test]
fn calls_have_their_own_registers_and_a_pushed_map_is_a_copy() {
    let listing = "OPV R0[\"k\"], 1; OPV R0[2.0f16], 5; OPR R1, 9; PUSH R0, 3; JMPF f; OUT R0[\"k\"], R0[2], R0[7], R1; RET; OUT \"no\"; \
                   f: OUT R1; POP R0, R1; OPV R0[\"k\"], R0[\"k\"] R1 PLUS; OUT R0[\"k\"]; RET";
    assert_eq!(said(listing), "0|4|1 5 0 9");
}

#[test]
fn jmpl_tests_the_latest_result_only() {
    assert_eq!(
        said(
            "OPV R0[0], 1; OUT R0[5]; PUSH 0; POP R0[1]; JMPL yes; OUT \"no\"; yes: OPV R1, R0[1]; JMPL end; OUT \"zero\"; end:"
        ),
        "0|zero"
    );
}

#[test]
fn in_asks_for_the_type_that_its_destination_holds() {
    let mut run = support::start(
        &program(
            "a.qr",
            "IN R0\nOPV R1[3], 0.0f16\nIN R1[3]\nOPR R2, \"\"\nIN R2\nOUT R0, R1[3], R2",
        ),
        "en",
    );
    assert_eq!(run.advance(u64::MAX), &Pause::Ask(Field::WholeNumber));
    assert_eq!(run.answer(run.machine().typed("2.5")), Err(Rejection::NotAWholeNumber));
    assert_eq!(run.answer(run.machine().typed("9223372036854775808")), Err(Rejection::OutOfRange));
    assert_eq!(outcome(&mut run, &["-4", "0,1", "hi"]), ["-4 0.1 hi"]);
}

#[test]
fn an_endless_loop_runs_out_of_fuel_and_can_go_on() {
    let mut run = support::start(&program("a.qr", "top: OPR R0, R0 1 PLUS\nJMP top"), "en");
    for count in ["50", "100"] {
        assert_eq!(run.advance(100), &Pause::OutOfFuel);
        assert_eq!(run.machine().inspect().registers, [(0, count.to_owned())]);
    }
}

#[test]
fn each_limit_holds_at_its_value_and_ends_the_run_one_past_it() {
    let repeated = |what: &str, count: usize| {
        said(&format!("OPR R0, {count}; top: {what}; OPR R0, R0 1 MINUS; JMPL top"))
    };
    assert_eq!(repeated("PUSH 1", LIMITS.stack_values), "");
    assert!(repeated("PUSH 1", LIMITS.stack_values + 1).contains("1000000 values on the stack"));
    assert!(!repeated("OUT 1", LIMITS.output_messages).contains("fault"));
    assert!(
        repeated("OUT 1", LIMITS.output_messages + 1)
            .ends_with("100000 messages, at instruction 1")
    );
    assert!(!repeated("OUT 1 \"%512d\"", LIMITS.output_bytes / 512).contains("fault"));
    assert!(repeated("OUT 1 \"%512d\"", LIMITS.output_bytes / 512 + 1).contains("bytes of output"));

    let recursion = |depth: usize| {
        said(&format!(
            "PUSH {depth}; f: POP R0; JMPR R0, on; EXIT; on: OPR R0, R0 1 MINUS; PUSH R0; JMPF f"
        ))
    };
    assert_eq!(recursion(LIMITS.call_depth), "");
    assert!(recursion(LIMITS.call_depth + 1).contains("100000 calls in progress"));

    assert_eq!(said("OUT R4095 \"%.1000d\"").len(), 1000);
    assert!(diagnose("a.qr", "OUT R4096")[0].contains("limit of 4096 registers"));
    assert!(diagnose("a.qr", "OUT 1 \"%1001d\"")[0].contains("format width past the limit"));
}

#[test]
fn texts_maps_copies_and_registers_all_count_as_memory() {
    for listing in [
        "OPR R0, \"ab\"\ntop: OPR R0, R0 R0 PLUS\nJMP top",
        "top: OPR R1, R1 1 PLUS\nOPV R0[R1], 1\nJMP top",
        "top: OPR R1, R1 99 MINUS\nOPV R0[R1], \"text\"\nJMP top",
        "top: OPR R1, R1 1 PLUS\nOPV R0[R1], 1\nPUSH R0\nJMP top",
        "top: OPR R4000, 1\nJMPF top",
    ] {
        let mut run = support::start(&program("a.qr", listing), "en");
        assert!(outcome(&mut run, &[])[0].contains("64 MiB of memory"), "{listing}");
        // The entry that passed the limit is made before it is counted.
        assert!(run.machine().memory_bytes() <= LIMITS.memory_bytes + 512);
    }
}

#[test]
fn memory_that_is_given_back_can_be_used_again() {
    let listing = "OPR R0, 3000; top: JMPF f; OPR R0, R0 1 MINUS; JMPL top; EXIT; \
                   f: OPR R0, \"x\"; OPR R1, 16; more: OPR R0, R0 R0 PLUS; OPV R2[R0], R0; OPR R1, R1 1 MINUS; JMPL more; PUSH R2; POP R3; RET";
    assert_eq!(said(listing), "");
}
