//! Submodules of Rⁿ, held in a sparse Hermite form.

use hermith_blackbox::internal::bases;
use hermith_forms::{Error, Options};
use hermith_matrix::SparseMatrix;
use hermith_matrix::internal::check_same;
use hermith_ring::PrincipalRing;

use crate::options::for_elimination;

/// A [`Lattice`](crate::Lattice) whose basis is sparse. Two over the same ring compare equal
/// exactly when they are the same set.
#[derive(Debug, Clone)]
pub struct SparseLattice<R: PrincipalRing> {
    ring: R,
    basis: SparseMatrix<R::Elem>,
}

impl<R: PrincipalRing> PartialEq for SparseLattice<R> {
    fn eq(&self, other: &Self) -> bool {
        self.basis == other.basis
    }
}

impl<R: PrincipalRing> Eq for SparseLattice<R> {}

impl<R: PrincipalRing> SparseLattice<R> {
    /// The span of the rows of `generators`.
    ///
    /// # Errors
    /// As for [`sparse::hermite`](crate::sparse::hermite).
    pub fn new(
        ring: &R,
        generators: &SparseMatrix<R::Elem>,
        options: &Options,
    ) -> Result<Self, Error> {
        Ok(Self {
            ring: ring.clone(),
            basis: bases::row_basis(ring, generators, &*for_elimination::<R>(options)?)?,
        })
    }

    /// The nonzero rows of the Hermite form.
    pub fn basis(&self) -> &SparseMatrix<R::Elem> {
        &self.basis
    }

    /// Whether every row of `vectors` lies in the lattice.
    ///
    /// # Errors
    /// If the rows have the wrong length, or as for [`new`](Self::new).
    pub fn contains_rows(
        &self,
        vectors: &SparseMatrix<R::Elem>,
        options: &Options,
    ) -> Result<bool, Error> {
        check_same("length of the vectors", self.basis.cols(), vectors.cols())?;
        bases::spans(&self.ring, &self.basis, vectors, options)
    }

    /// The rows of both bases.
    fn stacked(&self, other: &Self) -> Result<SparseMatrix<R::Elem>, Error> {
        Ok(self.basis.clone().above(other.basis.clone())?)
    }

    /// The smallest lattice that contains both.
    ///
    /// # Errors
    /// If the two lie in spaces of different dimension, or as for [`new`](Self::new).
    pub fn sum(&self, other: &Self, options: &Options) -> Result<Self, Error> {
        Self::new(&self.ring, &self.stacked(other)?, options)
    }

    /// The vectors that lie in both.
    ///
    /// # Errors
    /// As for [`sum`](Self::sum).
    pub fn intersection(&self, other: &Self, options: &Options) -> Result<Self, Error> {
        let ring = &self.ring;
        let columns = self.stacked(other)?.transpose();
        let relations = bases::kernel_generators(ring, &columns, &*for_elimination::<R>(options)?)?;
        let rank = self.basis.rows();
        let shape = [relations.rows(), rank];
        let own = relations.moved(shape, &|i, j| (j < rank).then_some((i, j)));
        let common = own.mul_within(ring, &self.basis, &options.monitor)?;
        Self::new(ring, &common, options)
    }

    /// The vectors of which a nonzero multiple lies in the lattice.
    ///
    /// # Errors
    /// Over R/(n), where it is not defined, or as for [`new`](Self::new).
    pub fn saturation(&self, options: &Options) -> Result<Self, Error> {
        Ok(Self {
            ring: self.ring.clone(),
            basis: bases::saturation(&self.ring, &self.basis, &*for_elimination::<R>(options)?)?,
        })
    }
}
