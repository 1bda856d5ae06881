//! Sharing a stack out among the threads.

use std::ops::Range;

use hermith_forms::{Algorithm, Error, Options};
use hermith_matrix::Matrix;
use hermith_ring::BigInt;
use hermith_runtime::internal::parallel;

use super::stack::Stack;
use crate::tuning::Tuning;

/// A job on one matrix. It writes each of its results as matrix number `k` of a stack of its own.
pub(super) trait Form: Sync {
    /// The shapes of the results.
    fn shapes(&self) -> Vec<(usize, usize)>;

    /// By the default algorithm on machine words; `None` if the matrix is too large for that, or overflows.
    fn on_words(&self, a: &[i64], results: &mut [Stack], k: usize) -> Option<()>;

    /// The entries of each result, by any algorithm.
    fn on_integers(&self, a: &Matrix<BigInt>) -> Result<Vec<Matrix<BigInt>>, Error>;
}

/// The results for these matrices of the stack.
fn piece(
    form: &impl Form,
    stack: &Stack,
    range: Range<usize>,
    options: &Options,
) -> Result<Vec<Stack>, Error> {
    options.monitor.step("forms", range.start, stack.len())?;
    let tries_words = options.algorithm == Algorithm::Auto && !options.inverse && !options.lll;
    let zero = |shape| Stack::zero(range.len(), shape);
    let mut results: Vec<Stack> = form.shapes().into_iter().map(zero).collect();
    for (k, index) in range.enumerate() {
        let words = stack.short(index).filter(|_| tries_words);
        if words.is_some_and(|a| form.on_words(a, &mut results, k).is_some()) {
            continue;
        }
        options.monitor.check()?;
        let a = stack.get(index).expect("the range lies in the stack");
        for (result, matrix) in results.iter_mut().zip(form.on_integers(&a)?) {
            result.write(k, matrix.entries());
        }
    }
    Ok(results)
}

fn check_memory(shapes: &[(usize, usize)], len: usize, options: &Options) -> Result<(), Error> {
    // A word in its piece, and again in the whole.
    const BYTES: u64 = 2 * size_of::<i64>() as u64;
    let size = |&(rows, cols): &(usize, usize)| (rows as u64).saturating_mul(cols as u64);
    let each = shapes.iter().map(size).fold(0, u64::saturating_add);
    let bytes = each.saturating_mul(len as u64).saturating_mul(BYTES);
    let budget = options.monitor.budget();
    Ok(budget.check(bytes, || format!("a stack of {len} forms"))?)
}

/// A stack for each result of the form.
pub(super) fn spread(
    form: &impl Form,
    stack: &Stack,
    options: &Options,
) -> Result<Vec<Stack>, Error> {
    // Enough for the threads of a large machine to even out, also where the matrices are few and costly.
    const LEAST_PIECES: usize = 64;
    let len = stack.len();
    let shapes = form.shapes();
    check_memory(&shapes, len, options)?;
    let most = Tuning::of(options.thresholds()).stack_piece;
    let size = (len / LEAST_PIECES).clamp(1, most);
    let pieces = parallel::map(len.div_ceil(size), |k| {
        piece(form, stack, k * size..len.min((k + 1) * size), options)
    });

    let mut wholes: Vec<Stack> = shapes.iter().map(|&(m, n)| Stack::new(m, n)).collect();
    wholes.iter_mut().for_each(|whole| whole.reserve(len));
    for results in pieces {
        for (whole, result) in wholes.iter_mut().zip(results?) {
            whole.append(result);
        }
    }
    Ok(wholes)
}
