//! The sandpile group of a graph: the cokernel of its Laplacian with one vertex of each component
//! removed.

use hermith_forms::internal::Work;
use hermith_forms::{Algorithm, Computed, Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_ring::{BigInt, Integers};

use crate::bases::generators::{Generators, dense_generators, generators};
use crate::route::{keeps_logs, refuse_without_logs};
use crate::sparse::smith;
use crate::topology::laplacian::Graph;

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
    let laplacian = Graph::new(edges, options.monitor.budget())?.reduced_laplacian()?;
    let cokernel = smith(&Integers, &laplacian, options)?.cokernel(&Integers);
    Ok(cokernel.map(|group| group.torsion))
}

/// The sandpile group with generators, and the vertices in ascending order, to which the entries of
/// its vectors belong.
///
/// The group is that of the divisors of degree 0 on each component, modulo the Laplacian. The
/// generators are such divisors. The coordinates of any other divisor are those that it has once
/// the least vertex of each component has taken up its degree.
///
/// # Errors
/// If an option does not apply, the job does not fit the memory, or the monitor cancels.
pub fn sandpile_generators<'a, T: Ord>(
    edges: &'a [[T; 2]],
    options: &Options,
) -> Result<(Computed<Generators<BigInt>>, Vec<&'a T>), Error> {
    let graph = Graph::new(edges, options.monitor.budget())?;
    let found = of_divisors(&graph.reduced_laplacian()?, &graph.sinks, options)?;
    Ok((found, graph.labels))
}

/// The same from the reduced Laplacian, and the sink of each vertex.
fn of_divisors(
    laplacian: &SparseMatrix<BigInt>,
    sinks: &[usize],
    options: &Options,
) -> Result<Computed<Generators<BigInt>>, Error> {
    let others = laplacian.used_rows();
    let mut found = cokernel_generators(&laplacian.without_zero_lines(), options)?;
    let Generators {
        generators,
        coordinates,
        ..
    } = &mut found.value;
    let shape = [generators.rows(), sinks.len()];
    let mut entries = Vec::new();
    for (k, j, chips) in generators.iter() {
        entries.push((k, others[j], chips.clone()));
        entries.push((k, sinks[others[j]], -chips));
    }
    *generators = SparseMatrix::from_entries(&Integers, shape[0], shape[1], entries)?;
    let place = |k: usize, j: usize| Some((k, others[j]));
    *coordinates = coordinates.clone().moved(shape, &place);
    Ok(found)
}

/// By the route that the options lead to.
fn cokernel_generators(
    a: &SparseMatrix<BigInt>,
    options: &Options,
) -> Result<Computed<Generators<BigInt>>, Error> {
    refuse_without_logs(options, "generators")?;
    if keeps_logs(a, a.rows(), options) {
        let found = generators(&Integers, a, options)?;
        return Ok(Computed::new(found, Algorithm::Elimination));
    }
    let dense = Work::IMAGE.densify(&Integers, a, options)?;
    dense_generators(&Integers, &dense, options)
}
