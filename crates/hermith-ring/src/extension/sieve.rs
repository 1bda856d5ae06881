//! A quick proof that a polynomial f over a number field Q\[θ\]/(m) is irreducible.
//!
//! If m has a simple root modulo p, then the field lies in that of the p-adic numbers (Hensel). So a
//! monic f without p in its denominators keeps its factors when θ is sent to that root. If it is
//! irreducible there, it was before. By Chebotarev's theorem that happens for a positive share of
//! the primes, if the Galois group of f has a full cycle, as it has for every prime degree.

use super::simple::Simple;
use crate::factoring::finite::{by_degree, irreducible_factors};
use crate::factoring::{Poly, proper_factor};
use crate::{BezoutDomain, Domain, Polynomials, PrimeField, Rational, Rationals, Ring};

/// The primes below this are tried. In a Galois field of degree k, one in k gives m a root.
const PRIME_LIMIT: u64 = 1 << 13;
/// The search ends after so many of those. For a quadratic f, each decides with an even chance.
const MOST_PRIMES_WITH_ROOTS: usize = 24;

/// Whether some prime shows that f is irreducible. Each of its `terms` lists its digits.
pub(super) fn is_surely_irreducible(field: &Simple<Rationals>, terms: &[&[Rational]]) -> bool {
    let rings = (2..PRIME_LIMIT).filter_map(|p| PrimeField::new(p).ok());
    let verdicts = rings.filter_map(|prime| {
        let ring = Polynomials::new(prime);
        let roots = simple_roots(&ring, &image(&ring, field.modulus())?)?;
        let terms = terms.iter().map(|digits| image(&ring, digits));
        let terms = terms.collect::<Option<Vec<_>>>()?;
        let is_irreducible_at = |root: &u64| {
            let values = terms.iter().map(|term| value(&prime, term, root));
            matches!(
                proper_factor(&ring, &ring.polynomial(values.collect())),
                Ok(None)
            )
        };
        Some(roots.iter().any(is_irreducible_at))
    });
    verdicts.take(MOST_PRIMES_WITH_ROOTS).any(|verdict| verdict)
}

/// `None` if p divides a denominator.
fn image(ring: &Polynomials<PrimeField>, terms: &[Rational]) -> Option<Poly<PrimeField>> {
    let prime = ring.field();
    let residue = |c: &Rational| {
        let inverse = prime.inverse(&prime.integer(c.denominator()))?;
        Some(prime.mul(&prime.integer(c.numerator()), &inverse))
    };
    let residues = terms.iter().map(residue).collect::<Option<_>>()?;
    Some(ring.polynomial(residues))
}

/// The roots of m, if it is squarefree and has any.
fn simple_roots(ring: &Polynomials<PrimeField>, m: &Poly<PrimeField>) -> Option<Vec<u64>> {
    if !ring.is_one(&ring.gcd(m, &ring.derivative(m))) {
        return None;
    }
    let linear = by_degree(ring, m.clone())
        .next()
        .filter(|part| part.degree == 1)?;
    let factors = irreducible_factors(ring, vec![linear]);
    let root = |factor: &Poly<PrimeField>| ring.field().neg(&factor.coefficients()[0]);
    Some(factors.iter().map(root).collect())
}

fn value(prime: &PrimeField, f: &Poly<PrimeField>, x: &u64) -> u64 {
    let terms = f.coefficients().iter().rev();
    terms.fold(0, |sum, c| prime.add(&prime.mul(&sum, x), c))
}
