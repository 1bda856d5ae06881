//! The Hermite form by inserting one row at a time, over any explicit Bézout domain.
//!
//! The rows inserted so far are kept in Hermite form, so between insertions no entry outgrows a
//! minor of the input. This is Kannan and Bachem's idea, freed from their condition on the leading
//! minors. The transform is the right half of the Hermite form of \[A | I\], so it is as small.
//! The cost is O(m·n·r) ring operations when few pivots differ from 1, and O(m·n·r²) at worst.

use hermith_matrix::{Matrix, Monitor};
use hermith_ring::BezoutDomain;

use crate::results::reduction::Reduction;
use crate::steps::{augment, eliminate, leading, normalize, reduce};
use crate::{Algorithm, Error, Hermite, Options};

/// A row of the basis.
#[derive(Clone, Copy)]
struct Pivot {
    column: usize,
    row: usize,
    /// Whether the present insertion changed it.
    changed: bool,
}

/// Eliminates row i against the basis, and adds what is left of it.
fn insert<R: BezoutDomain>(ring: &R, work: &mut Matrix<R::Elem>, basis: &mut Vec<Pivot>, i: usize) {
    let mut column = 0;
    while let Some(offset) = leading(ring, &work.row(i)[column..]) {
        column += offset;
        match basis.binary_search_by_key(&column, |pivot| pivot.column) {
            Ok(k) => basis[k].changed |= eliminate(ring, work, basis[k].row, i, column),
            Err(k) => {
                normalize(ring, work, i, column);
                let pivot = Pivot {
                    column,
                    row: i,
                    changed: true,
                };
                return basis.insert(k, pivot);
            }
        }
    }
}

/// Reduces the entries above the pivots again, visiting only what the changed rows can have spoilt.
fn restore<R: BezoutDomain>(ring: &R, work: &mut Matrix<R::Elem>, basis: &mut [Pivot]) {
    let mut changed_below: Vec<usize> = Vec::new();
    for k in (0..basis.len()).rev() {
        let Pivot { row, changed, .. } = basis[k];
        let mut reduce_by = |l: usize| reduce(ring, work, basis[l].row, row, basis[l].column);
        // An unchanged row is reduced up to the first changed pivot that moves it.
        let spoilt_after = if changed {
            Some(k)
        } else {
            changed_below.iter().rev().copied().find(|&l| reduce_by(l))
        };
        for l in spoilt_after.map_or(basis.len(), |l| l + 1)..basis.len() {
            reduce_by(l);
        }
        if std::mem::take(&mut basis[k].changed) {
            changed_below.push(k);
        }
    }
}

/// U·A = H, with U if `transform`.
pub(crate) fn reduction<R: BezoutDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    transform: bool,
    monitor: &Monitor,
) -> Result<Reduction<R::Elem>, Error> {
    let order = Vec::from_iter(0..a.rows());
    let form = reduction_while(ring, a, &order, &|_| true, transform, monitor)?;
    Ok(form.expect("every row is accepted"))
}

/// The same H and U, with the rows inserted in this `order`; `None` unless it `accepts` what each
/// becomes.
pub(crate) fn reduction_while<R: BezoutDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    order: &[usize],
    accepts: &dyn Fn(&[R::Elem]) -> bool,
    transform: bool,
    monitor: &Monitor,
) -> Result<Option<Reduction<R::Elem>>, Error> {
    let mut work = augment(ring, a, transform);
    let mut basis = Vec::new();
    for (done, &i) in order.iter().enumerate() {
        monitor.step("inserting rows", done, a.rows())?;
        insert(ring, &mut work, &mut basis, i);
        restore(ring, &mut work, &mut basis);
        if !accepts(&work.row(i)[..a.cols()]) {
            return Ok(None);
        }
    }
    let mut form = work.select_rows(basis.iter().map(|pivot| pivot.row));
    form.resize_rows(a.rows(), ring.zero());
    let name = Algorithm::Incremental;
    let reduction = Reduction::from_augmented(ring, form, a.cols(), transform, name);
    Ok(Some(reduction))
}

/// U·A = H by inserting rows into a reduced basis, for every shape and rank.
///
/// # Errors
/// If the monitor cancels.
pub fn hermite_incremental<R: BezoutDomain>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Hermite<R::Elem>, Error> {
    reduction(ring, a, options.transform, &options.monitor)?.finish()
}
