//! A product of polynomial matrices by its values at 0, 1, 2, … in a prime field.
//!
//! Evaluation and interpolation are products by a Vandermonde matrix and by its inverse, and there
//! is one more product at each point. So all the work is done by the tuned core, whatever p is.

use std::iter::successors;

use hermith_forms::Error;
use hermith_matrix::Matrix;
use hermith_ring::Field;
use hermith_runtime::internal::parallel;

use super::factors::{Factors, Terms};
use crate::arithmetic::Arithmetic;
use crate::entries::{Borrowed, coefficient};
use crate::times::{CALL, ENTRY};

/// An estimate, in nanoseconds; `None` if the field may have too few points.
pub(super) fn time<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    factors: &Factors<'_, K::Elem>,
) -> Option<f64> {
    let points = factors.points() as f64;
    // The bits of a field exceed log₂ p by less than 2.
    if points.log2() + 2.0 > arithmetic.convolving?.bits() {
        return None;
    }
    let times = &arithmetic.times;
    let [m, k, n] = factors.real_sides();
    let [long, short, wanted] =
        [factors.a_terms, factors.b_terms, factors.window.len()].map(|x| x as f64);
    let terms = m * k * (n + long) + k * n * short + m * n * wanted + points * points;
    // A value is converted on its way out of one product, copied, and converted again.
    let conversions = 4.0 * (m * k + k * n + m * n) + 8.0 * points;
    let point = CALL + terms * times.matrix + conversions * times.conversion;
    Some(points * point + m * n * ENTRY)
}

pub(super) fn multiply<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    factors: &Factors<'_, K::Elem>,
) -> Result<Terms<K::Elem>, Error> {
    let [m, k, n] = factors.sides();
    let points = factors.points();
    let powers = vandermonde(arithmetic.field, points);
    let of_a = evaluate(arithmetic, &powers, &factors.rows, factors.a_terms)?;
    let of_b = evaluate(
        arithmetic,
        &powers,
        &factors.cols.transpose(),
        factors.b_terms,
    )?;
    let products = parallel::map(points, |point| {
        let a = Matrix::from_vec(m, k, of_a.row(point).to_vec())?;
        let b = Matrix::from_vec(k, n, of_b.row(point).to_vec())?;
        arithmetic.constant_product(&a, &b)
    });
    drop((of_a, of_b));

    let mut values = Vec::with_capacity(points * m * n);
    for product in products {
        values.append(&mut product?.into_entries());
    }
    let values = Matrix::from_vec(points, m * n, values)?;
    let inverse = arithmetic.constant_inverse(&powers)?;
    let layers =
        arithmetic.constant_product(&inverse.select_rows(factors.window.clone()), &values)?;
    let entry = |i: usize, j: usize| {
        Vec::from_iter(layers.iter_rows().map(|layer| layer[i * n + j].clone()))
    };
    Ok(Matrix::from_fn(m, n, entry))
}

/// Row t holds the powers of t.
fn vandermonde<K: Field>(field: &K, points: usize) -> Matrix<K::Elem> {
    let mut powers = Vec::with_capacity(points * points);
    for point in 0..points {
        let x = field.integer(&point.into());
        powers
            .extend(successors(Some(field.one()), |power| Some(field.mul(power, &x))).take(points));
    }
    Matrix::from_vec(points, points, powers).expect("a row for each point")
}

/// Row t holds the values at t of the entries of `a`, which have at most so many `terms`.
fn evaluate<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    powers: &Matrix<K::Elem>,
    a: &Borrowed<'_, K::Elem>,
    terms: usize,
) -> Result<Matrix<K::Elem>, Error> {
    let entries = a.entries();
    let term = |t, place: usize| coefficient(arithmetic.field, entries[place], t);
    let layers = Matrix::from_fn(terms, entries.len(), term);
    arithmetic.constant_product(&powers.select_cols(0..terms), &layers)
}
