//! Making an order of a number field maximal at given primes, by their radicals.
//!
//! An order is maximal at p exactly when the radical of p is invertible. For p above the degree,
//! the radical is the kernel of the trace form modulo p, which needs no proof that p is prime
//! (Buchmann and Lenstra, 1994). So a large divisor of the discriminant that resists a bounded
//! effort to factor it is treated as squarefree, and is split only when a gcd or a root shows that it
//! is not.

use hermith_forms::internal::{coprime_part, root};
use hermith_forms::prime_powers;
use hermith_matrix::Matrix;
use hermith_modular::internal::small_primes;
use hermith_ring::internal::{factoring, is_probable_prime};
use hermith_ring::{BezoutDomain, BigInt, Integers, Polynomials, PrimeField, Ring};
use num_traits::{One, Signed, Zero};

use super::lattice::{Lattice, compose, determinant, in_rows, orthogonal};
use super::order::Order;
use super::ring::{NumberRing, Suspects};
use super::{principal, resultant};
use crate::Ideal;
use crate::tuning::Tuning;

/// What trial division leaves of a discriminant is factored in milliseconds up to this length.
const FACTORED_BITS: u64 = 64;
/// Up to this length it is shown to be a prime as quickly.
const TESTED_BITS: u64 = 1024;

/// The discriminant of the monic polynomial, without its sign.
pub(super) fn discriminant(closure: &NumberRing) -> BigInt {
    let compute = || {
        let f = closure.field.polynomial();
        let derivative = Vec::from_iter((1..f.len()).map(|t| &f[t] * t));
        let is_high = closure.field.degree() >= Tuning::MEASURED.modular_degree;
        let norm = is_high.then(|| resultant::norm(&f, &derivative)).flatten();
        norm.unwrap_or_else(|| determinant(&Integers, &closure.field.multiples(&derivative)))
    };
    // The lock is not held while threads compute.
    let known = closure.known().discriminant.clone();
    let discriminant = known.unwrap_or_else(|| compute().abs());
    closure.known().discriminant = Some(discriminant.clone());
    discriminant
}

/// Makes the order maximal at the primes of n.
///
/// Only the primes of the discriminant matter, as the square of the index divides it.
pub(super) fn maximize(closure: &NumberRing, n: &BigInt) {
    let fresh = coprime_part(&Integers, n, &closure.known().settled);
    if fresh.is_one() || closure.order().is_maximal {
        return;
    }
    let discriminant = discriminant(closure);
    let (mut pending, rough) = trial_division(Integers.gcd(&fresh, &discriminant));
    // The lock is not held while it factors.
    let resisted = closure.known().presumed.clone();
    pending.append(&mut bounded_factors(rough, &resisted));
    while let Some(q) = pending.pop() {
        if q.is_one() {
            continue;
        }
        let is_prime = is_probable_prime(&q);
        let is_maximal = is_prime && !(&discriminant % (&q * &q)).is_zero();
        if !is_maximal && let Some(divisor) = maximize_or_split(closure, &q, [n, &discriminant]) {
            pending.push(coprime_part(&Integers, &q, &divisor));
            pending.push(divisor);
        } else if is_prime {
            closure.known().settled *= q;
        } else {
            // It is not recorded as settled, as later input may split it.
            let mut known = closure.known();
            known.presumed = Integers.lcm(&known.presumed, &q);
        }
    }
}

/// The small primes whose squares divide the discriminant; and where the search for a generator can
/// decide, the others too, if they are quickly found.
pub(super) fn suspects(closure: &NumberRing) -> Suspects<BigInt> {
    let known = closure.known().suspects.clone();
    let found = known.unwrap_or_else(|| find_suspects(closure));
    closure.known().suspects = Some(found.clone());
    found
}

fn find_suspects(closure: &NumberRing) -> Suspects<BigInt> {
    if closure.order().is_maximal {
        return Suspects {
            product: BigInt::ONE,
            are_all: true,
        };
    }
    let discriminant = discriminant(closure);
    let (mut primes, mut rough) = trial_division(discriminant.clone());
    if principal::decides(&closure.field.polynomial()) {
        let base = root(&rough).unwrap_or_else(|| rough.clone());
        if base.bits() <= FACTORED_BITS || base.bits() <= TESTED_BITS && is_probable_prime(&base) {
            let found = prime_powers(&[base]);
            primes.extend(found.powers.into_iter().map(|(p, _)| p));
            rough = found.unfactored.into_iter().product();
        }
    }
    primes.retain(|p| (&discriminant % (p * p)).is_zero());
    Suspects {
        product: primes.into_iter().product(),
        are_all: rough.is_one(),
    }
}

