//! Labels and cards: a code, with its title beside it or below it.

use crate::page::BLACK;
use crate::text::{Align, Typist, bold, estimated_height, is_right_to_left, paragraph, plain};
use crate::{
    Area, Code, Item, LabelSheet, MILLIMETRE, Page, Paper, Poster, TooDense, Warning,
    smallest_millimetres,
};

// In millimetres.
/// Between a code's quiet zone and the edge. With that zone it allows for a sheet that is fed askew.
const CODE_MARGIN: f32 = 0.5;
const TEXT_MARGIN: f32 = 2.5;
const LEAST_TEXT_WIDTH: f32 = 24.0;
const LEAST_TEXT_HEIGHT: f32 = 13.0;
/// A smaller code is hard to aim at, however few modules it has.
const SMALLEST_ON_A_CARD: f32 = 42.0;
const CARD_TEXT_HEIGHT: f32 = 22.0;
const PAPER_MARGIN: f32 = 10.0;
const CUT_MARK: f32 = 4.0;

/// The side of the largest code on a label of this size, with its text beside it and below it.
fn code_sides((width, height): (f32, f32)) -> (f32, f32) {
    let beside = (height - 2.0 * CODE_MARGIN).min(width - LEAST_TEXT_WIDTH);
    let below = (width - 2.0 * CODE_MARGIN).min(height - LEAST_TEXT_HEIGHT);
    (beside, below)
}

fn room(sheet: &LabelSheet) -> usize {
    let (beside, below) = code_sides(sheet.label);
    beside.max(below) as usize
}

/// The index of the poster with the densest code, and the side that this needs.
fn densest(posters: &[Poster]) -> (usize, usize) {
    posters
        .iter()
        .map(smallest_millimetres)
        .enumerate()
        .rev()
        .max_by_key(|&(_, needed)| needed)
        .unwrap_or_default()
}

/// A sheet of cards that are just large enough.
pub fn cards(posters: &[Poster], paper: Paper) -> Result<LabelSheet, TooDense> {
    let (poster, needed) = densest(posters);
    let code = (needed as f32).max(SMALLEST_ON_A_CARD);
    let card = ((code + 6.0).max(60.0), code + CARD_TEXT_HEIGHT);
    let usable =
        |paper: Paper| (paper.size.0 - 2.0 * PAPER_MARGIN, paper.size.1 - 2.0 * PAPER_MARGIN);
    let grid_on =
        |paper| ((usable(paper).0 / card.0) as usize, (usable(paper).1 / card.1) as usize);
    let has_room = |paper: &Paper| grid_on(*paper).0 * grid_on(*paper).1 > 0;
    if !has_room(&paper) {
        let room_millimetres =
            (usable(paper).0 - 6.0).min(usable(paper).1 - CARD_TEXT_HEIGHT) as usize;
        let would_do = Paper::ALL.into_iter().filter(has_room).map(|paper| paper.name).collect();
        return Err(TooDense { poster, needed_millimetres: needed, room_millimetres, would_do });
    }
    let mut sheet = LabelSheet::new("", paper.size, card, card, grid_on(paper));
    sheet.has_cut_marks = true;
    Ok(sheet)
}

/// `used` labels of the first sheet are passed over.
pub fn pages<'a>(
    posters: &'a [Poster],
    sheet: &LabelSheet,
    used: usize,
    typist: &mut Typist,
) -> Result<Vec<Page<'a>>, TooDense> {
    let (poster, needed) = densest(posters);
    if needed > room(sheet) {
        let would_do = LabelSheet::KNOWN
            .iter()
            .filter(|other| needed <= room(other))
            .map(|other| other.name)
            .collect();
        return Err(TooDense {
            poster,
            needed_millimetres: needed,
            room_millimetres: room(sheet),
            would_do,
        });
    }
    if posters.iter().any(|poster| !poster.photos.is_empty()) {
        typist.warn(Warning::PhotosLeftOut);
    }
    let per_page = sheet.labels_a_page();
    let used = used % per_page;
    let labels: Vec<_> = posters
        .iter()
        .flat_map(|poster| poster.codes.iter().map(move |code| (poster, code)))
        .collect();
    let copies =
        if posters.len() == 1 { ((per_page - used) / labels.len().max(1)).max(1) } else { 1 };

    let mut pages: Vec<Page> = Vec::new();
    for (place, &(poster, code)) in (used..).zip(labels.iter().cycle().take(copies * labels.len()))
    {
        if pages.len() <= place / per_page {
            pages.push(Page::new((sheet.page.0 * MILLIMETRE, sheet.page.1 * MILLIMETRE)));
        }
        let page = &mut pages[place / per_page];
        let area = sheet.area(place % per_page);
        if sheet.has_cut_marks {
            draw_cut_marks(page, area);
        }
        draw_label(page, area, poster, code, needed as f32, typist);
    }
    Ok(pages)
}

