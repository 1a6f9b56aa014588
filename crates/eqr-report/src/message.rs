//! The text of a report.

use eqr::{Entry, Message, Role};

/// Questions and remedies, of which the first and the latest are kept. Apps cut a very long link.
const MOST_ITEMS: usize = 30;
const LONGEST_TEXT: usize = 200;

/// What a report says, apart from the run itself.
pub struct Summary<'a> {
    pub title: &'a str,
    pub time: &'a str,
    /// The reader's own words.
    pub own_line: &'a str,
    /// Words a message or an answer. `None` is "Other".
    pub worded: &'a dyn Fn(Option<&Message>) -> String,
    /// Words the line for a remedy that did not help.
    pub tried: &'a dyn Fn(&str) -> String,
}

impl Summary<'_> {
    /// `transcript` is the run up to the report.
    pub fn message(&self, transcript: &[Entry]) -> String {
        let mut items = self.items(transcript);
        if items.len() > MOST_ITEMS {
            items.splice(1..=items.len() - MOST_ITEMS, ["…".to_owned()]);
        }
        let head = [self.title, self.time].join("\n");
        let paragraphs = [head.trim(), &items.join("\n"), self.own_line.trim()].map(str::to_owned);
        paragraphs.into_iter().filter(|text| !text.is_empty()).collect::<Vec<_>>().join("\n\n")
    }

    fn items(&self, transcript: &[Entry]) -> Vec<String> {
        let line = |message: Option<&Message>| one_line(&(self.worded)(message));
        let mut items = Vec::new();
        let mut question = None;
        // A remedy counts as tried once the reader has said that it did not help.
        let mut remedies = Vec::new();
        for entry in transcript {
            match entry {
                Entry::Said(saying) if saying.role == Role::Remedy => {
                    remedies.push(&saying.message)
                }
                Entry::Said(saying)
                    if matches!(
                        saying.role,
                        Role::Question | Role::ClosedQuestion | Role::DidItHelp
                    ) =>
                {
                    question = Some(saying);
                }
                Entry::Answered(answer) => match question.take() {
                    Some(asked) if asked.role == Role::DidItHelp => {
                        items
                            .extend(remedies.pop().map(|remedy| (self.tried)(&line(Some(remedy)))));
                    }
                    Some(asked) => items.push(format!(
                        "{}\n> {}",
                        line(Some(&asked.message)),
                        line(answer.as_ref())
                    )),
                    None => items.push(format!("> {}", line(answer.as_ref()))),
                },
                _ => {}
            }
        }
        items
    }
}

fn one_line(text: &str) -> String {
    let mut line = text.split_whitespace().collect::<Vec<_>>().join(" ");
    if let Some((end, _)) = line.char_indices().nth(LONGEST_TEXT) {
        line.replace_range(end.., "…");
    }
    line
}
