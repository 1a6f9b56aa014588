use std::fmt;

/// S-code. An instruction's address is its position, and jumps are relative to it.
#[derive(Default)]
pub struct Listing(Vec<String>);

/// A jump whose target is not known yet.
pub struct OpenJump(usize);

impl Listing {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn add(&mut self, instruction: impl Into<String>) {
        self.0.push(instruction.into());
    }

    /// Takes back the latest instruction.
    pub fn drop_last(&mut self) {
        self.0.pop();
    }

    pub fn open(&mut self, mnemonic: &str) -> OpenJump {
        self.add(mnemonic);
        OpenJump(self.len() - 1)
    }

    /// Makes the jump land on the next instruction to be added.
    pub fn land(&mut self, OpenJump(at): OpenJump) {
        let offset = self.len() - at;
        self.0[at] += &format!(" {offset}");
    }

    pub fn jump_back_to(&mut self, target: usize) {
        self.add(format!("JMP -{}", self.len() - target));
    }

    pub fn call(&mut self, name: &str, formals: usize, variables: usize) {
        self.0.extend([
            format!("PSH {formals} {variables}"),
            format!("GOT &{name}"),
            "POP".to_owned(),
        ]);
    }
}

impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|instruction| writeln!(f, "{instruction}"))
    }
}
