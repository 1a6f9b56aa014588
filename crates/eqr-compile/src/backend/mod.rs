//! From functions over unlimited variables to small QRprog code. Every front end ends here.
//!
//! A front end fills one [`Function`] for each of its functions and hands them to [`link`].
//! Arguments and results travel on the data stack, in source order.

mod allocate;
mod emit;
mod expr;
mod function;
mod link;
mod liveness;
mod pool;
mod simplify;

pub use expr::{Expr, Var};
pub use function::{Function, Mark};
pub use link::{Assembled, link};
pub use liveness::{Excess, check_size};
