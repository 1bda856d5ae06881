//! The operands of a job in their ring, behind traits that do not name it.
//!
//! This folder is compiled once for each ring. It calls the library and strips the ring from what
//! that returns, so a job that every ring has is written and compiled once, for matrices and
//! pseudo-matrices alike.

pub(crate) mod answers;
pub(crate) mod checks;
pub(crate) mod cleared;
pub(crate) mod constant_term;
pub(crate) mod generators;
pub(crate) mod homology;
pub(crate) mod ideal_arithmetic;
pub(crate) mod ideals;
mod plain;
mod plain_checks;
pub(crate) mod plain_operands;
mod plain_sparse;
pub(crate) mod pseudo;
pub(crate) mod pseudo_sparse;
pub(crate) mod structure;
pub(crate) mod traits;
