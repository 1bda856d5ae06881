//! The check that some matrices are a map of chain complexes.

use hermith_forms::{Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_ring::Ring;

use super::complex::ChainComplex;

/// The map on the quotients by the subcomplexes, with a row for each cell of the source, in each
/// dimension that both complexes have.
///
/// `maps[k]` has a column for each k-cell of the source. Those past the target may be left out.
pub(crate) fn checked_chain_map<R: Ring>(
    ring: &R,
    source: &ChainComplex<R::Elem>,
    target: &ChainComplex<R::Elem>,
    maps: &[SparseMatrix<R::Elem>],
    options: &Options,
) -> Result<Vec<SparseMatrix<R::Elem>>, Error> {
    let common = source.ranks().len().min(target.ranks().len());
    check_shapes(source.ranks(), target.ranks(), maps, common)?;
    let mut by_cells = Vec::with_capacity(common);
    for (k, map) in maps[..common].iter().enumerate() {
        by_cells.push(on_quotients(map, [source, target], k)?);
    }
    let monitor = &options.monitor;
    for (k, boundary) in source.boundaries.iter().enumerate().take(common) {
        let down_first = boundary.mul_within(ring, &by_cells[k], monitor)?;
        let across_first = match by_cells.get(k + 1) {
            Some(map) => map.mul_within(ring, &target.boundaries[k], monitor)?,
            None => SparseMatrix::zero(down_first.rows(), down_first.cols()),
        };
        let differs = |&cell: &usize| down_first.row(cell) != across_first.row(cell);
        if let Some(cell) = (0..boundary.rows()).find(differs) {
            return Err(Error::Invalid(format!(
                "the map does not commute with the boundaries, on cell {} of dimension {}",
                cell + 1,
                k + 1
            )));
        }
    }
    Ok(by_cells)
}

fn check_shapes<E>(
    source: &[usize],
    target: &[usize],
    maps: &[SparseMatrix<E>],
    common: usize,
) -> Result<(), Error> {
    if maps.len() < common || maps.len() > source.len() {
        return Err(Error::Invalid(format!(
            "the map needs {common} matrices, one for each dimension from 0, but has {}",
            maps.len()
        )));
    }
    for (k, map) in maps.iter().enumerate() {
        let rows = target.get(k).copied().unwrap_or(0);
        if [map.rows(), map.cols()] != [rows, source[k]] {
            return Err(Error::Invalid(format!(
                "in dimension {k} the map should be {rows}×{}, but is {}×{}",
                source[k],
                map.rows(),
                map.cols()
            )));
        }
    }
    Ok(())
}

/// The transpose of the map in dimension k, without the cells that are divided out.
fn on_quotients<E: Clone + Send + Sync>(
    map: &SparseMatrix<E>,
    complexes: [&ChainComplex<E>; 2],
    k: usize,
) -> Result<SparseMatrix<E>, Error> {
    let [in_source, in_target] = complexes.map(|complex| complex.absent(k));
    if let Some((_, cell, _)) = map.iter().find(|&(i, j, _)| in_source[j] && !in_target[i]) {
        return Err(Error::Invalid(format!(
            "the map takes cell {} of dimension {k} out of the subcomplex",
            cell + 1
        )));
    }
    let shape = [map.cols(), map.rows()];
    let place = |i: usize, j: usize| (!in_target[i]).then_some((j, i));
    Ok(map.clone().moved(shape, &place))
}
