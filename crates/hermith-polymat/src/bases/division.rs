//! Remainders modulo a Popov form, and the Popov form of a weak Popov form, for any shift.
//!
//! On its pivot columns, a Popov form P is diag(x^δ) plus terms of lower degree in each column. So
//! the quotient of F by P is the polynomial part of F·P⁻¹, which [`lifting`](super::lifting) finds
//! at infinity (Neiger and Vu, 2017). The cost follows the average of δ, and how far F exceeds it.
//!
//! A row of a weak Popov form needs only the rows of lower shifted degree to become reduced. So the
//! lower half is made a Popov form, then reduces the upper half, which is treated likewise. A
//! Hermite form is the Popov form for a shift that falls steeply, and is made in the same way.

use std::collections::BTreeMap;
use std::mem::take;

use hermith_forms::Error;
use hermith_matrix::Matrix;
use hermith_ring::{Field, Ring};

use super::lifting::Lifting;
use crate::arithmetic::Arithmetic;
use crate::entries::{
    PolynomialMatrix, Row, borrow, borrow_columns, coefficient, put_columns, reversed,
};
use crate::product::product;

/// A row of a Popov form.
struct Divisor<'a, K: Field> {
    row: &'a Row<K>,
    column: usize,
    degree: usize,
}

/// The degree of an entry that is not zero.
fn pivot_degree<K: Field>(row: &Row<K>, column: usize) -> usize {
    row[column].degree().expect("a pivot is not zero")
}

/// Subtracts from the `rows` the multiples of the rows of a Popov form with these `pivots` that
/// leave them of lower degree than each pivot, in its column.
pub(crate) fn reduce<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    rows: &mut [Row<K>],
    popov: &[Row<K>],
    pivots: &[usize],
) -> Result<(), Error> {
    let divisors = popov.iter().zip(pivots).map(|(row, &column)| Divisor {
        row,
        column,
        degree: pivot_degree::<K>(row, column),
    });
    let (mut units, others): (Vec<_>, Vec<_>) = divisors.partition(|divisor| divisor.degree == 0);
    // A pivot 1 stands alone in its column, which is therefore the quotient.
    units.retain(|unit| rows.iter().any(|row| row[unit.column].degree().is_some()));
    let quotient = Matrix::from_fn(rows.len(), units.len(), |i, k| {
        take(&mut rows[i][units[k].column])
    });
    subtract_multiples(arithmetic, rows, &quotient, &units)?;
    if let Some(quotient) = polynomial_part(arithmetic, rows, &others)? {
        subtract_multiples(arithmetic, rows, &quotient, &others)?;
    }
    Ok(())
}

/// Subtracts `quotient` times the `divisors`, except in the columns of their pivots 1.
fn subtract_multiples<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    rows: &mut [Row<K>],
    quotient: &PolynomialMatrix<K>,
    divisors: &[Divisor<'_, K>],
) -> Result<(), Error> {
    let ring = arithmetic.ring;
    let width = divisors.first().map_or(0, |divisor| divisor.row.len());
    let changes = |&j: &usize| {
        let reaches = |divisor: &Divisor<'_, K>| {
            !ring.is_zero(&divisor.row[j]) && (divisor.degree > 0 || divisor.column != j)
        };
        divisors.iter().any(reaches)
    };
    let cols = Vec::from_iter((0..width).filter(changes));
    let entry = |k: usize, j: usize| divisors[k].row[cols[j]].coefficients();
    let multiples = product(
        arithmetic,
        &borrow(quotient),
        &Matrix::from_fn(divisors.len(), cols.len(), entry),
    )?;
    for (row, multiple) in rows.iter_mut().zip(multiples.iter_rows()) {
        for (&j, x) in cols.iter().zip(multiple).filter(|(_, x)| !ring.is_zero(x)) {
            row[j] = ring.sub(&row[j], x);
        }
    }
    Ok(())
}

