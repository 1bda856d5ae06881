//! The algorithms that stand on approximants: deterministic, over any field, and quasi-linear in
//! the degree.
//!
//! They work on rows, and carry further columns along, such as a transform. From the bottom up:
//!
//! | Step | Does |
//! |---|---|
//! | [`descent`] | lowers the degrees of rows, by one approximant basis at infinity |
//! | [`echelon`] | makes rows block triangular by descents, and leaves a basis of their kernel |
//! | [`lifting`] | divides power series |
//! | [`division`] | reduces rows modulo a Popov form, and so makes a weak Popov form a Popov form |
//! | [`lowering`] | descends until rows are reduced, and makes them a Popov form |
//!
//! The other files are the jobs.

mod descent;
pub(crate) mod det;
pub(crate) mod division;
mod echelon;
pub(crate) mod hermite;
pub(crate) mod kernel;
mod lifting;
pub(crate) mod lowering;
pub(crate) mod module;
pub(crate) mod popov;
pub(crate) mod rank;
pub(crate) mod solve;
