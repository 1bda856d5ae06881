//! The Hermite form over K\[x\], for every shape and rank, after Labahn, Neiger and Zhou (2017).
//!
//! Their [triangulation](super::echelon) gives the pivots. Here it keeps the entries beside them,
//! which are then reduced by [division](super::division), where the paper starts anew with a
//! shifted reduction. That needs no nonsingular input, and carries a transform along. The cost is
//! quasi-linear in the average degree.

use hermith_forms::Error;
use hermith_ring::Field;

use super::division::{normalize_from, reduce};
use super::echelon::{Echelon, Goal};
use super::lowering::{Strength, descend_fully, popov_of_reduced};
use crate::arithmetic::Arithmetic;
use crate::entries::Row;

/// Brings the first `n` columns to Hermite form, and returns its pivots.
///
/// Any later columns are a transform. Its rows past the rank become the Popov basis of the kernel,
/// and the others are reduced by that all along, which keeps their degrees least.
pub(crate) fn hermite<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    rows: &mut [Row<K>],
    n: usize,
) -> Result<Vec<usize>, Error> {
    let rank = Echelon::new(arithmetic, Goal::Triangle, rows, 0..n)?.rank();
    let (triangle, vanished) = rows.split_at_mut(rank);
    let kernel_pivots = popov_of_carried(arithmetic, vanished, n)?;
    reduce(arithmetic, triangle, vanished, &kernel_pivots)?;
    let first_column = |row: &Row<K>| row.iter().position(|x| x.degree().is_some());
    let pivots = Vec::from_iter(triangle.iter().filter_map(first_column));

    // A row is reduced by those below it, so the last comes first.
    let from_below = Vec::from_iter(pivots.iter().chain(&kernel_pivots).rev().copied());
    let rows = &mut rows[..from_below.len()];
    rows.reverse();
    normalize_from(arithmetic, rows, &from_below, kernel_pivots.len())?;
    rows.reverse();
    Ok(pivots)
}

/// Brings rows that are zero in their first `n` columns to Popov form, and returns its pivots.
fn popov_of_carried<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    rows: &mut [Row<K>],
    n: usize,
) -> Result<Vec<usize>, Error> {
    let shift = vec![0; rows.first().map_or(0, Vec::len)];
    if shift.len() <= n {
        return Ok(Vec::new());
    }
    let rank = descend_fully(arithmetic, rows, &shift, 1)?;
    popov_of_reduced(arithmetic, &mut rows[..rank], 0, &shift, Strength::Normal)
}

/// Leaves a basis of the module that the rows span. Their degrees grow only a few times on average.
pub(crate) fn row_basis<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    rows: &mut Vec<Row<K>>,
    n: usize,
) -> Result<(), Error> {
    let rank = Echelon::new(arithmetic, Goal::Basis, rows, 0..n)?.rank();
    rows.truncate(rank);
    Ok(())
}
