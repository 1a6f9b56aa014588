//! Finds a table by the rules between its columns, or by a header such as "Problem, Cause, Remedy".

use super::marks::Piece;
use crate::vocabulary::{answer, label};
use hayro_interpret::kurbo::Rect;

/// Rules nearer than this are one.
const SAME_RULE: f64 = 4.0;

pub struct Table {
    /// Where each column but the first starts.
    borders: Vec<f64>,
    is_ruled: bool,
    /// Of its header's letters.
    size: f64,
    /// Rows of cells.
    pub rows: Vec<Vec<Vec<Piece>>>,
    last_column: usize,
    /// The first baseline of the last row. `None` on a new page.
    row_top: Option<f64>,
}

/// The upright rules beside a piece, from left to right.
fn rules_beside(piece: &Piece, rules: &[Rect]) -> Vec<f64> {
    let height = piece.baseline - 0.3 * piece.size;
    let mut places: Vec<_> = rules
        .iter()
        .filter(|rule| rule.width() < 1.0 && (rule.y0..rule.y1).contains(&height))
        .map(|rule| rule.x0)
        .collect();
    places.sort_by(f64::total_cmp);
    places.dedup_by(|later, earlier| *later - *earlier < SAME_RULE);
    places
}

impl Table {
    /// The table whose first cell is the first of these pieces, if there is one.
    pub fn starting(pieces: &[Piece], rules: &[Rect]) -> Option<Self> {
        let first = pieces.first().filter(|first| first.picture.is_none())?;
        let beside = rules_beside(first, rules);
        let table = |borders, is_ruled| Self {
            borders,
            is_ruled,
            size: first.size,
            rows: Vec::new(),
            last_column: 0,
            row_top: None,
        };
        if let [left, inner @ .., right] = &beside[..]
            && !inner.is_empty()
            && (*left..*right).contains(&first.left)
        {
            return Some(table(inner.to_vec(), true));
        }
        let header: Vec<_> = pieces
            .iter()
            .take(12)
            .filter(|piece| (piece.baseline - first.baseline).abs() < 0.7 * first.size)
            .collect();
        let is_heading = |piece: &&&Piece| {
            label(&piece.text).is_some_and(|label| label.rest.is_empty())
                || answer(&piece.text).is_some_and(|answer| answer.rest.is_empty())
        };
        let is_header = header.iter().filter(is_heading).count() >= 2
            && header.is_sorted_by(|a, b| a.right < b.left);
        // A heading may be centred, so a column starts with the leftmost text that does not reach the heading before it.
        let border = |pair: &[&Piece]| {
            let below = pieces.iter().take(60).filter(|piece| {
                piece.left > pair[0].right
                    && piece.left <= pair[1].left
                    && piece.right > pair[1].left
            });
            below.map(|piece| piece.left).fold(pair[1].left, f64::min) - 2.0
        };
        is_header.then(|| table(header.windows(2).map(border).collect(), false))
    }

    pub fn turn_page(&mut self) {
        self.row_top = None;
    }

    fn column_at(&self, place: f64) -> usize {
        self.borders.iter().take_while(|border| **border <= place + 1.0).count()
    }

    /// Returns the piece if the table has ended before it.
    pub fn take(&mut self, piece: Piece, rules: &[Rect]) -> Option<Piece> {
        let column = self.column_at(piece.left);
        let is_inside = match self.is_ruled {
            true => {
                rules_beside(&piece, rules).iter().any(|rule| *rule <= piece.left + 1.0)
                    && rules_beside(&piece, rules).iter().any(|rule| *rule > piece.left)
            }
            false => {
                self.column_at(piece.right - piece.size) <= column && piece.size < 1.12 * self.size
            }
        };
        if !is_inside {
            return Some(piece);
        }
        if self.starts_a_row(&piece, column, rules) {
            self.rows.push(vec![Vec::new(); self.borders.len() + 1]);
            self.row_top = Some(piece.baseline);
        }
        self.last_column = column;
        self.rows.last_mut()?[column].push(piece);
        None
    }

    /// Cells are drawn one after another, so a step to the left starts a row. Rules know better.
    fn starts_a_row(&self, piece: &Piece, column: usize, rules: &[Rect]) -> bool {
        let (Some(top), Some(row)) = (self.row_top, self.rows.last()) else { return true };
        let above = row[column].last().map(|above| above.baseline);
        let is_under_rule = |from: f64| {
            rules.iter().any(|rule| {
                rule.height() < 1.0
                    && rule.x0 <= piece.left + 1.0
                    && rule.x1 >= piece.right + 1.0
                    && (from + 1.0..piece.baseline).contains(&rule.y0)
            })
        };
        match above {
            Some(above) if self.is_ruled => is_under_rule(above),
            Some(above) => {
                is_under_rule(above)
                    || column < self.last_column
                        && (piece.baseline - above > 1.3 * piece.size
                            || !piece.text.starts_with(char::is_lowercase))
            }
            None => column < self.last_column && piece.baseline > top + piece.size,
        }
    }
}
