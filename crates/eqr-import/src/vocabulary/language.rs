//! A text's language, for the few words that an import adds.

use super::words;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Language(usize);

/// A tag, and common words that the other five lack.
const KNOWN: [(&str, &str); 6] = [
    ("en", "the is and to of not it you with your check if for are does yes remedy"),
    (
        "it",
        "il di che non per della del sono gli controlla controllare rimedio soluzione guasto nel dell alla",
    ),
    (
        "de",
        "der die das und ist nicht mit ein eine den wenn oder sie prufen ursache losung abhilfe storung nein kein",
    ),
    ("fr", "les est pas une des et vous dans ne du pour au verifiez probleme remede oui panne sur"),
    (
        "es",
        "el los las y es una con del al hay solucion averia compruebe puede esta muy sin mas posibles",
    ),
    ("pt", "nao um uma com os em ao seu sua solucao voce verifique sim ou da"),
];

/// For a question that the file does not word.
pub const WHICH: &str = "Which applies?";
/// For "Other", where the file has only one answer.
pub const NO_ADVICE: &str = "This guide has no advice for that.";
pub const MORE: &str = "More…";
pub const CONTINUE: &str = "Continue";

/// In the order of [`KNOWN`].
const ADDED: [[&str; 6]; 7] = [
    [
        WHICH,
        "Qual è il caso?",
        "Was trifft zu?",
        "Quel est le cas ?",
        "¿Cuál es el caso?",
        "Qual é o caso?",
    ],
    [
        NO_ADVICE,
        "Questa guida non ha consigli per questo caso.",
        "Dafür hat diese Anleitung keinen Rat.",
        "Ce guide n’a pas de conseil pour ce cas.",
        "Esta guía no tiene consejos para ese caso.",
        "Este guia não tem conselhos para esse caso.",
    ],
    [MORE, "Altro…", "Weitere…", "Plus…", "Más…", "Mais…"],
    [CONTINUE, "Continua", "Weiter", "Continuer", "Continuar", "Continuar"],
    ["Yes", "Sì", "Ja", "Oui", "Sí", "Sim"],
    ["No", "No", "Nein", "Non", "No", "Não"],
    ["Picture", "Immagine", "Bild", "Image", "Imagen", "Imagem"],
];

impl Language {
    /// English where it is in doubt.
    pub fn of<'a>(texts: impl IntoIterator<Item = &'a str>) -> Self {
        let (mut votes, mut count) = ([0; 6], 0);
        for (word, _) in texts.into_iter().flat_map(words).take(3_000) {
            count += 1;
            for (votes, (_, common)) in votes.iter_mut().zip(KNOWN) {
                *votes += usize::from(common.split(' ').any(|own| own == word));
            }
        }
        let best = (0..votes.len()).rev().max_by_key(|&at| votes[at]).unwrap_or(0);
        Self(if votes[best] >= 2 && 30 * votes[best] >= count { best } else { 0 })
    }

    pub fn tag(self) -> &'static str {
        KNOWN[self.0].0
    }

    pub fn say(self, english: &'static str) -> &'static str {
        ADDED.iter().find(|row| row[0] == english).map_or(english, |row| row[self.0])
    }

    pub fn yes_or_no(self, is_yes: bool) -> &'static str {
        self.say(if is_yes { "Yes" } else { "No" })
    }
}
