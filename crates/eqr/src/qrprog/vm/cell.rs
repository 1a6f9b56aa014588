use super::map::Map;
use crate::Trap;
use crate::qrprog::Literal;
use crate::{Float, Width};
use std::borrow::Cow;
use std::rc::Rc;

/// What the allocator and the reference count add to a text or a map.
pub(super) const HEAP_OVERHEAD: usize = 64;
pub(super) const CELL_BYTES: usize = 16;

/// The content of a register, a map entry or a place on the stack.
#[derive(Clone, Debug)]
pub(crate) enum Cell {
    Int(i64),
    /// Already rounded to its width.
    Float(f64, Width),
    Text(Rc<String>),
    Map(Rc<Map>),
}

impl Cell {
    pub const UNSET: Self = Self::Int(0);

    /// `None` for a dictionary word, which depends on the reader.
    pub fn from_literal(literal: &Literal) -> Option<Self> {
        match literal {
            Literal::Int(value) => Some(Self::Int(*value)),
            Literal::Float(float) => Some(Self::Float(float.value(), float.width())),
            Literal::Text(text) => Some(Self::text(text)),
            Literal::Word(..) => None,
        }
    }

    pub fn to_literal(&self) -> Option<Literal> {
        match self {
            Self::Int(value) => Some(Literal::Int(*value)),
            Self::Float(value, width) => Some(Literal::Float(Float::new(*value, *width))),
            Self::Text(text) => Some(Literal::Text(text.to_string())),
            Self::Map(_) => None,
        }
    }

    pub fn text(text: &str) -> Self {
        Self::Text(text.to_owned().into())
    }

    #[inline]
    pub fn is_true(&self) -> bool {
        match self {
            Self::Int(value) => *value != 0,
            Self::Float(value, _) => *value != 0.0,
            Self::Text(text) => !text.is_empty(),
            Self::Map(_) => false,
        }
    }

    /// Counted as if nothing were shared, so that the limit does not depend on copy-on-write.
    #[inline]
    pub fn heap_bytes(&self) -> usize {
        match self {
            Self::Int(_) | Self::Float(..) => 0,
            Self::Text(text) => HEAP_OVERHEAD + text.len(),
            Self::Map(map) => HEAP_OVERHEAD + map.bytes(),
        }
    }

    pub fn kind(&self) -> &'static str {
        match self {
            Self::Int(_) => "an integer",
            Self::Float(..) => "a float",
            Self::Text(_) => "a text",
            Self::Map(_) => "a map",
        }
    }

    /// As `OUT` shows it without a format.
    pub fn shown(&self) -> Result<Cow<'_, str>, Trap> {
        match self {
            Self::Int(value) => Ok(value.to_string().into()),
            Self::Float(value, width) => Ok(Float::new(*value, *width).to_string().into()),
            Self::Text(text) => Ok(text.as_str().into()),
            Self::Map(_) => Err(Trap::wrong_type("a whole map cannot be shown")),
        }
    }
}
