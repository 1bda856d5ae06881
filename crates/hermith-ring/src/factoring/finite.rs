//! The factors of a squarefree polynomial over GF(q) (Cantor and Zassenhaus, 1981).
//!
//! The factors of degree k are those shared with x^(qᵏ) − x, once the lower ones are gone. Random
//! gcds then part them. In degree d this takes O(d·log q) products of polynomials.

use num_bigint::BigInt;

use crate::draws::Draws;
use crate::{BezoutDomain, EuclideanDomain, Field, Polynomial, Polynomials, Ring};

pub(crate) type Poly<K> = crate::Polynomial<<K as crate::Ring>::Elem>;

/// The product of all the factors of one degree.
pub(crate) struct Part<E> {
    /// That of each factor.
    pub(crate) degree: usize,
    product: Polynomial<E>,
}

impl<E> Part<E> {
    /// The number of factors.
    pub(crate) fn count(&self) -> usize {
        self.product.degree().unwrap_or(0) / self.degree
    }
}

/// q.
fn order<K: Field>(field: &K) -> BigInt {
    field.characteristic().pow(field.absolute_degree() as u32)
}

/// The parts of a squarefree monic f, by rising degree. Each is found when it is asked for.
pub(crate) fn by_degree<K: Field>(
    ring: &Polynomials<K>,
    mut f: Poly<K>,
) -> impl Iterator<Item = Part<K::Elem>> {
    let q = order(ring.field());
    let x = ring.monomial(ring.field().one(), 1);
    let mut power = x.clone();
    let mut degree = 0;
    std::iter::from_fn(move || {
        let left = f.degree().filter(|&left| left > 0)?;
        // What is left is irreducible once it has no room for two factors.
        while left >= 2 * (degree + 1) {
            degree += 1;
            power = power_modulo(ring, &power, &q, &f);
            let product = ring.gcd(&f, &ring.sub(&power, &x));
            if !ring.is_one(&product) {
                f = ring.quotient(&f, &product);
                return Some(Part { degree, product });
            }
        }
        Some(Part {
            degree: left,
            product: std::mem::replace(&mut f, ring.one()),
        })
    })
}

/// A proper factor of a squarefree monic f, if it has one.
pub(super) fn proper_factor<K: Field>(ring: &Polynomials<K>, f: &Poly<K>) -> Option<Poly<K>> {
    let mut lowest = by_degree(ring, f.clone()).next()?;
    let mut draws = Draws::default();
    while lowest.count() > 1 {
        lowest.product = split(ring, &lowest, &mut draws);
    }
    (lowest.product != *f).then_some(lowest.product)
}

/// The irreducible factors in these parts.
pub(crate) fn irreducible_factors<K: Field>(
    ring: &Polynomials<K>,
    mut parts: Vec<Part<K::Elem>>,
) -> Vec<Poly<K>> {
    let mut draws = Draws::default();
    let mut factors = Vec::new();
    while let Some(part) = parts.pop() {
        if part.count() == 1 {
            factors.push(part.product);
            continue;
        }
        let first = split(ring, &part, &mut draws);
        let second = ring.quotient(&part.product, &first);
        let degree = part.degree;
        parts.extend([first, second].map(|product| Part { degree, product }));
    }
    factors
}

/// A proper factor of a part with several factors.
///
/// A round parts any two of them about every other time, so this ends with probability 1.
fn split<K: Field>(ring: &Polynomials<K>, part: &Part<K::Elem>, draws: &mut Draws) -> Poly<K> {
    let field = ring.field();
    loop {
        // With 2k coefficients, its residues modulo any two factors are independent.
        let coefficients = (0..2 * part.degree).map(|_| field.sample(&mut || draws.word()));
        let random = ring.polynomial(coefficients.collect());
        let factor = ring.gcd(&part.product, &zero_on_half(ring, &random, part));
        if !ring.is_one(&factor) && factor != part.product {
            return factor;
        }
    }
}

/// A function of a that vanishes for about half of the residues modulo each factor: the quadratic
/// character less 1, or in characteristic 2 the trace.
fn zero_on_half<K: Field>(ring: &Polynomials<K>, a: &Poly<K>, part: &Part<K::Elem>) -> Poly<K> {
    let field = ring.field();
    let f = &part.product;
    if field.characteristic() != 2.into() {
        let half = order(field).pow(part.degree as u32) / 2;
        return ring.sub(&power_modulo(ring, a, &half, f), &ring.one());
    }
    let mut trace = a.clone();
    for _ in 1..field.absolute_degree() * part.degree {
        trace = ring.add(&ring.rem(&ring.mul(&trace, &trace), f), a);
    }
    trace
}

/// The p-th root of a polynomial in xᵖ.
pub(super) fn root_of_power<K: Field>(ring: &Polynomials<K>, f: &Poly<K>) -> Poly<K> {
    let field = ring.field();
    let p = u64::try_from(field.characteristic()).expect("p divides the degree");
    let root = |c: &K::Elem| (1..field.absolute_degree()).fold(c.clone(), |c, _| field.pow(&c, p));
    let terms = f.coefficients().iter().step_by(p as usize);
    ring.polynomial(terms.map(root).collect())
}

/// a^`exponent` modulo f.
pub(crate) fn power_modulo<K: Field>(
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
