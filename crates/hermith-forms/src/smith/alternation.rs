//! The invariant factors of a Hermite form that has many pivots other than 1.
//!
//! A row whose pivot divides it, and stands alone in its column, splits off. The rest is transposed
//! and brought to Hermite form again (Kannan and Bachem, 1979). A few rounds usually leave nothing.
//! Elimination modulo the determinant finishes whatever they do leave; by itself it would cost k³
//! products modulo the determinant for k such pivots. Over K\[x\], a round costs O(D³) operations
//! in K for a determinant of degree D.

use hermith_matrix::Matrix;
use hermith_matrix::internal::complement;
use hermith_ring::{Domain, EuclideanDomain};

use super::chain::divisibility_chain;
use super::split::invariants_of_hermite;
use crate::dispatch::row::Routes;
use crate::results::reduction::Reduction;
use crate::{Error, Options};

/// After so many rounds, the rest is left to elimination, whose cost has a bound.
const MAX_ROUNDS: usize = 40;

/// Whether a row of a Hermite form, with its pivot in column j, is a direct summand.
///
/// `core` holds the rows above it that are not. Column operations clear the row if its pivot
/// divides it, and they change no other row if the pivot stands alone in its column.
#[inline]
pub(crate) fn splits_off<T>(
    row: &[T],
    j: usize,
    core: &[&[T]],
    is_zero: impl Fn(&T) -> bool,
    divides: impl Fn(&T, &T) -> bool,
) -> bool {
    let pivot = &row[j];
    core.iter().all(|above| is_zero(&above[j]))
        && row[j + 1..].iter().all(|x| is_zero(x) || divides(pivot, x))
}

/// The nonzero invariant factors of a matrix with this Hermite form.
///
/// Each round takes the Hermite route of `routes` that the options lead to.
pub fn invariants_by_alternation<R: EuclideanDomain>(
    routes: &Routes<R>,
    ring: &R,
    mut form: Reduction<R::Elem>,
    options: &Options,
) -> Result<Vec<R::Elem>, Error> {
    let tuning = options.tuning();
    let mut diagonal = Vec::new();
    for _ in 0..MAX_ROUNDS {
        if nontrivial_pivots(ring, &form) < tuning.alternation_pivots {
            break;
        }
        let transposed = transposed_core(ring, &form, &mut diagonal);
        form = routes.hermite(ring, &transposed, options)?;
    }
    let mut rest = invariants_of_hermite(ring, &form, options)?;
    if diagonal.is_empty() {
        return Ok(rest);
    }
    diagonal.append(&mut rest);
    Ok(divisibility_chain(ring, diagonal))
}

/// The number of pivots other than 1.
fn nontrivial_pivots<R: EuclideanDomain>(ring: &R, form: &Reduction<R::Elem>) -> usize {
    let places = form.pivots.iter().enumerate();
    places
        .filter(|&(i, &j)| !ring.is_one(&form.h[(i, j)]))
        .count()
}

/// Adds the pivot of each row that splits off to `diagonal`, and returns the transpose of the rest.
pub(crate) fn transposed_core<R: EuclideanDomain>(
    ring: &R,
    form: &Reduction<R::Elem>,
    diagonal: &mut Vec<R::Elem>,
) -> Matrix<R::Elem> {
    let is_zero = |x: &R::Elem| ring.is_zero(x);
    let divides = |pivot: &R::Elem, x: &R::Elem| ring.divide(x, pivot).is_some();
    let mut core = Vec::new();
    let mut dropped = Vec::new();
    for (row, &j) in form.h.iter_rows().zip(&form.pivots) {
        if ring.is_one(&row[j]) || splits_off(row, j, &core, is_zero, divides) {
            diagonal.push(row[j].clone());
            dropped.push(j);
        } else {
            core.push(row);
        }
    }
    let kept = complement(&dropped, form.h.cols());
    Matrix::from_fn(kept.len(), core.len(), |k, i| core[i][kept[k]].clone())
}
