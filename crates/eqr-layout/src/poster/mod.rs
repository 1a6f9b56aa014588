//! A poster: its title in a band, what to do, the code, photos and notes, and a foot.

mod face;
mod flow;

use crate::text::Typist;
use crate::{MILLIMETRE, Page, Paper, Poster, TooDense, Warning, smallest_millimetres};
use face::Face;
use flow::Flow;

pub fn pages<'a>(
    posters: &'a [Poster],
    paper: Paper,
    typist: &mut Typist,
) -> Result<Vec<Page<'a>>, TooDense> {
    let mut pages = Vec::new();
    for (index, poster) in posters.iter().enumerate() {
        let face = Face::plan(poster, paper).map_err(|room| TooDense {
            poster: index,
            needed_millimetres: smallest_millimetres(poster),
            room_millimetres: (room / MILLIMETRE) as usize,
            would_do: Paper::ALL
                .into_iter()
                .filter(|&other| Face::plan(poster, other).is_ok())
                .map(|other| other.name)
                .collect(),
        })?;
        if face.languages < poster.instructions.len().max(poster.headings.len()) {
            typist.warn(Warning::LanguagesLeftOut(face.languages));
        }
        let mut flow = Flow::after(face.draw(typist), &face, typist);
        flow.codes(&face);
        flow.photos(poster);
        flow.notes(poster);
        for text in &poster.texts {
            flow.numbered(text);
        }
        pages.extend(flow.finish());
    }
    Ok(pages)
}
