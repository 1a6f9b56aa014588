//! Turns one simplified function into instructions.

use super::function::Op;
use super::{Assembled, Expr, Function};
use eqr::qrprog::{Argument, Instruction, Item, Label, Operator, Value};

impl Function {
    /// Jumps count from the function's start, and a call's label is the callee's index.
    pub(super) fn emit(&self) -> Assembled {
        let bits = |code: &Assembled| {
            code.instructions.iter().enumerate().map(|(at, line)| line.cost(at)).sum::<usize>()
        };
        let (plain, pooled) =
            (self.clone().emit_as_written(), self.with_pooled_literals().emit_as_written());
        if bits(&pooled) < bits(&plain) { pooled } else { plain }
    }

    fn emit_as_written(mut self) -> Assembled {
        let scratch = self.scratch_vars();
        let registers = Registers(self.allocate(&scratch));
        let mut code = Assembled::default();
        let mut marks = vec![0; self.marks];
        for (line, scratch) in self.lines.iter().zip(scratch) {
            let arguments =
                |values: &[Expr]| values.iter().map(|value| registers.argument(value)).collect();
            let instruction = match (&line.op, scratch) {
                (Op::Place(mark), _) => {
                    marks[mark.0] = code.instructions.len();
                    continue;
                }
                (Op::Assign(to, from), _)
                    if from.is_argument() && registers.argument(to) == registers.argument(from) =>
                {
                    continue;
                }
                (Op::Pop(vars), _) if vars.is_empty() => continue,
                (Op::Assign(destination, value), _) => registers.compute(destination, value),
                (Op::Jump(mark), _) => Instruction::Jump(Label::Near(mark.0)),
                (Op::JumpIf(Expr::Var(test), mark), _) => {
                    Instruction::JumpIf(registers.0[test.0], Label::Near(mark.0))
                }
                (Op::JumpIf(condition, mark), scratch) => {
                    scratch.into_iter().for_each(|var| {
                        code.push(registers.compute(&var.into(), condition), line.origin)
                    });
                    Instruction::JumpIfLast(Label::Near(mark.0))
                }
                (Op::Call(callee), _) => Instruction::Call(Label::Near(*callee)),
                (Op::Push(values), _) => Instruction::Push(arguments(values)),
                (Op::Pop(vars), _) => Instruction::Pop(
                    vars.iter().map(|var| Argument::register(registers.0[var.0])).collect(),
                ),
                (Op::Input(destination), _) => Instruction::In(registers.argument(destination)),
                (Op::Output(values, format), _) => {
                    Instruction::Out(arguments(values), format.clone())
                }
                (Op::Return, _) => Instruction::Return,
            };
            code.push(instruction, line.origin);
        }
        for jump in code
            .instructions
            .iter_mut()
            .filter(|instruction| !matches!(instruction, Instruction::Call(_)))
        {
            if let Some(Label::Near(target)) = jump.label_mut() {
                *target = marks[*target];
            }
        }
        code
    }
}

/// The register of each variable.
struct Registers(Vec<usize>);

impl Registers {
    fn value(&self, expr: &Expr) -> Value {
        match expr {
            Expr::Literal(literal) => Value::Literal(literal.clone()),
            Expr::Var(var) => Value::Register(self.0[var.0]),
            _ => {
                unreachable!("`Function` only writes literals and variables where a value belongs")
            }
        }
    }

    fn argument(&self, expr: &Expr) -> Argument {
        match expr {
            Expr::Element(map, index) => Argument::Element(self.0[map.0], self.value(index)),
            _ => Argument::Value(self.value(expr)),
        }
    }

    fn postfix(&self, expr: &Expr, items: &mut Vec<Item>) {
        let item = match expr {
            Expr::Not(inner) => {
                self.postfix(inner, items);
                Item::Operator(Operator::Not)
            }
            Expr::Binary { operator, sides, .. } => {
                sides.iter().for_each(|side| self.postfix(side, items));
                Item::Operator(*operator)
            }
            _ => Item::Operand(self.argument(expr)),
        };
        items.push(item);
    }

    fn compute(&self, destination: &Expr, value: &Expr) -> Instruction {
        let mut items = Vec::new();
        self.postfix(value, &mut items);
        let reads_element =
            items.iter().any(|item| matches!(item, Item::Operand(Argument::Element(..))));
        let indexed = reads_element || matches!(destination, Expr::Element(..));
        Instruction::Compute { indexed, destination: self.argument(destination), items }
    }
}
