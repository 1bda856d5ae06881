//! The choice of route: which algorithm does which job over which ring.

mod rings;
pub(crate) mod table;
