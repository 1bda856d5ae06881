//! What the jobs return. Nothing here knows an algorithm.

pub(crate) mod cokernel;
pub(crate) mod computed;
pub(crate) mod display;
pub(crate) mod hermite;
pub(crate) mod reduction;
pub(crate) mod smith;
pub(crate) mod solutions;
