//! What follows from the normal forms.

pub mod cokernel;
pub mod invariants;
pub mod lattice;
pub mod systems;
