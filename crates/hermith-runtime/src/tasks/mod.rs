//! Independent steps of a computation as bytes, so that they can run elsewhere or be saved.

pub(crate) mod executor;
pub(crate) mod wire;
pub(crate) mod workload;