/// The quotient of the `rows` by the `divisors`; `None` if it is zero.
fn polynomial_part<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    rows: &[Row<K>],
    divisors: &[Divisor<'_, K>],
) -> Result<Option<PolynomialMatrix<K>>, Error> {
    let ring = arithmetic.ring;
    let k = divisors.len();
    let excess = |row: &Row<K>| {
        let terms = |divisor: &Divisor<'_, K>| {
            row[divisor.column]
                .coefficients()
                .len()
                .saturating_sub(divisor.degree)
        };
        divisors.iter().map(terms).max().unwrap_or(0)
    };
    let excesses = Vec::from_iter(rows.iter().map(excess));
    let Some(&longest) = excesses.iter().max().filter(|&&terms| terms > 0) else {
        return Ok(None);
    };
    let degrees: usize = divisors.iter().map(|divisor| divisor.degree).sum();
    let precision = degrees.max(excesses.iter().sum()).div_ceil(k).min(longest);
    // The terms of a row's entry at a pivot, from so far above that pivot's degree down.
    let at_infinity = |row: &Row<K>, j: usize, above: usize, len| {
        let Divisor { column, degree, .. } = divisors[j];
        reversed(
            ring,
            row[column].coefficients(),
            (degree + above) as i64,
            len,
        )
    };
    let series = Matrix::from_fn(k, k, |i, j| at_infinity(divisors[i].row, j, 0, longest));
    let lifting = Lifting::new(arithmetic, borrow(&series), precision)?;

    let mut quotient = Matrix::zero(ring, rows.len(), k);
    for group in by_magnitude(&excesses, precision) {
        let terms = group.iter().map(|&i| excesses[i]).fold(1, usize::max);
        let f = Matrix::from_fn(group.len(), k, |i, j| {
            at_infinity(&rows[group[i]], j, terms - 1, terms)
        });
        let lifted = lifting.quotient(&borrow(&f), terms)?;
        for (&i, row) in group.iter().zip(lifted.iter_rows()) {
            for (to, x) in quotient.row_mut(i).iter_mut().zip(row) {
                *to = reversed(ring, x.coefficients(), terms as i64 - 1, terms);
            }
        }
    }
    Ok(Some(quotient))
}

/// The places of the `lengths` that are not 0, in groups that are within a `unit` or a factor 2.
fn by_magnitude(lengths: &[usize], unit: usize) -> impl Iterator<Item = Vec<usize>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for (i, &len) in lengths.iter().enumerate().filter(|&(_, &len)| len > 0) {
        groups
            .entry(len.div_ceil(unit).ilog2())
            .or_default()
            .push(i);
    }
    groups.into_values()
}

/// Makes a weak Popov form with these `pivots` the Popov form. Its rows come by rising shifted
/// degree, and by their pivots where that is equal. Those before `first` are a Popov form already,
/// by which the others are reduced.
pub(super) fn normalize_from<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    rows: &mut [Row<K>],
    pivots: &[usize],
    first: usize,
) -> Result<(), Error> {
    let end = rows.len();
    if normalize_by_constants(arithmetic, &mut rows[first..], &pivots[first..end])? {
        return Ok(());
    }
    arithmetic
        .options
        .monitor
        .step("reduction by the pivots", first, pivots.len())?;
    let middle = first.midpoint(end);
    let (lower, upper) = rows.split_at_mut(middle);
    normalize_from(arithmetic, lower, pivots, first)?;
    reduce(arithmetic, upper, lower, pivots)?;
    normalize_from(arithmetic, rows, pivots, middle)
}

/// If no entry has a higher degree than the pivot of its column, divides by the matrix of the
/// coefficients of that degree. Returns whether that was so.
fn normalize_by_constants<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    rows: &mut [Row<K>],
    pivots: &[usize],
) -> Result<bool, Error> {
    let Arithmetic { ring, field, .. } = *arithmetic;
    let k = rows.len();
    let degrees = Vec::from_iter((0..k).map(|i| pivot_degree::<K>(&rows[i], pivots[i])));
    let is_low = |row: &Row<K>| (0..k).all(|j| row[pivots[j]].degree() <= Some(degrees[j]));
    if !rows.iter().all(is_low) {
        return Ok(false);
    }
    let top =
        |i: usize, j: usize| coefficient(field, rows[i][pivots[j]].coefficients(), degrees[j]);
    let leading = Matrix::from_fn(k, k, top);
    if leading != Matrix::identity(field, k) {
        let inverse = arithmetic.constant_inverse(&leading)?;
        let inverse = inverse.map(|c| ring.monomial(c.clone(), 0));
        let whole = borrow_columns(rows, 0..rows[0].len());
        let normal = product(arithmetic, &borrow(&inverse), &whole)?;
        put_columns(rows, 0, normal);
    }
    Ok(true)
}
