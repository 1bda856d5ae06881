//! Membership in the span of sparse rows, and its saturation.
//!
//! Membership costs one substitution for each vector. Saturation costs a reduction, a replay for
//! each row of the result, and their Hermite form.

use hermith_forms::internal::Work;
use hermith_forms::{Error, Lattice, Options};
use hermith_matrix::{LinearMap, SparseMatrix};
use hermith_ring::PrincipalRing;

use super::hermite::row_basis;
use crate::elimination::blocks::Block;
use crate::elimination::logged::reduction::Reduction;
use crate::elimination::logged::substitution::{Substitution, row_of};
use crate::elimination::record::Sides;

/// Whether each row of `vectors` lies in the span of a Hermite or Howell form without zero rows.
pub fn spans<R: PrincipalRing>(
    ring: &R,
    basis: &SparseMatrix<R::Elem>,
    vectors: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<bool, Error> {
    let stacked = basis.clone().above(vectors.clone())?;
    let together = Block::core(ring, &stacked, options)?.matrix;
    let mut substitution = Substitution::new(ring, together.cols());
    for (i, row) in together.nonzero_rows().enumerate() {
        options.monitor.step("substitution", i, together.rows())?;
        if i < basis.rows() {
            substitution.push(row_of(row));
            continue;
        }
        let remainder = substitution.remainder(row_of(row), &mut |_, _| ());
        if !remainder.is_empty() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Over a domain, the Hermite form of the vectors of which a nonzero multiple lies in the span of
/// the rows.
///
/// If U·A·V = M, they are those for M, times V⁻¹.
pub fn saturation<R: PrincipalRing>(
    ring: &R,
    a: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<SparseMatrix<R::Elem>, Error> {
    if ring.modulus().is_some() {
        return Err(Error::Unsupported(
            "saturation is defined over domains only".into(),
        ));
    }
    let options = &options.inner(false);
    let core = Block::core(ring, a, options)?;
    let reduction = Reduction::new(ring, &core.matrix, Sides::Columns, options)?;
    let units = reduction.units.iter().enumerate();
    let mut entries: Vec<_> = units.map(|(k, unit)| (k, unit.col, ring.one())).collect();
    let mut rank = entries.len();
    for block in &reduction.blocks {
        let basis = saturation_of_block(ring, &block.matrix, options)?;
        let first = rank;
        rank += basis.rows();
        for (k, j, x) in basis.into_entries() {
            entries.push((first + k, block.cols[j], x));
        }
    }
    if rank == core.cols.len() {
        let identity = SparseMatrix::identity(ring, rank);
        return Ok(identity.moved([rank, a.cols()], &|i, j| Some((i, core.cols[j]))));
    }
    let of_reduced = SparseMatrix::from_sorted(rank, core.cols.len(), entries);
    let inverse = LinearMap::new(reduction.cols).of_inverse_log();
    let rows = inverse.images(ring, &of_reduced, &options.monitor)?;
    let rows = rows.moved([rank, a.cols()], &|i, j| Some((i, core.cols[j])));
    row_basis(ring, &rows, options)
}

/// A basis of the same for one block, by the dense routes.
fn saturation_of_block<R: PrincipalRing>(
    ring: &R,
    block: &SparseMatrix<R::Elem>,
    options: &Options,
) -> Result<SparseMatrix<R::Elem>, Error> {
    let dense = Work::IMAGE.densify(ring, block, options)?;
    let n = dense.cols();
    // The rank costs far less than a form, and often settles it.
    if dense.rows() >= n && hermith_forms::rank(ring, &dense, options)?.value == n {
        return Ok(SparseMatrix::identity(ring, n));
    }
    let saturated = Lattice::new(ring, &dense, options)?.saturation(options)?;
    Ok(SparseMatrix::from_dense(ring, saturated.basis()))
}
