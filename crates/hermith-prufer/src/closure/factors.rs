//! The factors of a squarefree polynomial over a prime field (Cantor and Zassenhaus, 1981).
//!
//! The factors of degree k are those shared with x^(pᵏ) − x, once the lower ones are gone. Random
//! gcds then part them. In degree d this takes O(d·log p) products of polynomials.

use hermith_modular::Context;
use hermith_ring::{BezoutDomain, BigInt, EuclideanDomain, Field, Polynomial, Polynomials, Ring};

type Poly<K> = Polynomial<<K as Ring>::Elem>;

/// The product of all the factors of one degree. It is 1 if there are none.
pub(super) struct Part<E> {
    /// That of each factor.
    pub(super) degree: usize,
    product: Polynomial<E>,
}

impl<E> Part<E> {
    /// The number of factors.
    pub(super) fn count(&self) -> usize {
        self.product.degree().unwrap_or(0) / self.degree
    }
}

/// The polynomial over K with these integer coefficients.
pub(super) fn image<K: Field>(ring: &Polynomials<K>, f: &[BigInt]) -> Poly<K> {
    ring.polynomial(f.iter().map(|c| ring.field().integer(c)).collect())
}

pub(super) fn is_squarefree<K: Field>(ring: &Polynomials<K>, f: &Poly<K>) -> bool {
    ring.is_one(&ring.gcd(f, &ring.derivative(f)))
}

/// The distinct-degree factorisation of f; `None` if f is not squarefree.
pub(super) fn by_degree<K: Field>(
    ring: &Polynomials<K>,
    mut f: Poly<K>,
) -> Option<Vec<Part<K::Elem>>> {
    if !is_squarefree(ring, &f) {
        return None;
    }
    let p = ring.field().characteristic();
    let x = ring.monomial(ring.field().one(), 1);
    let mut power = x.clone();
    let mut parts = Vec::new();
    let mut degree = 1;
    // What is left is irreducible once it has no room for two factors.
    while f.degree()? >= 2 * degree {
        power = power_modulo(ring, &power, &p, &f);
        let product = ring.gcd(&f, &ring.sub(&power, &x));
        f = ring.quotient(&f, &product);
        parts.push(Part { degree, product });
        degree += 1;
    }
    parts.push(Part {
        degree: f.degree()?.max(1),
        product: f,
    });
    Some(parts)
}

/// The irreducible factors in these parts, in odd characteristic.
pub(super) fn irreducible_factors<K: Field>(
    ring: &Polynomials<K>,
    parts: Vec<Part<K::Elem>>,
) -> Vec<Poly<K>> {
    let mut factors = Vec::new();
    for Part { degree, product } in parts {
        split(ring, degree, product, &mut Context::default(), &mut factors);
    }
    factors
}

/// Appends the factors of f, which all have degree k.
///
/// A random polynomial is a square modulo each factor with an even chance, so a round parts any two
/// of them about every other time, and this ends with probability 1.
fn split<K: Field>(
    ring: &Polynomials<K>,
    k: usize,
    f: Poly<K>,
    context: &mut Context,
    factors: &mut Vec<Poly<K>>,
) {
    if f.degree() < Some(k) {
        return;
    }
    if f.degree() == Some(k) {
        factors.push(f);
        return;
    }
    // With 2k coefficients, its residues modulo any two factors are independent.
    let draw = |_| BigInt::from(context.draw(0, i64::MAX));
    let random = image(ring, &(0..2 * k).map(draw).collect::<Vec<_>>());
    let half = ring.field().characteristic().pow(k as u32) / 2;
    let character = power_modulo(ring, &random, &half, &f);
    let part = ring.gcd(&f, &ring.sub(&character, &ring.one()));
    split(ring, k, ring.quotient(&f, &part), context, factors);
    split(ring, k, part, context, factors);
}

/// a^`exponent` modulo f.
fn power_modulo<K: Field>(
    ring: &Polynomials<K>,
    a: &Poly<K>,
    exponent: &BigInt,
    f: &Poly<K>,
) -> Poly<K> {
    let mut power = ring.one();
    for bit in (0..exponent.bits()).rev() {
        power = ring.rem(&ring.mul(&power, &power), f);
        if exponent.bit(bit) {
            power = ring.rem(&ring.mul(&power, a), f);
        }
    }
    power
}
