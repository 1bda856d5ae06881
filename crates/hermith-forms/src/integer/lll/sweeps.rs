//! LLL reduction of a triangular basis of floats, by windows (Koy and Schnorr, 2001; Ducas, Pulles
//! and Stevens, 2025).
//!
//! A sweep reduces disjoint windows of adjacent vectors, on all threads, and then the sizes of all
//! vectors. The next has its windows astride those. So the many small steps work on a window alone,
//! and the whole basis meets only products.

use std::ops::Range;

use hermith_matrix::Monitor;
use hermith_runtime::internal::parallel;

use super::triangular::FloatBasis;
use super::{seysen, window};
use crate::Error;

/// Rounding errors grow with the transform. Past this entry, it is time to start afresh.
const WORN: f64 = (1 << 16) as f64;
/// So it is after so many sweeps, which such errors could keep up for ever.
const MOST_SWEEPS: usize = 200;

/// How far to go.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effort {
    /// Until the basis is fairly short, since it is about to change again.
    Rough,
    /// Until Lovász's condition holds everywhere.
    Thorough,
}

impl Effort {
    fn delta(self) -> f64 {
        match self {
            // It spares the exchanges that gain least.
            Self::Rough => 0.95,
            // The margin over 0.99 absorbs rounding errors.
            Self::Thorough => 0.991,
        }
    }

    /// A sweep with no more exchanges than this leaves a basis of this order as good as done.
    fn few_swaps(self, order: usize) -> usize {
        match self {
            // That is a few per cent of what a round of feeding takes.
            Self::Rough => 16 * order,
            Self::Thorough => 0,
        }
    }
}

/// Reduces the basis with windows of this `width`. False if it has to be made anew from the exact
/// one first.
pub(super) fn reduce(
    basis: &mut FloatBasis,
    effort: Effort,
    width: usize,
    monitor: &Monitor,
) -> Result<bool, Error> {
    let order = basis.order();
    // The windows of this many sweeps in a row cover every pair of neighbours.
    let cycle = if order <= width { 1 } else { 2 };
    let mut calm = 0;
    for sweep in 0..MOST_SWEEPS {
        monitor.check()?;
        let windows = windows(order, width, sweep % cycle == 1);
        let reduce = |k: usize| {
            let vectors = &windows[k];
            let block = basis.block(vectors.clone(), vectors.clone());
            window::reduce(block, basis.scales(vectors.clone()), effort.delta())
        };
        let reductions = parallel::map(windows.len(), reduce);
        let mut swaps = 0;
        for (vectors, reduction) in windows.into_iter().zip(reductions) {
            swaps += reduction.swaps;
            if reduction.swaps > 0 {
                basis.recombine(vectors, &reduction.transform);
            }
        }
        seysen::reduce(basis, 0..order);
        let is_calm = swaps <= effort.few_swaps(order);
        calm = if is_calm { calm + 1 } else { 0 };
        if basis.is_exhausted {
            break;
        }
        if calm == cycle {
            return Ok(true);
        }
        if sweep % cycle == cycle - 1 && basis.largest_entry(0..order) > WORN {
            break;
        }
    }
    Ok(false)
}

/// Equal windows of at most this `width` that cover the basis; or those that lie `astride` them.
fn windows(order: usize, width: usize, astride: bool) -> Vec<Range<usize>> {
    let count = order.div_ceil(width);
    let half = |k: usize| k * order / (2 * count);
    let starts = (usize::from(astride)..2 * count - 1).step_by(2);
    starts.map(|k| half(k)..half(k + 2)).collect()
}
