//! Clearing most columns of a wide matrix by a few of them.
//!
//! A dense transform of a matrix with r rows and N columns has N² entries. But about r of the
//! columns span the same module as all of them. Writing the others in those is a dense system with
//! N right-hand sides, and gives a log of r·N steps.

use hermith_forms::internal::Work;
use hermith_forms::{Error, Lattice, Options};
use hermith_matrix::internal::{Log, complement};
use hermith_matrix::{Matrix, SparseMatrix};
use hermith_ring::PrincipalRing;
use hermith_runtime::internal::parallel;

use crate::elimination::lines::spread;
use crate::tuning::Tuning;

/// Whether so many lines of this length are too many for a dense transform.
pub(super) fn are_too_many(lines: usize, len: usize, tuning: &Tuning) -> bool {
    lines > tuning.oblong_ratio * (len + tuning.rank_margin)
}

/// Some rows of `a` that span the others, ascending. The `log` gains the operations that clear
/// those others, where row i is line `lines[i]`.
pub(super) fn spanning_rows<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    lines: &[usize],
    log: &mut Log<R::Elem>,
    options: &Options,
) -> Result<Vec<usize>, Error> {
    let options = &options.inner(false);
    let dense = Work::IMAGE.densify(ring, a, options)?;
    let kept = spanning_choice(ring, &dense, options)?;
    if !log.is_kept() {
        return Ok(kept);
    }
    let others = complement(&kept, a.rows());
    let columns = |rows: &[usize]| dense.select_rows(rows.to_vec()).transpose();
    let found = hermith_forms::solve(ring, &columns(&kept), &columns(&others), options)?;
    let Ok(x) = found.value.x else {
        unreachable!("the rows that are kept span the others");
    };
    for (k, &target) in others.iter().enumerate() {
        for (l, &source) in kept.iter().enumerate() {
            if !ring.is_zero(&x[(l, k)]) {
                log.add(lines[target], lines[source], || ring.neg(&x[(l, k)]));
            }
        }
    }
    Ok(kept)
}

/// Some rows that span the others, ascending: those outside the span so far are added, a batch at a
/// time.
pub(crate) fn spanning_choice<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Vec<usize>, Error> {
    let batch = a.cols() + Tuning::of(options.thresholds()).rank_margin;
    let mut kept = Vec::new();
    let mut outside: Vec<usize> = (0..a.rows()).collect();
    while !outside.is_empty() {
        kept.extend(spread(&outside, batch));
        let span = Lattice::new(ring, &a.select_rows(kept.clone()), options)?;
        let lies_outside = |k: usize| span.contains(a.row(outside[k])) != Ok(true);
        let mut verdicts = parallel::map(outside.len(), lies_outside).into_iter();
        outside.retain(|_| verdicts.next() == Some(true));
    }
    kept.sort_unstable();
    Ok(kept)
}
