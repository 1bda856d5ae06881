//! Smith forms of stored sparse matrices, and the choice of route for them.

pub(crate) mod blocks;
pub(crate) mod compression;
pub(crate) mod generic;
pub(crate) mod integer;
mod markowitz;
mod peeling;
pub(crate) mod schur;

use std::borrow::Cow;

use hermith_forms::internal::{IntegerModel, Shares, Work, routes};
use hermith_forms::{Algorithm, Computed, Error, Options, Smith};
use hermith_matrix::SparseMatrix;
use hermith_matrix::internal::MatrixBudget;
use hermith_ring::{BigInt, PrincipalRing, Ring};
use integer::{Eliminator, Goal};

use crate::{giesbrecht, valence, wiedemann};

/// The integer matrix that stands for `a`, if the table of routes gives one.
fn integer_model<'a, R: PrincipalRing>(
    ring: &R,
    a: &'a SparseMatrix<R::Elem>,
    options: &Options,
) -> Option<IntegerModel<'a>> {
    match ring.modulus() {
        Some(_) => None,
        None => routes(options).integer_model(ring.cover(), a),
    }
}

/// `a` itself, if the ring is Z; or else the refusal of the chosen algorithm for this `job`.
pub fn over_integers<'a, R: PrincipalRing>(
    ring: &R,
    a: &'a SparseMatrix<R::Elem>,
    job: &str,
    options: &Options,
) -> Result<Cow<'a, SparseMatrix<BigInt>>, Error> {
    match integer_model(ring, a, options) {
        Some(model) if model.shares == Shares::Everything => Ok(model.matrix),
        _ => Err(options.refuse(&format!("{job} over any ring but Z"))),
    }
}

/// `a` without its zero lines, if the budget allows that copy and the next, which every route makes.
pub fn without_zero_lines<R: Ring>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<SparseMatrix<R::Elem>, Error> {
    options.monitor.budget().check_sparse(ring, a, 2)?;
    Ok(a.without_zero_lines())
}

/// The invariants, or with `rank_only` any list as long, of a matrix without zero lines.
fn eliminate<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    rank_only: bool,
    options: &Options,
) -> Result<Computed<Vec<R::Elem>>, Error> {
    options.monitor.budget().check_sparse(ring, a, 1)?;
    let Some(model) = integer_model(ring, a, options) else {
        let invariants = if rank_only && ring.modulus().is_none() {
            vec![ring.one(); generic::rank(ring, a, options)?]
        } else {
            generic::invariants(ring, a, options)?
        };
        return Ok(Computed::new(invariants, Algorithm::Elimination));
    };
    let goal = match model.shares {
        Shares::Everything if !rank_only => Goal::Invariants,
        Shares::Everything | Shares::Rank => Goal::Rank,
        Shares::RankModulo(field) => Goal::RankModulo(field),
    };
    let mut eliminator = Eliminator::new(goal, options)?;
    let invariants = eliminator
        .run(&model.matrix)?
        .invariants
        .iter()
        .map(|s| ring.integer(s))
        .collect();
    Ok(Computed::new(invariants, Algorithm::Elimination).with_error(eliminator.risk.spent))
}

/// The Smith form by elimination on unit pivots, with the dense routes for what remains.
///
/// Over Z, Q and small prime fields, a large remainder of low rank is compressed at random, within
/// the ε of the options; with ε = 0 the result is proved. Over other rings it is always proved.
///
/// # Errors
/// If what remains is too large to hold densely, or the monitor cancels.
pub fn elimination<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<Smith<R::Elem>, Error> {
    Ok(Smith::new(
        a.rows(),
        a.cols(),
        eliminate(ring, &without_zero_lines(ring, a, options)?, false, options)?,
    ))
}

/// Whether the matrix is so small, zeros included, that the default route ignores how it is stored.
pub fn is_small<E>(a: &SparseMatrix<E>) -> bool {
    /// Any dense route is quick on 50×50 entries.
    const ENTRIES: usize = 2500;
    a.rows().max(1).saturating_mul(a.cols().max(1)) <= ENTRIES
}

/// Whether the default route treats a matrix without zero lines as dense.
pub fn suits_dense<E>(a: &SparseMatrix<E>) -> bool {
    /// With one entry in so many, elimination fills the matrix after a few pivots.
    const PLACES_PER_ENTRY: usize = 8;
    is_small(a) || a.rows() * a.cols() <= PLACES_PER_ENTRY * a.nonzeros()
}

/// The invariant factors by `options.algorithm`: `Elimination`, over Z `Valence` or `Giesbrecht`, or any dense one.
///
/// The default is elimination, unless the matrix is small or full. There are no transforms.
///
/// # Errors
/// If an option does not apply, or as for the algorithm.
pub fn smith<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<Smith<R::Elem>, Error> {
    if options.transform || options.inverse {
        return Err(options.refuse("transforms of a sparse matrix"));
    } else if options.lll {
        return Err(Error::Unsupported(
            "LLL reduction shortens the transforms, so ask for them".into(),
        ));
    }
    let core = without_zero_lines(ring, a, options)?;
    let invariants = |form: Smith<_>| {
        Computed::new(form.invariants, form.algorithm).with_error(form.error_bound)
    };
    let found = match options.algorithm {
        Algorithm::Valence | Algorithm::Giesbrecht => {
            let core = over_integers(ring, &core, "Smith forms", options)?;
            let form = if options.algorithm == Algorithm::Valence {
                valence(&core, options)
            } else {
                giesbrecht::smith(&*core, options)
            }?;
            Computed::new(
                form.invariants.iter().map(|s| ring.integer(s)).collect(),
                form.algorithm,
            )
            .with_error(form.error_bound)
        }
        Algorithm::Elimination => eliminate(ring, &core, false, options)?,
        Algorithm::Auto if !suits_dense(&core) => eliminate(ring, &core, false, options)?,
        _ => invariants(hermith_forms::smith(
            ring,
            &Work::smith(options).densify(ring, &core, options)?,
            options,
        )?),
    };
    Ok(Smith::new(a.rows(), a.cols(), found))
}

/// The rank by `options.algorithm`: `Elimination`, over Z `Wiedemann`, or any dense one. The default is as for [`smith`].
///
/// # Errors
/// As for [`smith`].
pub fn rank<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<Computed<usize>, Error> {
    let core = without_zero_lines(ring, a, options)?;
    let densely = || hermith_forms::rank(ring, &Work::RANK.densify(ring, &core, options)?, options);
    match options.algorithm {
        Algorithm::Wiedemann => {
            wiedemann::rank(&*over_integers(ring, &core, "ranks", options)?, options)
        }
        Algorithm::Auto if suits_dense(&core) => densely(),
        Algorithm::Auto | Algorithm::Elimination => {
            Ok(eliminate(ring, &core, true, options)?.map(|ones| ones.len()))
        }
        _ => densely(),
    }
}
