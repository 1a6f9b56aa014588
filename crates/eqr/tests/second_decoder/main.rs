//! A decoder of guides, written from `docs/format.md` without sight of the library.
//!
//! It shares no code with the library, so it fails when the page and the vectors part ways.
//! It reads only trusted vectors, and panics where a real reader would refuse.

mod bits;
mod checksum;
mod curves;
mod envelope;
mod features;
mod history;
mod link;
mod listing;
mod model;
mod network;
mod pictograms;
mod stream;
mod structure;
mod text;
mod weights;

use bits::Bits;
use eqr_testkit::in_repository;
use features::Features;
use model::Model;
use serde_json::Value;
use sha2::{Digest, Sha256};
use std::{collections::BTreeSet, fs};
use stream::Stream;
use weights::Weights;

const WEIGHTS_FILE: &str = "assets/guide-model.bin";

fn read(path: &str) -> Vec<u8> {
    fs::read(in_repository(path)).expect(path)
}

fn vectors() -> Vec<Value> {
    serde_json::from_slice(&read("tests/fixtures/codes.json")).unwrap()
}

fn payloads(vector: &Value) -> Vec<Vec<u8>> {
    let payloads = vector["payloads"].as_array().unwrap().iter();
    payloads.map(|payload| hex::decode(payload.as_str().unwrap()).unwrap()).collect()
}

/// Gives the number of the guide's model, and its listing.
fn decode(mut code: Bits, url: Option<&str>, weights: &Weights) -> (usize, String) {
    let features = Features::read(&mut code);
    let model_number = code.ue3();
    let text_length = code.ue3() * 256 + code.take(8);
    let mut stream = Stream::new(code.rest());
    let structure = structure::decode(&mut stream, features);
    let mut model = Model::new(weights, model_number);
    let bytes: Vec<u8> = (0..text_length).map(|_| model.byte(&mut stream)).collect();
    stream.check_ending();
    let languages = text::split(&bytes, &structure);
    (model_number, listing::print(&structure, &languages, url))
}

#[test]
fn the_page_is_enough_to_decode_every_guide() {
    let weights = Weights::parse(&read(WEIGHTS_FILE));
    let mut models = Vec::new();
    for vector in &vectors() {
        let Some(guide) = envelope::open_guide(&payloads(vector)) else {
            continue;
        };
        let (model, listing) = decode(guide.code, guide.url.as_deref(), &weights);
        assert_eq!(vector["listing"], listing, "{}", vector["name"]);
        models.push(model);
    }
    assert!(models.len() >= 9, "only {} guides", models.len());
    assert_eq!(BTreeSet::from_iter(models), BTreeSet::from([0, 1]));
}

#[test]
fn the_page_is_enough_to_decode_every_link_in_either_case() {
    let mut linked = vectors();
    linked.retain(|vector| vector.get("link").is_some());
    assert!(!linked.is_empty());
    for vector in &linked {
        let link = vector["link"].as_str().unwrap();
        for link in [link, &link.to_ascii_lowercase()] {
            assert_eq!(payloads(vector), [link::payload(link)], "{}", vector["name"]);
        }
    }
}

#[test]
fn the_weights_are_those_that_the_page_names() {
    let digest = hex::encode(Sha256::digest(read(WEIGHTS_FILE)));
    let page = String::from_utf8(read("docs/format.md")).unwrap();
    assert!(page.contains(&format!("`{WEIGHTS_FILE}` has the SHA-256 `{digest}`")));
}
