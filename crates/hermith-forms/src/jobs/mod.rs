//! The front functions. Each checks what is asked, asks the budget, and looks the ring up in the
//! table.

pub(crate) mod hermite;
pub(crate) mod invariants;
pub(crate) mod lattice;
pub(crate) mod product;
pub(crate) mod smith;
pub(crate) mod systems;
