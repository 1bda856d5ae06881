//! Which route a stored sparse matrix takes.

use std::borrow::Cow;

use hermith_forms::internal::{IntegerModel, Shares, Work, routes};
use hermith_forms::{Algorithm, Error, Options};
use hermith_matrix::{LinearMap, SparseMatrix};
use hermith_ring::{BigInt, PrincipalRing};

use crate::elimination::sample::sample_rows;
use crate::tuning::Tuning;

/// The integer matrix that stands for `a`, if the table of routes gives one.
pub(crate) fn integer_model<'a, R: PrincipalRing>(
    ring: &R,
    a: &'a SparseMatrix<R::Elem>,
    options: &Options,
) -> Option<IntegerModel<'a>> {
    match ring.modulus() {
        Some(_) => None,
        None => routes(options).integer_model(ring.cover(), a, options),
    }
}

/// `a` itself, if the ring is Z; or else the refusal of the chosen algorithm for this `job`.
pub fn over_integers<'a, R: PrincipalRing>(
    ring: &R,
    a: &'a SparseMatrix<R::Elem>,
    job: &str,
    options: &Options,
) -> Result<Cow<'a, SparseMatrix<BigInt>>, Error> {
    original(integer_model(ring, a, options), job, options)
}

/// The matrix of a model that is its own original, or else the refusal.
fn original<'a>(
    model: Option<IntegerModel<'a>>,
    job: &str,
    options: &Options,
) -> Result<Cow<'a, SparseMatrix<BigInt>>, Error> {
    match model {
        Some(model) if model.shares == Shares::Everything => Ok(model.matrix),
        _ => Err(options.refuse(&format!("{job} over any ring but Z"))),
    }
}

/// The refusal of transforms, if they are asked for: the routes for invariants keep none.
pub fn refuse_transforms(options: &Options) -> Result<(), Error> {
    if options.wants_transform() {
        return Err(options.refuse("transforms of a sparse matrix"));
    }
    Ok(())
}

/// Whether the matrix is so small, zeros included, that the default route ignores how it is stored.
pub fn is_small<E>(a: &SparseMatrix<E>, options: &Options) -> bool {
    let tuning = Tuning::of(options.thresholds());
    a.rows().max(1).saturating_mul(a.cols().max(1)) <= tuning.tiny_entries
}

/// Whether a matrix is eliminated: by name, or by default unless it is small or
/// full.
pub fn takes_elimination<E>(a: &SparseMatrix<E>, options: &Options) -> bool {
    let tuning = Tuning::of(options.thresholds());
    match options.algorithm {
        Algorithm::Auto => {
            let places = a.rows().saturating_mul(a.cols());
            !is_small(a, options) && places > tuning.dense_places * a.nonzeros()
        }
        named => named == Algorithm::Elimination,
    }
}

/// Whether a job whose answer is a matrix is done by elimination: by name, or by default unless the
/// input is small or full.
///
/// A dense route would hold a transform of so many `lines`; 0 for none. If that is far larger than
/// the input, even a full matrix is eliminated.
pub fn keeps_logs<E>(a: &SparseMatrix<E>, lines: usize, options: &Options) -> bool {
    let tuning = Tuning::of(options.thresholds());
    let fills_at_once = a.rows().saturating_mul(a.cols()) <= tuning.modest_entries
        && a.nonzeros() > tuning.modest_line * a.rows().max(a.cols());
    match options.algorithm {
        Algorithm::Auto if options.lll => false,
        Algorithm::Auto if dwarfs([a.rows(), a.cols()], lines, options) => true,
        Algorithm::Auto if fills_at_once => false,
        _ => takes_elimination(a, options),
    }
}

/// Whether a dense transform of so many `lines` is too much larger than a matrix of this shape for
/// the default route.
pub fn dwarfs([rows, cols]: [usize; 2], lines: usize, options: &Options) -> bool {
    let tuning = Tuning::of(options.thresholds());
    options.algorithm == Algorithm::Auto
        && !options.lll
        && lines > tuning.large_transform
        && lines / tuning.dwarfing_ratio > rows.min(cols)
}

/// Whether the dense Hermite form of `a` fits the memory, and is found on machine words.
pub(crate) fn is_fast_when_dense<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> bool {
    let fits = Work::hermite(options).check_shape(ring, [a.rows(), a.cols()], options);
    fits.is_ok() && integer_model(ring, a, options).is_some()
}

/// Whether the default leaves the Hermite form of `a` to the dense routes after all, since a few
/// rows of its transform `u` show that to be full of long entries.
pub fn is_too_heavy<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    u: &LinearMap<R::Elem>,
    options: &Options,
) -> Result<bool, Error> {
    /// Enough for a rough share, at little cost beside hundreds of rows.
    const SAMPLE_ROWS: usize = 8;
    let is_replayed = u.steps() > u.rows();
    if options.algorithm != Algorithm::Auto || !is_replayed || !is_fast_when_dense(ring, a, options)
    {
        return Ok(false);
    }
    let sample = sample_rows(ring, u, SAMPLE_ROWS, options)?;
    let bytes: usize = sample.iter().map(|(_, _, x)| ring.heap_bytes(x)).sum();
    let tuning = Tuning::of(options.thresholds());
    Ok(bytes > tuning.heavy_transform_bytes * sample.rows() * u.cols())
}

/// The refusal of a sparse algorithm that gives only invariants, for a job that needs more.
pub fn refuse_without_logs(options: &Options, job: &str) -> Result<(), Error> {
    match options.algorithm {
        Algorithm::Valence | Algorithm::Giesbrecht | Algorithm::Wiedemann => {
            Err(options.refuse(job))
        }
        _ => Ok(()),
    }
}
