use super::SymbolFont;

/// Opens text that its author struck through. The writer warns of it.
pub const CROSSED_OUT: &str = "(crossed out: ";
const PLAIN: &str = "0123456789+-−=()";
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎";
const ORDINAL_ENDINGS: [&str; 9] = ["st", "nd", "rd", "th", "er", "re", "e", "ème", "nde"];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shift {
    #[default]
    None,
    Raised,
    Lowered,
}

/// The formatting that changes what a text says, or whether it shows.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Look {
    pub is_struck: bool,
    pub shift: Shift,
    pub font: Option<SymbolFont>,
    /// By a setting that nothing inside it can undo.
    pub is_hidden: bool,
    /// Too small to make out.
    pub is_tiny: bool,
    /// As [`super::css::colour`] spells them. `None` where the file does not say.
    pub ink: Option<String>,
    pub paper: Option<String>,
}

impl Look {
    pub fn is_visible(&self) -> bool {
        let is_clear = self.ink.as_deref() == Some(super::css::TRANSPARENT);
        let blends_in = self.ink.is_some() && self.ink == self.paper;
        !(self.is_hidden || self.is_tiny || is_clear || blends_in)
    }

    fn says_the_same_as(&self, other: &Self) -> bool {
        (self.is_struck, self.shift) == (other.is_struck, other.shift)
    }
}

/// What a label or a cell shows, and what it holds besides.
#[derive(Clone, Debug, Default)]
pub struct Seen {
    pub text: String,
    pub hidden: String,
    pub warnings: Vec<String>,
}

#[derive(Default)]
pub struct SeenText {
    runs: Vec<(String, Look)>,
    hidden: String,
    pub warnings: Vec<String>,
}

impl SeenText {
    pub fn push(&mut self, text: &str, look: &Look) {
        if text.is_empty() {
            return;
        }
        if !look.is_visible() {
            self.hidden += text;
            // Invisible ink still parts the words around it.
            if !look.is_hidden && !look.is_tiny {
                self.push(" ", &Look::default());
            }
            return;
        }
        let text = look.font.map_or_else(|| text.to_owned(), |font| font.read(text));
        match self.runs.last_mut() {
            Some((run, earlier)) if earlier.says_the_same_as(look) => *run += &text,
            _ => self.runs.push((text, look.clone())),
        }
    }

    pub fn finish(self) -> Seen {
        let mut text = String::new();
        for runs in self.runs.chunk_by(|(_, a), (_, b)| a.is_struck == b.is_struck) {
            let words: String = runs.iter().map(|(run, look)| shifted(run, look.shift)).collect();
            if runs[0].1.is_struck {
                text += &around_words(&words, |words| format!("{CROSSED_OUT}{words})"));
            } else {
                text += &words;
            }
        }
        Seen { text, hidden: super::tidy(&self.hidden), warnings: self.warnings }
    }
}

/// Changes a text, but not the space around it.
fn around_words(text: &str, change: impl Fn(&str) -> String) -> String {
    match text.trim() {
        "" => text.to_owned(),
        words => text.replacen(words, &change(words), 1),
    }
}

/// 10³ is not 103. What has no raised or lowered form follows a `^` or a `_`.
fn shifted(text: &str, shift: Shift) -> String {
    let (forms, mark) = match shift {
        Shift::None => return text.to_owned(),
        Shift::Raised => (RAISED, '^'),
        Shift::Lowered => (LOWERED, '_'),
    };
    let form = |sign: char| forms.chars().nth(PLAIN.chars().position(|plain| plain == sign)?);
    around_words(text, |words| {
        if let Some(shifted) = words.chars().map(form).collect() {
            return shifted;
        }
        match (shift, words) {
            (Shift::Raised, "o") => "º".to_owned(),
            (Shift::Raised, "a") => "ª".to_owned(),
            (Shift::Raised, _) if ORDINAL_ENDINGS.contains(&words) => words.to_owned(),
            _ if !words.contains(char::is_alphanumeric) => words.to_owned(),
            _ if words.contains(' ') => format!("{mark}({words})"),
            _ => format!("{mark}{words}"),
        }
    })
}

impl Seen {
    /// The text of a shape or an arrow. What it hides is added to `warnings`, with the rest.
    pub fn into_label(self, warnings: &mut Vec<String>) -> String {
        warnings.extend(self.warnings);
        if !self.hidden.is_empty() {
            warnings.push(format!("{} is hidden, and is left out", eqr::text::quote(&self.hidden)));
        }
        super::unwrapped(&self.text)
    }
}
