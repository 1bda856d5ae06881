//! Division with remainder in K\[x\].
//!
//! Long division costs one operation in K for each pair of a term of the quotient and a term of the
//! divisor. Newton's iteration costs a few products. It serves long quotients over a finite field
//! only, since over Q the coefficients of the series would swell.

use super::element::Polynomial;
use crate::tuning::Tuning;
use crate::{Field, Polynomials, Ring};

/// (q, r) with a = q·b + r and deg r < deg b. It panics if b = 0.
pub(super) fn div_rem<K: Field>(
    ring: &Polynomials<K>,
    a: &Polynomial<K::Elem>,
    b: &Polynomial<K::Elem>,
    tuning: &Tuning,
) -> (Polynomial<K::Elem>, Polynomial<K::Elem>) {
    let field = ring.field();
    let degree = b.degree().expect("division by zero");
    let quotient_terms = a.coefficients.len().saturating_sub(degree);
    if quotient_terms == 0 {
        return (ring.zero(), a.clone());
    }
    if quotient_terms.min(degree) >= tuning.newton_terms && is_finite(field) {
        let quotient = ring.polynomial(newton_quotient(field, a, b, quotient_terms));
        let rest = ring.sub(a, &ring.mul(&quotient, b));
        return (quotient, rest);
    }
    let mut terms = a.coefficients.clone();
    long_division(field, &mut terms, &b.coefficients);
    let coefficients = terms.split_off(degree);
    (Polynomial { coefficients }, ring.polynomial(terms))
}

/// Whether the characteristic is positive, so that coefficients are taken to keep their size.
pub(super) fn is_finite<K: Field>(field: &K) -> bool {
    field.characteristic().bits() > 0
}

/// Leaves the remainder in the lowest deg(`divisor`) places of `terms`, and the quotient above it.
fn long_division<K: Field>(field: &K, terms: &mut [K::Elem], divisor: &[K::Elem]) {
    let degree = divisor.len() - 1;
    let lower = &divisor[..degree];
    let inverse = field.normalizing_unit(&divisor[degree]);
    for k in (0..terms.len() - degree).rev() {
        let (low, top) = terms.split_at_mut(k + degree);
        if !field.is_zero(&top[0]) {
            top[0] = field.mul(&top[0], &inverse);
            field.add_scaled_row(&mut low[k..], &field.neg(&top[0]), lower);
        }
    }
}

/// The `len` terms of the quotient. Reversed, they begin the series of a reversed over b reversed.
fn newton_quotient<K: Field>(
    field: &K,
    a: &Polynomial<K::Elem>,
    b: &Polynomial<K::Elem>,
    len: usize,
) -> Vec<K::Elem> {
    let reversed = |terms: &[K::Elem]| Vec::from_iter(terms.iter().rev().take(len).cloned());
    let inverse = reciprocal(field, &reversed(&b.coefficients), len);
    let series = field.convolve(&reversed(&a.coefficients), &inverse);
    reversed(&series[..len])
}

/// The first `len` terms of 1/`series`, whose constant term is not zero. Each step doubles them.
fn reciprocal<K: Field>(field: &K, series: &[K::Elem], len: usize) -> Vec<K::Elem> {
    if len == 1 {
        return vec![field.normalizing_unit(&series[0])];
    }
    let known = len.div_ceil(2);
    let mut inverse = reciprocal(field, series, known);
    let mut error = field.convolve(&series[..len.min(series.len())], &inverse);
    error.resize(len, field.zero());
    let correction = field.convolve(&error[known..], &inverse);
    inverse.extend(correction[..len - known].iter().map(|c| field.neg(c)));
    inverse
}
