//! The routes over Z for matrices that are mostly zero, such as knapsack and q-ary lattices.
//!
//! Their minors are long, and projection pays for that length. But inserted with the sparsest rows
//! first, they often keep entries no longer than their own. Each route gives up if they do not.

use std::cmp::Reverse;

use hermith_matrix::Matrix;
use hermith_ring::internal::long;
use hermith_ring::{BigInt, Integers};
use num_traits::Zero;

use crate::dispatch::route::Attempt;
use crate::dispatch::row::Routes;
use crate::hermite::incremental::reduction_while;
use crate::results::reduction::Reduction;
use crate::smith::alternation::{invariants_by_alternation, transposed_core};
use crate::{Algorithm, Computed, Options, Smith};

pub(crate) const TEXT: &str = "on a matrix that is mostly zero, while its entries do not swell";

pub(crate) fn hermite(
    _: &Integers,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Attempt<Reduction<BigInt>> {
    match suitable_length(a, options) {
        Some(bits) => insert_sparsest_first(a, bits, options),
        None => Ok(None),
    }
}

/// If all but a few rows of that Hermite form split off. Insertion must be the default Hermite
/// route of `inserting`.
pub(crate) fn smith(
    inserting: &Routes<Integers>,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Attempt<Smith<BigInt>> {
    let Some(bits) = suitable_length(a, options) else {
        return Ok(None);
    };
    let form = if a.rows() < a.cols() {
        insert_sparsest_first(&a.transpose(), bits, options)?
    } else {
        insert_sparsest_first(a, bits, options)?
    };
    let splits = |form: &Reduction<BigInt>| {
        transposed_core(&Integers, form, &mut Vec::new()).cols() <= options.tuning().few_lines
    };
    let Some(form) = form.filter(splits) else {
        return Ok(None);
    };
    let invariants = invariants_by_alternation(inserting, &Integers, form, options)?;
    Ok(Some(Smith::of(a, invariants, Algorithm::Incremental)))
}

/// The product of the diagonal, if the matrix is triangular and not small.
pub(crate) fn det(
    _: &Integers,
    a: &Matrix<BigInt>,
    options: &Options,
) -> Attempt<Computed<BigInt>> {
    let rows = || a.iter_rows().enumerate();
    let is_upper = || rows().all(|(i, row)| row[..i].iter().all(Zero::is_zero));
    let is_lower = || rows().all(|(i, row)| row[i + 1..].iter().all(Zero::is_zero));
    if a.rows() <= options.tuning().few_lines || !(is_upper() || is_lower()) {
        return Ok(None);
    }
    let det = long::product(&Vec::from_iter(rows().map(|(i, row)| row[i].clone())));
    Ok(Some(Computed::new(det, Algorithm::Elimination)))
}

/// The bits of the longest entry, if insertion would win against projection.
fn suitable_length(a: &Matrix<BigInt>, options: &Options) -> Option<u64> {
    let tuning = options.tuning();
    let mut nonzeros = 0;
    let mut bits = 0;
    for x in a.entries().iter().filter(|x| !x.is_zero()) {
        nonzeros += 1;
        bits = bits.max(x.bits());
        if 2 * nonzeros > a.entries().len() {
            return None;
        }
    }
    let order = a.rows().min(a.cols());
    let is_small = order as u64 <= tuning.structured_order + bits;
    let has_short_rows = nonzeros <= tuning.few_lines * order;
    let wins = has_short_rows || is_small && has_cheap_transform(a, bits, options);
    wins.then_some(bits)
}

/// Whether no transform is wanted, or few rows are crowded with nonzeros. Each fills a column of it.
fn has_cheap_transform(a: &Matrix<BigInt>, bits: u64, options: &Options) -> bool {
    let tuning = options.tuning();
    let is_crowded = |row: &&[BigInt]| count_nonzeros(row) > tuning.few_lines;
    let most = tuning.structured_crowded_rows + bits / u64::from(u64::BITS);
    !options.transform || a.iter_rows().filter(is_crowded).count() as u64 <= most
}

fn count_nonzeros(row: &[BigInt]) -> usize {
    row.iter().filter(|x| !x.is_zero()).count()
}

/// The Hermite form, unless a row, once inserted, outgrows a product of two entries of so many
/// `bits`. A swell in the other rows shows in the next that they reduce.
///
/// Among equally sparse rows, those that end last go first. Along a diagonal, each then brings a
/// pivot that no earlier row has an entry above, and so changes no other.
fn insert_sparsest_first(
    a: &Matrix<BigInt>,
    bits: u64,
    options: &Options,
) -> Attempt<Reduction<BigInt>> {
    let mut order = Vec::from_iter(0..a.rows());
    order.sort_by_cached_key(|&i| {
        let end = a.row(i).iter().rposition(|x| !x.is_zero());
        (count_nonzeros(a.row(i)), Reverse(end))
    });
    // A further word costs next to nothing.
    let limit = 2 * bits + u64::from(u64::BITS);
    let is_short = &|row: &[BigInt]| row.iter().all(|x| x.bits() <= limit);
    let monitor = &options.monitor;
    reduction_while(&Integers, a, &order, is_short, options.transform, monitor)
}
