//! Methods that know a matrix only by its products with vectors.
//!
//! Each projects the Krylov [`sequence`] of one of the [`boxes`] modulo a prime, often after a
//! [`preconditioner`], and finds its recurrence by [`berlekamp_massey`]. Many such [`tasks`] give
//! the results of [`wiedemann`], the [`annihilator`] behind the valence, and the values from which
//! [`giesbrecht`] takes [`contents`].

pub(crate) mod annihilator;
pub(crate) mod berlekamp_massey;
pub(crate) mod boxes;
pub mod contents;
pub mod giesbrecht;
mod point;
mod polynomial_box;
mod preconditioner;
mod random;
mod search;
mod sequence;
pub(crate) mod tasks;
mod values;
pub mod wiedemann;
