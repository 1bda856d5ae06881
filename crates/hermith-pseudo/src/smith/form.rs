//! A Smith form, and what is read from its invariants.

use hermith_forms::{Algorithm, Error, Options};
use hermith_prufer::{Ideal, PruferDomain};
use hermith_ring::Ring;

use crate::ideals::is_trivial;
use crate::{Equivalence, PseudoMatrix};

/// A Smith form (4.1).
#[derive(Debug, Clone)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct PseudoSmith<E> {
    /// The nonzero invariant ideals, each containing the next. They are unique.
    pub invariants: Vec<Ideal<E>>,
    /// The number of rows: the cokernel has a projective part of rank `rows` less the number of
    /// invariants.
    pub rows: usize,
    /// If asked for, L·A·C = S. S has ones on its diagonal up to the rank, and invariant i is its
    /// source ideal i over its target ideal i.
    pub transforms: Option<Equivalence<E>>,
    /// L⁻¹, if it was asked for.
    pub left_inverse: Option<PseudoMatrix<E>>,
    /// C⁻¹, if it was asked for.
    pub right_inverse: Option<PseudoMatrix<E>>,
    /// What ran.
    pub algorithm: Algorithm,
}

impl<E: Clone> PseudoSmith<E> {
    /// The invariants other than the domain. The torsion of the cokernel is the sum of the
    /// quotients by them (4.5).
    pub fn torsion<D: PruferDomain<Fractions: Ring<Elem = E>>>(&self, domain: &D) -> &[Ideal<E>] {
        let invariants = self.invariants.iter();
        let trivial = invariants.take_while(|ideal| is_trivial(domain, ideal));
        &self.invariants[trivial.count()..]
    }

    /// D₁, D₂, …, each from the last.
    fn products<'a, D: PruferDomain<Fractions: Ring<Elem = E>>>(
        &'a self,
        domain: &'a D,
    ) -> impl Iterator<Item = Ideal<E>> + 'a {
        let next = |product: &mut Ideal<E>, ideal| {
            *product = domain.simplify(&domain.ideal_product(product, ideal));
            Some(product.clone())
        };
        self.invariants.iter().scan(domain.unit_ideal(), next)
    }

    /// The nonzero determinantal ideals D₁, D₂, …: the products of the first invariants.
    pub fn determinantal_ideals<D: PruferDomain<Fractions: Ring<Elem = E>>>(
        &self,
        domain: &D,
    ) -> Vec<Ideal<E>> {
        self.products(domain).collect()
    }

    /// The same, under a monitor: together they can be as long as the square of the rank.
    #[doc(hidden)]
    pub fn monitored_ideals<D: PruferDomain<Fractions: Ring<Elem = E>>>(
        &self,
        domain: &D,
        options: &Options,
    ) -> Result<Vec<Ideal<E>>, Error> {
        let rank = self.invariants.len();
        Ok(options
            .monitor
            .collect_in_steps("divisors", rank, self.products(domain))?)
    }

    /// The Fitting ideals F₀ ⊆ F₁ ⊆ … of the cokernel, up to the one numbered `rows` (4.6).
    pub fn fitting_ideals<D: PruferDomain<Fractions: Ring<Elem = E>>>(
        &self,
        domain: &D,
    ) -> Vec<Ideal<E>> {
        let free_rank = self.rows - self.invariants.len();
        let mut ideals = vec![Ideal::new(domain.fractions(), []); free_rank];
        ideals.extend(self.determinantal_ideals(domain).into_iter().rev());
        ideals.push(domain.unit_ideal());
        ideals
    }
}
