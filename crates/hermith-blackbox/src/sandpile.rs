//! The sandpile group of a graph: the cokernel of its Laplacian with one vertex of each component
//! removed.

use hermith_forms::{Computed, Error, Options};
use hermith_ring::{BigInt, Integers};

use crate::sparse::smith;
use crate::topology::laplacian::{check_memory, numbered_edges, reduced_laplacian};

/// The invariant factors other than 1 of the sandpile group of the undirected graph with these
/// edges.
///
/// Vertices may have any labels. A repeated edge counts each time, and a loop not at all. The order
/// of the group is the number of spanning forests.
///
/// # Errors
/// As for [`smith`].
pub fn sandpile_group<T: Ord>(
    edges: &[[T; 2]],
    options: &Options,
) -> Result<Computed<Vec<BigInt>>, Error> {
    check_memory(edges.len(), options.monitor.budget())?;
    let (vertices, edges) = numbered_edges(edges);
    group_of(vertices, edges, options)
}

/// The same for vertices that count from 0.
fn group_of(
    vertices: usize,
    edges: Vec<[usize; 2]>,
    options: &Options,
) -> Result<Computed<Vec<BigInt>>, Error> {
    let laplacian = reduced_laplacian(vertices, edges)?;
    let cokernel = smith(&Integers, &laplacian, options)?.cokernel(&Integers);
    Ok(cokernel.map(|group| group.torsion))
}
