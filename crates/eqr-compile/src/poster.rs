use crate::{Packed, Unit};
use eqr::{Program, PublicKey};

/// How to scan one code, several parts and several modules; then `part`, `of`, `code`, `notes`
/// and `signed by`. The translations are model-made.
const WORDING: [(&str, [&str; 8]); 5] = [
    (
        "en",
        [
            "Open the eQR app, tap Scan and point it at this code. No signal needed.",
            "Open the eQR app, tap Scan and point it at each part, in any order. No signal needed.",
            "Open the eQR app, tap Scan and point it at code #. It will ask for the others.",
            "Part",
            "of",
            "Code",
            "Notes",
            "Signed by",
        ],
    ),
    (
        "it",
        [
            "Apri l’app eQR, tocca Scansiona e inquadra questo codice. Funziona senza rete.",
            "Apri l’app eQR, tocca Scansiona e inquadra ogni parte, in qualsiasi ordine. Funziona senza rete.",
            "Apri l’app eQR, tocca Scansiona e inquadra il codice #. Ti chiederà gli altri.",
            "Parte",
            "di",
            "Codice",
            "Note",
            "Firmato da",
        ],
    ),
    (
        "de",
        [
            "eQR-App öffnen, auf Scannen tippen und auf diesen Code richten. Kein Empfang nötig.",
            "eQR-App öffnen, auf Scannen tippen und in beliebiger Reihenfolge auf jeden Teil richten. Kein Empfang nötig.",
            "eQR-App öffnen, auf Scannen tippen und auf Code # richten. Sie fragt dann nach den anderen.",
            "Teil",
            "von",
            "Code",
            "Hinweise",
            "Signiert von",
        ],
    ),
    (
        "fr",
        [
            "Ouvrez l’application eQR, touchez Scanner et visez ce code. Fonctionne sans réseau.",
            "Ouvrez l’application eQR, touchez Scanner et visez chaque partie, dans n’importe quel ordre. Fonctionne sans réseau.",
            "Ouvrez l’application eQR, touchez Scanner et visez le code #. Elle demandera les autres.",
            "Partie",
            "sur",
            "Code",
            "Notes",
            "Signé par",
        ],
    ),
    (
        "es",
        [
            "Abre la app eQR, toca Escanear y apunta a este código. Funciona sin cobertura.",
            "Abre la app eQR, toca Escanear y apunta a cada parte, en cualquier orden. Funciona sin cobertura.",
            "Abre la app eQR, toca Escanear y apunta al código #. Te pedirá los demás.",
            "Parte",
            "de",
            "Código",
            "Notas",
            "Firmado por",
        ],
    ),
];

/// Everything that a poster shows, in the source's language, for any renderer to lay out.
#[derive(Clone, Debug)]
pub struct Poster<'a> {
    pub title: String,
    pub how_to_scan: String,
    /// Each with its label, which is empty for a lone code.
    pub codes: Vec<(String, &'a Packed)>,
    pub notes_heading: &'static str,
    pub notes: Vec<(u64, String)>,
    /// Names the key, so that readers can compare fingerprints.
    pub signature: Option<String>,
}

impl<'a> Poster<'a> {
    /// `modules` are those of one program, and not none. `name` stands in for a missing title.
    pub fn new(modules: &[(&Unit, &'a [Packed])], name: &str, key: Option<&PublicKey>) -> Self {
        let number = |unit: &Unit| {
            if let Program::Prog(module) = &unit.script.program { module.number + 1 } else { 1 }
        };
        let (entry, entry_parts) =
            *modules.iter().find(|(unit, _)| unit.can_start()).unwrap_or(&modules[0]);
        let wording =
            WORDING.iter().find(|(language, _)| Some(*language) == entry.sheet.language.as_deref());
        let [one, parts, several, part, of, code, notes_heading, signed_by] =
            wording.unwrap_or(&WORDING[0]).1;

        let mut codes = Vec::new();
        for (unit, packed) in modules {
            for (index, symbol) in packed.iter().enumerate() {
                let module = (modules.len() > 1).then(|| format!("{code} {}", number(unit)));
                let place = (packed.len() > 1)
                    .then(|| format!("{part} {} {of} {}", index + 1, packed.len()));
                codes.push((
                    module.into_iter().chain(place).collect::<Vec<_>>().join(" · "),
                    symbol,
                ));
            }
        }
        let how_to_scan = match (modules.len(), entry_parts.len()) {
            (1, 1) => one.to_owned(),
            (1, _) => parts.to_owned(),
            _ => several.replace('#', &number(entry).to_string()),
        };
        Self {
            title: entry.sheet.title.clone().unwrap_or_else(|| name.to_owned()),
            how_to_scan,
            codes,
            notes_heading,
            notes: modules.iter().flat_map(|(unit, _)| unit.sheet.notes.clone()).collect(),
            signature: key.map(|key| format!("{signed_by} {} · {}", key.name(), key.fingerprint())),
        }
    }
}
