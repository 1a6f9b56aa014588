use super::{Argument, Instruction, Item, Label, Literal, Module, Operator, Value};
use crate::bits::Reader;
use crate::error::{ReadError, Result, at_most};
use crate::{DictionaryId, Float, LIMITS, Width};

impl Module {
    pub(crate) fn read(reader: &mut Reader) -> Result<Self> {
        let mut module = Self { number: reader.index()?, instructions: Vec::new() };
        while !reader.is_empty() {
            let here = module.instructions.len();
            at_most(here + 1, LIMITS.instructions, "instructions")?;
            let next = instruction(reader, here).map_err(|error| error.in_instruction(here))?;
            module.instructions.push(next);
        }
        module.validate()?;
        Ok(module)
    }
}

fn instruction(reader: &mut Reader, here: usize) -> Result<Instruction> {
    Ok(match reader.uint(4)? {
        0 => compute(reader, false)?,
        1 => compute(reader, true)?,
        2 => Instruction::Jump(label(reader, here)?),
        3 => Instruction::JumpIfLast(label(reader, here)?),
        4 => Instruction::Call(label(reader, here)?),
        5 => Instruction::JumpIf(register(value(reader)?)?, label(reader, here)?),
        6 => Instruction::Return,
        7 => Instruction::In(argument(reader)?.map_err(|_| ReadError::invalid("no destination"))?),
        8 => match arguments(reader)? {
            (list, End::WithFormat) => Instruction::Out(list, Some(reader.flagged_text()?)),
            (list, End::Plain) => Instruction::Out(list, None),
        },
        9 => Instruction::Exit,
        opcode @ (10 | 11) => match arguments(reader)? {
            (_, End::WithFormat) => return Err(ReadError::invalid("a format outside OUT")),
            (list, End::Plain) if opcode == 10 => Instruction::Push(list),
            (list, End::Plain) => Instruction::Pop(list),
        },
        _ => return Err(ReadError::invalid("an unassigned opcode")),
    })
}

fn compute(reader: &mut Reader, indexed: bool) -> Result<Instruction> {
    let with_index = |reader: &mut Reader, operand: Value| -> Result<Argument> {
        match operand {
            Value::Register(map) if indexed => Ok(value(reader)?
                .map_or(Argument::Value(operand), |index| Argument::Element(map, index))),
            _ => Ok(Argument::Value(operand)),
        }
    };
    let destination = Value::Register(register(value(reader)?)?);
    let destination = with_index(reader, destination)?;
    let mut items = Vec::new();
    loop {
        if reader.bit()? {
            let operator = Operator::ALL.get(reader.uint(4)? as usize);
            items.push(Item::Operator(
                *operator.ok_or_else(|| ReadError::invalid("an unknown operator"))?,
            ));
        } else if let Some(operand) = value(reader)? {
            items.push(Item::Operand(with_index(reader, operand)?));
        } else {
            return Ok(Instruction::Compute { indexed, destination, items });
        }
    }
}

fn label(reader: &mut Reader, here: usize) -> Result<Label> {
    if reader.bit()? {
        return Ok(Label::Far { module: reader.index()?, target: reader.index()? });
    }
    let target =
        reader.se()?.checked_add(here as i64).and_then(|target| u32::try_from(target).ok());
    target
        .map(|target| Label::Near(target as usize))
        .ok_or_else(|| ReadError::invalid("a jump out of the code"))
}

/// How a list of arguments ends.
enum End {
    Plain,
    WithFormat,
}

fn arguments(reader: &mut Reader) -> Result<(Vec<Argument>, End)> {
    let mut list = Vec::new();
    loop {
        match argument(reader)? {
            Ok(next) => list.push(next),
            Err(end) => return Ok((list, end)),
        }
    }
}

fn argument(reader: &mut Reader) -> Result<std::result::Result<Argument, End>> {
    Ok(match (reader.bit()?, value(reader)?) {
        (false, None) => Err(End::Plain),
        (true, None) => Err(End::WithFormat),
        (false, Some(plain)) => Ok(Argument::Value(plain)),
        (true, map) => {
            let map = register(map)?;
            let index =
                value(reader)?.ok_or_else(|| ReadError::invalid("an element without an index"))?;
            Ok(Argument::Element(map, index))
        }
    })
}

fn register(value: Option<Value>) -> Result<usize> {
    match value {
        Some(Value::Register(number)) => Ok(number),
        _ => Err(ReadError::invalid("something else where a register belongs")),
    }
}

fn value(reader: &mut Reader) -> Result<Option<Value>> {
    Ok(match reader.index()? {
        0 => Some(Value::Literal(literal(reader)?)),
        1 => None,
        shifted => Some(Value::Register(shifted - 2)),
    })
}

fn literal(reader: &mut Reader) -> Result<Literal> {
    Ok(match reader.uint(3)? {
        0 => Literal::Int(reader.se()?),
        kind @ 1..=3 => {
            let width = [Width::Half, Width::Single, Width::Double][kind as usize - 1];
            Literal::Float(Float::from_bits(reader.uint(width as u32)?, width))
        }
        kind @ (4 | 5) => Literal::Text(reader.text(kind == 5)?),
        6 => {
            let id =
                reader.ue()?.checked_sub(1).map_or(DictionaryId::Global, DictionaryId::Specific);
            Literal::Word(id, reader.index()?)
        }
        _ => return Err(ReadError::invalid("an unknown kind of literal")),
    })
}
