//! The invariants of a large Schur complement S of low rank, from a small P·S·Q.
//!
//! The rows of P and the columns of Q are random vectors of zeros and ones. More of them can only
//! raise the rank, or lower the last determinantal divisor, towards those of S. A random such
//! combination of generators lies in a given proper submodule with probability at most ½. So if
//! P·S·Q has not reached the invariants of S, then t further columns and t further rows change them
//! with probability at least 1 − 2^(1−t). When they change nothing, the result is accepted.

use hermith_forms::Error;
use hermith_matrix::Matrix;
use hermith_modular::Context;
use hermith_modular::internal::{Echelon, Modulus};

use super::schur::{Projection, Schur, Sides};
use crate::random::Risk;

/// Projections to `size` lines, on the sides where that shrinks S by enough to pay.
fn sides(schur: &Schur, size: usize, context: &mut Context) -> Sides {
    schur
        .shape()
        .map(|len| (len > size + size / 4).then(|| Projection::new(size, len, context)))
}

/// The rank of S modulo p, very likely; `None` if it is above `limit`.
pub(crate) fn estimate_rank(
    schur: &Schur,
    p: u32,
    limit: usize,
    context: &mut Context,
) -> Result<Option<usize>, Error> {
    let (modulus, mut size) = (Modulus::new(p), 32);
    loop {
        let block = schur.residues(&sides(schur, size, context), modulus, context)?;
        let (whole, rank) = (
            [block.rows(), block.cols()] == schur.shape(),
            Echelon::new(block, p, modulus).rank(),
        );
        if whole || rank + 8 <= size {
            return Ok(Some(rank));
        } else if size > limit {
            return Ok(None);
        }
        size *= if size < 512 { 4 } else { 2 };
    }
}

/// What `summarize` makes of S, given a guess at its rank. `block` computes P·S·Q.
///
/// The summary must be monotone in the sense above. With ε = 0, or a small S, the whole of S is used.
pub(crate) fn stable<E: Clone, T: PartialEq>(
    schur: &Schur,
    rank: usize,
    risk: &mut Risk,
    context: &mut Context,
    block: impl Fn(&Sides) -> Result<Matrix<E>, Error>,
    summarize: impl Fn(Matrix<E>, &mut Risk) -> Result<T, Error>,
) -> Result<T, Error> {
    let mut base = rank + 12;
    loop {
        let extra = if risk.allows_error() {
            1 + (-risk.share().log2()).ceil() as usize
        } else {
            usize::MAX / 4
        };
        let sides = sides(schur, base + extra, context);
        let whole = block(&sides)?;
        if sides.iter().all(Option::is_none) {
            return summarize(whole, risk);
        }
        let [rows, cols] = [(0, whole.rows()), (1, whole.cols())]
            .map(|(side, len)| 0..if sides[side].is_some() { base } else { len });
        risk.spent += 0.5f64.powi(extra as i32 - 1);
        let (before, after) = (
            summarize(whole.select(rows, cols), risk)?,
            summarize(whole, risk)?,
        );
        if before == after {
            return Ok(after);
        }
        base += extra + base / 2;
    }
}

/// The rank of S modulo a prime below 2^23.
pub(crate) fn rank_modulo(
    schur: &Schur,
    p: u32,
    risk: &mut Risk,
    context: &mut Context,
) -> Result<usize, Error> {
    let (guess, shared) = (
        estimate_rank(schur, p, usize::MAX, context)?.unwrap_or(0),
        context.clone(),
    );
    let block = |sides: &Sides| Ok(schur.residues(sides, Modulus::new(p), &shared)?);
    stable(schur, guess, risk, context, block, |block, _| {
        Ok(Echelon::new(block, p, Modulus::new(p)).rank())
    })
}
