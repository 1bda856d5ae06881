//! The cokernel of x ↦ A·x.

use hermith_matrix::Matrix;
use hermith_ring::{Domain, PrincipalRing};

use crate::{Computed, Error, Options, Smith, smith};

/// The module R^`free_rank` ⊕ R/(t₁) ⊕ … ⊕ R/(tₖ).
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cokernel<E> {
    /// The number of copies of the ring.
    pub free_rank: usize,
    /// The tᵢ: normal, neither zero nor units, and each dividing the next.
    pub torsion: Vec<E>,
}

impl<E> Cokernel<E> {
    /// The module with these invariants.
    #[doc(hidden)]
    pub fn new(free_rank: usize, torsion: Vec<E>) -> Self {
        Self { free_rank, torsion }
    }
}

impl<E: Clone + Send + Sync> Smith<E> {
    /// The cokernel of x ↦ A·x.
    pub fn cokernel<R: PrincipalRing<Elem = E>>(&self, ring: &R) -> Computed<Cokernel<E>> {
        let torsion = self
            .invariants
            .iter()
            .filter(|s| !ring.cover().is_unit(s))
            .cloned()
            .collect();
        self.computed(Cokernel {
            free_rank: self.rows - self.rank(),
            torsion,
        })
    }
}

/// The cokernel of x ↦ A·x: the columns of `a` are the relations.
///
/// # Errors
/// As for [`smith`].
pub fn cokernel<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Computed<Cokernel<R::Elem>>, Error> {
    Ok(smith(
        ring,
        a,
        &options.inner(false).with_algorithm(options.algorithm),
    )?
    .cokernel(ring))
}
