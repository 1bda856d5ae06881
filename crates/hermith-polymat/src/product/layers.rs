//! A product of polynomial matrices as products over K of their matrices of coefficients, the
//! *layers*.
//!
//! That takes as many operations as the schoolbook, at the speed of the tuned core.

use hermith_forms::Error;
use hermith_matrix::Matrix;
use hermith_ring::Field;

use super::factors::{Factors, Terms, add_terms};
use crate::arithmetic::Arithmetic;
use crate::entries::{coefficient, part};
use crate::times::{CALL, ENTRY, Times};

/// An estimate, in nanoseconds.
pub(super) fn time<E>(times: &Times, factors: &Factors<'_, E>) -> f64 {
    let [m, k, n] = factors.real_sides();
    let long = factors.a_terms as f64;
    let conversions = (m * k + m * n) * long + k * n;
    let layer = m * k * n * long * times.matrix + 2.0 * conversions * times.conversion;
    factors.b_terms as f64 * (CALL + layer) + m * n * ENTRY
}

/// One product over K for each layer of B, by all of A.
pub(super) fn multiply<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    factors: &Factors<'_, K::Elem>,
) -> Result<Terms<K::Elem>, Error> {
    let field = arithmetic.field;
    let [m, k, n] = factors.sides();
    let long = factors.a_terms;
    let window = &factors.window;
    // Row l holds column l of A, entry after entry.
    let mut stacked = Matrix::zero(field, k, m * long);
    for (i, row) in factors.rows.iter_rows().enumerate() {
        for (l, terms) in row.iter().enumerate() {
            stacked.row_mut(l)[i * long..][..terms.len()].clone_from_slice(terms);
        }
    }
    let mut sums = Matrix::filled(m, n, Vec::new());
    for t in 0..factors.b_terms {
        let layer = factors.cols.map(|terms| coefficient(field, terms, t));
        let products = arithmetic.constant_product(&layer, &stacked)?;
        let reaching = window.start.saturating_sub(t)..window.end - t;
        let shift = t.saturating_sub(window.start);
        for (j, column) in products.iter_rows().enumerate() {
            for (i, terms) in column.chunks(long).enumerate() {
                add_terms(field, &mut sums[(i, j)], shift, part(terms, &reaching));
            }
        }
    }
    Ok(sums)
}
