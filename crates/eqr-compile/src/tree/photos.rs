//! A photo does not fit in a code. The poster carries it, and its text says which to look at.

use eqr_source::directives::{CodeSettings, Directives, PrintedPhoto, poster_key};
use eqr_source::tree::Phrase;
use eqr_words::{POSTER_SEE_PICTURE, filled};

/// The phrase with its photo's number after each of its texts. A file is numbered when it is first met.
pub fn with_reference(
    phrase: &Phrase,
    directives: &Directives,
    settings: &mut CodeSettings,
) -> Phrase {
    let mut referring = phrase.clone();
    let Some(photo) = &phrase.photo else { return referring };
    let index =
        settings.photos.iter().position(|known| known.file == photo.file).unwrap_or_else(|| {
            let own = phrase.caption().filter(|caption| !caption.text.trim().is_empty());
            let caption = own.unwrap_or(phrase);
            let lines: Vec<_> = [&caption.text]
                .into_iter()
                .chain(caption.translations.iter().map(|own| &own.text))
                .cloned()
                .collect();
            settings.photos.push(PrintedPhoto {
                file: photo.file.clone(),
                caption: lines.join("\n"),
                quotes_the_guide: own.is_none(),
            });
            settings.photos.len() - 1
        });

    let first = directives.first_language();
    let reference = |language: &str| {
        let stated = |tag: &str| {
            settings.poster_words.get(&(tag.to_owned(), poster_key(POSTER_SEE_PICTURE).to_owned()))
        };
        let stated =
            stated(language).or(stated("").filter(|_| language == first)).map(String::as_str);
        let words = stated
            .or(POSTER_SEE_PICTURE.printed_in(language))
            .unwrap_or(POSTER_SEE_PICTURE.english());
        [" ", &filled(words, &[&(index + 1)])].concat()
    };
    referring.text += &reference(first);
    for translation in &mut referring.translations {
        translation.text += &reference(&translation.language);
    }
    referring
}
