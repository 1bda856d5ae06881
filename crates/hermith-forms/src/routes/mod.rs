//! The choice of route: which algorithm does which job over which ring.

mod manual;
pub(crate) mod route;
pub(crate) mod table;
