//! The choice of route: which algorithm does which job over which ring.

mod localization;
mod rings;
pub(crate) mod table;
pub(crate) mod upper;
