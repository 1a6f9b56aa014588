//! "The structure": all of a guide but its text.

use crate::{
    features::{Feature, Features},
    stream::{Stream, Tally},
};
use std::collections::HashMap;

const OPERATIONS: [&str; 12] = [
    "if", "printex", "input", "print", "goto", "choose", "warn", "ifc", "inputs", "warnex", "end",
    "added",
];
/// Each added operation's feature, its name, and its name as the last of a run, if it can be.
const ADDED: [(Feature, &str, Option<&str>); 4] = [
    (Feature::Steps, "step", Some("stepex")),
    (Feature::Remedies, "try", Some("tryex")),
    (Feature::Remedies, "helped", None),
    (Feature::Reports, "report", Some("reportex")),
];
/// What `previous` is after an operation that is not an added one.
const NOT_ADDED: usize = 4;
const RELATIONS: [&str; 6] = ["==", "!=", "<=", ">=", "<", ">"];

pub enum Operand {
    Text(usize),
    Note(u64),
    GlobalWord(u64),
    SpecificWord { dictionary: u64, word: u64 },
    Comparison(&'static str, Number),
}

pub enum Number {
    Integer(i64),
    Half(u16),
    Single(f32),
}

pub struct Instruction {
    pub operation: &'static str,
    pub operand: Option<Operand>,
    pub pictogram: Option<u64>,
    pub target: Option<usize>,
}

pub struct Structure {
    pub first_language_is_named: bool,
    pub date: Option<[u64; 3]>,
    pub title: Option<usize>,
    /// Each note's number and text.
    pub notes: Vec<(u64, usize)>,
    pub instructions: Vec<Instruction>,
    /// For each language, the first included, whether it has each text.
    pub has_text: Vec<Vec<bool>>,
}

pub fn decode(stream: &mut Stream, features: Features) -> Structure {
    let mut reader = Reader { stream, features, tallies: HashMap::new(), text_count: 0 };
    let [first_language_is_named, has_title, has_date] = [(); 3].map(|()| reader.plain(1) == 1);
    let translation_count = reader.number("head");
    let note_count = reader.number("head");
    let date = has_date.then(|| [2000, 1, 1].map(|least| least + reader.number("head")));
    let title = has_title.then(|| reader.new_text());
    let mut notes: Vec<(u64, usize)> = Vec::new();
    for _ in 0..note_count {
        let least = notes.last().map_or(0, |(number, _)| number + 1);
        notes.push((least + reader.number("note"), reader.new_text()));
    }
    let instructions = reader.instructions();
    let mut has_text = vec![vec![true; reader.text_count]];
    for _ in 0..translation_count {
        has_text.push((0..reader.text_count).map(|_| reader.flag("translated")).collect());
    }
    Structure { first_language_is_named, date, title, notes, instructions, has_text }
}

struct Reader<'a> {
    stream: &'a mut Stream,
    features: Features,
    tallies: HashMap<(String, usize), Tally>,
    text_count: usize,
}

impl Reader<'_> {
    fn plain(&mut self, count: usize) -> u64 {
        (0..count).fold(0, |value, _| value * 2 + u64::from(self.stream.bit(32_768)))
    }

    fn symbol(&mut self, field: &str, count: usize) -> usize {
        let is_value = |&place: &usize| {
            let tally = self.tallies.entry((field.to_owned(), place)).or_default();
            let chance = ((3 * tally.ones + 1) << 16) / (3 * (tally.zeros + tally.ones) + 2);
            let bit = self.stream.bit(chance as i64);
            tally.count(bit);
            bit
        };
        (0..count - 1).find(is_value).unwrap_or(count - 1)
    }

    fn flag(&mut self, field: &str) -> bool {
        self.symbol(field, 2) == 0
    }

    fn number(&mut self, field: &str) -> u64 {
        match self.symbol(field, 65) {
            0 => 0,
            width => (1 << (width - 1)) + self.plain(width - 1),
        }
    }

    fn new_text(&mut self) -> usize {
        self.text_count += 1;
        self.text_count - 1
    }

    fn instructions(&mut self) -> Vec<Instruction> {
        let mut instructions: Vec<Instruction> = Vec::new();
        let (mut run, mut waiting) = (Vec::<usize>::new(), Vec::new());
        let (mut before, mut previous) = (3, NOT_ADDED);
        loop {
            let index = instructions.len();
            let latest = instructions.last().map(|it| it.operation);
            if latest.is_some_and(|name| name == "goto" || name.ends_with("ex")) {
                waiting.extend(run.drain(..).rev());
                before = if waiting.is_empty() { 10 } else { 1 };
                if !waiting.is_empty() && self.flag("landing") {
                    instructions[waiting.pop().unwrap()].target = Some(index);
                }
            }
            before = self.symbol(&format!("operation {before}"), 12);
            let operation;
            (operation, previous) = match OPERATIONS[before] {
                "added" => self.added(previous),
                name => (name, NOT_ADDED),
            };
            let operand = match operation {
                "end" => break,
                "goto" | "helped" => None,
                "if" => Some(self.constant("answer kind")),
                "ifc" => Some(self.comparison()),
                _ => Some(self.constant("kind")),
            };
            let pictogram = match operation {
                "goto" | "helped" | "ifc" => None,
                "if" => self.pictogram("answer pictured"),
                _ => self.pictogram("pictured"),
            };
            let mut target = None;
            if matches!(operation, "if" | "ifc" | "goto") {
                if self.flag("open") {
                    run.push(index);
                } else {
                    target = Some(self.stated_target(index));
                }
            }
            instructions.push(Instruction { operation, operand, pictogram, target });
        }
        assert!(run.is_empty() && waiting.is_empty());
        instructions
    }

    /// Gives the operation's name, and its value, which is the next one's `previous`.
    fn added(&mut self, previous: usize) -> (&'static str, usize) {
        let value = self.symbol(&format!("added {previous}"), 5);
        let &(feature, name, last_name) = ADDED.get(value).expect("a reserved operation");
        assert!(self.features.has(feature), "`{name}` is reserved without its feature");
        match last_name {
            Some(last_name) if self.flag("last") => (last_name, value),
            _ => (name, value),
        }
    }

    fn pictogram(&mut self, flag_field: &str) -> Option<u64> {
        let is_pictured = self.features.has(Feature::Pictograms) && self.flag(flag_field);
        is_pictured.then(|| 256 * self.number("pictogram") + self.plain(8))
    }

    fn stated_target(&mut self, index: usize) -> usize {
        let backwards = self.flag("backwards");
        let distance = self.number("distance") as usize;
        if backwards { index - distance } else { index + 1 + distance }
    }

    fn constant(&mut self, kind_field: &str) -> Operand {
        match self.symbol(kind_field, 6) {
            0 => Operand::Text(self.new_text()),
            1 => Operand::Text(self.number("earlier") as usize),
            2 => Operand::Note(self.number("note")),
            3 => Operand::GlobalWord(self.number("word")),
            4 => Operand::SpecificWord {
                dictionary: self.number("dictionary"),
                word: self.number("word"),
            },
            _ => panic!("a reserved kind of text"),
        }
    }

    fn comparison(&mut self) -> Operand {
        let relation = RELATIONS[self.symbol("relation", 6)];
        let number = match self.symbol("width", 3) {
            0 => {
                let sign = if self.flag("sign") { -1 } else { 1 };
                Number::Integer(sign * self.number("magnitude") as i64)
            }
            1 => Number::Half(self.plain(16) as u16),
            _ => Number::Single(f32::from_bits(self.plain(32) as u32)),
        };
        Operand::Comparison(relation, number)
    }
}
