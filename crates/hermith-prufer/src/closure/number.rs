//! What is special to rings of algebraic integers: radicals, to make an order maximal at given
//! primes.
//!
//! An order is maximal at p exactly when the radical of p is invertible. For p above the degree,
//! the radical is the kernel of the trace form modulo p, which needs no proof that p is prime
//! (Buchmann and Lenstra, 1994). So a large divisor of the discriminant is treated as squarefree,
//! and is split only when a gcd or a root shows that it is not.

use hermith_forms::internal::coprime_part;
use hermith_matrix::Matrix;
use hermith_modular::Context;
use hermith_modular::internal::small_primes;
use hermith_ring::{BezoutDomain, BigInt, Integers, Ring};
use num_traits::{One, Signed, Zero};

use super::base::Sealed;
use super::irreducible;
use super::lattice::{Lattice, determinant, in_rows, orthogonal};
use super::order::Order;
use super::ring::NumberRing;
use crate::Error;
use crate::tuning::Tuning;

/// A prime that is not among the [`small_primes`] is above 2¹⁶.
const SMALL_PRIME_BITS: u64 = 16;

impl NumberRing {
    /// The ring of integers of Q\[x\]/(f), for the coefficients of f from the constant term up.
    ///
    /// # Errors
    /// If f is not monic, is reducible, or has degree above 256.
    pub fn new(f: &[BigInt]) -> Result<Self, Error> {
        let ring = Self::monogenic(Integers, f)?;
        irreducible::check(f, &Tuning::MEASURED)?;
        Ok(ring)
    }
}

impl Sealed for Integers {
    fn sample(&self, size: usize, context: &mut Context) -> BigInt {
        context.draw(0, 1 + size as i64).into()
    }

    /// Only the primes of the discriminant matter, as the square of the index divides it.
    fn maximize(closure: &NumberRing, n: &BigInt) {
        let fresh = coprime_part(&Integers, n, &closure.known().settled);
        if fresh.is_one() {
            return;
        }
        let discriminant = determinant(&Integers, &trace_form(&closure.order())).abs();
        let (mut pending, rough) = trial_division(Integers.gcd(&fresh, &discriminant));
        // A presumed squarefree part is not recorded as settled, as later input may split it.
        let certain: BigInt = pending.iter().product();
        pending.push(rough);
        while let Some(q) = pending.pop() {
            if q.is_one() {
                continue;
            }
            if let Some(divisor) = maximize_or_split(closure, &q, [n, &discriminant]) {
                pending.push(coprime_part(&Integers, &q, &divisor));
                pending.push(divisor);
            }
        }
        closure.known().settled *= certain;
    }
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

/// An r with rᵏ = q for some k > 1, where q is a prime or has no small prime factor.
fn root(q: &BigInt) -> Option<BigInt> {
    for &k in small_primes() {
        if SMALL_PRIME_BITS * u64::from(k) > q.bits() {
            break;
        }
        let root = q.nth_root(k);
        if root.pow(k) == *q {
            return Some(root);
        }
    }
    None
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
    let trace = |a: &Matrix<BigInt>| (0..d).map(|i| &a[(i, i)]).sum();
    let traces: Vec<BigInt> = order.table.iter().map(trace).collect();
    Matrix::from_fn(d, d, |k, l| {
        let product = order.table[k].row(l);
        product.iter().zip(&traces).map(|(c, t)| c * t).sum()
    })
}
