//! Chinese remaindering of the digits of a determinant D over Z\[θ\]\[x\], where θ is a root of m.
//!
//! A candidate is right once its own product by m′(θ), and a bound on that of D, are both below half
//! the modulus: the two products are congruent, and m′(θ) is not zero.

use hermith_ring::internal::{Simple, Sliced};
use hermith_ring::{
    BigInt, EuclideanDomain, ExtensionField, Integers, Polynomials, PrimeField, Rational,
    Rationals, Ring,
};

/// The digits of D modulo the primes so far, balanced.
pub(super) struct Lift {
    pub(super) digits: Vec<BigInt>,
    pub(super) modulus: BigInt,
}

impl Lift {
    /// Garner's step.
    pub(super) fn join(&mut self, prime: &PrimeField, residues: &[u64]) {
        let inverse = prime.normalizing_unit(&prime.integer(&self.modulus));
        let product = &self.modulus * prime.prime();
        for (digit, residue) in self.digits.iter_mut().zip(residues) {
            let step = prime.mul(&prime.sub(residue, &prime.integer(digit)), &inverse);
            *digit += &self.modulus * step;
            if &*digit * 2 > product {
                *digit -= &product;
            }
        }
        self.modulus = product;
    }

    /// Whether these are the digits of D, given a [bound](super::bound) on those of D·m′(θ).
    pub(super) fn is_proved(
        &self,
        field: &ExtensionField,
        simple: &Simple<Rationals>,
        bound: f64,
    ) -> bool {
        // Then 2^room is at most half the modulus.
        let room = self.modulus.bits().saturating_sub(2);
        if (room as f64) < bound {
            return false;
        }
        let q = Rationals::default();
        let over_q = Polynomials::new(q);
        let derivative = over_q.derivative(&over_q.polynomial(simple.modulus().to_vec()));
        let derivative = Sliced::<Rationals>::with_digits(field, derivative.coefficients());
        let digits = Vec::from_iter(self.digits.iter().map(|c| q.embed(Integers.integer(c))));
        let terms = Sliced::<Rationals>::gather(field, &digits, simple.degree());
        let products = Vec::from_iter(terms.iter().map(|c| field.mul(c, &derivative)));
        let is_small = |c: &Rational| c.numerator().bits() <= room;
        field
            .spread(&q, &products, simple.degree())
            .iter()
            .all(is_small)
    }
}
