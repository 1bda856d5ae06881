//! A look at a linear map that is too dear to write out.

use hermith_forms::{Error, Options};
use hermith_matrix::{LinearMap, SparseMatrix};
use hermith_ring::Ring;

use super::lines::spread;

/// Up to `count` rows of the map, evenly spread.
pub(crate) fn sample_rows<R: Ring>(
    ring: &R,
    map: &LinearMap<R::Elem>,
    count: usize,
    options: &Options,
) -> Result<SparseMatrix<R::Elem>, Error> {
    let rows = spread(&Vec::from_iter(0..map.rows()), count);
    Ok(map.select_rows(&rows).to_sparse(ring, &options.monitor)?)
}
