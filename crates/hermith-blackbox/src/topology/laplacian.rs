//! The reduced Laplacian of an undirected graph.

use hermith_matrix::{Budget, Error, SparseMatrix};
use hermith_ring::{BigInt, Integers};

use super::labels::Numbered;
use crate::elimination::graph::Components;

/// A graph whose vertices count from 0, in the order of their labels.
pub(crate) struct Graph<'a, T> {
    pub(crate) labels: Vec<&'a T>,
    edges: Vec<[usize; 2]>,
    /// For each vertex, the least one of its component, which is its sink.
    pub(crate) sinks: Vec<usize>,
}

impl<'a, T: Ord> Graph<'a, T> {
    pub(crate) fn new(edges: &'a [[T; 2]], budget: &Budget) -> Result<Self, Error> {
        // An edge gives four entries, in a vector that may be half empty.
        let bytes = 2 * 4 * edges.len() * size_of::<(usize, usize, BigInt)>();
        budget.check(bytes as u64, || {
            format!("the Laplacian of {} edges", edges.len())
        })?;
        let Numbered { labels, numbers } = Numbered::new(edges.as_flattened().iter());
        let edges = numbers.as_chunks().0.to_vec();
        let mut components = Components::new(labels.len());
        for &[v, w] in &edges {
            components.join(v, w);
        }
        Ok(Self {
            labels,
            edges,
            sinks: components.roots(),
        })
    }

    /// Degrees minus adjacencies, but with a zero row and column at each sink.
    pub(crate) fn reduced_laplacian(&self) -> Result<SparseMatrix<BigInt>, Error> {
        let mut entries = Vec::new();
        for &[v, w] in &self.edges {
            for (i, j, x) in [(v, v, 1), (w, w, 1), (v, w, -1), (w, v, -1)] {
                if self.sinks[i] != i && self.sinks[j] != j {
                    entries.push((i, j, BigInt::from(x)));
                }
            }
        }
        let vertices = self.labels.len();
        SparseMatrix::from_entries(&Integers, vertices, vertices, entries)
    }
}
