use super::{Expr, Var};
use eqr::qrprog::Operator;

/// A place in a function that can be jumped to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark(pub(super) usize);

/// A destination is an [`Expr::Var`] or an [`Expr::Element`]; listed values are arguments.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Op {
    Place(Mark),
    Assign(Expr, Expr),
    Jump(Mark),
    JumpIf(Expr, Mark),
    /// An index into the functions that are linked.
    Call(usize),
    Push(Vec<Expr>),
    Pop(Vec<Var>),
    Input(Expr),
    Output(Vec<Expr>, Option<String>),
    Return,
}

impl Op {
    pub fn target(&self) -> Option<Mark> {
        if let Self::Jump(mark) | Self::JumpIf(_, mark) = self { Some(*mark) } else { None }
    }

    pub fn falls_through(&self) -> bool {
        !matches!(self, Self::Jump(_) | Self::Return)
    }

    /// What it reads. Setting an element keeps the rest of its map, and `IN` reads a type.
    pub fn inputs(&self) -> Vec<&Expr> {
        match self {
            Self::Assign(Expr::Var(_), value) | Self::JumpIf(value, _) | Self::Input(value) => {
                vec![value]
            }
            Self::Assign(element, value) => vec![element, value],
            Self::Push(values) | Self::Output(values, _) => values.iter().collect(),
            _ => Vec::new(),
        }
    }

    pub fn reads(&self) -> Vec<Var> {
        let mut vars = Vec::new();
        self.inputs().iter().for_each(|input| input.each_var(&mut |var| vars.push(var)));
        vars
    }

    /// The variables that it changes, in whole or in part.
    pub fn writes(&self) -> &[Var] {
        match self {
            Self::Assign(Expr::Var(var) | Expr::Element(var, _), _)
            | Self::Input(Expr::Var(var) | Expr::Element(var, _)) => std::slice::from_ref(var),
            Self::Pop(vars) => vars,
            _ => &[],
        }
    }

