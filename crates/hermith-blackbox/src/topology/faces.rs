//! The simplices of one dimension, and the boundary map that lands in them.

use hermith_matrix::{Error, SparseMatrix};
use hermith_ring::{BigInt, Integers};
use rayon::prelude::*;

/// Faces of one size, each with ascending vertices, in lexicographic order.
pub(super) struct Faces {
    size: usize,
    vertices: Vec<u32>,
}

impl Faces {
    /// From faces listed one after another, in any order and with repeats.
    pub(super) fn new(size: usize, listed: &[u32]) -> Self {
        let mut faces: Vec<&[u32]> = listed.chunks(size).collect();
        faces.par_sort_unstable();
        faces.dedup();
        Self {
            size,
            vertices: faces.concat(),
        }
    }

    pub(super) fn count(&self) -> usize {
        self.vertices.len() / self.size
    }

    /// The place of one of them, by bisection.
    fn index(&self, face: &[u32]) -> usize {
        let mut low = 0;
        let mut high = self.count();
        while high - low > 1 {
            let middle = (low + high) / 2;
            if self.vertices[middle * self.size..][..self.size] <= *face {
                low = middle;
            } else {
                high = middle;
            }
        }
        low
    }

    /// Each face without its first vertex, its second, and so on.
    pub(super) fn sides(&self) -> Vec<u32> {
        let mut sides = Vec::with_capacity(self.vertices.len() * (self.size - 1));
        for face in self.vertices.chunks(self.size) {
            for k in 0..self.size {
                sides.extend_from_slice(&face[..k]);
                sides.extend_from_slice(&face[k + 1..]);
            }
        }
        sides
    }

    /// A row for each of so many `cells` one dimension up: the alternating sum of its
    /// [`sides`](Self::sides).
    pub(super) fn boundary_from_above(
        &self,
        cells: usize,
        sides: &[u32],
    ) -> Result<SparseMatrix<BigInt>, Error> {
        let sides_per_cell = self.size + 1;
        let entry = |(k, side): (usize, &[u32])| {
            let cell = k / sides_per_cell;
            let omitted = k % sides_per_cell;
            let sign = if omitted.is_multiple_of(2) { 1 } else { -1 };
            (cell, self.index(side), BigInt::from(sign))
        };
        let entries: Vec<_> = sides.par_chunks(self.size).enumerate().map(entry).collect();
        SparseMatrix::from_entries(&Integers, cells, self.count(), entries)
    }
}
