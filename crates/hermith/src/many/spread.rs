//! Sharing a stack out among the threads.

use std::ops::Range;

use hermith_forms::{Algorithm, Error, Options};
use hermith_matrix::Matrix;
use hermith_ring::BigInt;
use hermith_runtime::internal::parallel;

use super::stack::{Run, Stack};
use crate::tuning::Tuning;

/// A job on one matrix. It writes each of its results as matrix number `k` of a run of its own.
pub(super) trait Form: Sync {
    /// The shapes of the results.
    fn shapes(&self) -> Vec<(usize, usize)>;

    /// By the default algorithm on machine words; `None` and nothing written, if it is too large or
    /// overflows.
    fn on_words(&self, a: &[i64], results: &mut [Run<'_>], k: usize) -> Option<()>;

    /// The entries of each result, by any algorithm.
    fn on_integers(&self, a: &Matrix<BigInt>) -> Result<Vec<Matrix<BigInt>>, Error>;
}

/// Consecutive matrices of the stack, and the place for each of their results.
struct Piece<'a> {
    range: Range<usize>,
    results: Vec<Run<'a>>,
    outcome: Result<(), Error>,
}

impl Piece<'_> {
    /// Takes its matrices out of the place of their first results.
    fn take_matrices(&mut self, (rows, cols): (usize, usize)) -> Result<Stack, Error> {
        Stack::from_words(self.range.len(), rows, cols, self.results[0].take_words())
    }

    /// Writes the results of the matrices of the stack from number `first` on.
    fn fill(
        &mut self,
        form: &impl Form,
        stack: &Stack,
        first: usize,
        options: &Options,
    ) -> Result<(), Error> {
        let tries_words = options.algorithm == Algorithm::Auto && !options.inverse && !options.lll;
        for k in 0..self.range.len() {
            let index = first + k;
            let words = stack.short(index).filter(|_| tries_words);
            if words.is_some_and(|a| form.on_words(a, &mut self.results, k).is_some()) {
                continue;
            }
            options.monitor.check()?;
            let a = stack.get(index).expect("the range lies in the stack");
            for (result, matrix) in self.results.iter_mut().zip(form.on_integers(&a)?) {
                result.write(k, matrix.entries());
            }
        }
        Ok(())
    }
}

/// Cuts the stacks of results, of this length, into pieces of so many matrices.
fn cut(wholes: &mut [Stack], len: usize, size: usize) -> Vec<Piece<'_>> {
    let piece = |start| Piece {
        range: start..len.min(start + size),
        results: Vec::new(),
        outcome: Ok(()),
    };
    let mut pieces: Vec<Piece<'_>> = (0..len).step_by(size).map(piece).collect();
    for whole in wholes {
        let runs = whole.runs(size, pieces.len());
        for (piece, run) in pieces.iter_mut().zip(runs) {
            piece.results.push(run);
        }
    }
    pieces
}

fn check_memory(shapes: &[(usize, usize)], len: usize, options: &Options) -> Result<(), Error> {
    const BYTES: u64 = size_of::<i64>() as u64;
    let size = |&(rows, cols): &(usize, usize)| (rows as u64).saturating_mul(cols as u64);
    let each = shapes.iter().map(size).fold(0, u64::saturating_add);
    // Even a matrix without entries has its share of a piece.
    let bytes = each.max(1).saturating_mul(len as u64).saturating_mul(BYTES);
    let budget = options.monitor.budget();
    Ok(budget.check(bytes, || format!("a stack of {len} forms"))?)
}

/// A stack for each result of the form.
pub(super) fn spread(
    form: &impl Form,
    stack: &Stack,
    options: &Options,
) -> Result<Vec<Stack>, Error> {
    let len = stack.len();
    let mut wholes = zeros(&form.shapes(), len, options)?;
    let fill = |piece: &mut Piece<'_>| piece.fill(form, stack, piece.range.start, options);
    fill_in_pieces(&mut wholes, len, options, &fill)?;
    Ok(wholes)
}

/// The same, if the first result has the shape of the matrices. It is written over them.
pub(super) fn spread_in_place(
    form: &impl Form,
    stack: Stack,
    options: &Options,
) -> Result<Vec<Stack>, Error> {
    // Long entries lie apart from the words.
    if stack.words().is_none() {
        return spread(form, &stack, options);
    }
    let len = stack.len();
    let shape = stack.shape();
    let mut wholes = zeros(&form.shapes()[1..], len, options)?;
    wholes.insert(0, stack);
    let fill = |piece: &mut Piece<'_>| {
        let matrices = piece.take_matrices(shape)?;
        piece.fill(form, &matrices, 0, options)
    };
    fill_in_pieces(&mut wholes, len, options, &fill)?;
    Ok(wholes)
}

/// A stack of so many zero matrices for each shape, if the budget allows it.
fn zeros(shapes: &[(usize, usize)], len: usize, options: &Options) -> Result<Vec<Stack>, Error> {
    check_memory(shapes, len, options)?;
    let stacks = shapes.iter().map(|&shape| Stack::zero(len, shape));
    Ok(stacks.collect())
}

/// Has the threads `fill` the stacks of results, which are of this length.
fn fill_in_pieces(
    wholes: &mut [Stack],
    len: usize,
    options: &Options,
    fill: &(dyn Fn(&mut Piece<'_>) -> Result<(), Error> + Sync),
) -> Result<(), Error> {
    // Enough for the threads of a large machine to even out, also where the matrices are few and
    // costly.
    const LEAST_PIECES: usize = 64;
    let most = Tuning::of(options.thresholds()).stack_piece;
    let size = (len / LEAST_PIECES).clamp(1, most);
    let mut long = vec![Vec::new(); wholes.len()];
    let mut pieces = cut(wholes, len, size);
    parallel::for_each(pieces.iter_mut(), |piece| {
        let reported = options.monitor.step("forms", piece.range.start, len);
        piece.outcome = reported.map_err(Error::from).and_then(|()| fill(piece));
    });

    for piece in pieces {
        piece.outcome?;
        for (all, run) in long.iter_mut().zip(piece.results) {
            all.extend(run.long);
        }
    }
    for (whole, long) in wholes.iter_mut().zip(long) {
        whole.add_long(long);
    }
    Ok(())
}
