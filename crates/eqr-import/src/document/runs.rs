//! Gathers a paragraph from runs of formatted text.

use super::Paragraph;
use crate::text::{Look, SeenText, tidy};
use eqr::text::quote;

#[derive(Default)]
pub struct Runs {
    seen: SeenText,
    /// What was bold at the start.
    lead: String,
    is_past_lead: bool,
    /// Whether a line break came before it.
    pub continues: bool,
}

impl Runs {
    pub fn push(&mut self, text: &str, look: &Look, is_bold: bool) {
        self.seen.push(text, look);
        if look.is_visible() && !self.is_past_lead {
            self.is_past_lead = !is_bold && text.contains(char::is_alphanumeric);
            self.lead += if self.is_past_lead { "" } else { text };
        }
    }

    /// Starts anew. `None` if nothing of it shows.
    pub fn finish(&mut self, warnings: &mut Vec<String>) -> Option<Paragraph> {
        let Self { seen, lead, continues, .. } = std::mem::take(self);
        let seen = seen.finish();
        if !seen.hidden.is_empty() {
            warnings.push(format!("{} is hidden, and is left out", quote(&seen.hidden)));
        }
        let [text, lead] = [&seen.text, &lead].map(|text| {
            tidy(&text.replace('\n', " ").replace(['\u{200b}', '\u{ad}', '\u{feff}'], ""))
        });
        let lead = if text.starts_with(&lead) && lead.contains(char::is_alphanumeric) {
            lead.len()
        } else {
            0
        };
        (!text.is_empty()).then_some(Paragraph { text, lead, continues })
    }
}
