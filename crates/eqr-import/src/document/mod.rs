//! One model of a document, and a reader for each format. No reader knows what a symptom is.

mod entries;
pub mod html;
mod lines;
pub mod markdown;
pub mod pdf;
pub mod plain;
mod runs;
pub mod word;

pub use entries::typed_marker;

use std::rc::Rc;

/// Of the links that a reader's phone can follow, whose addresses are kept.
const SCHEMES: [&str; 5] = ["https", "http", "mailto", "tel", "sms"];

#[derive(Debug, Default)]
pub struct Document {
    /// From outside its text, such as a web page's.
    pub title: Option<String>,
    pub blocks: Vec<Block>,
    pub warnings: Vec<String>,
}

#[derive(Clone, Debug)]
pub enum Block {
    /// A lower level is further out.
    Heading(u8, String),
    Paragraph(Paragraph),
    List(Vec<Item>),
    /// Rows of cells. A cell that spans rows is repeated in each.
    Table(Vec<Vec<Vec<Block>>>),
    /// A box that is styled as one.
    Warning(Vec<Block>),
    /// Its lines and their indents count.
    Preformatted(String),
    Picture(Picture),
}

/// One line of a paragraph that has line breaks.
#[derive(Clone, Debug, Default)]
pub struct Paragraph {
    pub text: String,
    /// The bytes at its start that stand out, as bold ones do.
    pub lead: usize,
    /// Whether only a line break parts it from the one before.
    pub continues: bool,
}

#[derive(Clone, Debug)]
pub struct Item {
    pub marker: Marker,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Marker {
    Bullet,
    /// As it is shown, such as `3.` or `b)`.
    Number(String),
    /// Only the indent of the lines below sets it apart.
    Indent,
    /// Of a tree that is drawn with characters.
    Branch,
}

#[derive(Clone, Debug)]
pub struct Picture {
    /// The path or the address that the document gives, if any.
    pub name: String,
    /// `None` for one that lies outside the document.
    pub bytes: Option<Rc<[u8]>>,
    pub caption: String,
}

impl Block {
    pub fn plain(text: &str) -> Self {
        Self::Paragraph(Paragraph { text: text.to_owned(), ..Paragraph::default() })
    }

    pub fn bold(text: &str) -> Self {
        Self::Paragraph(Paragraph { text: text.to_owned(), lead: text.len(), continues: false })
    }

    /// Of a paragraph or a heading.
    pub fn line(&self) -> Option<&str> {
        match self {
            Self::Heading(_, text) | Self::Paragraph(Paragraph { text, .. }) => Some(text),
            _ => None,
        }
    }

    /// The blocks directly inside it.
    pub fn inner(&self) -> Vec<&[Block]> {
        match self {
            Self::List(items) => items.iter().map(|item| &item.blocks[..]).collect(),
            Self::Table(rows) => rows.iter().flatten().map(Vec::as_slice).collect(),
            Self::Warning(blocks) => vec![blocks],
            _ => Vec::new(),
        }
    }
}

impl Paragraph {
    pub fn is_bold(&self) -> bool {
        self.lead > 0 && !self.text[self.lead..].contains(char::is_alphanumeric)
    }
}

impl Item {
    /// Empty if it does not start with one.
    pub fn line(&self) -> &str {
        self.blocks.first().and_then(Block::line).unwrap_or_default()
    }

    /// All but its first line.
    pub fn rest(&self) -> &[Block] {
        &self.blocks[usize::from(!self.line().is_empty())..]
    }
}

/// Calls `visit` for each block at any depth, in reading order.
pub fn each_block<'a>(blocks: &'a [Block], visit: &mut impl FnMut(&'a Block)) {
    for block in blocks {
        visit(block);
        for inner in block.inner() {
            each_block(inner, visit);
        }
    }
}

/// With its indents, which count in a script or a setting.
pub fn as_typed(preformatted: &str) -> String {
    let lines: Vec<_> =
        preformatted.lines().map(str::trim_end).filter(|line| !line.is_empty()).collect();
    lines
        .join("\n")
        .replace('\t', "    ")
        .replace(|sign: char| sign.is_control() && sign != '\n', " ")
}

/// As one text, with a line for each paragraph and item. Pictures are passed over.
pub fn flat(blocks: &[Block]) -> String {
    let of_item = |item: &Item| match &item.marker {
        Marker::Number(number) => format!("{number} {}", flat(&item.blocks)),
        Marker::Bullet | Marker::Branch => {
            format!("• {}", flat(&item.blocks).replace("\n• ", "\n– "))
        }
        Marker::Indent => flat(&item.blocks),
    };
    let of_row = |row: &Vec<Vec<Block>>| {
        row.iter()
            .map(|cell| flat(cell))
            .filter(|cell| !cell.is_empty())
            .collect::<Vec<_>>()
            .join(" · ")
    };
    let of_block = |block: &Block| match block {
        Block::List(items) => items.iter().map(of_item).collect::<Vec<_>>().join("\n"),
        Block::Table(rows) => rows.iter().map(of_row).collect::<Vec<_>>().join("\n"),
        Block::Warning(blocks) => flat(blocks),
        Block::Preformatted(text) => as_typed(text),
        _ => block.line().unwrap_or_default().to_owned(),
    };
    blocks.iter().map(of_block).filter(|text| !text.is_empty()).collect::<Vec<_>>().join("\n")
}
