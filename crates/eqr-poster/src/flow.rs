//! Pages that fill from the top. Places are in points from a page's top left corner.

use crate::typeset::{Line, Style, Typesetter};
use crate::{Paper, PosterError};
use eqr::Symbol;

pub const MILLIMETRE: f32 = 72.0 / 25.4;
pub const MARGIN: f32 = 14.0 * MILLIMETRE;
pub const LEADING: f32 = 1.25;

pub const fn bold(size: f32) -> Style {
    Style { size, bold: true }
}

pub const fn plain(size: f32) -> Style {
    Style { size, bold: false }
}

/// A corner, a width and a height.
pub type Area = [f32; 4];

pub enum Mark<'a> {
    Text {
        line: Line,
        left: f32,
        baseline: f32,
        is_white: bool,
    },
    Code {
        symbol: &'a Symbol,
        left: f32,
        top: f32,
        side: f32,
    },
    /// A black rectangle with round corners: a rule, a cut mark or a disc.
    Shape {
        area: Area,
        radius: f32,
    },
    Logo {
        left: f32,
        top: f32,
        side: f32,
    },
}

pub type Page<'a> = Vec<Mark<'a>>;

impl Paper {
    pub(crate) fn size(self) -> (f32, f32) {
        match self {
            Self::A4 => (210.0 * MILLIMETRE, 297.0 * MILLIMETRE),
            Self::Letter => (612.0, 792.0),
        }
    }
}

pub struct Flow<'a, 't> {
    typesetter: &'t Typesetter<'t>,
    pub pages: Vec<Page<'a>>,
    /// Between the margins.
    pub width: f32,
    pub bottom: f32,
    pub y: f32,
}

pub fn height_of(lines: &[Line]) -> f32 {
    lines.iter().map(|line| line.size * LEADING).sum()
}

impl<'a, 't> Flow<'a, 't> {
    pub fn new(paper: Paper, typesetter: &'t Typesetter<'t>) -> Self {
        let (width, height) = paper.size();
        Self {
            typesetter,
            pages: vec![Vec::new()],
            width: width - 2.0 * MARGIN,
            bottom: height - MARGIN,
            y: MARGIN,
        }
    }

    /// No lines for no text.
    pub fn wrap(&self, text: &str, style: Style, width: f32) -> Result<Vec<Line>, PosterError> {
        if text.is_empty() { Ok(Vec::new()) } else { self.typesetter.wrap(text, style, width) }
    }

    pub fn new_page(&mut self) {
        self.pages.push(Vec::new());
        self.y = MARGIN;
    }

    pub fn make_room(&mut self, height: f32) {
        if self.y + height > self.bottom && self.y > MARGIN {
            self.new_page();
        }
    }

    pub fn put(&mut self, mark: Mark<'a>) {
        self.pages.last_mut().into_iter().zip([mark]).for_each(|(page, mark)| page.push(mark));
    }

    pub fn rule(&mut self, thickness: f32) {
        self.put(Mark::Shape { area: [MARGIN, self.y, self.width, thickness], radius: 0.0 });
    }

    /// `left` counts from the margin. Returns the bottom of the line.
    pub fn put_at(&mut self, line: Line, left: f32, top: f32) -> f32 {
        let bottom = top + line.size * LEADING;
        self.put(Mark::Text {
            baseline: top + 0.97 * line.size,
            line,
            left: MARGIN + left,
            is_white: false,
        });
        bottom
    }

    /// From the side that each line starts at, in a column of this width.
    pub fn put_column(&mut self, lines: Vec<Line>, left: f32, width: f32) {
        for line in lines {
            self.make_room(line.size * LEADING);
            let left = if line.right_to_left { left + width - line.width() } else { left };
            self.y = self.put_at(line, left, self.y);
        }
    }

    pub fn put_centred(&mut self, lines: Vec<Line>, centre: f32, top: f32) -> f32 {
        lines.into_iter().fold(top, |top, line| {
            let left = centre - line.width() / 2.0;
            self.put_at(line, left, top)
        })
    }

    pub fn centred(&mut self, text: &str, style: Style) -> Result<(), PosterError> {
        for line in self.wrap(text, style, self.width)? {
            self.make_room(line.size * LEADING);
            self.y = self.put_centred(vec![line], self.width / 2.0, self.y);
        }
        Ok(())
    }

    /// A paragraph that hangs from its label.
    pub fn hanging(
        &mut self,
        label: &str,
        text: &str,
        style: Style,
        inset: f32,
    ) -> Result<(), PosterError> {
        self.y += style.size / 3.0;
        self.make_room(2.0 * style.size * LEADING);
        let label = self.typesetter.wrap(label, bold(style.size), f32::MAX)?.remove(0);
        let indent = inset + (2.0 * style.size).max(label.width() + style.size / 2.0);
        let lines = self.typesetter.wrap(text, style, self.width - indent)?;
        let right_to_left = lines[0].right_to_left;
        let left = if right_to_left { self.width - inset - label.width() } else { inset };
        self.put_at(label, left, self.y);
        self.put_column(lines, if right_to_left { 0.0 } else { indent }, self.width - indent);
        Ok(())
    }
}
