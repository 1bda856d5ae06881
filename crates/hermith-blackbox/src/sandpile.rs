//! The sandpile group of a graph: the cokernel of its Laplacian with one vertex of each component removed.

use hermith_forms::{Computed, Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_ring::{BigInt, Integers};

use crate::sparse::blocks::component_labels;

/// The invariant factors other than 1 of the sandpile group of the undirected graph with these edges.
///
/// Vertices may have any labels. A repeated edge counts each time, and a loop not at all. The order
/// of the group is the number of spanning forests.
///
/// # Errors
/// As for [`smith`](crate::smith).
pub fn sandpile_group<T: Ord>(
    edges: &[[T; 2]],
    options: &Options,
) -> Result<Computed<Vec<BigInt>>, Error> {
    // An edge gives four entries, in a vector that may be half empty.
    let bytes = 2 * 4 * edges.len() * size_of::<(usize, usize, BigInt)>();
    options.monitor.budget().check(bytes as u64, || {
        format!("the Laplacian of {} edges", edges.len())
    })?;
    let mut labels: Vec<&T> = edges.iter().flatten().collect();
    labels.sort_unstable();
    labels.dedup();
    let ends = || {
        edges.iter().map(|edge| {
            edge.each_ref()
                .map(|label| labels.partition_point(|other| *other < label))
                .into()
        })
    };
    let roots = component_labels(labels.len(), ends());
    let entries = ends().flat_map(|(a, b)| [(a, a, 1), (b, b, 1), (a, b, -1), (b, a, -1)]);
    let kept = entries
        .filter(|&(i, j, _)| roots[i] != i && roots[j] != j)
        .map(|(i, j, x)| (i, j, BigInt::from(x)));
    let laplacian = SparseMatrix::from_entries(&Integers, labels.len(), labels.len(), kept)?;
    Ok(crate::smith(&Integers, &laplacian, options)?
        .cokernel(&Integers)
        .map(|group| group.torsion))
}
