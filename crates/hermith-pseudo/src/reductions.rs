//! Hermite reduction (3.3) and double Hermite reduction (3.8), as changes of pseudo-basis.

use hermith_forms::{Computed, Error, Options};
use hermith_matrix::Matrix;
use hermith_prufer::{Elem, PruferDomain, PseudoBasis};

use crate::PseudoMatrix;
use crate::echelon::{presented, with_few_ideals};
use crate::ideals::inverses;

/// `left`·A·`right` = `reduced`, where `left` and `right` are changes of pseudo-basis.
#[derive(Debug, Clone)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Equivalence<E> {
    /// From the target of A to that of `reduced`.
    pub left: PseudoMatrix<E>,
    /// A in the new pseudo-bases.
    pub reduced: PseudoMatrix<E>,
    /// From the source of `reduced` to that of A.
    pub right: PseudoMatrix<E>,
}

impl<E: Clone> Equivalence<E> {
    /// `left`·`a`·`right` = `reduced`. The transforms get their ideals from the two maps.
    pub(crate) fn new(
        left: Matrix<E>,
        a: &PseudoMatrix<E>,
        right: Matrix<E>,
        reduced: PseudoMatrix<E>,
    ) -> Self {
        let left = PseudoMatrix {
            matrix: left,
            source: a.target.clone(),
            target: reduced.target.clone(),
        };
        let right = PseudoMatrix {
            matrix: right,
            source: reduced.source.clone(),
            target: a.source.clone(),
        };
        Self {
            left,
            reduced,
            right,
        }
    }
}

/// A·C = H, in column echelon form with its zero columns last (3.3). `left` is the identity.
///
/// # Errors
/// As for [`hermite`](crate::hermite).
pub fn hermite_reduction<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Equivalence<Elem<D>>, Error> {
    let options = options.inner(true).with_algorithm(options.algorithm);
    let form = presented(domain, &a.columns(), &options)?;
    let identity = Matrix::identity(domain.fractions(), a.target.len());
    let h = PseudoMatrix {
        matrix: form.h.transpose(),
        source: form.ideals,
        target: a.target.clone(),
    };
    Ok(Equivalence::new(identity, a, form.u.transpose(), h))
}

/// L·A·C = \[\[T, 0\], \[0, 0\]\], with T lower triangular and nonsingular (3.8); and the order of
/// T.
///
/// # Errors
/// As for [`hermite`](crate::hermite).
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
pub fn reduce_both_sides<D: PruferDomain>(
    domain: &D,
    a: &PseudoMatrix<Elem<D>>,
    options: &Options,
) -> Result<Computed<Ranked<Elem<D>>>, Error> {
    let options = options.inner(true).with_algorithm(options.algorithm);
    // The rows first, as a module over the inverse ideals; then the columns of what is left of
    // them.
    let rows = PseudoBasis {
        vectors: a.matrix.clone(),
        ideals: inverses(domain, &a.target),
    };
    let left = with_few_ideals(domain, &rows, &options)?;
    drop(rows);
    let columns = PseudoBasis {
        vectors: left.h.transpose(),
        ideals: a.source.clone(),
    };
    let right = with_few_ideals(domain, &columns, &options)?;
    drop(columns);
    let reduced = PseudoMatrix {
        matrix: right.h.transpose(),
        source: right.ideals,
        target: inverses(domain, &left.ideals),
    };
    let rank = left.rank();
    let form = Equivalence::new(left.u, a, right.u.transpose(), reduced);
    Ok(Computed::new((form, rank), left.algorithm))
}