/// The primes of n that a bounded effort finds, and its other factors. No effort is spent again on
/// those that have `resisted`.
fn bounded_factors(n: BigInt, resisted: &BigInt) -> Vec<BigInt> {
    let new = coprime_part(&Integers, &n, resisted);
    let mut factors = vec![n / &new];
    if !new.is_one() {
        let found = prime_powers(&[new]);
        factors.extend(
            found
                .powers
                .into_iter()
                .map(|(p, _)| p)
                .chain(found.unfactored),
        );
    }
    factors
}

/// The small primes that divide n, and the part of n that is coprime to them.
fn trial_division(mut n: BigInt) -> (Vec<BigInt>, BigInt) {
    let mut primes = Vec::new();
    for &p in small_primes() {
        if n.is_one() {
            break;
        }
        if (&n % p).is_zero() {
            n = coprime_part(&Integers, &n, &p.into());
            primes.push(BigInt::from(p));
        }
    }
    (primes, n)
}

/// Enlarges the order until the radical of q is invertible, unless a proper divisor of q shows
/// first.
fn maximize_or_split(closure: &NumberRing, q: &BigInt, witnesses: [&BigInt; 2]) -> Option<BigInt> {
    closure.retry(|order| {
        let radical = radical(order, q);
        let pivots = (0..order.degree()).map(|i| &radical.rows[(i, i)]);
        let mut witnesses = pivots.chain(witnesses);
        let divisor = root(q).or_else(|| witnesses.find_map(|witness| common_divisor(q, witness)));
        if divisor.is_none() {
            order.invert(&radical)?;
        }
        Ok(divisor)
    })
}

/// A proper divisor of q that the witness shares with it, once all factors q are taken out.
fn common_divisor(q: &BigInt, witness: &BigInt) -> Option<BigInt> {
    let mut rest = witness.clone();
    while !rest.is_zero() && (&rest % q).is_zero() {
        rest /= q;
    }
    let common = Integers.gcd(&rest, q);
    (!common.is_one() && common != *q).then_some(common)
}

/// The radical of q, which is a prime or has only prime factors above the degree and is presumed
/// squarefree.
fn radical(order: &Order<Integers>, q: &BigInt) -> Lattice<BigInt> {
    let word_prime = u64::try_from(q).ok().and_then(|p| PrimeField::new(p).ok());
    if let Some(prime) = word_prime.filter(|_| order.larger.is_none()) {
        // In Z[θ] it is that of f modulo p (Dedekind).
        let ring = Polynomials::new(prime);
        let distinct = factoring::radical(&ring, &ring.image(&order.field.polynomial()));
        let lifted = distinct.coefficients().iter().map(|&c| c.into()).collect();
        let generators = [vec![q.clone()], lifted].map(|terms| order.field.element(terms));
        return order.span(Ideal::new(&order.field, generators).generators());
    }
    let conditions = match usize::try_from(q) {
        Ok(p) if p <= order.degree() => frobenius_power(order, p).transpose(),
        _ => trace_form(order),
    };
    let kernel = orthogonal(&Integers, &conditions, q);
    Lattice::new(&Integers, &kernel, q, &BigInt::ONE)
}

/// The images of the basis under x ↦ x^(pᵏ), for the least pᵏ ≥ d with k ≥ 1.
///
/// Modulo p this map is linear, and its kernel is the nilpotent elements.
fn frobenius_power(order: &Order<Integers>, p: usize) -> Matrix<BigInt> {
    let mut exponent = p;
    while exponent < order.degree() {
        exponent *= p;
    }
    let mut images = Vec::new();
    for x in order.basis_elements() {
        let power = order.field.pow(&x, exponent as u64);
        images.append(&mut order.coordinates(&power).numerators);
    }
    in_rows(order.degree(), images)
}

/// The traces of the products of two basis elements.
fn trace_form(order: &Order<Integers>) -> Matrix<BigInt> {
    let d = order.degree();
    let sums = power_sums(&order.field.polynomial(), 2 * d - 1);
    let on_powers = Matrix::from_fn(d, d, |k, l| sums[2 * d - 2 - k - l].clone());
    let Some(basis) = &order.larger else {
        return on_powers;
    };
    let Lattice { rows, denominator } = &basis.lattice;
    let form = compose(
        &Integers,
        &compose(&Integers, rows, &on_powers),
        &rows.transpose(),
    );
    let scale = denominator * denominator;
    form.map(|x| x / &scale)
}

/// The traces of the first so many powers of θ, by Newton's identities.
fn power_sums(f: &[BigInt], count: usize) -> Vec<BigInt> {
    let d = f.len() - 1;
    let mut sums = vec![BigInt::from(d)];
    for k in 1..count {
        let earlier: BigInt = (1..k.min(d + 1)).map(|j| &f[d - j] * &sums[k - j]).sum();
        let own = d.checked_sub(k).map_or(BigInt::ZERO, |place| &f[place] * k);
        sums.push(-(earlier + own));
    }
    sums
}
