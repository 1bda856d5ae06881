//! The choice among triangular blocks of pivots, by an estimate of how full their transforms are.
//!
//! An entry of T⁻¹·B is a sum over the paths that lead through the pivots to a column of B, and
//! likewise for C·T⁻¹ and the rows of C. So counting paths bounds the entries, in one pass.

use hermith_matrix::SparseMatrix;
use hermith_matrix::internal::ByRows;
use hermith_runtime::internal::parallel;

use crate::elimination::record::Sides;

/// A block with fewer pivots than the largest competes if it lacks at most one in so many.
///
/// Each pivot that it lacks is one more for the Schur complement, where it fills a whole line.
const PIVOTS_PER_LOSS: usize = 500;

/// The row and the column of each pivot. A pivot row meets no later pivot column.
type Places = Vec<(usize, usize)>;

/// Of the largest blocks of `a`, the one with the sparsest transforms on these sides.
pub(super) fn sparsest<E: Sync>(
    a: &SparseMatrix<E>,
    mut blocks: Vec<Places>,
    kept: Sides,
) -> Places {
    let most = blocks.iter().map(Vec::len).max().unwrap_or(0);
    blocks.retain(|places| places.len() + most / PIVOTS_PER_LOSS >= most);
    let by_rows = ByRows::new(a);
    let fill = |places: &Places| match kept {
        Sides::Rows => paths_from_rows(a, &by_rows, places),
        Sides::Columns | Sides::Neither => paths_to_columns(a, &by_rows, places),
        Sides::Both => paths_from_rows(a, &by_rows, places) + paths_to_columns(a, &by_rows, places),
    };
    let fills = parallel::map(blocks.len(), |k| fill(&blocks[k]));
    let best = blocks.into_iter().zip(fills).min_by_key(|block| block.1);
    best.map(|block| block.0).unwrap_or_default()
}

/// A bound on the entries of T⁻¹·B.
fn paths_to_columns<E>(a: &SparseMatrix<E>, by_rows: &ByRows<'_, E>, places: &Places) -> u64 {
    let most = (a.cols() - places.len()) as u64;
    let mut paths = vec![1; a.cols()];
    let mut total = 0;
    for &(row, col) in places {
        paths[col] = 0;
        let through: u64 = by_rows.row(row).iter().map(|entry| paths[entry.1]).sum();
        paths[col] = through.min(most);
        total += paths[col];
    }
    total
}

/// A bound on the entries of C·T⁻¹.
fn paths_from_rows<E>(a: &SparseMatrix<E>, by_rows: &ByRows<'_, E>, places: &Places) -> u64 {
    let most = (a.rows() - places.len()) as u64;
    let mut has_pivot = vec![false; a.rows()];
    for &(row, _) in places {
        has_pivot[row] = true;
    }
    let mut paths = vec![0; a.cols()];
    for (i, j, _) in a.iter() {
        paths[j] += u64::from(!has_pivot[i]);
    }
    let mut total = 0;
    for &(row, col) in places.iter().rev() {
        let through = paths[col].min(most);
        for (_, j, _) in by_rows.row(row) {
            paths[*j] += through;
        }
        total += through;
    }
    total
}

/// The most pivots on one path. T⁻¹ has at least about half the square of that many entries.
pub(super) fn longest_path<E>(a: &SparseMatrix<E>, places: &Places) -> usize {
    let by_rows = ByRows::new(a);
    let mut lengths = vec![0; a.cols()];
    for &(row, col) in places {
        let before = by_rows.row(row).iter().map(|entry| lengths[entry.1]).max();
        lengths[col] = before.unwrap_or(0) + 1;
    }
    lengths.into_iter().max().unwrap_or(0)
}
