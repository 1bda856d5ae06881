//! A tight bound on the determinant of an ill-conditioned matrix of short entries (after Clarkson,
//! 1992).
//!
//! Floats cannot see how far a row lies from the span of the others, if that is too little. So such
//! a row is *amplified*: it is multiplied by 2ᵗ, and loses the integer combination of the settled
//! rows that is nearest to it. That is exact, keeps its entries short, and multiplies both its
//! height and the determinant by 2ᵗ. Once its height shows, it is settled too.
//!
//! Floats only choose those steps. The bound is then that of the [`Frame`] on the exact rows. It
//! costs about 4n³ multiplications, and 6n² more for every 24 bits that the rows are amplified by.

use hermith_matrix::{Error, Matrix, Monitor};
use hermith_runtime::Context;

use super::frame::{Frame, Projection};
use crate::view::{View, pieces};
use crate::word::gemm::F64_BITS;
use crate::word::real::{largest, product};

/// The rows that are looked at together, the first time.
const BATCH: usize = 96;
/// The most bits of one amplification. The frame is accurate to a few more.
const STEP_BITS: f64 = 24.0;
/// A row is amplified until its height is so many bits below its length.
const TARGET_BITS: f64 = 6.0;
/// Multipliers are not cut into pieces of fewer bits, to keep a product exact.
const NARROWEST_PIECE: u32 = 5;

/// An upper bound on log₂|det A|, for a nonsingular A whose entries are integers.
pub(crate) fn log_det_bound(a: &Matrix<f64>, context: &mut Context) -> Result<f64, Error> {
    let n = a.rows();
    let bytes = Frame::SQUARES * size_of_val(a.entries());
    let what = || format!("a bound on a determinant of order {n}");
    context.monitor().budget().check(bytes as u64, what)?;

    // The rows of a structured matrix, in their own order, may lose their heights only together.
    let mut order: Vec<usize> = (0..n).collect();
    for i in 1..n {
        order.swap(i, context.draw(0, i as i64) as usize);
    }
    let mut frame = Frame::new(n);
    let mut unsettled = Vec::new();
    for batch in pieces(0..n, BATCH) {
        context.monitor().step(STAGE, frame.rank(), n)?;
        unsettled.extend(frame.settle(a.select_rows(order[batch].to_vec())));
    }
    let amplified_bits = amplify_all(&mut frame, unsettled, context.monitor())?;
    Ok(frame.log_det_bound() - amplified_bits)
}

const STAGE: &str = "bounding the determinant";

/// Settles all the rows, and returns the bits by which that has multiplied the determinant.
fn amplify_all(
    frame: &mut Frame,
    mut unsettled: Vec<Projection>,
    monitor: &Monitor,
) -> Result<f64, Error> {
    let mut bits = 0.0;
    // The first rows have met only those that were settled before them.
    let mut rows = stack(unsettled.iter().map(|row| &row.exact[..]), frame.order());
    loop {
        monitor.step(STAGE, frame.rank(), frame.order())?;
        unsettled = frame.settle(rows);
        if unsettled.is_empty() {
            return Ok(bits);
        }
        let Some((amplified, gained)) = amplify(frame, &unsettled) else {
            frame.settle_regardless(unsettled);
            return Ok(bits);
        };
        rows = amplified;
        bits += gained;
    }
}

fn stack<'a>(rows: impl ExactSizeIterator<Item = &'a [f64]>, cols: usize) -> Matrix<f64> {
    let count = rows.len();
    let entries = rows.flatten().copied().collect();
    Matrix::from_vec(count, cols, entries).expect("the rows are of that length")
}

