//! From any rows to their shifted Popov form, by the direct way.
//!
//! [Descents](super::descent) of growing order lower the rows until their leading matrix has full
//! rank. Eliminating that matrix gives a weak Popov form, and [division](super::division) the Popov
//! form. The cost is quasi-linear in how far the degrees fall.

use std::mem::take;

use hermith_forms::Error;
use hermith_matrix::Matrix;
use hermith_ring::{Field, Ring};

use super::descent::Heights;
use super::division::normalize_from;
use crate::arithmetic::Arithmetic;
use crate::entries::{
    PolynomialMatrix, Row, all_zero, borrow, borrow_columns, put_columns, row_degree,
};
use crate::product::product;

/// Each descent has so many times the order of the last, as far as that is affordable.
pub(super) const ORDER_GROWTH: usize = 4;
/// Which form is wanted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Strength {
    Weak,
    Normal,
}

/// Whether the rows that are not zero have the least shifted degrees already.
pub(crate) fn is_reduced<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    a: &PolynomialMatrix<K>,
    shift: &[i64],
) -> Result<bool, Error> {
    let nonzero = (0..a.rows()).filter(|&i| !all_zero(a.row(i)));
    Heights::new(arithmetic, borrow(a).select_rows(nonzero), shift).is_reduced()
}

/// The descent that is about to be made.
pub(super) struct Step {
    pub(super) order: usize,
    /// Whether no higher order is affordable.
    pub(super) is_large: bool,
    /// The average degree of the rows.
    pub(super) degree: usize,
    /// How many more nonzero columns there are than rows.
    pub(super) spare_columns: usize,
}

/// Makes descents from this `order` on, or from the highest affordable one. It returns the rank
/// once the rows are reduced, or `None` before a step at which it `stops`.
///
/// Each descent lowers the sum of the degrees, or makes a row vanish, so this ends.
pub(super) fn descend_until<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    mut rows: &mut [Row<K>],
    shift: &[i64],
    mut order: usize,
    stops: &mut dyn FnMut(&Step) -> bool,
) -> Result<Option<usize>, Error> {
    let n = shift.len();
    loop {
        rows.sort_by_key(|row| all_zero(&row[..n]));
        let live = rows.partition_point(|row| !all_zero(&row[..n]));
        rows = &mut rows[..live];
        let heights = Heights::new(arithmetic, borrow_columns(rows, 0..n), shift);
        if heights.is_reduced()? {
            return Ok(Some(live));
        }
        let affordable = heights.affordable_order();
        let step = Step {
            order: order.min(affordable),
            is_large: order >= affordable,
            degree: rows.iter().map(|row| row_degree(&row[..n])).sum::<usize>() / live,
            spare_columns: heights.width().saturating_sub(live),
        };
        if stops(&step) {
            return Ok(None);
        }
        let width = rows[0].len();
        heights
            .descend(step.order)?
            .apply(arithmetic, rows, &(0..n), width)?;
        order = ORDER_GROWTH * step.order;
    }
}

/// The same to the end, with the rank.
pub(super) fn descend_fully<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    rows: &mut [Row<K>],
    shift: &[i64],
    order: usize,
) -> Result<usize, Error> {
    let rank = descend_until(arithmetic, rows, shift, order, &mut |_| false)?;
    Ok(rank.expect("nothing stops the descents"))
}

/// The form of rows that are reduced on the columns from `first` on that have a `shift`, and its
/// pivots.
pub(super) fn popov_of_reduced<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    rows: &mut [Row<K>],
    first: usize,
    shift: &[i64],
    strength: Strength,
) -> Result<Vec<usize>, Error> {
    let ring = arithmetic.ring;
    let heights = Heights::new(
        arithmetic,
        borrow_columns(rows, first..first + shift.len()),
        shift,
    );
    let degrees = heights.degrees.clone();
    let (pivots, steps) = distinct_pivots(arithmetic.field, &heights.leading_matrix(), &degrees);
    if steps != Matrix::identity(arithmetic.field, rows.len()) {
        let transform = Matrix::from_fn(rows.len(), rows.len(), |i, k| match &steps[(i, k)] {
            c if arithmetic.field.is_zero(c) => ring.zero(),
            c => ring.monomial(c.clone(), (degrees[i] - degrees[k]) as usize),
        });
        let whole = borrow_columns(rows, 0..rows[0].len());
        let weak = product(arithmetic, &borrow(&transform), &whole)?;
        put_columns(rows, 0, weak);
    }
    let mut pivots = Vec::from_iter(pivots.iter().map(|j| first + j));
    if strength == Strength::Normal {
        return normalize_weak(arithmetic, rows, pivots, &degrees);
    }
    permute(rows, &sorted_places(&pivots));
    pivots.sort_unstable();
    Ok(pivots)
}

/// Makes a weak Popov form with these `pivots` and shifted `degrees` the Popov form, ordered by its
/// pivots, and returns those.
pub(crate) fn normalize_weak<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    rows: &mut [Row<K>],
    mut pivots: Vec<usize>,
    degrees: &[i64],
) -> Result<Vec<usize>, Error> {
    let rising = sorted_places(&Vec::from_iter(degrees.iter().zip(&pivots)));
    permute(rows, &rising);
    permute(&mut pivots, &rising);
    normalize_from(arithmetic, rows, &pivots, 0)?;
    permute(rows, &sorted_places(&pivots));
    pivots.sort_unstable();
    Ok(pivots)
}

/// For a `leading` matrix of full rank, the last nonzero places of the rows of T·`leading`, which
/// are distinct, and T. It adds to a row only multiples of rows of no higher degree.
fn distinct_pivots<K: Field>(
    field: &K,
    leading: &Matrix<K::Elem>,
    degrees: &[i64],
) -> (Vec<usize>, Matrix<K::Elem>) {
    let m = leading.rows();
    let n = leading.cols();
    let work = Matrix::identity(field, m).beside(leading);
    let mut work = work.expect("both have m rows");
    // For each column, the row that ends there, and −1 over its last entry.
    let mut owners: Vec<Option<(usize, K::Elem)>> = vec![None; n];
    let mut pivots = vec![0; m];
    for i in sorted_places(degrees) {
        for j in (0..n).rev() {
            let last = &work[(i, m + j)];
            if field.is_zero(last) {
                continue;
            }
            let Some((owner, minus_inverse)) = &owners[j] else {
                owners[j] = Some((i, field.neg(&field.normalizing_unit(last))));
                pivots[i] = j;
                break;
            };
            let factor = field.mul(last, minus_inverse);
            let (target, source) = work.two_rows_mut(i, *owner);
            field.add_scaled_row(target, &factor, &source[..=m + j]);
        }
    }
    (pivots, work.select_cols(0..m))
}

/// The places of the `keys`, by rising key.
pub(super) fn sorted_places<T: Ord>(keys: &[T]) -> Vec<usize> {
    let mut places = Vec::from_iter(0..keys.len());
    places.sort_by_key(|&place| &keys[place]);
    places
}

/// Makes item k the one that was at `places[k]`. Later items stay.
pub(super) fn permute<T: Default>(items: &mut [T], places: &[usize]) {
    let mut moved = Vec::from_iter(places.iter().map(|&place| take(&mut items[place])));
    items[..places.len()].swap_with_slice(&mut moved);
}
