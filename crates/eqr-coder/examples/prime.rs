//! The last step of training: learns the mixers' starting weights, and writes them into the
//! weights file. Usage: prime WEIGHTS DOCUMENTS-0 DOCUMENTS-1, with a NUL after each document.

use eqr_coder::{MIXER_WEIGHTS, Predictor, Weights};
use std::error::Error;
use std::rc::Rc;

/// The pace slows down in these steps, so that the weights settle.
const LEARNING_SHIFTS: [u32; 6] = [11, 12, 13, 14, 15, 16];

/// Returns what the document costs, in bits.
fn learn(predictor: &mut Predictor, document: &[u8]) -> f64 {
    let bits = document.iter().flat_map(|byte| (0..8).rev().map(move |at| byte >> at & 1 == 1));
    let cost = |bit: bool| {
        let chance = f64::from(predictor.chance()) / 65_536.0;
        predictor.push(bit);
        -(if bit { chance } else { 1.0 - chance }).log2()
    };
    bits.map(cost).sum()
}

fn main() -> Result<(), Box<dyn Error>> {
    let paths: Vec<_> = std::env::args().skip(1).collect();
    let mut file = std::fs::read(paths.first().ok_or("no weights file")?)?;
    let weights = Rc::new(Weights::read(&file).ok_or("the weights file is cut short")?);
    for (model, path) in paths[1..].iter().enumerate() {
        let text = std::fs::read(path)?;
        let documents: Vec<_> = text.split(|&byte| byte == 0).collect();
        let mut mixer = vec![0; MIXER_WEIGHTS];
        let shares = documents.chunks(documents.len().div_ceil(LEARNING_SHIFTS.len()));
        for (share, shift) in shares.zip(LEARNING_SHIFTS) {
            let mut bits = 0.0;
            for document in share {
                let mut predictor = Predictor::training(&weights, model == 1, mixer, shift);
                bits += learn(&mut predictor, document);
                mixer = predictor.into_mixer();
            }
            println!("model {model}: {:.3} bits a byte", bits / share.concat().len() as f64);
        }
        let stored =
            |weight: &i32| (((weight + 128) >> 8).clamp(-32_767, 32_767) as i16).to_be_bytes();
        let bytes: Vec<_> = mixer.iter().flat_map(stored).collect();
        file[model * bytes.len()..][..bytes.len()].copy_from_slice(&bytes);
    }
    Ok(std::fs::write(&paths[0], file)?)
}
