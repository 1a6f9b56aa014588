//! Fonts that draw other signs than the letters that they store.

/// Word moves these fonts' characters here, into Unicode's private use area.
const PRIVATE_BASE: u32 = 0xf000;

const LATIN: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const GREEK: &str = "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖαβχδεφγηιϕκλµνοπθρστυϖωξψζ";
/// What Symbol draws as any other font does.
const SYMBOL_UNCHANGED: &str = "0123456789!#%&()+,./:;<=>?[]_{|}°±";
/// Pairs of a stored character and the sign that is drawn.
const SYMBOL_SIGNS: &str = "-−*∗@≅~∼^⊥¢′£≤¥∞«↔¬←\u{ad}↑®→¯↓²″³≥´×·•¸÷¹≠º≡»≈¼…Æ∅Ö√×⋅Û⇔Ü⇐Þ⇒å∑¨♦à◊";
const WINGDINGS_SIGNS: &str =
    "ü✓û✗þ☑ý☒x☒§▪¨☐o☐p☐q☐r☐l●m○n■u◆v❖w⬥Ø➢à→è→ð⇨ß←ç←á↑é↑â↓ê↓\u{9f}•J☺K😐L☹N☠C👍D👎F☞(☎*✉";
/// Word's bullets, which lose their font in a paste.
const BULLETS: &str = "·•§▪Ø➢ü✓v❖";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SymbolFont {
    Symbol,
    Wingdings,
    /// One of pictures, whose signs are not known here.
    Other,
}

fn paired(pairs: &str, stored: char) -> Option<char> {
    let mut signs = pairs.chars();
    std::iter::from_fn(|| signs.next().zip(signs.next()))
        .find_map(|(from, to)| (from == stored).then_some(to))
}

fn stored_as(character: char) -> Option<char> {
    let code = u32::from(character);
    u8::try_from(code.checked_sub(PRIVATE_BASE).unwrap_or(code)).ok().map(char::from)
}

pub fn is_private_use(character: char) -> bool {
    ('\u{e000}'..='\u{f8ff}').contains(&character)
}

/// A private character as the bullet that it nearly always is. Any other stays.
pub(super) fn as_bullet(character: char) -> char {
    let stored = stored_as(character).filter(|_| is_private_use(character));
    stored.and_then(|stored| paired(BULLETS, stored)).unwrap_or(character)
}

impl SymbolFont {
    /// `names` is one name, or a list as CSS writes it.
    pub fn named(names: &str) -> Option<Self> {
        let first = names.split(',').next().unwrap_or_default();
        match first.trim_matches([' ', '"', '\'']).to_ascii_lowercase().as_str() {
            "symbol" | "symbolmt" | "symbol mt" => Some(Self::Symbol),
            "wingdings" => Some(Self::Wingdings),
            "wingdings 2" | "wingdings 3" | "webdings" | "marlett" | "mt extra"
            | "zapf dingbats" | "zapfdingbats" | "monotype sorts" => Some(Self::Other),
            _ => None,
        }
    }

    /// A sign that is not known becomes U+FFFD, of which the writer warns.
    pub fn read(self, text: &str) -> String {
        let sign = |character| match stored_as(character) {
            Some(stored) if stored.is_whitespace() => stored,
            Some(stored) => self.sign(stored).unwrap_or(char::REPLACEMENT_CHARACTER),
            None => character,
        };
        text.chars().map(sign).collect()
    }

    fn sign(self, stored: char) -> Option<char> {
        match self {
            Self::Symbol if SYMBOL_UNCHANGED.contains(stored) => Some(stored),
            Self::Symbol => match LATIN.find(stored) {
                Some(at) => GREEK.chars().nth(at),
                None => paired(SYMBOL_SIGNS, stored),
            },
            Self::Wingdings => paired(WINGDINGS_SIGNS, stored),
            Self::Other => None,
        }
    }
}
