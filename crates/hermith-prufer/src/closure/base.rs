//! What an integral closure asks of the ring below it.

use hermith_modular::Context;
use hermith_ring::EuclideanDomain;

use super::ring::IntegralClosure;

/// The rings below an [`IntegralClosure`]: Z, and K\[x\] for a prime field K.
pub trait Base: Sealed {}

impl<B: Sealed> Base for B {}

/// The methods of a [`Base`]. No other crate can name this trait, so none can implement either.
pub trait Sealed: EuclideanDomain {
    /// A random element, from a finite set that grows with `size`.
    ///
    /// In the limit, each residue class modulo a nonzero element has a positive share of the set.
    fn sample(&self, size: usize, context: &mut Context) -> Self::Elem;

    /// Makes the order maximal at the primes that divide `n`.
    fn maximize(closure: &IntegralClosure<Self>, n: &Self::Elem);
}
