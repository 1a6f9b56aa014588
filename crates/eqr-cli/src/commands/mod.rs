pub mod build;
pub mod check;
pub mod disasm;
pub mod export;
pub mod import;
pub mod keygen;
pub mod run;
pub mod scan;
