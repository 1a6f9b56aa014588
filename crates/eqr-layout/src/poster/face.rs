//! The fixed parts of a poster's first page, and the size of its codes.

use super::flow;
use crate::page::{BLACK, GREEN, WHITE, ink_on};
use crate::text::{
    Align, Paragraph, Typist, bold, estimated_height, is_right_to_left, paragraph, plain,
};
use crate::{Area, Colour, Item, MILLIMETRE, Page, Paper, Poster, Warning, smallest_millimetres};

/// On A4, in millimetres. Everything scales with the paper.
const MARGIN: f32 = 12.0;
const GAP: f32 = 5.0;
const EMBLEM: f32 = 26.0;
const APP_ICON: f32 = 11.0;
/// A larger code only makes readers step back.
const LARGEST_CODE: f32 = 140.0;
const COMFORTABLE_CODE: f32 = 85.0;
const COMFORTABLE_PART: f32 = 60.0;
const TITLE_POINTS: [f32; 6] = [54.0, 46.0, 40.0, 34.0, 28.0, 22.0];
const TALLEST_TITLE: f32 = 46.0;
const MOST_LANGUAGES: usize = 6;

/// It depends on no font, so the codes lie in the same place wherever the poster is made.
pub struct Face<'a> {
    pub poster: &'a Poster,
    pub paper: Paper,
    /// 1 for A4.
    pub scale: f32,
    /// That of the texts and gaps, which give way to a large code.
    tightness: f32,
    pub languages: usize,
    pub margins: Area,
    band: Area,
    action: Area,
    /// For the codes, the photos and the notes.
    pub body: Area,
    foot: Area,
    pub code_side: f32,
    pub columns: usize,
}

impl<'a> Face<'a> {
    /// The error is the side that a code has room for.
    pub fn plan(poster: &'a Poster, paper: Paper) -> Result<Self, f32> {
        let needed = smallest_millimetres(poster) as f32 * MILLIMETRE;
        let all = poster.instructions.len().max(poster.headings.len()).clamp(1, MOST_LANGUAGES);
        let mut room = 0.0;
        for languages in (1..=all).rev() {
            for tightness in [1.0, 0.85, 0.7] {
                let mut face = Self::with(poster, paper, languages, tightness);
                room = (face.body.height - face.around_a_code())
                    .min(face.body.width - 2.0 * face.frame());
                if needed <= room {
                    face.size_codes(needed, room);
                    return Ok(face);
                }
            }
        }
        Err(room)
    }

    fn with(poster: &'a Poster, paper: Paper, languages: usize, tightness: f32) -> Self {
        let (width, height) = paper.points();
        let scale = (paper.size.0 / 210.0).min(paper.size.1 / 285.0);
        let margins =
            Area::new(0.0, 0.0, width, height).inset((MARGIN * scale).max(6.0) * MILLIMETRE);
        let (band, action, body, foot) = Default::default();
        let mut face = Self {
            poster,
            paper,
            scale,
            tightness,
            languages,
            margins,
            band,
            action,
            body,
            foot,
            code_side: 0.0,
            columns: 1,
        };
        let gap = face.length(GAP);
        let emblem = if face.has_emblem() { face.length(EMBLEM) } else { 0.0 };
        let titles =
            estimated_height(&face.titles(), face.title_width()).min(face.length(TALLEST_TITLE));
        face.band = Area { height: titles.max(emblem) + 2.0 * gap, ..margins };
        face.action = Area {
            top: face.band.bottom() + gap,
            height: estimated_height(&face.actions(), margins.width),
            ..margins
        };
        let icon = face.length(APP_ICON);
        let small_print =
            estimated_height(&face.small_print(&face.facts()), margins.width - icon - gap)
                .min(0.2 * height);
        let foot = small_print.max(icon) + 0.6 * gap;
        face.foot = Area { top: margins.bottom() - foot, height: foot, ..margins };
        let top = face.action.bottom() + 0.6 * gap;
        face.body = Area { top, height: face.foot.top - 0.6 * gap - top, ..margins };
        face
    }

    /// As large as leaves room for the photos and the notes, and never smaller than is sensible.
    fn size_codes(&mut self, needed: f32, room: f32) {
        let count = self.poster.codes.len();
        let cell = |columns: usize| {
            self.body.width / columns as f32
                - 2.0 * self.frame()
                - self.length(GAP) * (columns - 1) as f32 / 2.0
        };
        let columns = if count > 1 && needed <= cell(2) { 2 } else { 1 };
        let rows = count.div_ceil(columns).max(1) as f32;
        let spare = (self.body.height - flow::estimated_extras(self)) / rows - self.around_a_code();
        let comfortable =
            if count == 1 { COMFORTABLE_CODE } else { COMFORTABLE_PART } * self.scale * MILLIMETRE;
        let largest = (LARGEST_CODE * self.scale * MILLIMETRE).min(cell(columns)).min(room);
        self.columns = columns;
        self.code_side = spare.max(comfortable).min(largest).max(needed);
    }

    /// Millimetres on A4, as points here.
    pub fn length(&self, millimetres: f32) -> f32 {
        millimetres * MILLIMETRE * self.scale * self.tightness
    }

    pub fn points(&self, on_a4: f32) -> f32 {
        on_a4 * self.scale * self.tightness
    }

    /// The thickness of the corners around a code.
    pub fn frame(&self) -> f32 {
        self.length(1.8)
    }

    pub fn label_height(&self) -> f32 {
        if self.poster.codes.len() > 1 { 2.0 * bold(self.points(13.0)).size } else { 0.0 }
    }

