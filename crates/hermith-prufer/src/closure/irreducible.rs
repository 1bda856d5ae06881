//! Whether a monic integer polynomial is irreducible.
//!
//! The degrees of its factors modulo a few primes usually leave no room for a factor. Otherwise it
//! is factored modulo one prime above twice Mignotte's bound, and products of those factors are
//! tried as divisors (Zassenhaus, 1969).

use hermith_modular::Context;
use hermith_modular::internal::small_primes;
use hermith_ring::{
    BezoutDomain, BigInt, BigPrimeField, Domain, EuclideanDomain, Field, Polynomial, Polynomials,
    PrimeField, Rationals, Ring,
};
use num_traits::{Signed, Zero};

use crate::Error;

/// The most factors whose products are all tried.
const MOST_FACTORS: usize = 24;

type Poly<K> = Polynomial<<K as Ring>::Elem>;

fn image<K: Field>(ring: &Polynomials<K>, f: &[BigInt]) -> Poly<K> {
    ring.polynomial(f.iter().map(|c| ring.field().integer(c)).collect())
}

fn power_modulo<K: Field>(
    ring: &Polynomials<K>,
    a: &Poly<K>,
    exponent: &BigInt,
    f: &Poly<K>,
) -> Poly<K> {
    (0..exponent.bits()).rev().fold(ring.one(), |power, bit| {
        let square = ring.rem(&ring.mul(&power, &power), f);
        if exponent.bit(bit) {
            ring.rem(&ring.mul(&square, a), f)
        } else {
            square
        }
    })
}

fn is_squarefree<K: Field>(ring: &Polynomials<K>, f: &Poly<K>) -> bool {
    ring.is_one(&ring.gcd(f, &ring.derivative(f)))
}

/// (k, the product of the factors of degree k); `None` if f is not squarefree.
fn by_degree<K: Field>(ring: &Polynomials<K>, mut f: Poly<K>) -> Option<Vec<(usize, Poly<K>)>> {
    let (x, mut parts) = (ring.monomial(ring.field().one(), 1), Vec::new());
    let mut power = is_squarefree(ring, &f).then(|| x.clone())?;
    for k in 1.. {
        if f.degree()? < 2 * k {
            break;
        }
        power = power_modulo(ring, &power, &ring.field().characteristic(), &f);
        let part = ring.gcd(&f, &ring.sub(&power, &x));
        f = ring.quotient(&f, &part);
        parts.push((k, part));
    }
    parts.push((f.degree()?.max(1), f));
    Some(parts)
}

/// The degree of each factor.
fn degrees<E>(parts: &[(usize, Polynomial<E>)]) -> Vec<usize> {
    parts
        .iter()
        .flat_map(|(k, part)| vec![*k; part.degree().unwrap_or(0) / k])
        .collect()
}

/// Splits a product of factors of degree k (Cantor and Zassenhaus, 1981).
fn split<K: Field>(
    ring: &Polynomials<K>,
    k: usize,
    f: Poly<K>,
    context: &mut Context,
    factors: &mut Vec<Poly<K>>,
) {
    if f.degree() <= Some(k) {
        return factors.extend((f.degree() == Some(k)).then_some(f));
    }
    let random: Vec<BigInt> = (0..2 * k)
        .map(|_| context.draw(0, i64::MAX).into())
        .collect();
    let half = ring.field().characteristic().pow(k as u32) / 2;
    let part = ring.gcd(
        &f,
        &ring.sub(
            &power_modulo(ring, &image(ring, &random), &half, &f),
            &ring.one(),
        ),
    );
    split(ring, k, ring.quotient(&f, &part), context, factors);
    split(ring, k, part, context, factors);
}

pub(super) fn check(f: &[BigInt]) -> Result<(), Error> {
    let (d, rationals) = (f.len() - 1, Polynomials::new(Rationals::default()));
    let mut possible = vec![true; d + 1];
    for &p in &small_primes()[..40] {
        let ring = Polynomials::new(PrimeField::new(p.into()).expect("a prime"));
        let Some(parts) = by_degree(&ring, image(&ring, f)) else {
            continue;
        };
        let mut sums: Vec<bool> = (0..=d).map(|k| k == 0).collect();
        degrees(&parts)
            .into_iter()
            .for_each(|k| (k..=d).rev().for_each(|sum| sums[sum] |= sums[sum - k]));
        possible
            .iter_mut()
            .zip(sums)
            .for_each(|(possible, sum)| *possible &= sum);
        if !possible[1..d].contains(&true) {
            return Ok(());
        }
    }
    let exact = image(&rationals, f);
    if f[0].is_zero() || !is_squarefree(&rationals, &exact) {
        return Err(Error::Reducible);
    }
    let bound: BigInt = f.iter().map(Signed::abs).sum::<BigInt>() << (d + 1);
    let fields = std::iter::successors(Some(bound + 1), |n| Some(n + 2))
        .filter_map(|n| BigPrimeField::new(n).ok());
    let factored = fields
        .map(Polynomials::new)
        .filter_map(|ring| Some((by_degree(&ring, image(&ring, f))?, ring)));
    let (parts, ring) = factored
        .take(if d > 16 { 6 } else { 1 })
        .min_by_key(|(parts, _)| degrees(parts).len())
        .expect("there are primes");
    if degrees(&parts).len() > MOST_FACTORS {
        return Err(Error::TooLarge);
    }
    let (mut factors, p) = (Vec::new(), ring.field().characteristic());
    parts
        .into_iter()
        .for_each(|(k, part)| split(&ring, k, part, &mut Context::default(), &mut factors));
    let balanced = |c: &BigInt| if c * 2 > p { c - &p } else { c.clone() };
    // One of two complementary divisors leaves out the last factor.
    let divides = |subset: usize| {
        let chosen = || {
            factors
                .iter()
                .enumerate()
                .filter(move |(k, _)| subset >> k & 1 == 1)
                .map(|(_, factor)| factor)
        };
        let constant = || {
            balanced(&chosen().fold(BigInt::ONE, |all, factor| {
                all * &factor.coefficients()[0] % &p
            }))
        };
        let product = || {
            chosen()
                .fold(ring.one(), |all, factor| ring.mul(&all, factor))
                .coefficients()
                .iter()
                .map(balanced)
                .collect::<Vec<_>>()
        };
        possible[chosen().filter_map(Polynomial::degree).sum::<usize>()]
            && hermith_ring::Integers.divide(&f[0], &constant()).is_some()
            && rationals
                .divide(&exact, &image(&rationals, &product()))
                .is_some()
    };
    if (1..1 << (factors.len() - 1)).any(divides) {
        Err(Error::Reducible)
    } else {
        Ok(())
    }
}
