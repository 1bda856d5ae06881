//! Each job, from the answers of its operands to the parts of its response.

mod invariants;
mod lattices;
pub(crate) mod polynomial;
mod systems;
pub(crate) mod table;
pub(crate) mod topology;
mod verify;
