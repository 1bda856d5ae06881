//! The sparse route over any ring: unit pivots until the rest has filled, then a dense form of each
//! block.
//!
//! A is equivalent to I ⊕ B₁ ⊕ … ⊕ Bₖ ⊕ 0, where each Bᵢ is connected. The cost is that of the
//! fill-in and of the dense forms, which the caller supplies.

use hermith_forms::{Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_ring::{Domain, PrincipalRing, Ring};

use super::blocks::{blocks, strip_singletons};
use super::entries::{Entries, Over, Within};
use super::markowitz::{NO_LIMIT, eliminate};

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
        Self::new(ring, a, &Over(ring), options)
    }

    /// Of a matrix without zero lines over the domain in `field` that `contains` its entries.
    pub fn within<K: Domain<Elem = E>>(
        field: &K,
        a: &SparseMatrix<E>,
        contains: impl Fn(&E) -> bool,
        options: &Options,
    ) -> Result<Self, Error> {
        Self::new(field, a, &Within { field, contains }, options)
    }

    fn new<R: Ring<Elem = E>>(
        ring: &R,
        a: &SparseMatrix<E>,
        arithmetic: &impl Entries<Elem = E>,
        options: &Options,
    ) -> Result<Self, Error> {
        let eliminated = eliminate(ring, a, arithmetic, NO_LIMIT, options)?;
        Ok(Self {
            units: eliminated.pivot_rows.len(),
            rest: eliminated.rest,
        })
    }

    /// The lists that `of_block` gives for B₁, …, Bₖ, one after another.
    pub fn gather<R: Ring<Elem = E>, T>(
        &self,
        ring: &R,
        of_block: impl Fn(&SparseMatrix<E>) -> Result<Vec<T>, Error>,
    ) -> Result<Vec<T>, Error> {
        let mut all = Vec::new();
        for block in blocks(ring, &self.rest)? {
            all.append(&mut of_block(&block)?);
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
        for block in blocks(ring, &rest)? {
            rank += of_block(&block)?;
        }
        Ok(rank)
    }
}
