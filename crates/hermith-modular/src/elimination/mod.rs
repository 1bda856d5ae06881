//! One elimination modulo n, for every [format](crate::formats) and every job.
//!
//! - [`tiles`] multiplies, and [`triangular`] solves.
//! - [`pivot`] chooses a pivot, [`panel`] eliminates a few columns, and [`echelon`] all of them.
//! - [`reduced`] goes on to the reduced echelon form, which is Howell's if n is not prime.
//! - [`local`] reads that as a basis of a lattice.

pub(crate) mod echelon;
pub(crate) mod local;
mod panel;
pub(crate) mod pivot;
pub(crate) mod reduced;
pub(crate) mod tiles;
mod triangular;
