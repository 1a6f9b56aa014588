//! Random valid programs. The compiler's tests include this file too.

use eqr::qrprog::{self, Argument, Item, Label, Literal, Module, Operator, Value};
use eqr::qrtree::{self, Constant, Header, LocalDictionary, Number, Relation, Tree};
use eqr::{DictionaryId, Float, Program, Script, Width};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

/// The random choices that one tree instruction is made from.
type Recipe = (u8, u8, String, (i32, bool, Index));

const TEXT: &str = "[ -~]{0,8}|[\\x00-\\x02\\x04-\\x1fé日\u{202e}\"\\\\]{0,4}";

fn header() -> impl Strategy<Value = Header> {
    let local = proptest::collection::btree_map(0..20u64, vec(TEXT, 2), 0..3);
    (any::<(Option<bool>, Option<bool>, bool, bool)>(), vec(0..300u64, 0..3), local).prop_map(
        |((wide_integers, wide_floats, global_off, specific_off), specific, local)| {
            let local = local
                .into_iter()
                .map(|(language, words)| LocalDictionary { language, words })
                .collect();
            Header { wide_integers, wide_floats, global_off, specific_off, specific, local }
        },
    )
}

fn tree() -> impl Strategy<Value = Tree> {
    let ingredients = (0..8u8, 0..5u8, TEXT, any::<(i32, bool, Index)>());
    (prop_oneof![Just(Header::default()), header()], vec(ingredients, 0..40)).prop_map(
        |(header, rows)| {
            let count = rows.len();
            let instruction =
                |(here, (opcode, kind, text, (value, wide, pick))): (usize, Recipe)| {
                    let constant = match kind {
                        0 => Constant::Reference(pick.index(400) as u64),
                        1 if !header.global_off => Constant::Global(pick.index(20)),
                        2 if !header.specific_off && !header.specific.is_empty() => {
                            Constant::Specific {
                                slot: pick.index(header.specific.len()),
                                index: pick.index(20),
                            }
                        }
                        3 if !header.local.is_empty() => Constant::Local(pick.index(2)),
                        _ => Constant::Text(text),
                    };
                    let width = if header.wide_floats.unwrap_or(wide) {
                        Width::Single
                    } else {
                        Width::Half
                    };
                    let number = match opcode {
                        6 => Number::Float(Float::new(f64::from(value) / 1e5, width)),
                        _ if header.wide_integers.unwrap_or(wide) => {
                            Number::Long(value >> pick.index(32))
                        }
                        _ => Number::Short(value as i16),
                    };
                    let target = here + 1 + pick.index(count - here);
                    match opcode {
                        0 => qrtree::Instruction::Input(constant),
                        1 => qrtree::Instruction::Inputs(constant),
                        2 => qrtree::Instruction::Print(constant),
                        3 => qrtree::Instruction::Printex(constant),
                        4 => qrtree::Instruction::Goto(target),
                        5 => qrtree::Instruction::If(constant, target),
                        _ => qrtree::Instruction::Ifc(*pick.get(&Relation::ALL), number, target),
                    }
                };
            Tree { instructions: rows.into_iter().enumerate().map(instruction).collect(), header }
        },
    )
}

fn value() -> impl Strategy<Value = Value> {
    let float = (any::<f64>(), select(&[Width::Half, Width::Single, Width::Double]));
    let dictionary =
        prop_oneof![Just(DictionaryId::Global), (0..3u64).prop_map(DictionaryId::Specific)];
    let literal = prop_oneof![
        (any::<i64>(), 0..64u32).prop_map(|(value, shift)| Literal::Int(value >> shift)),
        (0..4i64).prop_map(Literal::Int),
        float.prop_map(|(value, width)| Literal::Float(Float::new(value, width))),
        TEXT.prop_map(Literal::Text),
        (dictionary, 0..20usize).prop_map(|(id, index)| Literal::Word(id, index)),
    ];
    prop_oneof![(0..4usize).prop_map(Value::Register), literal.prop_map(Value::Literal)]
}

fn element() -> impl Strategy<Value = Argument> {
    (0..20usize, value()).prop_map(|(map, index)| Argument::Element(map, index))
}

fn module_instruction(count: usize) -> impl Strategy<Value = qrprog::Instruction> {
    use qrprog::Instruction::*;
    let argument = || prop_oneof![3 => value().prop_map(Argument::Value), 1 => element()];
    let destination = || prop_oneof![3 => (0..4usize).prop_map(Argument::register), 1 => element()];
    let far = (40..50usize, 0..99usize).prop_map(|(module, target)| Label::Far { module, target });
    let label = prop_oneof![9 => (0..=count).prop_map(Label::Near), 1 => far];
    let compute =
        (destination(), argument(), vec((argument(), select(&Operator::ALL)), 0..3), any::<bool>())
            .prop_map(|(destination, first, rest, indexed)| {
                let mut items = vec![Item::Operand(first)];
                for (operand, operator) in rest {
                    items.extend((operator != Operator::Not).then_some(Item::Operand(operand)));
                    items.push(Item::Operator(operator));
                }
                let plain = Compute {
                    indexed: false,
                    destination: destination.clone(),
                    items: items.clone(),
                };
                Compute { indexed: indexed || plain.validate().is_err(), destination, items }
            });
    let out = (vec(argument(), 0..3), proptest::option::of(select(&["%5s|", "%d", "%.2g é"])))
        .prop_map(|(values, format)| {
            let format = format.map(|format| format.repeat(values.len()));
            Out(values, format)
        });
    prop_oneof![
        6 => compute,
        4 => (label, 0..4usize).prop_map(|(label, kind)| [Jump(label), JumpIfLast(label), Call(label), JumpIf(kind, label)][kind].clone()),
        1 => select(&[Return, Exit]),
        1 => destination().prop_map(In),
        2 => out,
        3 => vec(argument(), 0..3).prop_map(Push),
        1 => vec(destination(), 0..3).prop_map(Pop),
    ]
}

pub fn script() -> impl Strategy<Value = Script> {
    let module = (0..30usize, 0..25usize).prop_flat_map(|(number, count)| {
        vec(module_instruction(count), count)
            .prop_map(move |instructions| Module { number, instructions })
    });
    let program = prop_oneof![
        tree().prop_map(|tree| Program::Tree(tree.into())),
        module.prop_map(|module| Program::Prog(module.into())),
    ];
    (proptest::option::of(TEXT), program).prop_map(|(url, program)| Script { url, program })
}
