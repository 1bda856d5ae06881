//! Polynomial matrices, and the degrees and coefficients of their entries.

use std::iter::repeat_n;
use std::mem::take;
use std::ops::Range;

use hermith_matrix::Matrix;
use hermith_ring::{Field, Polynomial, Polynomials, Ring};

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

/// The coefficient of xᵗ.
#[inline]
pub(crate) fn coefficient<K: Field>(field: &K, terms: &[K::Elem], t: usize) -> K::Elem {
    match terms.get(t) {
        Some(c) => c.clone(),
        None => field.zero(),
    }
}

/// A row that owns its entries, so that it can be moved.
pub(crate) type Row<K> = Vec<Poly<K>>;

/// A matrix whose entries are borrowed lists of coefficients, which may end in zeros.
pub(crate) type Borrowed<'a, E> = Matrix<&'a [E]>;

/// All of `a`.
pub(crate) fn borrow<E>(a: &Matrix<Polynomial<E>>) -> Borrowed<'_, E> {
    Matrix::from_fn(a.rows(), a.cols(), |i, j| a[(i, j)].coefficients())
}

/// These columns of the rows.
pub(crate) fn borrow_columns<E>(
    rows: &[Vec<Polynomial<E>>],
    cols: Range<usize>,
) -> Borrowed<'_, E> {
    let entry = |i: usize, j: usize| rows[i][cols.start + j].coefficients();
    Matrix::from_fn(rows.len(), cols.len(), entry)
}

/// The terms of the longest entry.
pub(crate) fn longest<E>(entries: &[&[E]]) -> usize {
    entries.iter().map(|x| x.len()).max().unwrap_or(0)
}

/// The terms in this range, as far as there are any.
#[inline]
pub(crate) fn part<'a, E>(terms: &'a [E], range: &Range<usize>) -> &'a [E] {
    &terms[range.start.min(terms.len())..range.end.min(terms.len())]
}

/// The terms of each entry in this range.
pub(crate) fn parts<'a, E>(a: &Borrowed<'a, E>, range: Range<usize>) -> Borrowed<'a, E> {
    a.map(|terms| part(terms, &range))
}

/// The polynomial whose terms are those of degree `top`, `top` − 1 and so on, up to `len` of them.
pub(crate) fn reversed<K: Field>(
    ring: &Polynomials<K>,
    terms: &[K::Elem],
    top: i64,
    len: usize,
) -> Poly<K> {
    let end = usize::try_from(top + 1).unwrap_or(0);
    let kept = part(terms, &(end.saturating_sub(len)..end));
    let field = ring.field();
    let Some(lowest) = kept.iter().position(|c| !field.is_zero(c)) else {
        return ring.zero();
    };
    let zeros = repeat_n(field.zero(), end.saturating_sub(terms.len()));
    ring.polynomial(zeros.chain(kept[lowest..].iter().rev().cloned()).collect())
}

/// The rows of `a`, each followed by its row of the identity if `transform`.
pub(crate) fn rows_of<K: Field>(
    ring: &Polynomials<K>,
    a: &PolynomialMatrix<K>,
    transform: bool,
) -> Vec<Row<K>> {
    let carried = if transform { a.rows() } else { 0 };
    let row = |(i, entries): (usize, &[Poly<K>])| {
        let unit = (0..carried).map(|j| if i == j { ring.one() } else { ring.zero() });
        entries.iter().cloned().chain(unit).collect()
    };
    a.iter_rows().enumerate().map(row).collect()
}

/// The rows of `a`.
pub(crate) fn into_rows<T: Default>(mut a: Matrix<T>) -> Vec<Vec<T>> {
    let rows = 0..a.rows();
    let row = |i| a.row_mut(i).iter_mut().map(take).collect();
    rows.map(row).collect()
}

/// The rows without their first `n` columns.
pub(crate) fn past_columns<T>(rows: Vec<Vec<T>>, n: usize) -> Vec<Vec<T>> {
    rows.into_iter().map(|mut row| row.split_off(n)).collect()
}

/// Moves these columns out of the rows.
pub(crate) fn take_columns<T: Default>(rows: &mut [Vec<T>], cols: Range<usize>) -> Matrix<T> {
    Matrix::from_fn(rows.len(), cols.len(), |i, j| {
        take(&mut rows[i][cols.start + j])
    })
}

/// Moves the entries of `block` into the rows, from the column `first` on.
pub(crate) fn put_columns<T: Default>(rows: &mut [Vec<T>], first: usize, mut block: Matrix<T>) {
    for (i, row) in rows.iter_mut().enumerate() {
        row[first..][..block.cols()].swap_with_slice(block.row_mut(i));
    }
}

/// The transpose, without a copy of any entry.
pub(crate) fn transposed<T: Default>(mut a: Matrix<T>) -> Matrix<T> {
    Matrix::from_fn(a.cols(), a.rows(), |j, i| take(&mut a[(i, j)]))
}

/// Whether every entry is zero.
pub(crate) fn all_zero<E>(entries: &[Polynomial<E>]) -> bool {
    entries.iter().all(|x| x.degree().is_none())
}
