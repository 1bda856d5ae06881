//! The row rank profile of a matrix over K, and each other row in terms of it.

use hermith_forms::Error;
use hermith_matrix::Matrix;
use hermith_matrix::internal::complement;
use hermith_ring::Field;

use crate::arithmetic::Arithmetic;

/// Row `dependent[i]`, plus Σ `factors[(i, s)]`·(row `independent[s]`), is zero.
///
/// Only earlier rows take part in such a sum.
pub(super) struct Relations<E> {
    pub(super) independent: Vec<usize>,
    pub(super) dependent: Vec<usize>,
    pub(super) factors: Matrix<E>,
}

/// The relations among rows of this `width`.
pub(super) fn relations<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    rows: &[&[K::Elem]],
    width: usize,
) -> Result<Relations<K::Elem>, Error> {
    let terms = rows.len() * width * width.min(rows.len());
    if terms as f64 * arithmetic.times.combination < arithmetic.tuning.inserted_time {
        return Ok(by_insertion(arithmetic.field, rows, width));
    }
    let columns = Matrix::from_fn(width, rows.len(), |j, i| rows[i][j].clone());
    let echelon = arithmetic.constant_echelon(&columns)?;
    let dependent = complement(&echelon.pivots, rows.len());
    let factor = |i: usize, s| arithmetic.field.neg(&echelon.h[(s, dependent[i])]);
    Ok(Relations {
        factors: Matrix::from_fn(dependent.len(), echelon.pivots.len(), factor),
        independent: echelon.pivots,
        dependent,
    })
}

/// Keeps the independent rows in reduced echelon form, each followed by what it is made of.
fn by_insertion<K: Field>(field: &K, rows: &[&[K::Elem]], width: usize) -> Relations<K::Elem> {
    let most = width.min(rows.len());
    let stride = width + most;
    let mut echelon: Vec<K::Elem> = Vec::with_capacity(most * stride);
    let mut pivots = Vec::with_capacity(most);
    let mut independent = Vec::with_capacity(most);
    let mut dependent = Vec::with_capacity(rows.len());
    let mut recipes = Vec::with_capacity(rows.len() * most);
    let mut factors = Vec::with_capacity(most);
    let mut rest = Vec::with_capacity(stride);
    for (i, row) in rows.iter().enumerate() {
        factors.clear();
        factors.extend(pivots.iter().map(|&j: &usize| field.neg(&row[j])));
        rest.clear();
        rest.extend_from_slice(row);
        rest.resize(stride, field.zero());
        field.add_combination(&mut rest, &factors, &Vec::from_iter(echelon.chunks(stride)));
        if let Some(pivot) = rest[..width].iter().position(|x| !field.is_zero(x)) {
            rest[width + pivots.len()] = field.one();
            insert(field, &mut echelon, &rest, pivot);
            pivots.push(pivot);
            independent.push(i);
        } else {
            recipes.extend_from_slice(&rest[width..]);
            dependent.push(i);
        }
    }
    let factor = |i: usize, s: usize| recipes[i * most + s].clone();
    Relations {
        factors: Matrix::from_fn(dependent.len(), independent.len(), factor),
        independent,
        dependent,
    }
}

/// Appends a multiple of the `row` that has 1 at its `pivot`, and clears that column above it.
fn insert<K: Field>(field: &K, echelon: &mut Vec<K::Elem>, row: &[K::Elem], pivot: usize) {
    let start = echelon.len();
    echelon.resize(start + row.len(), field.zero());
    let (above, new) = echelon.split_at_mut(start);
    field.add_scaled_row(new, &field.normalizing_unit(&row[pivot]), row);
    for earlier in above.chunks_mut(row.len()) {
        if !field.is_zero(&earlier[pivot]) {
            field.add_scaled_row(earlier, &field.neg(&earlier[pivot]), new);
        }
    }
}
