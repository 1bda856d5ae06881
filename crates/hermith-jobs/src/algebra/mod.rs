//! The operands of a job in their ring, behind traits that do not name it.
//!
//! Only this folder is compiled once for each ring. It calls the library and strips the ring from what
//! that returns, so the jobs above it are written and compiled once, for matrices and pseudo-matrices alike.

pub(crate) mod answers;
pub(crate) mod ideals;
pub(crate) mod plain;
pub(crate) mod pseudo;
pub(crate) mod pseudo_sparse;
pub(crate) mod traits;
