//! The sparse route over any ring: a [`Reduction`] without logs, then a dense form of each
//! block.
//!
//! A is equivalent to I ⊕ B₁ ⊕ … ⊕ Bₖ ⊕ 0, where each Bᵢ is connected. The cost is that of the
//! fill-in and of the dense forms, which the caller supplies.

use hermith_forms::{Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_ring::{Domain, PrincipalRing, Ring};

use super::blocks::{Block, strip_singletons};
use super::entries::Within;
use super::logged::reduction::Reduction;
use super::markowitz::{NO_LIMIT, eliminate};
use super::record::Sides;

/// A matrix with its unit pivots split off.
#[derive(Debug)]
pub struct Split<E> {
    /// The order of the identity.
    pub units: usize,
    /// The sum of the blocks, and perhaps zero lines.
    pub rest: SparseMatrix<E>,
}

impl<E: Clone + Send + Sync> Split<E> {
    /// Of a matrix without zero lines over a principal ring.
    pub(super) fn over<R: PrincipalRing<Elem = E>>(
        ring: &R,
        a: &SparseMatrix<E>,
        options: &Options,
    ) -> Result<Self, Error> {
        let reduction = Reduction::new(ring, a, Sides::Neither, options)?;
        let units = reduction.units.len();
        let mut entries = Vec::new();
        for Block { rows, cols, matrix } in reduction.blocks {
            let own = matrix.into_entries().into_iter();
            entries.extend(own.map(|(i, j, x)| (rows[i], cols[j], x)));
        }
        let rest = SparseMatrix::from_unsorted(a.rows(), a.cols(), entries);
        Ok(Self { units, rest })
    }

    /// Of a matrix without zero lines over the domain in `field` that `contains` its entries.
    pub fn within<K: Domain<Elem = E>>(
        field: &K,
        a: &SparseMatrix<E>,
        contains: impl Fn(&E) -> bool,
        options: &Options,
    ) -> Result<Self, Error> {
        let eliminated = eliminate(a, &Within { field, contains }, NO_LIMIT, options)?;
        Ok(Self {
            units: eliminated.pivot_rows.len(),
            rest: eliminated.rest,
        })
    }

    /// The lists that `of_block` gives for B₁, …, Bₖ, one after another.
    pub fn gather<T>(
        &self,
        of_block: impl Fn(&SparseMatrix<E>) -> Result<Vec<T>, Error>,
    ) -> Result<Vec<T>, Error> {
        let mut all = Vec::new();
        for block in Block::split(self.rest.clone()) {
            all.append(&mut of_block(&block.matrix)?);
        }
        Ok(all)
    }

    /// The rank over a domain, given that of a block. An entry that stands alone in a line needs no
    /// block.
    pub fn rank<R: Ring<Elem = E>>(
        &self,
        ring: &R,
        of_block: impl Fn(&SparseMatrix<E>) -> Result<usize, Error>,
    ) -> Result<usize, Error> {
        let (singletons, rest) = strip_singletons(ring, &self.rest)?;
        let mut rank = self.units + singletons;
        for block in Block::split(rest) {
            rank += of_block(&block.matrix)?;
        }
        Ok(rank)
    }
}
