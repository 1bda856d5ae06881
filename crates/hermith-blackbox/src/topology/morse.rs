//! The Morse complex of a chain complex, with the chain maps to it and back.
//!
//! Coreductions pair the cells. When there is none, a cell without faces is called critical and
//! removed, until no cell is left (Harker, Mischaikow, Mrozek and Nanda, 2014). The pairs between
//! two dimensions are a triangular block of units in that boundary map. Its Schur complement on the
//! critical cells is the boundary of a complex with the same homology, and the substitutions
//! through the block are the chain maps.
//!
//! The pairs take linear time, and the boundary one substitution for each critical cell.
//!
//! The paired edges are a breadth-first tree, and the critical edge is always one that the tree has
//! closed first. So the loops that they stand for are short.

use hermith_forms::{Error, Options};
use hermith_matrix::internal::{Log, MatrixBudget};
use hermith_matrix::{LinearMap, SparseMatrix};
use hermith_ring::PrincipalRing;

use super::complex::ChainComplex;
use super::pairing::Cells;
use crate::elimination::logged::triangle::Triangle;

/// The Morse complex in one dimension.
pub(crate) struct Level<E> {
    /// From chains of critical cells to chains of the complex.
    pub(crate) inclusion: LinearMap<E>,
    /// Back. On homology, each is the inverse of the other.
    pub(crate) projection: LinearMap<E>,
    /// The differential that leaves this dimension, with a row for each of its critical cells.
    pub(crate) outgoing: SparseMatrix<E>,
    /// The one that arrives, with a column for each.
    pub(crate) incoming: SparseMatrix<E>,
}

impl<E: Clone + Send + Sync> Level<E> {
    /// The same for cochains.
    pub(crate) fn dual(self) -> Self {
        Self {
            inclusion: self.projection.transpose(),
            projection: self.inclusion.transpose(),
            outgoing: self.incoming.transpose(),
            incoming: self.outgoing.transpose(),
        }
    }
}

/// The critical cells of each dimension, and the pairs of a cell and its face between it and the
/// next.
struct Matching {
    critical: Vec<Vec<usize>>,
    pairs: Vec<Vec<(usize, usize)>>,
}

impl Matching {
    fn new(mut cells: Cells, dimensions: usize) -> Self {
        let mut this = Self {
            critical: vec![Vec::new(); dimensions],
            pairs: vec![Vec::new(); dimensions],
        };
        loop {
            while let Some((k, [cell, face])) = cells.coreduce() {
                this.pairs[k].push((cell, face));
            }
            let Some((k, cell)) = cells.remove_faceless() else {
                return this;
            };
            this.critical[k].push(cell);
        }
    }
}

/// The Morse complex in each dimension from 0.
pub(crate) fn morse_complex<R: PrincipalRing>(
    ring: &R,
    complex: &ChainComplex<R::Elem>,
    options: &Options,
) -> Result<Vec<Level<R::Elem>>, Error> {
    let ranks = complex.ranks();
    let monitor = &options.monitor;
    let cells = Cells::new(ring, complex, options)?;
    let Matching { critical, pairs } = Matching::new(cells, ranks.len());
    let on_critical = |k: usize, log| LinearMap::new(log).select_rows(&critical[k]);
    let unpaired_level = |k: usize| Level {
        inclusion: on_critical(k, Log::new(ranks[k], true)).transpose(),
        projection: on_critical(k, Log::new(ranks[k], true)),
        outgoing: SparseMatrix::zero(critical[k].len(), 0),
        incoming: SparseMatrix::zero(0, critical[k].len()),
    };
    let mut levels: Vec<_> = (0..ranks.len()).map(unpaired_level).collect();
    for (k, boundary) in complex.boundaries.iter().enumerate() {
        monitor.budget().check_sparse(ring, boundary, 2)?;
        let triangle = Triangle::new(ring, boundary, &pairs[k]);
        let mut of_faces = Log::new(ranks[k], true);
        let mut of_cells = Log::new(ranks[k + 1], true);
        rayon::join(
            || triangle.clear_rows(&mut of_faces),
            || triangle.clear_columns(&critical[k + 1], &mut of_cells),
        );
        levels[k].projection = on_critical(k, of_faces);
        levels[k + 1].inclusion = on_critical(k + 1, of_cells).transpose();

        let of_critical = boundary.select_rows(&critical[k + 1]);
        levels[k].incoming = levels[k].projection.images(ring, &of_critical, monitor)?;
        levels[k + 1].outgoing = levels[k].incoming.clone();
    }
    Ok(levels)
}
