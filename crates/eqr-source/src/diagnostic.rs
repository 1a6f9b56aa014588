/// Diagnostics kept for one file. Past that many, the rest only repeat them.
const MOST_DIAGNOSTICS: usize = 100;
const NAMES_COMPARED: usize = 2_000;

/// Byte offsets into a source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    pub fn to(self, last: Self) -> Self {
        Self::new(self.start, last.end.max(self.start))
    }

    /// The empty span just after this one, where something is missing.
    pub fn after(self) -> Self {
        Self::new(self.end, self.end)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    /// Something that an analysis found to be in order.
    Note,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// An index into the sources that were compiled.
    pub source: usize,
    pub span: Span,
    pub message: String,
    /// What to do about it. May be empty.
    pub hint: String,
}

/// Proof that an error is in the report, so that callers only need to recover.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reported(pub(crate) ());

/// The diagnostics of one source.
#[derive(Debug, Default)]
pub struct Report {
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    pub(crate) settings: crate::directives::CodeSettings,
}

impl Report {
    pub fn error(
        &mut self,
        span: Span,
        message: impl Into<String>,
        hint: impl Into<String>,
    ) -> Reported {
        add(&mut self.errors, Severity::Error, span, message.into(), hint.into());
        Reported(())
    }

    pub fn warn(&mut self, span: Span, message: impl Into<String>, hint: impl Into<String>) {
        add(&mut self.warnings, Severity::Warning, span, message.into(), hint.into());
    }

    pub fn note(&mut self, span: Span, message: impl Into<String>) {
        add(&mut self.warnings, Severity::Note, span, message.into(), String::new());
    }

    /// How many names are worth comparing for a hint. None once no more errors are kept.
    pub fn names_to_suggest(&self) -> usize {
        if self.errors.len() > MOST_DIAGNOSTICS { 0 } else { NAMES_COMPARED }
    }

    /// Fails if there is any error so far.
    pub fn check(&self) -> Result<(), Reported> {
        if self.errors.is_empty() { Ok(()) } else { Err(Reported(())) }
    }
}

/// Reports a program that compiles and that no code can hold.
pub fn cannot_hold(report: &mut Report, error: &eqr::ReadError) -> Reported {
    let cause: &dyn std::fmt::Display =
        if let eqr::ReadError::Invalid(cause) = error { cause } else { error };
    report.error(Span::default(), format!("no code can hold this program: {cause}"), "")
}

/// In the order of the text. `source` is the index of the file that the report is about.
pub fn diagnostics_of(report: Report, source: usize) -> Vec<Diagnostic> {
    let all = report.errors.into_iter().chain(report.warnings);
    let mut all: Vec<_> = all.map(|diagnostic| Diagnostic { source, ..diagnostic }).collect();
    crate::collections::sort_by_rank(&mut all, |diagnostic| diagnostic.span.start as i64);
    all.dedup();
    all
}

fn add(
    list: &mut Vec<Diagnostic>,
    severity: Severity,
    span: Span,
    mut message: String,
    mut hint: String,
) {
    if list.len() > MOST_DIAGNOSTICS
        || list.last().is_some_and(|last| last.span == span && last.message == message)
    {
        return;
    }
    if list.len() == MOST_DIAGNOSTICS {
        message = format!("more than {MOST_DIAGNOSTICS} problems; the rest are not shown");
        hint = "mend those above, then check again".to_owned();
    }
    list.push(Diagnostic { severity, source: 0, span, message, hint });
}