/// The rows, each amplified by at least a bit, and the sum of those bits; `None` if floats cannot
/// hold them.
fn amplify(frame: &Frame, rows: &[Projection]) -> Option<(Matrix<f64>, f64)> {
    // A sum of the settled rows, with coefficients up to ½, is about a third as long as all of them.
    let target = (frame.total_length() / 3.0).log2() - TARGET_BITS;
    let step = |row: &Projection| (target - row.height().log2()).floor().clamp(1.0, STEP_BITS);
    let steps: Vec<f64> = rows.iter().map(step).collect();
    let factors: Vec<f64> = steps.iter().map(|step| step.exp2()).collect();
    let multiplier = |j: usize, k: usize| (rows[k].coefficients[j] * factors[k]).round();
    let multipliers = Matrix::from_fn(frame.rank(), rows.len(), multiplier);
    let combinations = exact_combinations(frame, &multipliers)?;

    let mut amplified = Matrix::filled(rows.len(), frame.order(), 0.0);
    for (k, row) in rows.iter().enumerate() {
        for (i, (to, &x)) in amplified.row_mut(k).iter_mut().zip(&row.exact).enumerate() {
            let entry = (i128::from(x as i64) << steps[k] as u32) - combinations[(i, k)];
            if entry.unsigned_abs() >> F64_BITS != 0 {
                return None;
            }
            *to = entry as i64 as f64;
        }
    }
    Some((amplified, steps.iter().sum()))
}

/// For each column of `multipliers`, that combination of the settled rows, as a column.
fn exact_combinations(frame: &Frame, multipliers: &Matrix<f64>) -> Option<Matrix<i128>> {
    let sum_bits = frame.column_norm().log2().ceil() as u32 + 1;
    let width = F64_BITS.checked_sub(sum_bits)?;
    let longest = largest(multipliers.entries());
    let fits = longest < f64::from(F64_BITS).exp2();
    if width < NARROWEST_PIECE || !fits {
        return None;
    }
    let count = ((longest as u64).max(1).ilog2() / width + 1) as usize;
    let piece = |j, place: usize| {
        let multiplier = multipliers[(j, place / count)] as i64;
        let magnitude = multiplier.abs() >> ((place % count) as u32 * width) & ((1 << width) - 1);
        (magnitude * multiplier.signum()) as f64
    };
    let cut = Matrix::from_fn(multipliers.rows(), count * multipliers.cols(), piece);
    let sums = product(frame.settled_columns(), View::of(&cut));
    let join = |i, k: usize| {
        let pieces = sums.row(i)[k * count..][..count].iter().rev();
        pieces.fold(0, |sum, &piece| (sum << width) + i128::from(piece as i64))
    };
    Some(Matrix::from_fn(sums.rows(), multipliers.cols(), join))
}

#[cfg(test)]
mod tests {
    use hermith_ring::{BigInt, Integers};

    use super::*;

    /// diag(1, …, n) between unit triangular matrices, which hide most of its heights from floats.
    fn hidden(n: usize, spread: i64, context: &mut Context) -> Matrix<f64> {
        let mut triangle = || {
            let entry = |i: usize, j| match i.cmp(&j) {
                std::cmp::Ordering::Greater => context.draw(-spread, spread),
                other => i64::from(other.is_eq()),
            };
            Matrix::from_fn(n, n, entry).map(|&x| BigInt::from(x))
        };
        let diagonal = Vec::from_iter((1..=n).map(BigInt::from));
        let middle = Matrix::diagonal(&Integers, n, n, &diagonal);
        let left = triangle().mul(&Integers, &middle).unwrap();
        let a = left.mul(&Integers, &triangle().transpose()).unwrap();
        a.map(|x| i64::try_from(x).unwrap() as f64)
    }

    #[test]
    fn the_bound_holds_and_is_tight_while_the_entries_are_short() {
        let context = &mut Context::default();
        for (n, spread) in [(1, 1), (2, 9999), (30, 99), (130, 5), (12, 1 << 21)] {
            let log: f64 = (1..=n).map(|k| (k as f64).log2()).sum();
            let bound = log_det_bound(&hidden(n, spread, context), context).unwrap();
            assert!(log <= bound, "{n}: {log} against {bound}");
            assert!(
                spread >= 1 << 21 || bound < log + 1.0,
                "{n}: {log} against {bound}"
            );
        }
    }
}
