//! The cokernel of x ↦ A·x.

use hermith_ring::{Domain, PrincipalRing};

use crate::{Computed, Smith};

/// The module R^`free_rank` ⊕ R/(t₁) ⊕ … ⊕ R/(tₖ).
#[derive(Debug, Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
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
        let is_torsion = |s: &&E| !ring.cover().is_unit(s);
        let torsion = self.invariants.iter().filter(is_torsion).cloned().collect();
        self.computed(Cokernel {
            free_rank: self.rows - self.rank(),
            torsion,
        })
    }
}
