//! Pages as lists of areas, with fonts of any width.

use eqr_layout::*;
use proptest::prelude::*;

/// Each character is so many ems wide.
struct Font(f32);

impl Measure for Font {
    fn width(&self, text: &str, style: Style) -> f32 {
        text.chars().count() as f32 * self.0 * style.size
    }

    fn picture_size(&self, file: &str) -> Option<(u32, u32)> {
        (file != "lost.jpg").then_some((300, 400))
    }
}

fn poster(title: &str, millimetres: usize, parts: usize) -> Poster {
    let step = |what: &str| (what.to_owned(), "Then tap the link. You need no app.".to_owned());
    Poster {
        headings: vec![title.to_owned()],
        instructions: vec![vec![step("Point your camera here"), step("No signal?")]],
        codes: vec![Code { millimetres, ..Code::default() }; parts],
        ..Poster::default()
    }
}

fn code_areas(document: &Document) -> Vec<(usize, Area)> {
    let of_page = |(number, page): (usize, &Page)| {
        let areas = page
            .items
            .iter()
            .filter_map(|item| if let Item::Code(_, area) = item { Some(*area) } else { None });
        areas.map(|area| (number, area)).collect::<Vec<_>>()
    };
    document.pages.iter().enumerate().flat_map(of_page).collect()
}

fn lines<'d>(page: &'d Page) -> impl Iterator<Item = &'d Line> {
    page.items.iter().filter_map(|item| if let Item::Text(line) = item { Some(line) } else { None })
}

fn holds(outer: Area, inner: Area) -> bool {
    let outer = outer.inset(-0.05);
    outer.left <= inner.left
        && outer.top <= inner.top
        && inner.right() <= outer.right()
        && inner.bottom() <= outer.bottom()
}

fn product() -> impl Strategy<Value = Product> {
    let paper = prop::sample::select(&Paper::ALL[..]);
    let own = (20..150u32, 20..150u32)
        .prop_map(|(a, b)| LabelSheet::parse(&format!("{a}x{b}"), Paper::A4).unwrap());
    let sheet = prop_oneof![prop::sample::select(LabelSheet::KNOWN.to_vec()), own];
    prop_oneof![
        paper.clone().prop_map(Product::Posters),
        paper.prop_map(Product::Cards),
        (sheet, 0..8usize).prop_map(|(sheet, used)| Product::Labels(sheet, used)),
    ]
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(600))]
    #[test]
    fn codes_keep_their_place_in_any_font_and_no_text_touches_them(
        title in "([a-zW]{1,30} |洗濯機|غسالة ){1,30}",
        note in "([a-z]{1,9} ){0,200}",
        (millimetres, parts, photos, languages) in (18..112usize, 1..5usize, 0..6usize, 1..9usize),
        product in product(),
    ) {
        let mut poster = poster(&title, millimetres, parts);
        poster.photos = vec![("a.jpg".to_owned(), title.clone()); photos];
        poster.notes = vec![(1, note)];
        poster.instructions = vec![poster.instructions[0].clone(); languages];
        poster.pictogram = Some(1).filter(|_| photos % 2 == 1);
        let posters = [poster];
        let [narrow, wide] = [0.4, 0.9].map(|ems| lay_out(&posters, &product, &Font(ems)));
        let (Ok(narrow), Ok(wide)) = (&narrow, &wide) else {
            prop_assert!(narrow.is_err_and(|refusal| refusal.needed_millimetres > refusal.room_millimetres));
            return Ok(());
        };
        prop_assert_eq!(code_areas(narrow), code_areas(wide));
        prop_assert!(code_areas(wide).len() >= parts && code_areas(wide)[0].0 == 0);
        for (place, (number, code)) in code_areas(wide).into_iter().enumerate() {
            let page = &wide.pages[number];
            let bounds = match &product {
                Product::Labels(sheet, used) => sheet.area((used + place) % sheet.labels_a_page()),
                _ => Area::new(0.0, 0.0, page.width, page.height),
            };
            prop_assert!(holds(bounds, code) && code.width + 0.01 >= millimetres as f32 * MILLIMETRE, "{:?}", code);
            for line in lines(page) {
                let ink = Area::new(line.left, line.baseline - 0.8 * line.style.size, line.width, line.style.size);
                let is_apart = ink.right() <= code.left + 0.05 || ink.left + 0.05 >= code.right() || ink.bottom() <= code.top || ink.top >= code.bottom();
                prop_assert!(is_apart && holds(Area::new(0.0, 0.0, page.width, page.height), ink), "{:?}", line);
                prop_assert!(line.style.size >= 7.0);
            }
        }
        let is_cut = wide.pages.iter().flat_map(lines).any(|line| line.text.ends_with('…'));
        prop_assert!(!is_cut || wide.warnings.iter().any(|warning| matches!(warning, Warning::Cut(_))));
    }
}

