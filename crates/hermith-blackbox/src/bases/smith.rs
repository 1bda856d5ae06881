//! The Smith form with its transforms: the logs of a [`Diagonal`], with the lines of its entries
//! put first. The cost is that of the diagonal, and nothing is written out.

use hermith_forms::{Error, Options};
use hermith_matrix::internal::{Log, complement};
use hermith_matrix::{LinearMap, SparseMatrix};
use hermith_ring::PrincipalRing;

use crate::elimination::logged::diagonal::Diagonal;
use crate::elimination::logged::reduction::Reduction;
use crate::elimination::record::Sides;

/// A Smith form U·A·V = S of a sparse matrix, whose transforms are not written out. It is proved.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct SparseSmith<E> {
    /// The nonzero diagonal entries of S. They are normal, and each divides the next.
    pub invariants: Vec<E>,
    /// U.
    pub u: LinearMap<E>,
    /// V.
    pub v: LinearMap<E>,
    /// U⁻¹, if it was asked for.
    pub u_inverse: Option<LinearMap<E>>,
    /// V⁻¹, if it was asked for.
    pub v_inverse: Option<LinearMap<E>>,
}

impl<E: Clone> SparseSmith<E> {
    /// The number of nonzero invariant factors: over a domain, the rank.
    pub fn rank(&self) -> usize {
        self.invariants.len()
    }

    /// S.
    pub fn matrix(&self) -> SparseMatrix<E> {
        diagonal_matrix([self.u.rows(), self.v.cols()], &self.invariants)
    }
}

/// The matrix of this shape whose diagonal starts with these nonzero entries.
pub(super) fn diagonal_matrix<E: Clone>(
    [rows, cols]: [usize; 2],
    diagonal: &[E],
) -> SparseMatrix<E> {
    let entries = diagonal.iter().enumerate().map(|(k, s)| (k, k, s.clone()));
    SparseMatrix::from_sorted(rows, cols, entries.collect())
}

/// U·A·V = S, with the inverses if `options.inverse`.
pub fn smith<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<SparseSmith<R::Elem>, Error> {
    let reduction = Reduction::new(ring, a, Sides::Both, options)?;
    let diagonal = Diagonal::new(ring, reduction, options)?;
    let Diagonal {
        rows,
        cols,
        entries,
    } = diagonal.into_smith_form(ring, options)?;
    let u = with_lines_first(rows, entries.iter().map(|entry| entry.row).collect());
    let v = with_lines_first(cols, entries.iter().map(|entry| entry.col).collect()).transpose();
    Ok(SparseSmith {
        invariants: entries.into_iter().map(|entry| entry.value).collect(),
        u_inverse: options.inverse.then(|| u.of_inverse_log()),
        v_inverse: options.inverse.then(|| v.of_inverse_log()),
        u,
        v,
    })
}

/// The matrix of the log, with these `lines` as its first rows and the others after them.
pub(super) fn with_lines_first<E>(log: Log<E>, mut lines: Vec<usize>) -> LinearMap<E> {
    lines.append(&mut complement(&lines, log.lines()));
    LinearMap::new(log).select_rows(&lines)
}
