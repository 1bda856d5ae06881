//! Each job, from the answers of its operands to the parts of its response.

pub(crate) mod homology;
mod invariants;
mod lattices;
pub(crate) mod polynomial;
pub(crate) mod sandpile;
mod systems;
pub(crate) mod table;
mod verify;
