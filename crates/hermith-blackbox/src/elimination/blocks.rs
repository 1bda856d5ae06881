//! What the pattern of a sparse matrix alone says: its zero lines, its connected blocks, and
//! entries that stand alone in a line.
//!
//! The pattern is a graph. Its vertices are the rows and then the columns, and its edges the
//! entries.

use hermith_forms::{Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_matrix::internal::{MatrixBudget, NO_PLACE};
use hermith_ring::Ring;

use super::graph::{Components, Graph};
use super::record::Pivot;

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

/// A submatrix, with the lines that it stands on.
pub(crate) struct Block<E> {
    /// Ascending.
    pub(crate) rows: Vec<usize>,
    /// Ascending.
    pub(crate) cols: Vec<usize>,
    pub(crate) matrix: SparseMatrix<E>,
}

impl<E: Clone + Send + Sync> Block<E> {
    /// The connected blocks of which `a` is the direct sum, but for its zero lines.
    pub(crate) fn split(a: SparseMatrix<E>) -> Vec<Self> {
        let layout = Layout::of([a.rows(), a.cols()], &mut a.iter().map(|(i, j, _)| (i, j)));
        let first_column = a.rows();
        let mut parts = Vec::new();
        parts.extend(layout.sizes.iter().map(|&size| Vec::with_capacity(size)));
        for (i, j, x) in a.into_entries() {
            let entry = (layout.places[i], layout.places[first_column + j], x);
            parts[layout.block_of[i]].push(entry);
        }
        let block = |([rows, cols], entries): ([Vec<usize>; 2], _)| Self {
            matrix: SparseMatrix::from_sorted(rows.len(), cols.len(), entries),
            rows,
            cols,
        };
        layout.lines.into_iter().zip(parts).map(block).collect()
    }

    /// All of `a` but its zero lines, whose number does not matter.
    pub(crate) fn core<R: Ring<Elem = E>>(
        ring: &R,
        a: &SparseMatrix<E>,
        options: &Options,
    ) -> Result<Self, Error> {
        Ok(Self {
            matrix: without_zero_lines(ring, a, options)?,
            rows: a.used_rows(),
            cols: a.used_cols(),
        })
    }

    pub(crate) fn single(Pivot { row, col, value }: Pivot<E>) -> Self {
        Self {
            rows: vec![row],
            cols: vec![col],
            matrix: SparseMatrix::from_sorted(1, 1, vec![(0, 0, value)]),
        }
    }

    pub(crate) fn transpose(self) -> Self {
        Self {
            rows: self.cols,
            cols: self.rows,
            matrix: self.matrix.transpose(),
        }
    }

    /// These rows of the block, which ascend.
    pub(crate) fn select_rows(self, kept: &[usize]) -> Self {
        Self {
            rows: kept.iter().map(|&i| self.rows[i]).collect(),
            matrix: self.matrix.select_rows(kept),
            ..self
        }
    }
}

/// Where each line goes when a pattern is split. The columns are numbered after the rows.
struct Layout {
    block_of: Vec<usize>,
    /// The place of each line in its block.
    places: Vec<usize>,
    /// The rows and the columns of each block.
    lines: Vec<[Vec<usize>; 2]>,
    /// The number of entries in each.
    sizes: Vec<usize>,
}

impl Layout {
    fn of([rows, cols]: [usize; 2], entries: &mut dyn Iterator<Item = (usize, usize)>) -> Self {
        let mut components = Components::new(rows + cols);
        let mut lengths = vec![0; rows + cols];
        for (i, j) in entries {
            components.join(i, rows + j);
            lengths[i] += 1;
            lengths[rows + j] += 1;
        }
        let mut this = Self {
            block_of: vec![NO_PLACE; rows + cols],
            places: vec![NO_PLACE; rows + cols],
            lines: Vec::new(),
            sizes: Vec::new(),
        };
        for (line, root) in components.roots().into_iter().enumerate() {
            if lengths[line] == 0 {
                continue;
            }
            if root == line {
                this.block_of[root] = this.lines.len();
                this.lines.push(Default::default());
                this.sizes.push(0);
            }
            let block = this.block_of[root];
            let side = usize::from(line >= rows);
            this.block_of[line] = block;
            this.places[line] = this.lines[block][side].len();
            this.lines[block][side].push(line - side * rows);
            if line < rows {
                this.sizes[block] += lengths[line];
            }
        }
        this
    }
}

/// Whether a matrix without zero lines is a single block.
pub(super) fn is_connected<E>(a: &SparseMatrix<E>) -> bool {
    let mut components = Components::new(a.rows() + a.cols());
    for (i, j, _) in a.iter() {
        components.join(i, a.rows() + j);
    }
    components.roots().iter().all(|&root| root == 0)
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
