pub mod build;
pub mod check;
pub mod disasm;
pub mod keygen;
pub mod run;
pub mod scan;
