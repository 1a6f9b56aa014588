use super::Function;
use eqr::qrprog::{Instruction, Label};

/// Instructions, each with the source offset that it came from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Assembled {
    pub instructions: Vec<Instruction>,
    pub origins: Vec<usize>,
}

impl Assembled {
    pub fn push(&mut self, instruction: Instruction, origin: usize) {
        self.instructions.push(instruction);
        self.origins.push(origin);
    }
}

/// Optimises `functions` and returns the code of each of `modules` modules. With a `main`,
/// functions that it never reaches are left out.
pub fn link(mut functions: Vec<Function>, main: Option<usize>, modules: usize) -> Vec<Assembled> {
    functions.iter_mut().for_each(Function::simplify);
    let order = main.map_or_else(
        || (0..functions.len()).collect(),
        |main| in_order_of_first_call(&functions, main),
    );

    let mut code = vec![Assembled::default(); modules];
    for (number, module) in code.iter_mut().enumerate() {
        if main.is_none_or(|main| functions[main].module != number) {
            module.push(Instruction::Exit, 0);
        }
    }
    let mut starts = vec![0; functions.len()];
    for &index in &order {
        let module = &mut code[functions[index].module];
        starts[index] = module.instructions.len();
        let emitted = functions[index].emit();
        for (mut instruction, origin) in emitted.instructions.into_iter().zip(emitted.origins) {
            if !matches!(instruction, Instruction::Call(_))
                && let Some(Label::Near(target)) = instruction.label_mut()
            {
                *target += starts[index];
            }
            module.push(instruction, origin);
        }
    }
    for (number, module) in code.iter_mut().enumerate() {
        for instruction in &mut module.instructions {
            if let Instruction::Call(label @ Label::Near(_)) = instruction
                && let Label::Near(callee) = *label
            {
                let (module, target) = (functions[callee].module, starts[callee]);
                *label = if module == number {
                    Label::Near(target)
                } else {
                    Label::Far { module, target }
                };
            }
        }
    }
    // Running past the last instruction ends the run, so a `main` that stands alone needs no RET.
    if let Some(main) = main.filter(|&main| {
        order
            .iter()
            .all(|&other| other == main || functions[other].module != functions[main].module)
    }) {
        let module = &mut code[functions[main].module];
        if module.instructions.pop_if(|last| *last == Instruction::Return).is_some() {
            module.origins.pop();
        }
    }
    code
}

/// Callees near their first caller keep calls short.
fn in_order_of_first_call(functions: &[Function], main: usize) -> Vec<usize> {
    let (mut order, mut seen) = (Vec::new(), vec![false; functions.len()]);
    let mut pending = vec![main];
    while let Some(index) = pending.pop() {
        if !std::mem::replace(&mut seen[index], true) {
            order.push(index);
            pending.extend(functions[index].callees().collect::<Vec<_>>().into_iter().rev());
        }
    }
    order
}