    /// The height that a code takes beside its own.
    pub fn around_a_code(&self) -> f32 {
        2.0 * self.frame() + self.label_height()
    }

    pub fn colour(&self) -> Colour {
        self.poster.colour.unwrap_or(GREEN)
    }

    /// For lines on white, where a pale colour would vanish.
    pub fn dark_colour(&self) -> Colour {
        if ink_on(self.colour()) == WHITE { self.colour() } else { BLACK }
    }

    fn has_emblem(&self) -> bool {
        self.poster.logo.is_some() || self.poster.pictogram.is_some()
    }

    fn title_width(&self) -> f32 {
        let emblem = if self.has_emblem() { self.length(EMBLEM + GAP) } else { 0.0 };
        self.margins.width - 2.0 * self.length(GAP) - emblem
    }

    /// The first is as large as takes two lines or, if it is long, four.
    fn titles(&self) -> Vec<Paragraph<'a>> {
        let Some((title, translations)) = self.poster.headings.split_first() else {
            return Vec::new();
        };
        let room =
            self.length(if translations.is_empty() { TALLEST_TITLE } else { 0.75 * TALLEST_TITLE });
        let fits = |points: &f32| {
            estimated_height(&[paragraph(title, bold(self.points(*points)))], self.title_width())
                <= room
        };
        let points =
            TITLE_POINTS.into_iter().find(fits).unwrap_or(TITLE_POINTS[TITLE_POINTS.len() - 1]);
        let colour = ink_on(self.colour());
        let mut titles = vec![Paragraph { text: title, style: bold(self.points(points)), colour }];
        let translation = |text: &'a String| Paragraph {
            text,
            style: plain(self.points(points.min(40.0) * 0.55)),
            colour,
        };
        titles.extend(translations.iter().take(self.languages - 1).map(translation));
        titles
    }

    fn instructions(&self, index: usize) -> impl Iterator<Item = &'a (String, String)> + use<'a> {
        self.poster.instructions.iter().take(self.languages).filter_map(move |own| own.get(index))
    }

    fn actions(&self) -> Vec<Paragraph<'a>> {
        let first = [26.0, 22.0].get(self.languages - 1).unwrap_or(&17.0);
        let mut paragraphs = Vec::new();
        for (at, (action, detail)) in self.instructions(0).enumerate() {
            let points = if at == 0 { *first } else { 0.75 * first };
            paragraphs.push(paragraph(action, bold(self.points(points))));
            paragraphs.push(paragraph(detail, plain(self.points(0.6 * points))));
        }
        paragraphs
            .extend(self.poster.lock.iter().map(|lock| paragraph(lock, bold(self.points(12.0)))));
        paragraphs
    }

    /// The alternatives to a phone's camera, then the date and the signer.
    fn facts(&self) -> Vec<String> {
        let alternative = |(heading, detail): &(String, String)| {
            let stop = if heading.ends_with(char::is_alphanumeric) { ": " } else { " " };
            [heading, stop, detail].concat()
        };
        let edition: Vec<_> =
            self.poster.date.iter().chain(&self.poster.signature).map(String::as_str).collect();
        self.instructions(1).map(alternative).chain([edition.join(" · ")]).collect()
    }

    fn small_print<'t>(&'t self, facts: &'t [String]) -> Vec<Paragraph<'t>> {
        let contact =
            self.poster.contact.iter().map(|contact| paragraph(contact, bold(self.points(15.0))));
        contact.chain(facts.iter().map(|fact| paragraph(fact, plain(self.points(10.0))))).collect()
    }

    /// All but the body.
    pub fn draw(&self, typist: &mut Typist) -> Page<'a> {
        let mut page = Page::new(self.paper.points());
        let gap = self.length(GAP);
        let is_right_to_left =
            self.poster.headings.first().is_some_and(|title| is_right_to_left(title));
        page.fill(self.band, gap, self.colour());
        let inside = self.band.inset(gap);
        if self.has_emblem() {
            let (emblem, title) = inside.split_at_start(self.length(EMBLEM), gap, is_right_to_left);
            self.draw_emblem(&mut page, emblem.fitting(1.0, 1.0), typist);
            typist.fit(&mut page, &self.titles(), title, Align::Start);
        } else {
            typist.fit(&mut page, &self.titles(), inside, Align::Centre);
        }
        typist.fit(&mut page, &self.actions(), self.action, Align::Centre);

        page.fill(Area { height: 0.75, ..self.foot }, 0.0, self.dark_colour());
        let under_rule = Area {
            top: self.foot.top + 0.6 * gap,
            height: self.foot.height - 0.6 * gap,
            ..self.foot
        };
        let (icon, text) = under_rule.split_at_start(self.length(APP_ICON), gap, is_right_to_left);
        page.draw_app_icon(icon.fitting(1.0, 1.0));
        typist.fit(&mut page, &self.small_print(&self.facts()), text, Align::Start);
        page
    }

    fn draw_emblem(&self, page: &mut Page<'a>, area: Area, typist: &mut Typist) {
        let Some(logo) = &self.poster.logo else {
            page.items.extend(
                self.poster
                    .pictogram
                    .map(|number| Item::Pictogram(number, area, ink_on(self.colour()))),
            );
            return;
        };
        page.fill(area, 0.1 * area.width, WHITE);
        match typist.measure.picture_size(logo) {
            Some((width, height)) => {
                page.items.push(Item::Picture(
                    logo,
                    area.inset(0.07 * area.width).fitting(width as f32, height as f32),
                ));
            }
            None => typist.warn(Warning::MissingPicture(logo.clone())),
        }
    }
}
