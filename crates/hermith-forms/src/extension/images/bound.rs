//! A bound on the determinant D of a matrix over Z\[θ\]\[x\], where θ is a root of m.
//!
//! The digits of D·m′(θ) are the traces of D·bₜ, where the bₜ are the coefficients of m(y)/(y − θ).
//! No conjugate of a bₜ exceeds ‖m‖₁, so Hadamard's bound on each conjugate of D bounds them.

use std::ops::Range;

use hermith_matrix::Matrix;
use hermith_ring::BigInt;
use hermith_ring::internal::factoring::cyclotomic;

/// A bound on log₂ of the digits of D·m′(θ). The `terms` of each entry are rows of `digits`.
pub(super) fn log_bound(
    modulus: &[BigInt],
    digits: &Matrix<BigInt>,
    terms: &Matrix<Range<usize>>,
) -> f64 {
    let log_root = log_root_bound(modulus);
    let of_entry = |terms: &Range<usize>| {
        let rows = terms.clone().map(|term| digits.row(term));
        log_sum(rows.flat_map(|digits| log_terms(digits, log_root)))
    };
    let of_row = |row: &[_]| log_sum(row.iter().map(|terms| 2.0 * of_entry(terms))) / 2.0;
    let hadamard: f64 = terms.iter_rows().map(|row| of_row(row).max(0.0)).sum();
    let traces = (modulus.len() as f64).log2() + log_sum(log_terms(modulus, 0.0));
    // One bit, and a part in a million, are far more than the rounding of the floats.
    (hadamard + traces) * (1.0 + 1e-6) + 1.0
}

/// Bounds on log₂ of each term cₜ·θᵗ that is not zero, for |θ| up to 2^`log_root`.
fn log_terms(digits: &[BigInt], log_root: f64) -> impl Iterator<Item = f64> {
    let log = |c: &BigInt| match i32::try_from(c) {
        Ok(small) => f64::from(small).abs().log2(),
        Err(_) => c.bits() as f64,
    };
    let terms = digits.iter().enumerate().filter(|(_, c)| c.bits() > 0);
    terms.map(move |(t, c)| log(c) + t as f64 * log_root)
}

/// log₂ of a sum, from those of its terms.
fn log_sum(logs: impl Iterator<Item = f64>) -> f64 {
    logs.fold(f64::NEG_INFINITY, |sum, log| match sum.max(log) {
        f64::NEG_INFINITY => sum,
        high => high + ((sum - high).exp2() + (log - high).exp2()).log2(),
    })
}

/// A bound on log₂ of every root of m: where its top term outweighs the others (Cauchy).
fn log_root_bound(modulus: &[BigInt]) -> f64 {
    /// Bisection then leaves a part in 2^40 of the first bound.
    const ROUNDS: usize = 40;
    if cyclotomic::order(modulus).is_some() {
        return 0.0;
    }
    let degree = modulus.len() - 1;
    let lower_terms = |log_root| log_sum(log_terms(&modulus[..degree], log_root));
    let mut range = [0.0, lower_terms(0.0).max(0.0) + 1.0];
    for _ in 0..ROUNDS {
        let middle = (range[0] + range[1]) / 2.0;
        range[usize::from(lower_terms(middle) < degree as f64 * middle)] = middle;
    }
    range[1]
}
