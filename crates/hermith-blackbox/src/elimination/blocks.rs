//! What the pattern of a sparse matrix alone says: its zero lines, its connected blocks, and
//! entries that stand alone in a line.
//!
//! The pattern is a graph. Its vertices are the rows and then the columns, and its edges the
//! entries.

use hermith_forms::{Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_matrix::internal::MatrixBudget;
use hermith_ring::Ring;

use super::graph::{Components, Graph};

/// `a` without its zero lines, if the budget allows that copy and the next, which every route
/// makes.
pub fn without_zero_lines<R: Ring>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<SparseMatrix<R::Elem>, Error> {
    options.monitor.budget().check_sparse(ring, a, 2)?;
    Ok(a.without_zero_lines())
}

/// The blocks, without zero lines, of which a matrix without zero lines is the direct sum; none if
/// it does not split.
pub(super) fn proper_blocks<R: Ring>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
) -> Result<Vec<SparseMatrix<R::Elem>>, Error> {
    let mut components = Components::new(a.rows() + a.cols());
    for (i, j, _) in a.iter() {
        components.join(i, a.rows() + j);
    }
    let (count, block_of) = components.numbered();
    if count <= 1 {
        return Ok(Vec::new());
    }
    let mut sizes = vec![0; count];
    for (i, _, _) in a.iter() {
        sizes[block_of[i]] += 1;
    }
    let mut parts = Vec::with_capacity(count);
    for size in sizes {
        parts.push(Vec::with_capacity(size));
    }
    for (i, j, x) in a.iter() {
        parts[block_of[i]].push((i, j, x.clone()));
    }
    let mut blocks = Vec::with_capacity(count);
    for entries in parts {
        let block = SparseMatrix::from_entries(ring, a.rows(), a.cols(), entries)?;
        blocks.push(block.without_zero_lines());
    }
    Ok(blocks)
}

/// The blocks, without zero lines, of which `a` is the direct sum but for its own zero lines.
pub(super) fn blocks<R: Ring>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
) -> Result<Vec<SparseMatrix<R::Elem>>, Error> {
    let core = a.without_zero_lines();
    let mut blocks = proper_blocks(ring, &core)?;
    if blocks.is_empty() && core.nonzeros() > 0 {
        blocks.push(core);
    }
    Ok(blocks)
}

/// How many entries in turn stand alone in their row or column, and what is left without their
/// lines.
///
/// Over a domain each adds 1 to the rank, whatever its value. The cost is O(lines + nonzeros).
pub(super) fn strip_singletons<R: Ring>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
) -> Result<(usize, SparseMatrix<R::Elem>), Error> {
    let mut graph = Graph::new(a.rows() + a.cols());
    for (i, j, _) in a.iter() {
        graph.join(i, a.rows() + j);
    }
    let (count, degrees) = graph.strip_leaves();
    let mut entries = Vec::new();
    for (i, j, x) in a.iter() {
        if degrees[i] > 0 && degrees[a.rows() + j] > 0 {
            entries.push((i, j, x.clone()));
        }
    }
    let rest = SparseMatrix::from_entries(ring, a.rows(), a.cols(), entries)?;
    Ok((count, rest))
}
