//! Linear algebra over a field K\[a\]/(f), at the speed of its prime field.
//!
//! A finite field takes the [`products`] of its slices, and an elimination by [`halves`] that is
//! made of those. A number field takes the [`restriction`] of scalars to Q, and for a determinant
//! its [`images`] in finite fields.

pub(crate) mod ground;
pub(crate) mod halves;
pub(crate) mod images;
pub(crate) mod packed;
mod points;
pub(crate) mod products;
pub(crate) mod regular;
pub(crate) mod restriction;
