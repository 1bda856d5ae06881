//! The modular routes against fraction-free elimination and the defining equations.

mod cofactors;
mod fields;
mod inputs;
mod profiles;
mod remaindering;
mod systems;
mod tasks;
