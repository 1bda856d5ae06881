//! The algorithms for linear systems.

pub(crate) mod contradiction;
pub(crate) mod domain;
pub(crate) mod field;
pub(crate) mod residues;
pub(crate) mod substitution;