    /// A copy with [`Expr::replaced`] applied to its inputs, if that is still an instruction.
    pub fn replaced(&self, replacement: &dyn Fn(&Expr) -> Option<Expr>) -> Option<Self> {
        let arguments = |values: &[Expr]| -> Option<Vec<Expr>> {
            values
                .iter()
                .map(|value| value.replaced(replacement).filter(Expr::is_argument))
                .collect()
        };
        Some(match self {
            Self::Assign(var @ Expr::Var(_), value) => {
                Self::Assign(var.clone(), value.replaced(replacement)?)
            }
            Self::Assign(element, value) => {
                Self::Assign(element.replaced(replacement)?, value.replaced(replacement)?)
            }
            Self::JumpIf(condition, mark) => {
                Self::JumpIf(condition.replaced(replacement)?.into_condition(), *mark)
            }
            Self::Push(values) => Self::Push(arguments(values)?),
            Self::Output(values, format) => Self::Output(arguments(values)?, format.clone()),
            Self::Input(var @ Expr::Var(_)) if replacement(var).is_some() => return None,
            Self::Input(destination) => Self::Input(destination.replaced(replacement)?),
            other => other.clone(),
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Line {
    pub op: Op,
    pub origin: usize,
}

/// One function's code, written in order. Running off its end returns.
#[derive(Clone, Debug, Default)]
pub struct Function {
    /// The number of the module that it goes into.
    pub(super) module: usize,
    /// The source offset that code written from now on is credited to.
    pub origin: usize,
    pub(super) lines: Vec<Line>,
    pub(super) vars: usize,
    pub(super) marks: usize,
}

impl Function {
    pub(super) fn write(&mut self, op: Op) {
        self.lines.push(Line { op, origin: self.origin });
    }

    pub(crate) fn in_module(self, module: usize) -> Self {
        Self { module, ..self }
    }

    pub fn var(&mut self) -> Var {
        self.vars += 1;
        Var(self.vars - 1)
    }

    pub fn mark(&mut self) -> Mark {
        self.marks += 1;
        Mark(self.marks - 1)
    }

    pub fn place(&mut self, mark: Mark) {
        self.write(Op::Place(mark));
    }

    /// `destination` is a variable or an element.
    pub fn assign(&mut self, destination: impl Into<Expr>, value: impl Into<Expr>) {
        self.write(Op::Assign(destination.into(), value.into()));
    }

    /// A new variable that holds `value` as it is now.
    pub fn hold(&mut self, value: impl Into<Expr>) -> Var {
        let var = self.var();
        self.assign(var, value);
        var
    }

    /// Adds an integer to a variable.
    pub fn add(&mut self, var: Var, amount: impl Into<Expr>) {
        self.assign(var, Expr::integers(Operator::Plus, var, amount));
    }

    pub fn element(&mut self, map: Var, index: Expr) -> Expr {
        let index = if index.is_value() { index } else { self.hold(index).into() };
        Expr::Element(map, index.into())
    }

    pub fn jump(&mut self, mark: Mark) {
        self.write(Op::Jump(mark));
    }

    pub fn jump_if(&mut self, condition: Expr, mark: Mark) {
        self.write(Op::JumpIf(condition.into_condition(), mark));
    }

    pub fn jump_unless(&mut self, condition: Expr, mark: Mark) {
        self.jump_if(condition.negated(), mark);
    }

    fn arguments(&mut self, values: Vec<Expr>) -> Vec<Expr> {
        values
            .into_iter()
            .map(|value| if value.is_argument() { value } else { self.hold(value).into() })
            .collect()
    }

    fn push(&mut self, values: Vec<Expr>) {
        let values = self.arguments(values);
        self.write(Op::Push(values));
    }

    /// Takes the function's arguments, or the results of a call, off the stack.
    pub fn receive(&mut self, vars: Vec<Var>) {
        self.write(Op::Pop(vars));
    }

    /// Calls the function at this index of those that are linked.
    pub fn call(&mut self, function: usize, arguments: Vec<Expr>, results: Vec<Var>) {
        self.push(arguments);
        self.write(Op::Call(function));
        self.receive(results);
    }

    pub fn give_back(&mut self, results: Vec<Expr>) {
        self.push(results);
        self.write(Op::Return);
    }

    /// Asks for a value of the type that `destination` holds.
    pub fn input(&mut self, destination: impl Into<Expr>) {
        self.write(Op::Input(destination.into()));
    }

    pub fn output(&mut self, values: Vec<Expr>, format: Option<String>) {
        let values = self.arguments(values);
        self.write(Op::Output(values, format));
    }

    pub(super) fn callees(&self) -> impl Iterator<Item = usize> {
        self.lines
            .iter()
            .filter_map(|line| if let Op::Call(callee) = line.op { Some(callee) } else { None })
    }

    /// The line of each mark.
    pub(super) fn mark_lines(&self) -> Vec<usize> {
        let mut lines = vec![self.lines.len(); self.marks];
        for (at, line) in self.lines.iter().enumerate() {
            if let Op::Place(mark) = line.op {
                lines[mark.0] = at;
            }
        }
        lines
    }

    /// Whether each line, and then the end, can be reached.
    pub(super) fn reachable(&self) -> Vec<bool> {
        let marks = self.mark_lines();
        let mut reached = vec![false; self.lines.len() + 1];
        let mut pending = vec![0];
        while let Some(at) = pending.pop() {
            if !std::mem::replace(&mut reached[at], true)
                && let Some(Line { op, .. }) = self.lines.get(at)
            {
                let known = if let Op::JumpIf(condition, _) = op {
                    condition.as_int().map(|value| value != 0)
                } else {
                    None
                };
                pending
                    .extend(op.target().filter(|_| known != Some(false)).map(|mark| marks[mark.0]));
                pending.extend((op.falls_through() && known != Some(true)).then_some(at + 1));
            }
        }
        reached
    }

    /// Whether some path runs off the end of what is written so far.
    pub fn can_run_off_its_end(&self) -> bool {
        self.reachable()[self.lines.len()]
    }
}