#[test]
fn the_known_sheets_start_where_their_maker_says() {
    let corners = LabelSheet::KNOWN
        .map(|sheet| [sheet.area(0).left, sheet.area(0).top].map(|points| points / MILLIMETRE));
    let published =
        [[4.67, 13.04], [4.67, 15.15], [7.2, 15.15], [3.96, 12.7], [3.96, 12.7], [0.0, 0.0]];
    for (own, published) in corners.concat().into_iter().zip(published.concat()) {
        assert!((own - published).abs() < 0.02, "{own} for {published}");
    }
    assert_eq!(LabelSheet::parse("Avery l7160", Paper::A4), Some(LabelSheet::KNOWN[2].clone()));
    assert_eq!(LabelSheet::parse("70,5 × 50 mm", Paper::A4).unwrap().page, (70.5, 50.0));
    assert_eq!(LabelSheet::parse("70x50:3x5", Paper::A4).unwrap().area(4).left, 70.0 * MILLIMETRE);
    for wrong in ["L7161", "70x50:4x5", "70x50:0x1", "5x5", "NaNx50", "70"] {
        assert_eq!(LabelSheet::parse(wrong, Paper::A4), None, "{wrong}");
    }
}

#[test]
fn a_batch_fills_a_used_sheet_in_reading_order() {
    let posters: Vec<_> = (1..=4).map(|number| poster(&format!("Dryer{number}"), 60, 1)).collect();
    let sheet = LabelSheet::KNOWN[0].clone();
    let document = lay_out(&posters, &Product::Labels(sheet.clone(), 5), &Font(0.5)).unwrap();
    let titles =
        document.pages.iter().flat_map(lines).filter(|line| line.text.starts_with("Dryer"));
    for ((title, place), number) in titles.zip([5, 6, 7, 0]).zip(1..) {
        assert!(
            title.text.ends_with(&number.to_string())
                && holds(sheet.area(place), Area::square(title.left, title.baseline, 1.0))
        );
    }
    assert_eq!(
        code_areas(&document).iter().map(|(page, _)| *page).collect::<Vec<_>>(),
        [0, 0, 0, 1]
    );
    assert_eq!(
        code_areas(&lay_out(&posters[..1], &Product::Labels(sheet, 5), &Font(0.5)).unwrap()).len(),
        3
    );
}

#[test]
fn a_code_that_is_too_dense_is_refused_with_the_sheets_that_would_do() {
    let posters = [poster("A", 30, 1), poster("B", 61, 1)];
    let refusal = lay_out(&posters, &Product::Labels(LabelSheet::KNOWN[2].clone(), 0), &Font(0.5))
        .err()
        .unwrap();
    assert_eq!(refusal.poster, 1);
    assert_eq!(
        refusal.to_string(),
        "the code needs 61 mm, and has room for 37 mm; it fits L7165, 5164, roll-62, or shorten the guide"
    );
}

#[test]
fn a_long_title_stays_legible_and_a_missing_photo_is_named() {
    let mut long = poster(&"The tumble dryer in the second cellar ".repeat(20), 40, 1);
    long.photos.push(("lost.jpg".to_owned(), String::new()));
    let posters = [long];
    let cards = lay_out(&posters, &Product::Cards(Paper::A4), &Font(0.55)).unwrap();
    assert!(lines(&cards.pages[0]).any(|line| line.text.ends_with('…') && line.style.size >= 7.0));
    assert!(matches!(cards.warnings[..], [Warning::PhotosLeftOut, Warning::Cut(_)]));
    let sheet = lay_out(&posters, &Product::Posters(Paper::A4), &Font(0.55)).unwrap();
    assert_eq!(
        (sheet.pages.len(), sheet.warnings),
        (1, vec![Warning::MissingPicture("lost.jpg".to_owned())])
    );
}
