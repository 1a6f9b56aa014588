//! From a place where a code may be to the shade of each of its modules.

mod alignment;
mod equalise;
mod mesh;
mod phase;
mod shades;

pub(crate) use alignment::Lattice;
pub(crate) use mesh::Mesh;
pub(crate) use shades::Shades;