/// `needed` is in millimetres, and the same for a whole batch, so that its labels look alike.
fn draw_label<'a>(
    page: &mut Page<'a>,
    area: Area,
    poster: &Poster,
    code: &'a Code,
    needed: f32,
    typist: &mut Typist,
) {
    let size = (area.width / MILLIMETRE, area.height / MILLIMETRE);
    let (beside, below) = code_sides(size);
    let title = poster.headings.first().map_or("", String::as_str);
    let (code_area, text_area, align) = if beside >= below {
        let side = beside.min(0.6 * size.0).max(needed) * MILLIMETRE;
        let margin =
            ((area.height - side) / 2.0).clamp(CODE_MARGIN * MILLIMETRE, TEXT_MARGIN * MILLIMETRE);
        let (start, rest) = area.split_at_start(side + margin, 0.0, is_right_to_left(title));
        let (_, place) = start.split_at_start(margin, 0.0, is_right_to_left(title));
        let (_, text) =
            rest.split_at_start(TEXT_MARGIN * MILLIMETRE, 0.0, !is_right_to_left(title));
        let text = Area {
            top: text.top + TEXT_MARGIN * MILLIMETRE,
            height: text.height - 2.0 * TEXT_MARGIN * MILLIMETRE,
            ..text
        };
        (place.fitting(side, side), text, Align::Start)
    } else {
        let side = below.min(size.1 - CARD_TEXT_HEIGHT).max(needed) * MILLIMETRE;
        let place = Area::square(
            area.left + (area.width - side) / 2.0,
            area.top + CODE_MARGIN * MILLIMETRE,
            side,
        );
        let text = area.inset(TEXT_MARGIN * MILLIMETRE);
        (
            place,
            Area { top: place.bottom(), height: text.bottom() - place.bottom(), ..text },
            Align::Centre,
        )
    };
    page.items.push(Item::Code(code, code_area));

    // What tells one label from another comes first. The rest is added while there is room for it.
    let largest = (text_area.width / 6.0).clamp(9.0, 20.0).min(text_area.height / 3.2);
    let mut paragraphs =
        vec![paragraph(title, bold(largest)), paragraph(&code.label, bold(0.6 * largest))];
    let actions = poster.instructions.iter().filter_map(|own| Some(own.first()?.0.as_str()));
    let extras = actions.chain(poster.contact.as_deref()).chain(poster.address.as_deref());
    for (index, extra) in extras.enumerate() {
        paragraphs.push(paragraph(extra, plain(0.55 * largest)));
        if index > 0 && estimated_height(&paragraphs, text_area.width) > 1.15 * text_area.height {
            paragraphs.pop();
            if index < poster.instructions.len() {
                typist.warn(Warning::LanguagesLeftOut(index));
            } else if Some(extra) == poster.contact.as_deref() {
                typist.warn(Warning::Cut(extra.to_owned()));
            }
            break;
        }
    }
    typist.fit(page, &paragraphs, text_area, align);
}

fn draw_cut_marks(page: &mut Page, area: Area) {
    const HAIRLINE: f32 = 0.4;
    let length = CUT_MARK * MILLIMETRE;
    for x in [area.left, area.right()] {
        for y in [area.top, area.bottom()] {
            page.fill(Area::new(x - length / 2.0, y, length, HAIRLINE), 0.0, BLACK);
            page.fill(Area::new(x, y - length / 2.0, HAIRLINE, length), 0.0, BLACK);
        }
    }
}
