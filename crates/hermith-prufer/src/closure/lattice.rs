//! Lattices of full rank in Frac(B)ᵈ, each held as its Hermite form.
//!
//! Every lattice here comes with a scalar whose multiples it contains, so its form is computed
//! modulo that scalar, in O(d²) operations for each generator.

use hermith_forms::internal::{basis_modulo, solve_upper};
use hermith_matrix::{Matrix, Monitor, bareiss_det};
use hermith_ring::{BezoutDomain, Domain, EuclideanDomain, Ring};

use super::extension::{cancel, scaled};

/// The rows of a d×d Hermite form, over a denominator, in lowest terms.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Lattice<E> {
    pub(super) rows: Matrix<E>,
    pub(super) denominator: E,
}

impl<E: Clone + Eq + Send + Sync> Lattice<E> {
    /// The span of `rows` and of `modulus` times the identity, over `denominator`.
    pub(super) fn new<B: EuclideanDomain<Elem = E>>(
        base: &B,
        rows: &Matrix<E>,
        modulus: &E,
        denominator: &E,
    ) -> Self {
        let form = hermite_modulo(base, rows, rows.cols(), modulus);
        Self::from_hermite(base, form, base.normal(denominator))
    }

    /// The span of `rows`, which are in Hermite form, over `denominator`.
    pub(super) fn from_hermite<B: EuclideanDomain<Elem = E>>(
        base: &B,
        mut rows: Matrix<E>,
        mut denominator: E,
    ) -> Self {
        cancel(base, rows.entries_mut(), &mut denominator);
        Self { rows, denominator }
    }

    /// Bᵈ.
    pub(super) fn standard<B: Ring<Elem = E>>(base: &B, d: usize) -> Self {
        Self {
            rows: Matrix::identity(base, d),
            denominator: base.one(),
        }
    }

    /// The last pivot. In an ideal, it is the numerator of the least scalar.
    pub(super) fn least(&self) -> &E {
        let last = self.rows.rows() - 1;
        &self.rows[(last, last)]
    }

    /// Whether row i is a multiple of the last pivot, so that in an ideal the least scalar
    /// generates it.
    pub(super) fn least_divides_row<B: EuclideanDomain<Elem = E>>(
        &self,
        base: &B,
        i: usize,
    ) -> bool {
        let mut row = self.rows.row(i).iter();
        row.all(|x| base.divide(x, self.least()).is_some())
    }

    /// The index of the span of the numerators in Bᵈ.
    pub(super) fn index<B: Ring<Elem = E>>(&self, base: &B) -> E {
        let mut product = base.one();
        for i in 0..self.rows.rows() {
            product = base.mul(&product, &self.rows[(i, i)]);
        }
        product
    }

    /// Reduces `vector`/`denominator` by the lattice; the result is over the product of the
    /// denominators.
    pub(super) fn reduce<B: EuclideanDomain<Elem = E>>(
        &self,
        base: &B,
        vector: &[E],
        denominator: &E,
    ) -> Vec<E> {
        let mut rest = scaled(base, vector, &self.denominator);
        for (j, row) in self.rows.iter_rows().enumerate() {
            let q = base.quotient(&rest[j], &base.mul(&row[j], denominator));
            if !base.is_zero(&q) {
                base.add_scaled_row(
                    &mut rest[j..],
                    &base.neg(&base.mul(&q, denominator)),
                    &row[j..],
                );
            }
        }
        rest
    }
}

/// [`basis_modulo`], unobserved, as the arithmetic of ideals has no monitor.
pub(super) fn hermite_modulo<B: EuclideanDomain>(
    base: &B,
    rows: &Matrix<B::Elem>,
    n: usize,
    modulus: &B::Elem,
) -> Matrix<B::Elem> {
    basis_modulo(base, rows, n, &base.normal(modulus), &Monitor::idle())
        .expect("an idle monitor does not cancel")
}

/// The determinant of a square matrix, unobserved.
pub(super) fn determinant<B: EuclideanDomain>(base: &B, square: &Matrix<B::Elem>) -> B::Elem {
    bareiss_det(base, square, &Monitor::idle())
        .expect("the matrix is square, and an idle monitor does not cancel")
}

/// A·B, where A has as many columns as B has rows.
pub(super) fn compose<B: Ring>(
    base: &B,
    a: &Matrix<B::Elem>,
    b: &Matrix<B::Elem>,
) -> Matrix<B::Elem> {
    a.mul(base, b)
        .expect("the inner dimension is the degree of the field")
}

/// c·T⁻¹, for an upper triangular T whose span contains c times the identity.
pub(super) fn scaled_inverse<B: EuclideanDomain>(
    base: &B,
    t: &Matrix<B::Elem>,
    c: &B::Elem,
) -> Matrix<B::Elem> {
    let d = t.rows();
    solve_upper(base, Matrix::diagonal(base, d, d, &vec![c.clone(); d]), t)
}

/// {x : x·`rows`ᵀ ≡ 0 mod `modulus`}, as a matrix whose rows span it together with the modulus.
pub(super) fn orthogonal<B: EuclideanDomain>(
    base: &B,
    rows: &Matrix<B::Elem>,
    modulus: &B::Elem,
) -> Matrix<B::Elem> {
    let form = hermite_modulo(base, rows, rows.cols(), modulus);
    scaled_inverse(base, &form, modulus).transpose()
}

/// `vector`·A.
pub(super) fn combination<B: Ring>(
    base: &B,
    vector: &[B::Elem],
    a: &Matrix<B::Elem>,
) -> Vec<B::Elem> {
    let mut sum = vec![base.zero(); a.cols()];
    for (c, row) in vector.iter().zip(a.iter_rows()) {
        if !base.is_zero(c) {
            base.add_scaled_row(&mut sum, c, row);
        }
    }
    sum
}

/// The rows of all the blocks, each of which has `cols` columns.
pub(super) fn stack<E>(cols: usize, blocks: impl IntoIterator<Item = Matrix<E>>) -> Matrix<E> {
    let mut entries = Vec::new();
    for block in blocks {
        entries.append(&mut block.into_entries());
    }
    in_rows(cols, entries)
}

/// The matrix with `cols` columns that these entries fill, row by row.
pub(super) fn in_rows<E>(cols: usize, entries: Vec<E>) -> Matrix<E> {
    Matrix::from_vec(entries.len() / cols, cols, entries).expect("the entries come in whole rows")
}
