//! What is special to rings of algebraic integers: radicals, to make an order maximal at given primes.
//!
//! An order is maximal at p exactly when the radical of p is invertible. For p above the degree, the
//! radical is the kernel of the trace form modulo p, which needs no proof that p is prime (Buchmann
//! and Lenstra, 1994). So a large divisor of the discriminant is treated as squarefree, and is split
//! only when a gcd or a root shows that it is not.

use hermith_forms::Options;
use hermith_forms::internal::coprime_part;
use hermith_matrix::{Matrix, Monitor, bareiss_det};
use hermith_modular::Context;
use hermith_modular::internal::small_primes;
use hermith_ring::{BezoutDomain, BigInt, Integers, Ring};
use num_traits::{One, Signed, Zero};

use super::order::{Lattice, Order};
use super::sealed::Sealed;
use super::{NumberRing, irreducible};
use crate::Error;

impl NumberRing {
    /// The ring of integers of Q\[x\]/(f), for the coefficients of f from the constant term up.
    ///
    /// # Errors
    /// If f is not monic, is reducible, or has degree above 256.
    pub fn new(f: &[BigInt]) -> Result<Self, Error> {
        let ring = Self::monogenic(Integers, f)?;
        irreducible::check(f).map(|()| ring)
    }
}

fn trace_form(order: &Order<Integers>) -> Matrix<BigInt> {
    let traces: Vec<BigInt> = order
        .table
        .iter()
        .map(|a| (0..a.rows()).map(|i| &a[(i, i)]).sum())
        .collect();
    Matrix::from_fn(traces.len(), traces.len(), |k, l| {
        order.table[k]
            .row(l)
            .iter()
            .zip(&traces)
            .map(|(c, trace)| c * trace)
            .sum()
    })
}

/// The radical of q, which is a prime or has only prime factors above the degree and is presumed squarefree.
fn radical(order: &Order<Integers>, q: &BigInt) -> Lattice<BigInt> {
    let d = order.field.degree();
    let conditions = match usize::try_from(q) {
        Ok(p) if p <= d => {
            let exponent = (1..)
                .map(|k| p.pow(k))
                .find(|&power| power >= d)
                .expect("powers grow");
            let power = |x| order.coordinates(&order.field.pow(x, exponent as u64)).0;
            Matrix::from_rows(order.elements(&order.unit()).iter().map(power))
                .expect("d coordinates")
                .transpose()
        }
        _ => trace_form(order),
    };
    Lattice::new(&Integers, &order.orthogonal(&conditions, q), q, BigInt::ONE)
}

/// A proper divisor of q, which has no small prime factor, that a root or one of the `witnesses` shows.
fn visible_divisor<'a>(
    q: &BigInt,
    witnesses: impl IntoIterator<Item = &'a BigInt>,
) -> Option<BigInt> {
    let exponents = small_primes()
        .iter()
        .take_while(|&&k| 16 * u64::from(k) <= q.bits());
    let root = exponents
        .map(|&k| (q.nth_root(k), k))
        .find(|(root, k)| root.pow(*k) == *q)
        .map(|found| found.0);
    let common = |witness: &BigInt| {
        let mut rest = witness.clone();
        while !rest.is_zero() && (&rest % q).is_zero() {
            rest /= q;
        }
        Integers.gcd(&rest, q)
    };
    root.or_else(|| {
        witnesses
            .into_iter()
            .map(common)
            .find(|g| !g.is_one() && g != q)
    })
}

impl Sealed for Integers {
    fn routed(options: &Options) -> Options {
        options.clone()
    }

    fn sample(&self, size: usize, context: &mut Context) -> BigInt {
        context.draw(0, 1 + size as i64).into()
    }

    fn maximize(closure: &NumberRing, n: &BigInt) {
        let fresh = coprime_part(&Integers, n, &closure.known().settled);
        if fresh.is_one() {
            return;
        }
        let discriminant = bareiss_det(&Integers, &trace_form(&closure.order()), &Monitor::idle())
            .expect("it is square")
            .abs();
        let (mut rest, mut pending) = (Integers.gcd(&fresh, &discriminant), Vec::new());
        for &p in small_primes() {
            if !rest.is_one() && (&rest % p).is_zero() {
                rest = coprime_part(&Integers, &rest, &p.into());
                pending.push(BigInt::from(p));
            }
        }
        // A presumed squarefree part is not recorded as settled, as later input may split it.
        let certain: BigInt = pending.iter().product();
        pending.extend((!rest.is_one()).then_some(rest));
        while let Some(q) = pending.pop() {
            let divisor = closure.retry(|order| {
                let lattice = radical(order, &q);
                let diagonal = (0..lattice.rows.rows()).map(|i| &lattice.rows[(i, i)]);
                visible_divisor(&q, diagonal.chain([n, &discriminant])).map_or_else(
                    || order.invert(&lattice).map(|_| None),
                    |found| Ok(Some(found)),
                )
            });
            pending.extend(
                divisor
                    .into_iter()
                    .flat_map(|found| [coprime_part(&Integers, &q, &found), found])
                    .filter(|part| !part.is_one()),
            );
        }
        closure.known().settled *= certain;
    }
}
