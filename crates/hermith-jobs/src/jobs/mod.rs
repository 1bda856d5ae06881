//! Each job, from the answers of its operands to the parts of its response.

pub(crate) mod frobenius;
pub(crate) mod homology;
mod invariants;
mod lattices;
pub(crate) mod module_checks;
pub(crate) mod modules;
pub(crate) mod sandpile;
mod systems;
pub(crate) mod table;
pub(crate) mod verify;
