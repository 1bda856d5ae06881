//! The reduced Laplacian of an undirected graph.

use hermith_matrix::{Budget, Error, SparseMatrix};
use hermith_ring::{BigInt, Integers};

use super::labels::Labels;
use crate::elimination::graph::Components;

/// Asks for the memory of the Laplacian of so many edges.
pub(crate) fn check_memory(edges: usize, budget: &Budget) -> Result<(), Error> {
    // An edge gives four entries, in a vector that may be half empty.
    let bytes = 2 * 4 * edges * size_of::<(usize, usize, BigInt)>();
    budget.check(bytes as u64, || format!("the Laplacian of {edges} edges"))
}

/// The number of vertices, and the edges with the vertices counted from 0 in the order of their
/// labels.
pub(crate) fn numbered_edges<T: Ord>(edges: &[[T; 2]]) -> (usize, Vec<[usize; 2]>) {
    let labels = Labels::new(edges.as_flattened().iter().collect());
    let ends = |[v, w]: &[T; 2]| [labels.number(v), labels.number(w)];
    (labels.count(), edges.iter().map(ends).collect())
}

/// Degrees minus adjacencies, but with a zero row and column at the least vertex of each component.
pub(crate) fn reduced_laplacian(
    vertices: usize,
    edges: Vec<[usize; 2]>,
) -> Result<SparseMatrix<BigInt>, Error> {
    let mut components = Components::new(vertices);
    for &[v, w] in &edges {
        components.join(v, w);
    }
    let roots = components.roots();
    let mut entries = Vec::new();
    for [v, w] in edges {
        for (i, j, x) in [(v, v, 1), (w, w, 1), (v, w, -1), (w, v, -1)] {
            if roots[i] != i && roots[j] != j {
                entries.push((i, j, BigInt::from(x)));
            }
        }
    }
    SparseMatrix::from_entries(&Integers, vertices, vertices, entries)
}
