//! The register machine.

mod arithmetic;
mod cell;
mod execute;
mod image;
mod inspect;
mod map;
mod memory;
mod sprint;

pub(super) use cell::Cell;
pub use inspect::Inspection;

use super::Module;
use crate::Trap;
use crate::run::Context;
use crate::{Decimal, Position, Rejection, Step};
use image::{Image, Op, SCRATCH_CELLS, Slot};
use memory::Memory;
use std::rc::Rc;

type Runner = fn(&mut Vm, &Context, &mut u64) -> Result<Step, Trap>;

#[derive(Clone, Debug)]
pub(crate) struct Vm {
    /// Always [`Self::run`]. Called through this, it is not linked into a reader that makes no such machine.
    pub runner: Runner,
    image: Rc<Image>,
    memory: Memory,
    next: usize,
    /// Where the current call's registers start.
    base: usize,
    /// Whether the latest `OPR` or `OPV` gave true.
    last: bool,
    /// The values of the `OUT` in progress.
    gathered: Vec<Cell>,
    /// Found outside [`Vm::run`], which reports it.
    problem: Option<Trap>,
}

impl Vm {
    pub fn new(entry: &Module) -> Self {
        let mut memory = Memory::default();
        memory.insert_constants(0, vec![Cell::UNSET; SCRATCH_CELLS]);
        let mut vm = Self {
            runner: Self::run,
            image: Rc::default(),
            memory,
            next: 0,
            base: SCRATCH_CELLS,
            last: false,
            gathered: Vec::new(),
            problem: None,
        };
        vm.add_module(entry);
        vm.problem =
            vm.memory.widen_frame(vm.base, vm.image.modules[0].frame_sizes[0] as usize).err();
        vm
    }

    pub fn add_module(&mut self, module: &Module) {
        if self.image.module(module.number).is_none() {
            let at = self.image.fixed_cells();
            let constants = Rc::make_mut(&mut self.image).add(module);
            self.base += constants.len();
            self.memory.insert_constants(at, constants);
        }
    }

    pub fn position(&self) -> Position {
        self.image.locate(self.next).0
    }

    pub fn is_between_instructions(&self) -> bool {
        self.image.locate(self.next).1
    }

    pub fn languages(&self, context: &Context) -> Vec<String> {
        let mut languages = Vec::new();
        let dictionaries =
            self.image.words.iter().filter_map(|(id, _)| context.dictionaries.get(*id));
        for language in dictionaries.flat_map(|dictionary| dictionary.languages()) {
            if !languages.iter().any(|known| known == language) {
                languages.push(language.to_owned());
            }
        }
        languages
    }

    pub fn run(&mut self, context: &Context, fuel: &mut u64) -> Result<Step, Trap> {
        self.problem.take().map_or_else(|| self.execute(context, fuel), Err)
    }

    /// What the destination of an `IN` holds, which decides the type that is asked for.
    fn destination(&self, to: Slot, key: Option<Slot>, base: usize) -> Result<Cell, Trap> {
        match key {
            Some(key) => self.memory.load(to.at(base), key.at(base)),
            None => Ok(self.memory.cells[to.at(base)].clone()),
        }
    }

    pub fn answer(&mut self, text: &str, language: &str) -> Result<(), Rejection> {
        let Op::In { to, key } = self.image.ops[self.next] else { return Err(Rejection::NotAsked) };
        let value = match self.destination(to, key, self.base) {
            Ok(Cell::Int(_)) => Cell::Int(Decimal::typed(text, language)?.to_i64()?),
            Ok(Cell::Float(_, width)) => {
                match width.round(Decimal::typed(text, language)?.to_f64()) {
                    value if value.is_finite() => Cell::Float(value, width),
                    _ => return Err(Rejection::OutOfRange),
                }
            }
            _ => Cell::text(&crate::text::composed(text)),
        };
        self.problem = match key {
            Some(key) => self.memory.store(to.at(self.base), key.at(self.base), value).err(),
            None => self.memory.set(to.at(self.base), value).err(),
        };
        self.next += usize::from(self.problem.is_none());
        Ok(())
    }
}
