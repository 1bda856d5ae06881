//! The determinant.
//!
//! It is that of the diagonal blocks of the block triangular form alone. Elimination on those only
//! adds lines to others, so it leaves pivots and dense blocks with the same determinant: the
//! product of theirs, with the sign of the permutation that pairs their rows with their columns.
//! The cost is that of the block triangular form, of a reduction, and of the dense determinants.

use hermith_forms::internal::Work;
use hermith_forms::{Error, Options};
use hermith_matrix::internal::MatrixBudget;
use hermith_matrix::{Error as MatrixError, SparseMatrix};
use hermith_ring::{PrincipalRing, Ring};

use crate::elimination::blocks::Block;
use crate::elimination::irreducible::Pattern;
use crate::elimination::logged::reduction::Reduction;
use crate::elimination::record::Sides;

/// det A, proved.
pub fn det<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<R::Elem, Error> {
    let n = a.rows();
    if a.cols() != n {
        return Err(MatrixError::NotSquare(n, a.cols()).into());
    }
    options.monitor.budget().check_sparse(ring, a, 2)?;
    let Some(diagonal) = diagonal_blocks(a) else {
        return Ok(ring.zero());
    };
    let mut factors = Factors {
        values: Vec::new(),
        column_of_row: vec![0; n],
    };
    for block in Block::split(diagonal) {
        if !factors.add_by_elimination(ring, &block, options)? {
            return Ok(ring.zero());
        }
    }
    let product = product(ring, &factors.values);
    Ok(match is_odd(factors.column_of_row) {
        true => ring.neg(&product),
        false => product,
    })
}

/// `a` without the entries above its diagonal blocks; `None` if its pattern alone makes it
/// singular.
fn diagonal_blocks<E: Clone>(a: &SparseMatrix<E>) -> Option<SparseMatrix<E>> {
    if a.nonzeros() < a.rows() {
        return None;
    }
    let pattern = Pattern::new(a.rows(), a.iter().map(|(i, j, _)| (i, j)).collect());
    let [of_rows, of_columns] = pattern.blocks()?;
    let inside = |i: usize, j: usize| (of_rows[i] == of_columns[j]).then_some((i, j));
    Some(a.clone().moved([a.rows(), a.cols()], &inside))
}

/// The determinants of square submatrices on lines of their own.
struct Factors<E> {
    values: Vec<E>,
    /// Each submatrix pairs its rows with its columns, in order.
    column_of_row: Vec<usize>,
}

impl<E: Clone + Send + Sync> Factors<E> {
    /// Adds those that a square block reduces to. Says whether they are square, and fill it.
    fn add_by_elimination<R: PrincipalRing<Elem = E>>(
        &mut self,
        ring: &R,
        outer: &Block<E>,
        options: &Options,
    ) -> Result<bool, Error> {
        let mut pair = |i: usize, j: usize| self.column_of_row[outer.rows[i]] = outer.cols[j];
        if let [(_, _, value)] = outer.matrix.entries() {
            pair(0, 0);
            self.values.push(value.clone());
            return Ok(true);
        }
        let reduction = Reduction::new(ring, &outer.matrix, Sides::Neither, options)?;
        // Over R/(n) the reduction may drop a row that others span. That shows as a zero row.
        let is_square = |block: &Block<E>| block.rows.len() == block.cols.len();
        if !reduction.zero_rows().is_empty() || !reduction.blocks.iter().all(is_square) {
            return Ok(false);
        }
        for unit in reduction.units {
            pair(unit.row, unit.col);
            self.values.push(unit.value);
        }
        let options = &options.inner(false).with_minor_bits(reduction.minor_bits);
        for block in reduction.blocks {
            for (&i, &j) in block.rows.iter().zip(&block.cols) {
                pair(i, j);
            }
            let dense = Work::DET.densify(ring, &block.matrix, options)?;
            let det = hermith_forms::det(ring, &dense, options)?;
            self.values.push(det.value);
        }
        Ok(true)
    }
}

/// By halves, so that long factors meet only at the end.
fn product<R: Ring>(ring: &R, factors: &[R::Elem]) -> R::Elem {
    match factors {
        [] => ring.one(),
        [only] => only.clone(),
        _ => {
            let (first, second) = factors.split_at(factors.len() / 2);
            ring.mul(&product(ring, first), &product(ring, second))
        }
    }
}

/// Whether it takes an odd number of swaps to sort the permutation.
fn is_odd(mut permutation: Vec<usize>) -> bool {
    let mut is_odd = false;
    for i in 0..permutation.len() {
        while permutation[i] != i {
            let image = permutation[i];
            permutation.swap(i, image);
            is_odd = !is_odd;
        }
    }
    is_odd
}
