//! The algorithms for the Smith form that serve every ring.

pub(crate) mod alternation;
pub(crate) mod chain;
mod conditioner;
pub(crate) mod diagonal;
pub(crate) mod domain;
pub(crate) mod euclid;
pub(crate) mod modular;
pub(crate) mod residues;
pub(crate) mod singular;
pub(crate) mod split;
pub(crate) mod transforms;
