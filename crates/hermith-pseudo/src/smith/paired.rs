//! What the algorithms for the Smith form take and give. Both treat rows and columns alike.

use hermith_forms::{Algorithm, Error, Options};
use hermith_matrix::Matrix;
use hermith_prufer::{Elem, Ideal, PruferDomain, PseudoBasis};
use hermith_ring::Ring;

use crate::echelon::{self, Echelon};

/// A matrix with an ideal on each row and column, whose products with the entries lie in the
/// domain.
///
/// The row ideals are the inverses of a pseudo-matrix's targets, so transposing inverts no ideal.
pub(super) struct Paired<E> {
    pub(super) matrix: Matrix<E>,
    pub(super) row_ideals: Vec<Ideal<E>>,
    pub(super) column_ideals: Vec<Ideal<E>>,
}

impl<E: Clone> Paired<E> {
    pub(super) fn transpose(self) -> Self {
        Self {
            matrix: self.matrix.transpose(),
            row_ideals: self.column_ideals,
            column_ideals: self.row_ideals,
        }
    }
}

/// The echelon form of the rows of `vectors`, each with its ideal.
pub(super) fn reduce_rows<D: PruferDomain>(
    domain: &D,
    vectors: Matrix<Elem<D>>,
    ideals: Vec<Ideal<Elem<D>>>,
    options: &Options,
) -> Result<Echelon<Elem<D>>, Error> {
    echelon::reduce(domain, &PseudoBasis { vectors, ideals }, options)
}

/// Transforms L and C for which L·A·C is zero but for ones on the diagonal up to `rank`.
///
/// If they were not asked for, the two matrices have no columns, and only the ideals count.
pub(super) struct Diagonalized<E> {
    /// L, and the new ideals of the rows.
    pub(super) left: PseudoBasis<E>,
    /// The transpose of C, and the new ideals of the columns.
    pub(super) right: PseudoBasis<E>,
    pub(super) rank: usize,
    pub(super) algorithm: Algorithm,
}

impl<E> Diagonalized<E> {
    /// The same for the transpose of A.
    pub(super) fn transpose(self) -> Self {
        Self {
            left: self.right,
            right: self.left,
            ..self
        }
    }

    /// The ideal at place i of the diagonal.
    pub(super) fn invariant<D: PruferDomain<Fractions: Ring<Elem = E>>>(
        &self,
        domain: &D,
        i: usize,
    ) -> Ideal<E> {
        domain.ideal_product(&self.left.ideals[i], &self.right.ideals[i])
    }
}
