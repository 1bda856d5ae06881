//! Pseudo-matrices over Prüfer domains, after Díaz-Toca and Lombardi (2015).
//!
//! A [`PseudoMatrix`] is a map x ↦ A·x from ⊕ eⱼ to ⊕ hᵢ, for invertible fractional ideals eⱼ and hᵢ.
//! Everything here is generic over the domain, and takes every shape and rank. Numbers in the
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
mod echelon;
mod hermite;
mod matrix;
mod modules;
mod smith;
mod sparse;
mod steinitz;
mod steps;
mod systems;
pub mod verify;

pub use determinants::det;
pub use hermite::{PseudoHermite, double_hermite, hermite, hermite_reduction};
pub use matrix::{Equivalence, PseudoMatrix};
pub use modules::{
    PseudoCokernel, cokernel, complete, determinantal_ideals, image, intersection, is_submodule,
    kernel, modules_equal, rank, saturation, span, steinitz_ideal, sum,
};
pub use smith::{PseudoSmith, smith, torsion_isomorphic};
pub use sparse::SparseMap;
pub use steinitz::steinitz;
pub use steps::{bezout_step, gauss_step, split_invertible_minor};
pub use systems::{is_solvable, solve};

/// Shared with the command; not part of the public interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::determinants::product;
}

use hermith_prufer::{Elem, Ideal, PruferDomain};

type Id<D> = Ideal<Elem<D>>;

/// The inverse of an ideal that is known not to be zero.
fn inverse<D: PruferDomain>(domain: &D, ideal: &Id<D>) -> Id<D> {
    domain
        .ideal_inverse(ideal)
        .expect("the ideals of a pseudo-matrix are not zero")
}

/// a/b, for an ideal b that is known not to be zero.
fn ratio<D: PruferDomain>(domain: &D, a: &Id<D>, b: &Id<D>) -> Id<D> {
    if a.generators() == b.generators() {
        domain.unit_ideal()
    } else {
        domain.ideal_product(a, &inverse(domain, b))
    }
}

fn is_trivial<D: PruferDomain>(domain: &D, ideal: &Id<D>) -> bool {
    domain.ideals_equal(&domain.unit_ideal(), ideal)
}

/// The places of the ideals, grouped by equal lists of generators, so that work on one serves its group.
fn groups<E: Eq>(ideals: &[Ideal<E>], places: impl IntoIterator<Item = usize>) -> Vec<Vec<usize>> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for place in places {
        match groups
            .iter_mut()
            .find(|group| ideals[group[0]].generators() == ideals[place].generators())
        {
            Some(group) => group.push(place),
            None => groups.push(vec![place]),
        }
    }
    groups
}

fn pick<T: Clone>(all: &[T], places: impl IntoIterator<Item = usize>) -> Vec<T> {
    places.into_iter().map(|k| all[k].clone()).collect()
}
