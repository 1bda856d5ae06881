//! What a job works on, from its source to a value in the ring.

pub(crate) mod bytes;
pub(crate) mod complexes;
pub(crate) mod entries;
pub(crate) mod matrix;
pub(crate) mod operands;
pub(crate) mod saved;
pub(crate) mod source;
