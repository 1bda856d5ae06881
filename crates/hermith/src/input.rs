//! A matrix in either storage.

use std::borrow::Cow;

use hermith_blackbox::internal::{dwarfs, keeps_logs};
use hermith_forms::internal::Work;
use hermith_forms::{Algorithm, Error, Options};
use hermith_matrix::internal::sample_places;
use hermith_matrix::{Matrix, SparseMatrix};
use hermith_ring::Ring;

use crate::tuning::Tuning;

/// A row is crowded if it has so many times the nonzeros of a sparse matrix's average row.
const CROWDING: usize = 4;
/// Few rows of a sparse matrix can be crowded. So if a sample of about so many all are, the matrix
/// is taken for dense without a count. A wrong guess costs time only.
const SAMPLE_ROWS: usize = 32;

/// Whether the algorithm works on sparse storage only.
fn is_for_sparse(options: &Options) -> bool {
    matches!(
        options.algorithm,
        Algorithm::Elimination | Algorithm::Valence | Algorithm::Giesbrecht | Algorithm::Wiedemann
    )
}

/// Whether the default route for `a` is a sparse one.
fn is_large_and_mostly_zero<R: Ring>(ring: &R, a: &Matrix<R::Elem>, options: &Options) -> bool {
    let tuning = Tuning::of(options.thresholds());
    let order = a.rows().min(a.cols());
    if options.algorithm != Algorithm::Auto || order <= tuning.thin_sparse_order {
        return false;
    }
    let mut most = a.entries().len() / tuning.sparse_share;
    if order <= tuning.sparse_order {
        most = most.min(tuning.thin_sparse_line * order);
    }
    // A whole row is counted without a branch, which zeros at random places would mislead.
    let count = |i: usize| a.row(i).iter().filter(|x| !ring.is_zero(x)).count();
    let is_crowded = |i| count(i) > CROWDING * a.cols() / tuning.sparse_share;
    if sample_places(a.rows(), SAMPLE_ROWS).all(is_crowded) {
        return false;
    }
    let mut nonzeros = 0;
    (0..a.rows()).all(|i| {
        nonzeros += count(i);
        nonzeros <= most
    })
}

/// A borrowed matrix. Pass `&matrix` wherever one is expected.
#[derive(Debug)]
#[non_exhaustive]
pub enum Input<'a, E> {
    /// A dense matrix.
    Dense(&'a Matrix<E>),
    /// A sparse matrix.
    Sparse(&'a SparseMatrix<E>),
}

impl<'a, E> From<&'a Matrix<E>> for Input<'a, E> {
    fn from(a: &'a Matrix<E>) -> Self {
        Self::Dense(a)
    }
}

impl<'a, E> From<&'a SparseMatrix<E>> for Input<'a, E> {
    fn from(a: &'a SparseMatrix<E>) -> Self {
        Self::Sparse(a)
    }
}

#[cfg(feature = "io")]
impl<'a, E> From<&'a hermith_io::Parsed<E>> for Input<'a, E> {
    fn from(a: &'a hermith_io::Parsed<E>) -> Self {
        match a {
            hermith_io::Parsed::Dense(a) => Self::Dense(a),
            hermith_io::Parsed::Sparse(a) => Self::Sparse(a),
        }
    }
}

impl<'a, E: Clone + Send + Sync> Input<'a, E> {
    /// The matrix in sparse storage, if it is so already, the algorithm needs it, or it is large
    /// and mostly zero.
    pub(crate) fn sparse<R: Ring<Elem = E>>(
        &self,
        ring: &R,
        options: &Options,
    ) -> Option<Cow<'a, SparseMatrix<E>>> {
        match *self {
            Self::Sparse(a) => Some(Cow::Borrowed(a)),
            Self::Dense(a) => {
                let suits = is_for_sparse(options) || is_large_and_mostly_zero(ring, a, options);
                suits.then(|| Cow::Owned(SparseMatrix::from_dense(ring, a)))
            }
        }
    }

    /// Whether it is stored densely, of modest order, and left to the default route.
    fn is_modest(&self, options: &Options) -> bool {
        let (rows, cols) = self.shape();
        let is_small = rows.min(cols) <= Tuning::of(options.thresholds()).sparse_order;
        matches!(self, Self::Dense(_)) && is_small && options.algorithm == Algorithm::Auto
    }

    /// The options for its invariants in sparse storage. A modest matrix gets a proof.
    pub(crate) fn for_invariants(&self, options: &Options) -> Options {
        if self.is_modest(options) {
            options.clone().with_epsilon(0.0)
        } else {
            options.clone()
        }
    }

    /// The matrix in sparse storage, for a job whose answer is a matrix, if that is done by
    /// elimination. A dense route would hold a transform of so many `lines`; 0 for none.
    #[doc(hidden)]
    pub fn for_logs<R: Ring<Elem = E>>(
        &self,
        ring: &R,
        lines: usize,
        options: &Options,
    ) -> Option<Cow<'a, SparseMatrix<E>>> {
        match *self {
            Self::Sparse(a) => keeps_logs(a, lines, options).then_some(Cow::Borrowed(a)),
            Self::Dense(a) => {
                let is_named = options.algorithm == Algorithm::Elimination;
                // The transforms of the dense routes have far shorter entries.
                let prefers_dense = options.wants_transform() && self.is_modest(options);
                let may_suit = is_named
                    || dwarfs([a.rows(), a.cols()], lines, options)
                    || !prefers_dense && is_large_and_mostly_zero(ring, a, options);
                let sparse = may_suit.then(|| SparseMatrix::from_dense(ring, a));
                sparse
                    .filter(|a| keeps_logs(a, lines, options))
                    .map(Cow::Owned)
            }
        }
    }

    /// The numbers of rows and of columns.
    pub(crate) fn shape(&self) -> (usize, usize) {
        match self {
            Self::Dense(a) => (a.rows(), a.cols()),
            Self::Sparse(a) => (a.rows(), a.cols()),
        }
    }

    /// The matrix in sparse storage.
    #[doc(hidden)]
    pub fn into_sparse<R: Ring<Elem = E>>(self, ring: &R) -> Cow<'a, SparseMatrix<E>> {
        match self {
            Self::Sparse(a) => Cow::Borrowed(a),
            Self::Dense(a) => Cow::Owned(SparseMatrix::from_dense(ring, a)),
        }
    }

    /// The matrix in dense storage. A sparse one is refused before it is filled in, unless the
    /// `work` fits too.
    #[doc(hidden)]
    pub fn dense<R: Ring<Elem = E>>(
        self,
        ring: &R,
        work: Work,
        options: &Options,
    ) -> Result<Cow<'a, Matrix<E>>, Error> {
        match self {
            Self::Dense(a) => Ok(Cow::Borrowed(a)),
            Self::Sparse(a) => Ok(Cow::Owned(work.densify(ring, a, options)?)),
        }
    }
}
