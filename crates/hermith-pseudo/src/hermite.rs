//! Hermite reduction (3.3) and double Hermite reduction (3.8).

use hermith_forms::{Algorithm, Computed, Convention, Error, Options};
use hermith_matrix::Matrix;
use hermith_prufer::{Elem, Ideal, PruferDomain, PseudoBasis};

use crate::echelon::presented;
use crate::matrix::inverses;
use crate::{Equivalence, Id, PseudoMatrix, pick};

/// A Hermite form with its ideals, in the convention that the options gave.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct PseudoHermite<E> {
    /// H. Its pivots are 1, except over a Bézout domain, where the ideals are all the domain instead.
    pub h: Matrix<E>,
    /// The new source ideals: one for each row of U, or in the column conventions for each column.
    ///
    /// Without a transform, the ideals of zero lines are the domain, and `Pari` drops them with their columns.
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

/// The Hermite form of the module that the rows of `a` span, each with its ideal; or its columns, in the column conventions.
///
/// The entries may be any fractions. Over number rings, curves and Bézout domains, equal modules give
/// equal forms. The algorithms are `Restriction`, where the domain has it, and `Bezout`.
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
    let options = &options
        .clone()
        .with_transform(options.transform || wants_inverse)
        .with_inverse(false);
    let vectors = match options.convention {
        Convention::Row => a.clone(),
        Convention::Column => a.transpose(),
        _ => a.select_rows((0..a.rows()).rev()).transpose(),
    };
    let form = presented(
        domain,
        &PseudoBasis {
            vectors,
            ideals: ideals.to_vec(),
        },
        options,
    )?;
    let (rank, count) = (form.pivots.len(), form.ideals.len());
    let (h, u, new) = match options.convention {
        Convention::Row => (form.h, form.u, form.ideals),
        Convention::Column => (form.h.transpose(), form.u.transpose(), form.ideals),
        _ => (
            form.h
                .select((0..rank).rev(), (0..a.rows()).rev())
                .transpose(),
            form.u.select_rows((0..count).rev()).transpose(),
            pick(
                &form.ideals,
                (0..if options.transform { count } else { rank }).rev(),
            ),
        ),
    };
    let mut u_inverse = None;
    if wants_inverse {
        let by_rows = options.convention == Convention::Row;
        let change = PseudoMatrix {
            matrix: if by_rows { u.transpose() } else { u.clone() },
            source: new.clone(),
            target: ideals.to_vec(),
        };
        let inverse = change.inverse(domain, options)?.matrix;
        u_inverse = Some(if by_rows {
            inverse.transpose()
        } else {
            inverse
        });
    }
    Ok(PseudoHermite {
        h,
        ideals: new,
        rank,
        u: options.transform.then_some(u),
        u_inverse,
        algorithm: form.algorithm,
    })
}

/// A·C = H, in column echelon form with its zero columns last (3.3). `left` is the identity.
///
/// # Errors
/// As for [`hermite`].
pub fn hermite_reduction<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Equivalence<Elem<D>>, Error> {
    let form = presented(
        domain,
        &a.columns(),
        &options.inner(true).with_algorithm(options.algorithm),
    )?;
    let identity = Matrix::identity(domain.fractions(), a.target.len());
    Ok(Equivalence::new(
        a,
        [identity, form.h.transpose(), form.u.transpose()],
        form.ideals,
        a.target.clone(),
    ))
}

/// L·A·C = \[\[T, 0\], \[0, 0\]\], with T lower triangular and nonsingular (3.8); and the order of T.
///
/// # Errors
/// As for [`hermite`].
pub fn double_hermite<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<(Equivalence<Elem<D>>, usize), Error> {
    Ok(reduce_both_sides(domain, a, options)?.value)
}

/// An equivalence, and the order of its nonsingular block.
type Ranked<E> = (Equivalence<E>, usize);

/// [`double_hermite`], with the algorithm that ran.
pub(crate) fn reduce_both_sides<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Computed<Ranked<Elem<D>>>, Error> {
    let options = options.inner(true).with_algorithm(options.algorithm);
    // The rows first, as a module over the inverse ideals; then the columns of what is left of them.
    let rows = presented(
        domain,
        &PseudoBasis {
            vectors: a.matrix.clone(),
            ideals: inverses(domain, &a.target),
        },
        &options,
    )?;
    let columns = presented(
        domain,
        &PseudoBasis {
            vectors: rows.h.transpose(),
            ideals: a.source.clone(),
        },
        &options,
    )?;
    let matrices = [rows.u, columns.h.transpose(), columns.u.transpose()];
    let form = Equivalence::new(a, matrices, columns.ideals, inverses(domain, &rows.ideals));
    Ok(Computed::new((form, rows.pivots.len()), rows.algorithm))
}
