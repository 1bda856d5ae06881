//! The Hermite form of a module (3.3), in each convention.

use hermith_forms::{Algorithm, Convention, Error, Options};
use hermith_matrix::Matrix;
use hermith_prufer::{Elem, Ideal, PruferDomain, PseudoBasis};

use crate::PseudoMatrix;
use crate::echelon::{Echelon, before_inverting, presented};
use crate::ideals::Id;

/// A Hermite form with its ideals, in the convention that the options gave.
#[derive(Debug, Clone)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct PseudoHermite<E> {
    /// H. Its pivots are 1, except over a Bézout domain, where the ideals are all the domain
    /// instead.
    pub h: Matrix<E>,
    /// The new source ideals: one for each row of U, or in the column conventions for each column.
    ///
    /// Without a transform, the ideals of zero lines are the domain, and `Pari` drops them with
    /// their columns.
    pub ideals: Vec<Ideal<E>>,
    /// The rank.
    pub rank: usize,
    /// U, if it was asked for.
    pub u: Option<Matrix<E>>,
    /// U⁻¹, if it was asked for.
    pub u_inverse: Option<Matrix<E>>,
    /// What ran.
    pub algorithm: Algorithm,
}

/// The Hermite form of the module that the rows of `a` span, each with its ideal; or its columns,
/// in the column conventions.
///
/// The entries may be any fractions. Over number rings, curves and Bézout domains, equal modules
/// give equal forms. The algorithms are `Restriction`, where the domain has it, and `Bezout`.
/// `options.transform` asks for U, and `options.inverse` for U and U⁻¹.
///
/// # Errors
/// If the ideals are too few or one is zero, an option does not apply, or the monitor cancels.
pub fn hermite<D: PruferDomain>(
    domain: &D,
    a: &Matrix<Elem<D>>,
    ideals: &[Id<D>],
    options: &Options,
) -> Result<PseudoHermite<Elem<D>>, Error> {
    let wants_inverse = options.inverse;
    let options = &before_inverting(options);
    let form = presented(domain, &as_rows(a, ideals, options.convention), options)?;
    let mut result = in_convention(form, options);
    if wants_inverse && let Some(u) = &result.u {
        result.u_inverse = Some(invert(domain, u, &result.ideals, ideals, options)?);
    }
    Ok(result)
}

/// The generators as rows, with their entries in the order in which the convention seeks pivots.
fn as_rows<E: Clone>(a: &Matrix<E>, ideals: &[Ideal<E>], convention: Convention) -> PseudoBasis<E> {
    let vectors = match convention {
        Convention::Row => a.clone(),
        Convention::Column => a.transpose(),
        _ => a.select_rows((0..a.rows()).rev()).transpose(),
    };
    let ideals = ideals.to_vec();
    PseudoBasis { vectors, ideals }
}

/// The form of [`as_rows`], turned back. `Pari` also reverses the new generators, and drops the
/// zero ones from H.
fn in_convention<E: Clone>(form: Echelon<E>, options: &Options) -> PseudoHermite<E> {
    let rank = form.rank();
    let Echelon {
        mut h,
        mut u,
        mut ideals,
        algorithm,
        ..
    } = form;
    if !matches!(options.convention, Convention::Row | Convention::Column) {
        h = h.select((0..rank).rev(), (0..h.cols()).rev());
        u = u.select_rows((0..u.rows()).rev());
        if !options.transform {
            ideals.truncate(rank);
        }
        ideals.reverse();
    }
    if options.convention != Convention::Row {
        h = h.transpose();
        u = u.transpose();
    }
    PseudoHermite {
        h,
        ideals,
        rank,
        u: options.transform.then_some(u),
        u_inverse: None,
        algorithm,
    }
}

/// U⁻¹, where U gives the generators with the ideals `new` in those with the ideals `old`.
fn invert<D: PruferDomain>(
    domain: &D,
    u: &Matrix<Elem<D>>,
    new: &[Id<D>],
    old: &[Id<D>],
    options: &Options,
) -> Result<Matrix<Elem<D>>, Error> {
    // A pseudo-matrix acts on columns.
    let turn = |x: Matrix<Elem<D>>| match options.convention {
        Convention::Row => x.transpose(),
        _ => x,
    };
    let change = PseudoMatrix {
        matrix: turn(u.clone()),
        source: new.to_vec(),
        target: old.to_vec(),
    };
    Ok(turn(change.inverse(domain, options)?.matrix))
}
