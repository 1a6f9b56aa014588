use eqr_compile::{Packed, Placard};
use eqr_protocol::poster::{Code, NumberedText, Poster};

/// What a placard shows, as data that borrows nothing and can leave a worker.
pub fn poster_of(placard: &Placard) -> Poster {
    let code = |(label, code): &(String, &Packed)| Code {
        label: label.clone(),
        millimetres: code.smallest_millimetres(),
        side: code.symbol.side(),
        path: code.symbol.svg_path(),
    };
    let text = |text: &eqr_compile::NumberedText| NumberedText {
        heading: text.heading.clone(),
        questions: text.questions.clone(),
    };
    Poster {
        headings: placard.headings.clone(),
        instructions: placard.steps.clone(),
        codes: placard.codes.iter().map(code).collect(),
        notes_heading: placard.notes_heading.clone(),
        notes: placard.notes.clone(),
        photos: placard.photos.clone(),
        address: placard.address.clone(),
        date: placard.date.clone(),
        contact: placard.contact.clone(),
        signature: placard.signature.clone(),
        lock: placard.lock.clone(),
        colour: placard.colour,
        pictogram: placard.pictogram.map(|pictogram| pictogram.number()),
        logo: placard.logo.clone(),
        texts: placard.texts.iter().map(text).collect(),
    }
}
