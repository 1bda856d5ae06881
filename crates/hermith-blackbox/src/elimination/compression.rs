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
use hermith_modular::internal::{Echelon, LocalBasis, Modulus};

use super::images::Images;
use super::projection::{Projection, Sides};
use crate::risk::Risk;
use crate::tuning::Tuning;

/// Projections to `size` lines, on the sides where that shrinks S by enough to pay.
fn draw_sides(images: &Images<'_>, size: usize, context: &mut Context) -> Sides {
    let too_short = size + size / Tuning::of(context.thresholds()).projection_gain;
    let shape = images.schur().shape();
    shape.map(|len| (len > too_short).then(|| Projection::new(size, len, context)))
}

/// The rank of S modulo p, very likely, from probes of growing order; `None` once they pass `limit`
/// in vain.
pub(super) fn estimate_rank(
    images: &Images<'_>,
    p: u32,
    limit: usize,
    context: &mut Context,
) -> Result<Option<usize>, Error> {
    let tuning = Tuning::of(context.thresholds());
    let modulus = Modulus::new(p);
    let mut size = tuning.first_probe;
    loop {
        let sides = draw_sides(images, size, context);
        let is_whole = sides.iter().all(Option::is_none);
        let probe = images.residues(&sides, modulus)?;
        let rank = Echelon::new(probe, modulus).rank();
        if is_whole || rank + tuning.probe_surplus <= size {
            return Ok(Some(rank));
        }
        if size > limit {
            return Ok(None);
        }
        size *= if size < tuning.large_probe { 4 } else { 2 };
    }
}

/// What `summarize` makes of S, given a guess at its rank. `image` computes P·S·Q.
///
/// The summary must be monotone in the sense above. With ε = 0, or a small S, the whole of S is
/// used.
pub(super) fn stable<E: Clone, T: PartialEq>(
    images: &Images<'_>,
    rank: usize,
    risk: &mut Risk,
    context: &mut Context,
    image: impl Fn(&Sides) -> Result<Matrix<E>, hermith_matrix::Error>,
    summarize: impl Fn(Matrix<E>, &mut Risk) -> Result<T, Error>,
) -> Result<T, Error> {
    if !risk.allows_error() {
        return summarize(image(&[None, None])?, risk);
    }
    let mut base = rank + Tuning::of(context.thresholds()).rank_margin;
    loop {
        // The least t for which 2^(1−t) is within the share.
        let further = 1 + (-risk.share().log2()).ceil() as usize;
        let sides = draw_sides(images, base + further, context);
        let larger = image(&sides)?;
        if sides.iter().all(Option::is_none) {
            return summarize(larger, risk);
        }
        risk.spent += 0.5f64.powi(further as i32 - 1);
        let [p, q] = sides;
        let rows = if p.is_some() { base } else { larger.rows() };
        let cols = if q.is_some() { base } else { larger.cols() };
        let before = summarize(larger.select(0..rows, 0..cols), risk)?;
        let after = summarize(larger, risk)?;
        if before == after {
            return Ok(after);
        }
        // Geometric growth, so that the last round costs the most.
        base += further + base / 2;
    }
}

/// The rank of S modulo a prime below 2^23.
pub(crate) fn rank_modulo(
    images: &Images<'_>,
    p: u32,
    risk: &mut Risk,
    context: &mut Context,
) -> Result<usize, Error> {
    let modulus = Modulus::new(p);
    let guess = estimate_rank(images, p, usize::MAX, context)?.unwrap_or(0);
    let image = |sides: &Sides| images.residues(sides, modulus);
    let rank = |block, _: &mut Risk| Ok(Echelon::new(block, modulus).rank());
    stable(images, guess, risk, context, image, rank)
}

/// For f = 1, …, `exponent`: how many invariants of S are not multiples of pᶠ.
///
/// S has this rank, and the last of these powers is at most 2^23.
pub(crate) fn local_ranks(
    images: &Images<'_>,
    p: u32,
    exponent: u32,
    rank: usize,
    risk: &mut Risk,
    context: &mut Context,
) -> Result<Vec<usize>, Error> {
    let modulus = Modulus::new(p.pow(exponent));
    let image = |sides: &Sides| images.residues(sides, modulus);
    let ranks = |block: Matrix<f64>, _: &mut Risk| {
        let cols = block.cols();
        let mut multiples = LocalBasis::new(block, p, modulus).multiplicities(0);
        multiples.resize(exponent as usize, 0);
        Ok(multiples.into_iter().map(|count| cols - count).collect())
    };
    stable(images, rank, risk, context, image, ranks)
}
