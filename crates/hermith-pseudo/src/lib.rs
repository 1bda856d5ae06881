//! Pseudo-matrices over Prüfer domains, after Díaz-Toca and Lombardi (2015).
//!
//! A [`PseudoMatrix`] is a map x ↦ A·x from ⊕ eⱼ to ⊕ hᵢ, for invertible fractional ideals eⱼ and
//! hᵢ. Everything here is generic over the domain, and takes every shape and rank. Numbers in the
//! documentation are those of the paper.
//!
//! ```
//! use hermith_forms::Options;
//! use hermith_matrix::Matrix;
//! use hermith_prufer::{NumberRing, PruferDomain};
//! use hermith_pseudo::{PseudoMatrix, smith};
//! use hermith_ring::Ring;
//!
//! // Over Z[√−5], the cokernel of (2, 1 + √−5) is the quotient by an ideal that is not principal.
//! let ring = NumberRing::new(&[5, 0, 1].map(Into::into))?;
//! let k = ring.fractions();
//! let row = [k.integer(&2.into()), k.add(&k.one(), &k.generator())];
//! let a = PseudoMatrix::from_matrix(&ring, Matrix::from_rows([row.clone()])?)?;
//! assert_eq!(smith(&ring, &a, &Options::default())?.invariants[0].generators(), row);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod determinants;
mod display;
mod echelon;
mod gluing;
mod hermite;
mod ideals;
mod matrix;
mod modules;
mod reductions;
mod smith;
mod sparse;
mod steinitz;
mod steps;
mod systems;
pub mod verify;

pub use determinants::det;
pub use gluing::glue;
pub use hermite::{PseudoHermite, hermite};
pub(crate) use ideals::Id;
pub use matrix::PseudoMatrix;
pub use modules::{
    PseudoCokernel, cokernel, complete, determinantal_ideals, image, intersection, is_submodule,
    kernel, modules_equal, rank, saturation, span, steinitz_ideal, sum,
};
pub use reductions::{Equivalence, double_hermite, hermite_reduction};
pub use smith::{
    Elementary, ElementarySmith, Lines, PseudoSmith, associating_unit, rescaling_operations, smith,
    smith_modulo, smith_over_bezout, smith_over_constant_term, torsion_isomorphic,
};
pub use sparse::SparseMap;
pub use steinitz::steinitz;
pub use steps::{bezout_step, gauss_step, split_invertible_minor};
pub use systems::{is_solvable, solve};

/// Shared with the other crates of Hermith; not part of the public interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::determinants::ideal_of_det;
    pub use crate::ideals::all_equal;
    pub use crate::modules::{Gather, completion, split_cokernel};
    pub use crate::reductions::reduce_both_sides;
    pub use crate::systems::{Solutions, solutions};
}
