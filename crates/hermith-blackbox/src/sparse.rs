//! Smith forms and ranks of stored sparse matrices, by the route that the options name.

use hermith_forms::internal::{IntegerModel, Shares, Work};
use hermith_forms::{Algorithm, Computed, Error, Options, Smith};
use hermith_matrix::SparseMatrix;
use hermith_matrix::internal::MatrixBudget;
use hermith_ring::{BigInt, PrincipalRing, Ring};

use crate::elimination::blocks::without_zero_lines;
use crate::elimination::integer::{Eliminator, Goal};
use crate::elimination::principal;
use crate::krylov::{giesbrecht, wiedemann};
use crate::route::{integer_model, over_integers, refuse_transforms, takes_elimination};
use crate::valence::valence;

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
    let core = without_zero_lines(ring, a, options)?;
    let found = invariants_by_elimination(ring, &core, options)?;
    Ok(Smith::new(a.rows(), a.cols(), found))
}

/// The invariant factors by `options.algorithm`: `Elimination`, over Z `Valence` or `Giesbrecht`,
/// or any dense one.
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
    check_smith_options(options)?;
    let core = without_zero_lines(ring, a, options)?;
    let found = match options.algorithm {
        Algorithm::Valence | Algorithm::Giesbrecht => {
            let integers = over_integers(ring, &core, "Smith forms", options)?;
            into_ring(ring, invariants_by_products(&integers, options)?)
        }
        _ if takes_elimination(&core, options) => invariants_by_elimination(ring, &core, options)?,
        _ => {
            let dense = Work::smith(options).densify(ring, &core, options)?;
            invariants_of(hermith_forms::smith(ring, &dense, options)?)
        }
    };
    Ok(Smith::new(a.rows(), a.cols(), found))
}

/// The rank by `options.algorithm`: `Elimination`, over Z `Wiedemann`, or any dense one. The
/// default is as for [`smith`].
///
/// # Errors
/// As for [`smith`].
pub fn rank<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<Computed<usize>, Error> {
    let core = without_zero_lines(ring, a, options)?;
    if options.algorithm == Algorithm::Wiedemann {
        let integers = over_integers(ring, &core, "ranks", options)?;
        wiedemann::rank(&*integers, options)
    } else if takes_elimination(&core, options) {
        rank_by_elimination(ring, &core, options)
    } else {
        let dense = Work::RANK.densify(ring, &core, options)?;
        hermith_forms::rank(ring, &dense, options)
    }
}

fn check_smith_options(options: &Options) -> Result<(), Error> {
    refuse_transforms(options)?;
    if options.lll {
        return Err(Error::Unsupported(
            "LLL reduction shortens the transforms, so ask for them".into(),
        ));
    }
    Ok(())
}

/// The invariants by the valence method, if that is named, and else by Giesbrecht's.
fn invariants_by_products(
    a: &SparseMatrix<BigInt>,
    options: &Options,
) -> Result<Computed<Vec<BigInt>>, Error> {
    let form = match options.algorithm {
        Algorithm::Valence => valence(a, options)?,
        _ => giesbrecht::smith(a, options)?,
    };
    Ok(invariants_of(form))
}

/// The invariants of a matrix without zero lines, through its integer model if it has one.
fn invariants_by_elimination<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<Computed<Vec<R::Elem>>, Error> {
    options.monitor.budget().check_sparse(ring, a, 1)?;
    if let Some(model) = integer_model(ring, a, options) {
        let found = eliminate_model(&model, Goal::Invariants, options)?;
        return Ok(into_ring(ring, found));
    }
    let invariants = principal::invariants(ring, a, options)?;
    Ok(Computed::new(invariants, Algorithm::Elimination))
}

/// The rank of a matrix without zero lines, through its integer model if it has one.
fn rank_by_elimination<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<Computed<usize>, Error> {
    options.monitor.budget().check_sparse(ring, a, 1)?;
    if let Some(model) = integer_model(ring, a, options) {
        let ones = eliminate_model(&model, Goal::Rank, options)?;
        return Ok(ones.map(|ones| ones.len()));
    }
    let rank = principal::rank(ring, a, options)?;
    Ok(Computed::new(rank, Algorithm::Elimination))
}

/// What is `wanted` of the original of a model. One that shares only a rank stands for a matrix
/// over a field.
fn eliminate_model(
    model: &IntegerModel<'_>,
    wanted: Goal,
    options: &Options,
) -> Result<Computed<Vec<BigInt>>, Error> {
    let goal = match model.shares {
        Shares::Everything => wanted,
        Shares::Rank => Goal::Rank,
        Shares::RankModulo(field) => Goal::RankModulo(field),
    };
    let mut eliminator = Eliminator::new(goal, options)?;
    let invariants = eliminator.run(&model.matrix)?.invariants;
    Ok(Computed::new(invariants, Algorithm::Elimination).with_error(eliminator.error_bound()))
}

fn invariants_of<E>(form: Smith<E>) -> Computed<Vec<E>> {
    Computed::new(form.invariants, form.algorithm).with_error(form.error_bound)
}

fn into_ring<R: Ring>(ring: &R, found: Computed<Vec<BigInt>>) -> Computed<Vec<R::Elem>> {
    let mut images = Vec::with_capacity(found.value.len());
    for s in &found.value {
        images.push(ring.integer(s));
    }
    Computed::new(images, found.algorithm).with_error(found.error_bound)
}
