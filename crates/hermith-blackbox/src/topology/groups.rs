//! Homology groups from the invariant factors of the boundary maps, and with other coefficients.

use hermith_forms::Cokernel;
use hermith_forms::internal::divisibility_chain;
use hermith_ring::{BezoutDomain, BigInt, Integers, PrincipalRing, Ring};
use num_traits::{One, Signed, Zero};

use super::complex::ChainComplex;

/// The free groups on the cells, which are the homology if every boundary is zero.
pub(crate) fn chain_groups<E>(complex: &ChainComplex<E>) -> Vec<Cokernel<E>> {
    let free =
        |(cells, absent): (&usize, &Vec<usize>)| Cokernel::new(cells - absent.len(), Vec::new());
    let dimensions = complex.ranks().iter().zip(&complex.subcomplex);
    dimensions.map(free).collect()
}

/// Accounts for ∂ₖ₊₁, which has these invariants: its rank leaves both its dimensions, and the
/// lower gains torsion.
pub(crate) fn take_boundary<R: Ring>(
    ring: &R,
    groups: &mut [Cokernel<R::Elem>],
    k: usize,
    invariants: Vec<R::Elem>,
) {
    groups[k].free_rank -= invariants.len();
    groups[k + 1].free_rank -= invariants.len();
    groups[k].torsion = invariants.into_iter().filter(|s| !ring.is_one(s)).collect();
}

/// The cohomology of a complex over this ring, from its homology `groups`.
///
/// Over a domain the torsion moves up one dimension. Over R/(n) each group is its own dual.
pub fn cohomology_of<R: PrincipalRing>(
    ring: &R,
    mut groups: Vec<Cokernel<R::Elem>>,
) -> Vec<Cokernel<R::Elem>> {
    if ring.modulus().is_none() {
        let mut from_below = Vec::new();
        for group in &mut groups {
            std::mem::swap(&mut group.torsion, &mut from_below);
        }
    }
    groups
}

/// The homology with coefficients in Z/n, or in Q for n = 0, from the integral `groups` by the
/// universal coefficient theorem.
///
/// Free ranks count the copies of the coefficient ring.
pub fn homology_over(groups: &[Cokernel<BigInt>], n: &BigInt) -> Vec<Cokernel<BigInt>> {
    let n = n.abs();
    (0..groups.len())
        .map(|k| group_over(groups, k, &n))
        .collect()
}

/// Hₖ ⊗ Z/n ⊕ Tor(Hₖ₋₁, Z/n), to which a summand Z/t of either group gives Z/gcd(t, n); or Hₖ ⊗ Q
/// for n = 0.
fn group_over(groups: &[Cokernel<BigInt>], k: usize, n: &BigInt) -> Cokernel<BigInt> {
    let free_rank = groups[k].free_rank;
    if n.is_zero() {
        return Cokernel::new(free_rank, Vec::new());
    }
    let mut orders = Vec::new();
    for group in &groups[k.saturating_sub(1)..=k] {
        orders.extend(group.torsion.iter().map(|t| Integers.gcd(t, n)));
    }
    let chain = divisibility_chain(&Integers, orders);
    let nontrivial = chain.into_iter().filter(|order| !order.is_one());
    let (whole, proper): (Vec<_>, Vec<_>) = nontrivial.partition(|order| order == n);
    Cokernel::new(free_rank + whole.len(), proper)
}
