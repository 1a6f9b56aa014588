//! One guide for each row of a table. `{{Column}}` in a text stands for that row's cell.

use crate::Kind;
use crate::directives::DirectiveLine;
use crate::spelling::free_text;
use crate::syntax::closest;
use crate::tree::{Form, Phrase, Region, SyntaxTree};
use eqr::text::{fold, quote};
use eqr_report::{Channel, Recipient};
use std::fmt;

pub const MOST_ROWS: usize = 10_000;

/// A table whose columns serve a source.
#[derive(Clone, Debug, PartialEq)]
pub struct Batch {
    /// Folded.
    header: Vec<String>,
    rows: Vec<Vec<String>>,
    /// The column of the first placeholder, which names a row to its author.
    naming_column: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BatchError {
    NoPlaceholder,
    NoRows,
    TooManyRows,
    /// With the columns that there are.
    UnknownColumn(String, Vec<String>),
    RepeatedColumn(String),
    /// With the row's number, from 1 under the header, and the column.
    EmptyCell(usize, String),
    BadAddress(usize, eqr_report::BadAddress),
}

/// A text that may hold placeholders.
struct Template<'a> {
    text: &'a str,
    span: Region,
    place: Place<'a>,
}

enum Place<'a> {
    Quoted,
    /// With the tag that stands before its quotes.
    Translation(&'a str),
    Directive,
}

/// Each `{{…}}` of a text, with the name inside it.
pub fn placeholders(text: &str) -> impl Iterator<Item = (Region, &str)> {
    let mut passed = 0;
    std::iter::from_fn(move || {
        loop {
            let end = passed + text[passed..].find("}}")?;
            let start = text[passed..end].rfind("{{").map(|at| passed + at);
            passed = end + 2;
            let name = start
                .map(|start| text[start + 2..end].trim())
                .filter(|name| !name.is_empty() && !name.contains('\n'));
            if let Some((start, name)) = start.zip(name) {
                return Some((start..passed, name));
            }
        }
    })
}

fn templates_of(phrase: &Phrase) -> impl Iterator<Item = Template<'_>> {
    let own = Template { text: &phrase.text, span: phrase.span.clone(), place: Place::Quoted };
    let translations = phrase.translations.iter().map(|own| Template {
        text: &own.text,
        span: own.span.clone(),
        place: Place::Translation(&own.language),
    });
    (phrase.form == Form::Text).then_some(own).into_iter().chain(translations)
}

impl SyntaxTree {
    /// Each with whether it is a report's address. The title comes first.
    fn templates(&self) -> Vec<(Template<'_>, bool)> {
        let is_filled =
            |line: &&DirectiveLine| ["title", "note", "contact"].contains(&line.name.as_str());
        let mut templates = Vec::new();
        for line in self.directives.lines.iter().filter(is_filled) {
            let span = line.text_span.start..line.text_span.end;
            templates.push((Template { text: &line.text, span, place: Place::Directive }, false));
        }
        for card in &self.cards {
            for (index, phrase) in card.phrases().enumerate() {
                let is_address = card.kind == Kind::Report && index == 0;
                templates.extend(templates_of(phrase).map(|template| (template, is_address)));
                templates.extend(
                    phrase
                        .caption()
                        .into_iter()
                        .flat_map(templates_of)
                        .map(|template| (template, false)),
                );
            }
        }
        templates.retain(|(template, _)| placeholders(template.text).next().is_some());
        templates
    }

    /// Each column that it names, with the text that first does.
    pub fn columns(&self) -> Vec<(&str, Region)> {
        let mut columns = Vec::new();
        let mut known = std::collections::BTreeSet::new();
        for (template, _) in self.templates() {
            let new = placeholders(template.text).filter(|(_, name)| known.insert(fold(name)));
            columns.extend(new.map(|(_, name)| (name, template.span.clone())));
        }
        columns
    }
}

