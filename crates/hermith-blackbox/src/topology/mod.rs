//! The matrices of complexes and graphs, and the groups that their invariant factors describe.
//!
//! A [`complex`] is reduced as a whole, by [`pairing`] its cells. For the groups, the pairs are
//! those of a [`collapse`], and [`cancellation`] does the rest. For generators they are those of a
//! [`morse`] complex, and [`shortening`] improves the cycles that come back from it.

pub(crate) mod cancellation;
pub(crate) mod chain_map;
pub(crate) mod collapse;
pub(crate) mod complex;
pub(crate) mod faces;
pub(crate) mod groups;
mod labels;
pub(crate) mod laplacian;
pub(crate) mod morse;
mod pairing;
pub(crate) mod shortening;
pub(crate) mod simplicial;
