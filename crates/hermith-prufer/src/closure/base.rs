//! What an integral closure asks of the ring below it.

use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_modular::Context;
use hermith_ring::EuclideanDomain;

use super::echelon;
use super::extension::{Algebraic, Extension};
use super::ring::IntegralClosure;
use crate::PseudoBasis;
use crate::domain::OwnDet;

/// The rings below an [`IntegralClosure`]: Z, and K\[x\] for a field K.
pub trait Base: Sealed {}

impl<B: Sealed> Base for B {}

/// The methods of a [`Base`]. No other crate can name this trait, so none can implement either.
pub trait Sealed: EuclideanDomain {
    /// A random element, from a finite set that grows with `size`.
    ///
    /// In the limit, each residue class modulo a nonzero element has a positive share of the set.
    fn sample(&self, size: usize, context: &mut Context) -> Self::Elem;

    /// Makes the order maximal at the primes that divide `n`. That of a smooth curve already is.
    fn maximize(closure: &IntegralClosure<Self>, n: &Self::Elem) {
        let _ = (closure, n);
    }

    /// The product of the primes at which the order is made maximal, before a generator is sought.
    fn searched_primes(closure: &IntegralClosure<Self>) -> Self::Elem {
        closure.field.base().one()
    }

    /// A short vector with this norm, up to a unit, in the lattice with this Hermite form, on the
    /// powers of θ from the highest down. It depends on the lattice alone.
    fn generator(
        field: &Extension<Self>,
        basis: &Matrix<Self::Elem>,
        norm: &Self::Elem,
    ) -> Option<Vec<Self::Elem>>;

    /// Whether [`generator`](Self::generator) then finds one for every principal ideal.
    fn decides_principal(closure: &IntegralClosure<Self>) -> bool;

    /// An echelon pseudo-basis with pivots 1 of the sum of the generators.
    fn echelon_basis(
        closure: &IntegralClosure<Self>,
        generators: &PseudoBasis<Algebraic<Self::Elem>>,
        options: &Options,
    ) -> Result<PseudoBasis<Algebraic<Self::Elem>>, Error> {
        closure.retry(|order| echelon::basis(order, generators, options))
    }

    /// The determinant of a square matrix, if there is a faster way than Bareiss's.
    fn det(
        field: &Extension<Self>,
        a: &Matrix<Algebraic<Self::Elem>>,
        options: &Options,
    ) -> OwnDet<Algebraic<Self::Elem>> {
        let _ = (field, a, options);
        Ok(None)
    }
}
