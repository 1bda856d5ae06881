//! Row insertion on checked machine integers, for tiny matrices and those whose entries stay small.
//!
//! It is the algorithm of [`incremental`](crate::hermite::incremental) without allocation or
//! threads: on `i64`, and on `i128` once a pivot is long. It gives up on overflow, which a random
//! matrix reaches within twenty rows, or once it has done the work that the projection route would
//! need.

mod alternation;
mod insertion;
mod word;

use hermith_matrix::Matrix;
use hermith_ring::BigInt;

use self::insertion::Insertion;
use crate::tuning::Tuning;

/// The Hermite form of A, or of A augmented, unless this route gives up.
pub(crate) fn hermite(
    a: &Matrix<BigInt>,
    transform: bool,
    tuning: &Tuning,
) -> Option<Matrix<BigInt>> {
    let cols = a.cols() + if transform { a.rows() } else { 0 };
    let narrow = |done: Insertion<i64>| Some(done.form());
    let wide = |done: Insertion<i128>| Some(done.form());
    run(a, cols, tuning, narrow, wide)
}

/// The nonzero invariant factors, unless this route gives up.
pub(crate) fn invariants(a: &Matrix<BigInt>, tuning: &Tuning) -> Option<Vec<BigInt>> {
    let narrow = |done| alternation::invariants(done, tuning);
    let wide = |done| alternation::invariants(done, tuning);
    run(a, a.cols(), tuning, narrow, wide)
}

/// What `narrow`, or else `wide`, makes of the form of A, augmented to `cols` columns.
fn run<R>(
    a: &Matrix<BigInt>,
    cols: usize,
    tuning: &Tuning,
    narrow: impl FnOnce(Insertion<i64>) -> Option<R>,
    wide: impl FnOnce(Insertion<i128>) -> Option<R>,
) -> Option<R> {
    let rows = a.rows();
    let may_widen = rows.min(a.cols()) <= tuning.widening_order;
    let ceiling = if may_widen {
        tuning.narrow_pivot
    } else {
        i64::MAX
    };
    let mut first = Insertion::new(rows, cols, tuning);
    let fed = first.feed_from(a, ceiling);
    let stopped_at_ceiling = fed.is_some() && first.rows() < rows;
    let mut second = if stopped_at_ceiling {
        first.widen()
    } else {
        let answer = fed.and_then(|()| narrow(first));
        if answer.is_some() || !may_widen {
            return answer;
        }
        // An overflow leaves a row half changed, so the wider words start again.
        Insertion::new(rows, cols, tuning)
    };
    second.feed_from(a, i128::MAX)?;
    wide(second)
}
