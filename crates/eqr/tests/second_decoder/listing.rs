//! Prints a guide as the vectors list it.

use crate::{
    pictograms,
    structure::{Number, Operand, Structure},
    text::Language,
};

pub fn print(structure: &Structure, languages: &[Language], url: Option<&str>) -> String {
    let mut lines = head(structure, languages, url);
    let mut slots = Vec::new();
    let mut instructions = Vec::new();
    for (index, instruction) in structure.instructions.iter().enumerate() {
        let mut words = vec![format!("({index}) {}", instruction.operation)];
        words.extend(instruction.operand.iter().map(|it| operand(it, languages, &mut slots)));
        words.extend(instruction.pictogram.map(|it| format!("icon {}", pictograms::name(it))));
        words.extend(instruction.target.map(|target| format!("({target})")));
        instructions.push(words.join(" "));
    }
    lines.extend(slots.iter().map(|number| format!("#@dictionary {number}")));
    lines.extend(instructions);
    lines.join("\n") + "\n"
}

fn head(structure: &Structure, languages: &[Language], url: Option<&str>) -> Vec<String> {
    let mut lines = vec!["#@format guide".to_owned()];
    lines.extend(languages[0].tag.iter().map(|tag| format!("#@language {tag}")));
    let others: Vec<&str> = languages[1..].iter().filter_map(|it| it.tag.as_deref()).collect();
    if !others.is_empty() {
        lines.push(format!("#@languages {}", others.join(" ")));
    }
    if let Some([year, month, day]) = structure.date {
        lines.push(format!("#@date {year}-{month:02}-{day:02}"));
    }
    lines.extend(url.map(|url| format!("#@url {}", quoted(url))));
    let title = structure.title.map(|text| ("title", String::new(), text));
    let notes = structure.notes.iter().map(|&(number, text)| ("note", format!(" {number}"), text));
    for (directive, number, text) in title.into_iter().chain(notes) {
        for (tag, wording) in wordings(text, languages) {
            let suffix = tag.map(|tag| format!(".{tag}")).unwrap_or_default();
            lines.push(format!("#@{directive}{suffix}{number} {wording}"));
        }
    }
    lines
}

/// A text in each language that has it. A listing leaves out the first language's tag.
fn wordings(text: usize, languages: &[Language]) -> impl Iterator<Item = (Option<&str>, String)> {
    languages.iter().enumerate().filter_map(move |(index, language)| {
        let tag = language.tag.as_deref().filter(|_| index > 0);
        Some((tag, quoted(language.texts[text].as_ref()?)))
    })
}

/// A specific dictionary takes the next of `slots` when it is first used.
fn operand(operand: &Operand, languages: &[Language], slots: &mut Vec<u64>) -> String {
    match operand {
        Operand::Text(text) => wordings(*text, languages)
            .flat_map(|(tag, wording)| tag.map(str::to_owned).into_iter().chain([wording]))
            .collect::<Vec<_>>()
            .join(" "),
        Operand::Note(number) => number.to_string(),
        Operand::GlobalWord(word) => format!("global[{word}]"),
        Operand::SpecificWord { dictionary, word } => {
            if !slots.contains(dictionary) {
                slots.push(*dictionary);
            }
            let slot = slots.iter().position(|it| it == dictionary).unwrap();
            format!("specific[{slot}][{word}]")
        }
        Operand::Comparison(relation, Number::Integer(value)) => format!("{relation} {value}"),
        Operand::Comparison(relation, Number::Half(bits)) => {
            format!("{relation} {}f16", shortest_half(*bits))
        }
        Operand::Comparison(relation, Number::Single(value)) => format!("{relation} {value}f32"),
    }
}

/// The shortest decimal with these bits, since stable Rust has no 16-bit float to print.
fn shortest_half(bits: u16) -> f64 {
    let (exponent, fraction) = (i32::from((bits >> 10) & 31), f64::from(bits & 1023));
    let step = 2_f64.powi(exponent.max(1) - 25);
    let exact = step * (fraction + if exponent == 0 { 0.0 } else { 1024.0 });
    let shortest = (0..5)
        .map(|decimals| format!("{exact:.decimals$e}").parse::<f64>().unwrap())
        .find(|decimal| (decimal - exact).abs() < step / 2.0)
        .unwrap();
    if bits >> 15 == 1 { -shortest } else { shortest }
}

fn quoted(text: &str) -> String {
    serde_json::to_string(text).unwrap()
}
