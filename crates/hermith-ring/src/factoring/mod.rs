//! Factors of polynomials in one variable, over finite fields and number fields.
//!
//! They serve to prove that a ring is a domain, or to show why it is none.

pub mod cyclotomic;
pub(crate) mod finite;
mod hensel;
pub mod integers;

pub(crate) use finite::Poly;

use crate::{BezoutDomain, Error, EuclideanDomain, Field, Polynomials, Ring};

/// A monic factor of the monic f, other than 1 and f; `None` if f is irreducible.
///
/// # Errors
/// If that cannot be decided: over a user's field of characteristic 0, or as for
/// [`integers::proper_factor`].
pub fn proper_factor<K: Field>(
    ring: &Polynomials<K>,
    f: &Poly<K>,
) -> Result<Option<Poly<K>>, Error> {
    if f.degree() <= Some(1) {
        return Ok(None);
    }
    if ring.field().characteristic().bits() == 0 {
        let factor = ring.field().factor_over_infinite(f.coefficients())?;
        return Ok(factor.map(|coefficients| ring.polynomial(coefficients)));
    }
    let derivative = ring.derivative(f);
    if ring.is_zero(&derivative) {
        return Ok(Some(finite::root_of_power(ring, f)));
    }
    let repeated = ring.gcd(f, &derivative);
    if !ring.is_one(&repeated) {
        return Ok(Some(repeated));
    }
    Ok(finite::proper_factor(ring, f))
}

/// The product of the distinct factors of a monic f over a finite field.
pub fn radical<K: Field>(ring: &Polynomials<K>, f: &Poly<K>) -> Poly<K> {
    let derivative = ring.derivative(f);
    if ring.is_zero(&derivative) && !ring.is_one(f) {
        return radical(ring, &finite::root_of_power(ring, f));
    }
    let repeated = ring.gcd(f, &derivative);
    if ring.is_one(&repeated) {
        return f.clone();
    }
    ring.lcm(&ring.quotient(f, &repeated), &radical(ring, &repeated))
}

/// The irreducible factors of a squarefree monic f over a finite field.
pub fn finite_factors<K: Field>(ring: &Polynomials<K>, f: &Poly<K>) -> Vec<Poly<K>> {
    finite::irreducible_factors(ring, finite::by_degree(ring, f.clone()).collect())
}

/// Whether the monic f is a product of distinct linear factors over a prime field.
pub fn splits<K: Field>(ring: &Polynomials<K>, f: &Poly<K>) -> bool {
    let x = ring.rem(&ring.monomial(ring.field().one(), 1), f);
    finite::power_modulo(ring, &x, &ring.field().characteristic(), f) == x
}

/// The greatest power of each irreducible polynomial that divides the monic f.
///
/// # Errors
/// As for [`proper_factor`].
pub fn primary_parts<K: Field>(ring: &Polynomials<K>, f: &Poly<K>) -> Result<Vec<Poly<K>>, Error> {
    let mut parts = Vec::new();
    let mut rest = f.clone();
    while !ring.is_one(&rest) {
        let mut irreducible = rest.clone();
        while let Some(factor) = proper_factor(ring, &irreducible)? {
            irreducible = factor;
        }
        let others = crate::coprime::coprime_part(ring, &rest, &irreducible);
        parts.push(ring.quotient(&rest, &others));
        rest = others;
    }
    Ok(parts)
}
