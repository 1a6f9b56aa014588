//! Ordinary QR codes against parts, which carry no mark to tell them by.

mod support;

use encoding_rs::Encoding;
use eqr::qrtree::Instruction::Print;
use eqr::text::Marks;
use eqr::*;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use support::{script, text, tree};

/// Character sets, with an ECI number and words.
const TEXTS: [(&str, u32, &str); 14] = [
    (
        "windows-1252",
        23,
        "Früh geöffnet für Gäste über Weihnachten Ärger Straße Getränke im Haus täglich Küche schön",
    ),
    (
        "windows-1252",
        3,
        "Été café déjà fermé où Écoutez crème brûlée à côté marché goûter entrée église hôtel",
    ),
    (
        "windows-1252",
        3,
        "señor mañana año aquí información menú día jamón recepción città perché não coração",
    ),
    (
        "iso-8859-2",
        4,
        "Dziękujemy za zakupy życzymy miłego dnia wejście główne sklep czynny codziennie proszę",
    ),
    (
        "windows-1250",
        21,
        "Děkujeme za návštěvu otevřeno každý den příjemný pobyt vstup zakázán přejeme",
    ),
    (
        "windows-1251",
        22,
        "Добро пожаловать в наш магазин работает каждый день вход справа спасибо за покупку",
    ),
    (
        "koi8-r",
        14,
        "добрый день магазин открыт сегодня вход справа спасибо за покупку меню ресторана",
    ),
    (
        "iso-8859-7",
        9,
        "Καλώς ήρθατε στο κατάστημα ανοιχτά κάθε μέρα είσοδος δεξιά ευχαριστούμε πολύ",
    ),
    ("windows-1254", 11, "Hoş geldiniz mağaza her gün açık giriş sağda teşekkür ederiz çıkış için"),
    ("windows-1256", 24, "مرحبا بكم في المتجر مفتوح كل يوم المدخل على اليمين شكرا لكم"),
    (
        "shift_jis",
        20,
        "いらっしゃいませ 本日は 営業中です 入口は 右側に あります メニュー ありがとう 東京駅",
    ),
    ("gbk", 29, "欢迎光临 本店每天 营业时间 入口在右边 谢谢惠顾 请扫码点餐 我们的产品 联系电话"),
    ("big5", 28, "歡迎光臨 本店每天 營業時間 入口在右邊 謝謝惠顧 我們的產品 請勿吸煙"),
    ("euc-kr", 30, "어서 오세요 매일 영업합니다 입구는 오른쪽에 있습니다 감사합니다 메뉴를 보세요"),
];

fn sentence(words: &str, picks: &[Index]) -> String {
    let words: Vec<_> = words.split(' ').collect();
    picks.iter().map(|pick| *pick.get(&words)).collect::<Vec<_>>().join(" ")
}

fn encoded(charset: &str, text: &str) -> Vec<u8> {
    Encoding::for_label(charset.as_bytes()).unwrap().encode(text).0.into()
}

/// The parts of a message as the first release cut them, for a version at level H.
fn printed_before(message: &str, version: u8) -> Vec<Vec<u8>> {
    let (body, capacity) = (
        script(tree(vec![Print(text(message))])).write(Protection::Checksum).unwrap(),
        Correction::H.capacity(version),
    );
    let mut ways = (body.len().div_ceil(8 * capacity).max(2)..=256)
        .filter_map(|count| split_into_parts(&body, count));
    ways.find(|parts| parts.iter().all(|part| part.len() <= capacity)).unwrap_or_default()
}

fn picks(count: std::ops::Range<usize>) -> impl Strategy<Value = Vec<Index>> {
    proptest::collection::vec(any::<Index>(), count)
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(1500))]

    #[test]
    fn a_text_in_a_declared_character_set_is_that_text((charset, eci, words) in select(&TEXTS), picks in picks(1..12)) {
        prop_assume!(charset != "koi8-r");
        let (text, mut marks) = (sentence(words, &picks), Marks::default());
        marks.charsets.push((0, Some(eci)));
        prop_assert_eq!(Arrival::of_symbol(&encoded(charset, &text), &marks), Ok(Arrival::Ordinary(text)));
    }

    #[test]
    fn an_undeclared_text_is_never_a_part_or_damaged((charset, _, words) in select(&TEXTS), picks in picks(1..12)) {
        let text = sentence(words, &picks) + if picks.len() > 1 { "." } else { "" };
        let utf16: Vec<_> = ["\u{feff}", &text].concat().encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [encoded(charset, &text), utf16] {
            prop_assert!(matches!(Arrival::of(&bytes), Ok(Arrival::Ordinary(_))), "{charset}: {text}");
        }
    }

    #[test]
    fn a_product_label_is_never_a_part_or_damaged(item in "[0-9]{14}", batch in "[A-Z0-9]{1,12}", serial in "[0-9]{1,12}", starts_with_batch: bool) {
        let (label, expected) = match starts_with_batch {
            true => (format!("10{batch}\x1d01{item}21{serial}"), format!("GS1 (10){batch}(01){item}(21){serial}")),
            false => (format!("01{item}10{batch}\x1d21{serial}"), format!("GS1 (01){item}(10){batch}(21){serial}")),
        };
        let mut marks = Marks::default();
        marks.is_gs1 = true;
        prop_assert_eq!(Arrival::of_symbol(label.as_bytes(), &marks), Ok(Arrival::Ordinary(expected)));
        for bare in [label, format!("[)>\x1e06\x1dP{batch}\x1dS{serial}\x1e\x04")] {
            prop_assert!(matches!(Arrival::of(bare.as_bytes()), Ok(Arrival::Ordinary(_))), "{bare:?}");
        }
    }
}

#[test]
fn the_likeliest_character_set_is_the_right_one() {
    for (charset, _, words) in TEXTS {
        assert_eq!(Arrival::of(&encoded(charset, words)), Ok(Arrival::Ordinary(words.to_owned())));
    }
}

/// With `--nocapture`, prints the figures in `docs/format.md`.
#[test]
fn the_parts_of_the_first_release_still_join_and_hardly_any_looks_like_text() {
    let (mut parts, mut misjudged) = ([0; 2], [0; 2]);
    let english = "Close the tap, then wait until the green lamp has stopped flashing.";
    let accented = format!("Voilà. {english} {english} {english}");
    for words in TEXTS.map(|(.., words)| words).into_iter().chain([english, &accented]) {
        for (version, shift) in
            (1..=12).flat_map(|version| (0..16).map(move |shift| (version, shift)))
        {
            let message =
                ".".repeat(shift) + &[words, ". "].concat().repeat(1 + usize::from(version) / 2);
            let payloads = printed_before(&message, version);
            assert!(payloads.is_empty() || eqr::Envelope::read(&payloads).is_ok(), "{message}");
            let class = usize::from(version > 4);
            parts[class] += payloads.len();
            misjudged[class] += payloads
                .iter()
                .filter(|payload| !matches!(Arrival::of(payload), Ok(Arrival::Part(_))))
                .count();
        }
    }
    println!("versions 1 to 4, then 5 to 12: {misjudged:?} of {parts:?} look like text when alone");
    assert!(
        misjudged[0] * 100 < parts[0] && misjudged[1] * 2000 < parts[1],
        "{misjudged:?} of {parts:?}"
    );
}
