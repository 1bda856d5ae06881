//! The matrices of complexes and graphs, and the groups that their invariant factors describe.

pub(crate) mod cancellation;
pub(crate) mod complex;
mod faces;
pub(crate) mod groups;
mod labels;
pub(crate) mod laplacian;