impl Batch {
    /// The header is the first row that names most of the columns, so a title may stand above it.
    pub fn new(tree: &SyntaxTree, table: &[Vec<String>]) -> Result<Self, BatchError> {
        let columns: Vec<_> = tree.columns().into_iter().map(|(name, _)| name).collect();
        let first = columns.first().ok_or(BatchError::NoPlaceholder)?;
        let named = |row: &[String]| {
            columns.iter().filter(|name| row.iter().any(|cell| fold(cell) == fold(name))).count()
        };
        let filled = |row: &[String]| row.iter().filter(|cell| !cell.is_empty()).count().min(2);
        let top = (0..table.len().min(20))
            .rev()
            .max_by_key(|&at| (named(&table[at]), filled(&table[at])));
        let (header, rows) =
            top.and_then(|top| table[top..].split_first()).ok_or(BatchError::NoRows)?;
        let folded: Vec<_> = header.iter().map(|cell| fold(cell)).collect();
        for &name in &columns {
            let mut found = (0..folded.len()).filter(|&at| folded[at] == fold(name));
            let Some(column) = found.next() else {
                let known = header.iter().filter(|cell| !cell.is_empty()).cloned().collect();
                return Err(BatchError::UnknownColumn(name.to_owned(), known));
            };
            if found.next().is_some() {
                return Err(BatchError::RepeatedColumn(name.to_owned()));
            }
            if let Some(row) =
                rows.iter().position(|row| row.get(column).is_none_or(String::is_empty))
            {
                return Err(BatchError::EmptyCell(row + 1, header[column].clone()));
            }
        }
        let naming_column = folded.iter().position(|own| *own == fold(first)).unwrap_or(0);
        match rows.len() {
            0 => Err(BatchError::NoRows),
            1..=MOST_ROWS => Ok(Self { header: folded, rows: rows.to_vec(), naming_column }),
            _ => Err(BatchError::TooManyRows),
        }
    }

    pub fn count(&self) -> usize {
        self.rows.len()
    }

    /// Rows count from 0 here.
    pub fn name_of(&self, row: usize) -> &str {
        &self.rows[row][self.naming_column]
    }

    /// The source for one row, with its lines where they were. Each text is quoted anew as a whole,
    /// so a value can only ever be text.
    pub fn source(&self, tree: &SyntaxTree, row: usize) -> Result<String, BatchError> {
        let mut changes = Vec::new();
        for (Template { text, span, place }, is_address) in tree.templates() {
            // In a web address a value must not add a parameter. The other kinds have no room for one.
            let is_in_link =
                is_address && Channel::of(text).0 == Channel::Web && !text.starts_with("{{");
            let filled = self.filled(
                text,
                row,
                if is_in_link { eqr_report::encoded } else { str::to_owned },
            );
            if is_address {
                Recipient::parse(&filled)
                    .map_err(|cause| BatchError::BadAddress(row + 1, cause))?;
            }
            changes.push((
                span,
                match place {
                    Place::Quoted => quote(&filled),
                    Place::Translation(language) => format!("{language} {}", quote(&filled)),
                    Place::Directive => free_text(&filled),
                },
            ));
        }
        Ok(tree.spliced(changes).source)
    }

    fn filled(&self, text: &str, row: usize, written: fn(&str) -> String) -> String {
        let mut filled = String::new();
        let mut passed = 0;
        for (span, name) in placeholders(text) {
            let column = self.header.iter().position(|own| *own == fold(name));
            let value =
                column.and_then(|column| self.rows[row].get(column)).map_or("", String::as_str);
            filled.extend([&text[passed..span.start], &written(value)]);
            passed = span.end;
        }
        filled + &text[passed..]
    }
}

impl fmt::Display for BatchError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoPlaceholder => {
                f.write_str("the source has no {{Column}} to fill, so every code would be the same")
            }
            Self::NoRows => f.write_str("the table has no rows under its header"),
            Self::TooManyRows => write!(f, "the table is past the limit of {MOST_ROWS} rows"),
            Self::UnknownColumn(name, known) => {
                match closest(name, known.iter().map(String::as_str)) {
                    Some(near) => write!(
                        f,
                        "the table has no column {}; did you mean {}?",
                        quote(name),
                        quote(near)
                    ),
                    None => {
                        let known: Vec<_> = known.iter().map(|own| quote(own)).collect();
                        write!(
                            f,
                            "the table has no column {}; it has {}",
                            quote(name),
                            known.join(", ")
                        )
                    }
                }
            }
            Self::RepeatedColumn(name) => {
                write!(f, "the table has two columns called {}", quote(name))
            }
            Self::EmptyCell(row, column) => {
                write!(f, "row {row} under the header has nothing in the column {}", quote(column))
            }
            Self::BadAddress(row, cause) => {
                write!(f, "the report of row {row} under the header: {cause}")
            }
        }
    }
}

impl std::error::Error for BatchError {}
