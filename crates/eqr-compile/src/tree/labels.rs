use crate::syntax::{Kind, Parser, suggestion};
use crate::{Report, Reported, Span, languages};
use std::collections::BTreeMap;

/// The names that `label` and `goto` use, numbered as they are met. Case does not matter.
#[derive(Default)]
pub struct Labels(BTreeMap<String, Label>);

#[derive(Default)]
struct Label {
    number: usize,
    defined: Option<Span>,
    uses: Vec<Span>,
}

impl Labels {
    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn parse(&mut self, parser: &mut Parser, defines: bool) -> Result<usize, Reported> {
        let numbered = (*parser.kind() == Kind::Number).then(|| (1, parser.span()));
        let hint = "name it with one word, without quotes: label start";
        let word = languages::word_ahead(parser, 0).or(numbered);
        let (tokens, span) = word.ok_or_else(|| parser.expected("a label's name", hint))?;
        (0..tokens).for_each(|_| _ = parser.bump());
        let (name, number) = (eqr::text::fold(parser.spelling(span)), self.count());
        let label = self.0.entry(name).or_insert(Label { number, ..Label::default() });
        if !defines {
            label.uses.push(span);
        } else if label.defined.replace(span).is_some() {
            return Err(parser.error(span, "this label is already defined", "pick another name"));
        }
        Ok(label.number)
    }

    pub fn check(&self, report: &mut Report) {
        for (name, label) in &self.0 {
            if let (Some(span), true) = (label.defined, label.uses.is_empty()) {
                report.warn(span, "no `goto` leads to this label", "");
            }
            for &span in label.uses.iter().filter(|_| label.defined.is_none()) {
                let known = self.0.iter().take(report.names_to_suggest());
                let defined = known
                    .filter(|(_, other)| other.defined.is_some())
                    .map(|(name, _)| name.as_str());
                let hint =
                    suggestion(name, defined, &format!("put `label {name}` where it should go on"));
                report.error(span, format!("there is no label `{name}`"), hint);
            }
        }
    }
}
