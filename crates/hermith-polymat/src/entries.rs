//! Polynomial matrices, and the degrees and coefficients of their entries.

use hermith_matrix::Matrix;
use hermith_ring::{Field, Polynomial, Ring};

/// A matrix over K\[x\].
pub type PolynomialMatrix<K> = Matrix<Polynomial<<K as Ring>::Elem>>;

/// An element of K\[x\].
pub(crate) type Poly<K> = Polynomial<<K as Ring>::Elem>;

/// The greatest degree of an entry; 0 for a zero matrix.
pub(crate) fn degree<E>(a: &Matrix<Polynomial<E>>) -> usize {
    row_degree(a.entries())
}

/// The greatest degree of an entry; 0 for a zero row.
pub(crate) fn row_degree<E>(row: &[Polynomial<E>]) -> usize {
    row.iter().filter_map(Polynomial::degree).max().unwrap_or(0)
}

/// The coefficient of xᵗ in f.
#[inline]
pub(crate) fn coefficient<K: Field>(field: &K, f: &Poly<K>, t: usize) -> K::Elem {
    match f.coefficients().get(t) {
        Some(c) => c.clone(),
        None => field.zero(),
    }
}
