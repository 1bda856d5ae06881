//! Division with remainder: long division, or for long quotients over a finite field, Newton's iteration.

use super::{Polynomial, Polynomials};
use crate::{Field, Ring};

/// Below this many terms in the quotient or the divisor, long division is faster.
const NEWTON: usize = if cfg!(test) { 4 } else { 1500 };

/// The first `len` terms of 1/`series`, whose constant term is not zero.
fn reciprocal<K: Field>(field: &K, series: &[K::Elem], len: usize) -> Vec<K::Elem> {
    if len == 1 {
        return vec![field.normalizing_unit(&series[0])];
    }
    let mut inverse = reciprocal(field, series, len.div_ceil(2));
    let mut error = field.convolve(&series[..len.min(series.len())], &inverse);
    error.resize(len, field.zero());
    let correction = field.convolve(&error[inverse.len()..], &inverse);
    inverse.extend(
        correction[..len - inverse.len()]
            .iter()
            .map(|c| field.neg(c)),
    );
    inverse
}

pub(super) fn div_rem<K: Field>(
    ring: &Polynomials<K>,
    a: &Polynomial<K::Elem>,
    b: &Polynomial<K::Elem>,
) -> (Polynomial<K::Elem>, Polynomial<K::Elem>) {
    let (field, (lead, lower)) = (
        ring.field(),
        b.coefficients.split_last().expect("division by zero"),
    );
    let len = a.coefficients.len().saturating_sub(lower.len());
    if len == 0 {
        return (ring.zero(), a.clone());
    }
    if len.min(lower.len()) >= NEWTON && field.characteristic().bits() > 0 {
        let reversed = |x: &Polynomial<K::Elem>| {
            x.coefficients
                .iter()
                .rev()
                .take(len)
                .cloned()
                .collect::<Vec<_>>()
        };
        let quotient = field.convolve(&reversed(a), &reciprocal(field, &reversed(b), len));
        let quotient = ring.polynomial(quotient[..len].iter().rev().cloned().collect());
        let rest = ring.sub(a, &ring.mul(&quotient, b));
        return (quotient, rest);
    }
    let (inverse, mut rest) = (field.normalizing_unit(lead), a.coefficients.clone());
    for k in (0..len).rev() {
        let (low, top) = rest.split_at_mut(k + lower.len());
        if !field.is_zero(&top[0]) {
            top[0] = field.mul(&top[0], &inverse);
            field.add_scaled_row(&mut low[k..], &field.neg(&top[0]), lower);
        }
    }
    (
        Polynomial {
            coefficients: rest.split_off(lower.len()),
        },
        ring.polynomial(rest),
    )
}
