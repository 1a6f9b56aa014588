//! A rough model of written text in any script. It only has to tell text from other bytes, and one
//! character set from another.

/// Of each alphabet, the letters that make up most of its text.
const FREQUENT: &str = "etaoinsrlоеаинтсрвлαοειτνσηρיוהלאמרתباليمنورานรอกเมงย";
const RARE: &str = "qxjzъёэщфюцξψζףץ";
const USUAL_ACCENTS: &str = "éèàüöäßçñáíóúêãõâôîìòùåøąćęłńśźżčěřšžůőýğışű";
const USUAL_SIGNS: &str = "€°£’“”„–«»¿¡§№…、。，！？：（）「」・ー";
const USUAL_IDEOGRAPHS: &str = "的一是不了在人有我他这這个個们們中来來上大为為和国國地到以说說时時要就出会會可也你对對生能而子那得于自之年过過发發后後作里用道行所家方多么法如同现現当没動动面起看定天分还進进好小部其些主理心本前开開日机機请請水电電门門关關东東京口入全安使世界迎欢歡店号\
    이다는의에을를하가고지한로서기사은도시리수어자나대인니습세요있해주안녕합문입오";

#[derive(Clone, Copy, PartialEq)]
enum Script {
    None,
    Latin,
    Greek,
    Cyrillic,
    Hebrew,
    Arabic,
    Thai,
    EastAsian,
}

fn script(character: char) -> Script {
    match character {
        'a'..='z' | 'A'..='Z' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ſ' => Script::Latin,
        'Ά'..='ώ' => Script::Greek,
        'Ѐ'..='ӿ' => Script::Cyrillic,
        'א'..='ת' => Script::Hebrew,
        'ء'..='ي' => Script::Arabic,
        'ก'..='๎' => Script::Thai,
        'ぁ'..='ヶ' | '一'..='鿿' | '가'..='힣' => Script::EastAsian,
        _ => Script::None,
    }
}

/// In tenths of a bit.
fn letter_cost(small: char, script: Script) -> i32 {
    match small {
        'ぁ'..='ヶ' => 75,
        _ if script == Script::EastAsian && USUAL_IDEOGRAPHS.contains(small) => 90,
        '가'..='힣' => 122,
        _ if script == Script::EastAsian => 128,
        _ if FREQUENT.contains(small) => 43,
        _ if RARE.contains(small) => 85,
        _ if script != Script::Latin || small.is_ascii() => 60,
        'ı' => 65,
        _ if USUAL_ACCENTS.contains(small) => 85,
        _ => 130,
    }
}

/// About how many bits it takes to say `text`.
pub(super) fn cost(text: &str) -> i32 {
    let (mut tenths, mut previous, mut was_capital) = (0, ' ', false);
    let mut latest_script = Script::Latin;
    let small_text = super::lower_case(&text.replace('İ', "I"));
    for (character, small) in text.chars().zip(small_text.chars()) {
        let (own, before) = (script(character), script(previous));
        let is_capital = character != small;
        tenths += match character {
            _ if own != Script::None => {
                let case = match (is_capital, was_capital) {
                    (true, false) if before == own => 80,
                    (true, false) => 20,
                    (true, true) | (false, true) => 8,
                    _ => 0,
                };
                let change = match before {
                    _ if own == latest_script => 0,
                    Script::None => 35,
                    _ if own == Script::EastAsian || before == Script::EastAsian => 60,
                    _ => 110,
                };
                let is_accented = |letter: char| !letter.is_ascii() && letter != 'ı';
                // Two accents seldom meet, and these three end their word.
                let accents = own == Script::Latin
                    && (is_accented(character) && is_accented(previous)
                        || "ìòù".contains(previous));
                latest_script = own;
                letter_cost(small, own) + case + change + if accents { 25 } else { 0 }
            }
            ' ' => 30,
            '0'..='9' if previous.is_ascii_digit() => 38,
            '0'..='9' | '.' | ',' | '-' | ':' | '/' | '\'' | '!' | '?' | '\n' => 72,
            '\x1d' => 80,
            _ if character.is_ascii() || USUAL_SIGNS.contains(character) => 110,
            _ => 170,
        };
        (previous, was_capital) = (character, is_capital);
    }
    tenths / 10
}
