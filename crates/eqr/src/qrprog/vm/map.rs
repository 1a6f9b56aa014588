use super::cell::{CELL_BYTES, Cell};
use crate::Trap;
use crate::Width;
use std::collections::BTreeMap;
use std::rc::Rc;

/// How far past its end the array grows to take a key. Sieves write with a stride.
const ARRAY_REACH: usize = 16;
const SPARSE_ENTRY_BYTES: usize = 80;

/// Numbers that compare equal are the same key.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Int(i64),
    Float(u64),
    Text(Rc<String>),
}

impl Key {
    fn of(cell: &Cell) -> Result<Self, Trap> {
        match *cell {
            Cell::Int(value) => Ok(Self::Int(value)),
            Cell::Float(value, _) if value as i64 as f64 == value => Ok(Self::Int(value as i64)),
            Cell::Float(value, _) if value.is_nan() => Ok(Self::Float(u64::MAX)),
            Cell::Float(value, _) => Ok(Self::Float(value.to_bits())),
            Cell::Text(ref text) => Ok(Self::Text(Rc::clone(text))),
            Cell::Map(_) => Err(Trap::wrong_type("a map cannot be an index")),
        }
    }

    fn position(&self) -> Option<usize> {
        if let Self::Int(value) = self { usize::try_from(*value).ok() } else { None }
    }

    fn cell(&self) -> Cell {
        match self {
            Self::Int(value) => Cell::Int(*value),
            Self::Float(bits) => Cell::Float(f64::from_bits(*bits), Width::Double),
            Self::Text(text) => Cell::Text(Rc::clone(text)),
        }
    }
}

/// Keys from 0 upwards sit in an array and the rest in a tree. Maps do not nest.
#[derive(Clone, Debug, Default)]
pub(crate) struct Map {
    array: Vec<Cell>,
    sparse: BTreeMap<Key, Cell>,
    bytes: usize,
}

impl Map {
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    #[inline(always)]
    pub fn in_array(&self, key: i64) -> Option<&Cell> {
        self.array.get(usize::try_from(key).ok()?)
    }

    #[inline(always)]
    pub fn in_array_mut(&mut self, key: i64) -> Option<&mut Cell> {
        self.array.get_mut(usize::try_from(key).ok()?)
    }

    pub fn get(&self, key: &Cell) -> Result<Cell, Trap> {
        let key = Key::of(key)?;
        let held =
            key.position().and_then(|at| self.array.get(at)).or_else(|| self.sparse.get(&key));
        Ok(held.cloned().unwrap_or(Cell::UNSET))
    }

    pub fn set(&mut self, key: &Cell, value: Cell) -> Result<(), Trap> {
        if matches!(value, Cell::Map(_)) {
            return Err(Trap::wrong_type("a map cannot hold a map"));
        }
        let key_bytes = key.heap_bytes();
        let key = Key::of(key)?;
        self.bytes += value.heap_bytes();
        let replaced = match key.position().filter(|&at| at < self.array.len() + ARRAY_REACH) {
            Some(at) => {
                self.grow_to(at + 1);
                std::mem::replace(&mut self.array[at], value)
            }
            None => self.sparse.insert(key, value).unwrap_or_else(|| {
                self.bytes += SPARSE_ENTRY_BYTES + key_bytes;
                Cell::UNSET
            }),
        };
        self.bytes -= replaced.heap_bytes();
        Ok(())
    }

    fn grow_to(&mut self, length: usize) {
        for at in self.array.len()..length {
            let moved = self.sparse.remove(&Key::Int(at as i64));
            self.bytes = self.bytes + CELL_BYTES - moved.as_ref().map_or(0, |_| SPARSE_ENTRY_BYTES);
            self.array.push(moved.unwrap_or(Cell::UNSET));
        }
    }

    pub fn entries(&self) -> impl Iterator<Item = (Cell, &Cell)> {
        let array = self.array.iter().enumerate().map(|(at, value)| (Cell::Int(at as i64), value));
        array.chain(self.sparse.iter().map(|(key, value)| (key.cell(), value)))
    }
}
