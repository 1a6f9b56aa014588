use super::header::{DictionaryKind, command, width};
use super::{Constant, Header, Instruction, LocalDictionary, Number, Relation, Tree};
use crate::bits::Reader;
use crate::error::{ReadError, Result, at_most};
use crate::{Float, LIMITS};

impl Tree {
    pub(crate) fn read(reader: &mut Reader) -> Result<Self> {
        let header = if reader.bit()? { header(reader)? } else { Header::default() };
        let mut instructions = Vec::new();
        while !reader.is_empty() {
            let here = instructions.len();
            at_most(here + 1, LIMITS.instructions, "instructions")?;
            let next = instruction(reader, &header, here);
            instructions.push(next.map_err(|error| error.in_instruction(here))?);
        }
        let tree = Self { header, instructions };
        tree.validate()?;
        Ok(tree)
    }
}

fn header(reader: &mut Reader) -> Result<Header> {
    let mut header = Header::default();
    loop {
        match reader.ue3()? {
            command::END => return Ok(header),
            command::INT_TYPE => header.wide_integers = Some(reader.bit()?),
            command::FLOAT_TYPE => header.wide_floats = Some(reader.bit()?),
            command::DICT_TYPES => {
                header.global_off = !reader.bit()?;
                header.specific_off = !reader.bit()?;
            }
            command::DICT_SPEC_TYPE => header.specific.push(reader.ue()?),
            command::DICT_LOCAL => {
                let language = reader.ue3()?;
                let words =
                    (0..reader.ue()?).map(|_| reader.flagged_text()).collect::<Result<_>>()?;
                header.local.push(LocalDictionary { language, words });
            }
            number => return Err(ReadError::UnknownCommand { number }),
        }
    }
}

fn instruction(reader: &mut Reader, header: &Header, here: usize) -> Result<Instruction> {
    let target = |reader: &mut Reader| Ok::<_, ReadError>(here + 1 + reader.index()?);
    Ok(match reader.uint(3)? {
        0 => Instruction::Input(constant(reader, header)?),
        1 => Instruction::Inputs(constant(reader, header)?),
        2 => Instruction::Print(constant(reader, header)?),
        3 => Instruction::Printex(constant(reader, header)?),
        4 => Instruction::Goto(target(reader)?),
        5 => Instruction::If(constant(reader, header)?, target(reader)?),
        6 => {
            let relation = Relation::ALL.get(reader.uint(3)? as usize);
            let relation = relation.ok_or_else(|| ReadError::invalid("an unknown relation"))?;
            Instruction::Ifc(*relation, number(reader, header)?, target(reader)?)
        }
        _ => return Err(ReadError::invalid("the unassigned opcode 111")),
    })
}

fn constant(reader: &mut Reader, header: &Header) -> Result<Constant> {
    if reader.bit()? {
        return Ok(Constant::Reference(reader.ue()?));
    }
    if !reader.bit()? {
        return Ok(Constant::Text(reader.flagged_text()?));
    }
    if reader.bit()? {
        return Err(ReadError::invalid("an unknown kind of text"));
    }
    let kinds = header.selectable();
    match kinds.get(reader.uint(kinds.len() as u32 - 1)? as usize) {
        Some(DictionaryKind::Global) => Ok(Constant::Global(reader.index()?)),
        Some(DictionaryKind::Specific) => {
            let slot = if header.specific.len() > 1 { reader.index()? } else { 0 };
            Ok(Constant::Specific { slot, index: reader.index()? })
        }
        Some(DictionaryKind::Local) => Ok(Constant::Local(reader.index()?)),
        None => Err(ReadError::invalid("an unknown kind of dictionary")),
    }
}

fn number(reader: &mut Reader, header: &Header) -> Result<Number> {
    let is_float = reader.bit()?;
    let wide = header.fixed_width(is_float).map_or_else(|| reader.bit(), Ok)?;
    let bits = reader.uint(width(wide) as u32)?;
    Ok(match (is_float, wide) {
        (true, _) => Number::Float(Float::from_bits(bits, width(wide))),
        (false, true) => Number::Long(bits as i32),
        (false, false) => Number::Short(bits as i16),
    })
}
