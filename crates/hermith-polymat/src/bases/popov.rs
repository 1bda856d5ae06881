//! Shifted weak Popov and Popov forms, for every shape and rank.
//!
//! The [direct way](super::lowering) is slow if the degrees fall by n times their size, or if a
//! steep shift lets a descent see only one column. Then the way through the Hermite form is
//! shorter, with the columns by falling shift. Few of its columns are long, so the descents from
//! there are cheap. That detour is taken once the descents have cost about as much.

use std::cmp::Reverse;

use hermith_forms::Error;
use hermith_ring::Field;

use super::echelon::{Echelon, Goal, is_tall};
use super::hermite::hermite;
use super::lowering::{
    ORDER_GROWTH, Step, Strength, descend_fully, descend_until, permute, popov_of_reduced,
    sorted_places,
};
use crate::arithmetic::Arithmetic;
use crate::entries::Row;

/// The long entries that a Hermite form has in so many columns without a pivot cost about as much
/// as one large descent.
const COLUMNS_PER_DESCENT: usize = 8;

/// Brings the columns that have a `shift` to that form, and carries the later ones. It returns the
/// pivots, by which the rows are ordered; the rows that vanish come last.
pub(crate) fn popov<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    rows: &mut [Row<K>],
    shift: &[i64],
    strength: Strength,
) -> Result<Vec<usize>, Error> {
    let rank = reduce_degrees(arithmetic, rows, shift)?;
    popov_of_reduced(arithmetic, &mut rows[..rank], 0, shift, strength)
}

/// Lowers the rows until those that are not zero are reduced, and returns their number.
fn reduce_degrees<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    mut rows: &mut [Row<K>],
    shift: &[i64],
) -> Result<usize, Error> {
    let n = shift.len();
    let mut is_triangular = false;
    if is_tall(rows.len(), n) {
        let echelon = Echelon::new(arithmetic, Goal::Basis, rows, 0..n)?;
        rows = &mut rows[..echelon.rank()];
        // Then most of the work of a Hermite form has been done.
        is_triangular = echelon.blocks.len() > 1 && rows.len() == n;
    }
    let mut large_descents = 0;
    let mut suits_detour = |step: &Step| {
        large_descents += usize::from(step.is_large);
        let patience = arithmetic.tuning.large_descents + step.spare_columns / COLUMNS_PER_DESCENT;
        is_triangular || is_steep(step, shift) || large_descents > patience
    };
    if let Some(rank) = descend_until(arithmetic, rows, shift, 1, &mut suits_detour)? {
        return Ok(rank);
    }
    hermite_by_shift(arithmetic, rows, shift)?;
    // The degrees have far to fall, so the descents start as large as they may.
    descend_fully(arithmetic, rows, shift, usize::MAX)
}

/// Whether the usual gap in the shift is about as wide as the degrees, so that a descent sees few
/// columns at a time. While descents are far cheaper than that degree, they are still tried, since
/// the rows may be nearly reduced.
fn is_steep(step: &Step, shift: &[i64]) -> bool {
    ORDER_GROWTH * step.order > step.degree && 2 * usual_gap(shift) > step.degree as i64
}

/// The median of the gaps between the weights.
fn usual_gap(shift: &[i64]) -> i64 {
    let mut weights = shift.to_vec();
    weights.sort_unstable();
    let mut gaps = Vec::from_iter(weights.windows(2).map(|pair| pair[1] - pair[0]));
    gaps.sort_unstable();
    gaps.get(gaps.len() / 2).copied().unwrap_or(0)
}

/// The Hermite form, with the columns taken by falling shift.
fn hermite_by_shift<K: Field>(
    arithmetic: &Arithmetic<'_, K>,
    rows: &mut [Row<K>],
    shift: &[i64],
) -> Result<(), Error> {
    let mut preferred = Vec::from_iter(0..shift.len());
    preferred.sort_by_key(|&j| Reverse(shift[j]));
    rows.iter_mut().for_each(|row| permute(row, &preferred));
    hermite(arithmetic, rows, shift.len())?;
    let places = sorted_places(&preferred);
    rows.iter_mut().for_each(|row| permute(row, &places));
    Ok(())
}
