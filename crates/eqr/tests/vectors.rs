//! Payloads made by an independent encoder, with their expected results.

mod support;

use eqr::{Envelope, Pause};
use serde_json::Value;

fn cases(kind: &str) -> Vec<Value> {
    let Some(path) = eqr_testkit::corpus("conformance/vectors.json") else { return Vec::new() };
    let vectors: Value = serde_json::from_str(&eqr_testkit::read(path)).unwrap();
    vectors[kind].as_array().unwrap().clone()
}

fn strings(list: &Value) -> Vec<String> {
    let text =
        |item: &Value| item.as_str().map_or_else(|| format!("See note {item}"), str::to_owned);
    list.as_array().unwrap().iter().map(text).collect()
}

fn payloads(case: &Value) -> Vec<Vec<u8>> {
    strings(&case["payloads"]).iter().map(|payload| hex::decode(payload).unwrap()).collect()
}

#[test]
fn every_run_case_gives_its_messages_with_its_parts_in_either_order() {
    for case in cases("run") {
        for payloads in [payloads(&case), payloads(&case).into_iter().rev().collect()] {
            let mut codes = Envelope::gather(&payloads, &[]).envelopes;
            codes.sort_by_key(|code| code.module().map(|module| module.number));
            let mut run = support::start(
                &support::script_of(&codes[0]).program,
                case["language"].as_str().unwrap_or("en"),
            );
            codes[1..].iter().for_each(|code| run.add_module(code.module().unwrap()));
            let said = support::play(&mut run, &strings(&case["answers"]));
            assert!(said.ends_with(&strings(&case["messages"])), "{}: {said:?}", case["name"]);
            assert_eq!(run.pause(), &Pause::Done, "{}", case["name"]);
        }
    }
}

#[test]
fn every_refuse_case_names_its_cause() {
    let causes = [
        ("checksum fails", "checksum does not match"),
        ("2 of 3 missing", "missing part 2 of 3"),
        ("cut inside", "cut short inside a text"),
        ("jump past", "jump past the end"),
        ("dialect 9", "unknown dialect 9"),
        ("version 7", "unknown version 7 of QRtree"),
        ("profile 9", "unknown security profile 9"),
        ("USER_DEF", "USER_DEF"),
        ("ordinary", "not an eQR code: it holds the text"),
        ("no padding", "not an eQR code"),
        ("recursion", "100000 calls in progress, at instruction 0"),
        ("division", "division by zero, at instruction 0"),
    ];
    for case in cases("refuse") {
        let error = match Envelope::read(&payloads(&case)) {
            Err(error) => error.to_string(),
            Ok(code) => {
                match support::start(&support::script_of(&code).program, "en").advance(u64::MAX) {
                    Pause::Fault(fault) => fault.to_string(),
                    other => panic!("{} ended in {other:?}", case["name"]),
                }
            }
        };
        let name = case["name"].as_str().unwrap();
        let cause =
            causes.iter().find(|(part, _)| name.contains(part)).map_or("", |(_, cause)| cause);
        assert!(error.contains(cause), "{name}: {error}");
    }
}
