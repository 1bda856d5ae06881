//! Submodules of Rⁿ, held in Hermite form.

use hermith_matrix::Matrix;
use hermith_matrix::internal::check_same;
use hermith_ring::PrincipalRing;
use hermith_ring::internal::list_bytes;

use super::hermite::hermite;
use super::product::product;
use super::systems::kernel;
use crate::options::UpperRow;
use crate::steps::solve_upper_tuned;
use crate::systems::substitution::{coordinates, coordinates_modulo};
use crate::{Algorithm, Error, Options};

/// A submodule of Rⁿ. Two lattices over the same ring compare equal exactly when they are the same
/// set.
///
/// Each operation reads the Hermite algorithm, the seed and the monitor from its options.
///
/// Over K\[x\], make it with `hermith::lattice`, so that it and its operations take the fast routes
/// of that ring.
#[derive(Debug, Clone)]
pub struct Lattice<R: PrincipalRing> {
    ring: R,
    basis: Matrix<R::Elem>,
    pivots: Vec<usize>,
    algorithm: Algorithm,
    /// The routes of a higher layer that it was made with.
    routes: Option<UpperRow>,
}

impl<R: PrincipalRing> PartialEq for Lattice<R> {
    fn eq(&self, other: &Self) -> bool {
        self.basis == other.basis
    }
}

impl<R: PrincipalRing> Eq for Lattice<R> {}

impl<R: PrincipalRing> Lattice<R> {
    /// The span of the rows of `generators`.
    ///
    /// # Errors
    /// As for [`hermite`].
    pub fn new(ring: &R, generators: &Matrix<R::Elem>, options: &Options) -> Result<Self, Error> {
        let mut form = hermite(ring, generators, &options.delegated(false))?;
        form.h.resize_rows(form.rank(), ring.zero());
        Ok(Self {
            ring: ring.clone(),
            basis: form.h,
            pivots: form.pivots,
            algorithm: form.algorithm,
            routes: options.routes,
        })
    }

    /// The options, with the routes that it was made with.
    fn routed(&self, options: &Options) -> Options {
        Options {
            routes: options.routes.or(self.routes),
            ..options.clone()
        }
    }

    /// The nonzero rows of the Hermite form.
    pub fn basis(&self) -> &Matrix<R::Elem> {
        &self.basis
    }

    /// The algorithm that gave that form.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// A y with y·basis = `vector`, if the vector lies in the lattice.
    ///
    /// # Errors
    /// If the vector has the wrong length.
    pub fn coordinates(&self, vector: &[R::Elem]) -> Result<Option<Vec<R::Elem>>, Error> {
        check_same("length of the vector", self.basis.cols(), vector.len())?;
        let Self {
            ring,
            basis,
            pivots,
            ..
        } = self;
        Ok(match ring.modulus() {
            Some(n) => coordinates_modulo(ring, n, basis, pivots, vector),
            None => coordinates(ring.cover(), basis, pivots, vector).ok(),
        })
    }

    /// Whether `vector` lies in the lattice.
    ///
    /// # Errors
    /// If the vector has the wrong length.
    pub fn contains(&self, vector: &[R::Elem]) -> Result<bool, Error> {
        Ok(self.coordinates(vector)?.is_some())
    }

    /// Whether every row of `vectors` lies in the lattice.
    ///
    /// # Errors
    /// If the rows have the wrong length.
    pub fn contains_rows(&self, vectors: &Matrix<R::Elem>) -> Result<bool, Error> {
        for vector in vectors.iter_rows() {
            if !self.contains(vector)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The rows of both bases, if the budget allows them and their transpose.
    fn stacked(&self, other: &Self, options: &Options) -> Result<Matrix<R::Elem>, Error> {
        let bytes = list_bytes(&self.ring, self.basis.entries())
            + list_bytes(&self.ring, other.basis.entries());
        let budget = options.monitor.budget();
        budget.check(2 * bytes as u64, || "the two bases together".into())?;
        Ok(self.basis.above(&other.basis)?)
    }

    /// The smallest lattice that contains both.
    ///
    /// # Errors
    /// If the two lie in spaces of different dimension, or as for [`hermite`].
    pub fn sum(&self, other: &Self, options: &Options) -> Result<Self, Error> {
        let options = &self.routed(options);
        Self::new(&self.ring, &self.stacked(other, options)?, options)
    }

    /// The vectors that lie in both.
    ///
    /// # Errors
    /// As for [`sum`](Self::sum).
    pub fn intersection(&self, other: &Self, options: &Options) -> Result<Self, Error> {
        let ring = &self.ring;
        let options = &self.routed(options);
        let columns = self.stacked(other, options)?.transpose();
        let relations = kernel(ring, &columns, &options.delegated(false))?.value;
        drop(columns);
        let own = relations.select_cols(0..self.basis.rows());
        let common = product(ring, &own, &self.basis, options)?;
        Self::new(ring, &common, options)
    }

    /// The vectors of which a nonzero multiple lies in the lattice.
    ///
    /// If the columns of the basis B span the lattice of the rows of T, it is spanned by T⁻ᵀ·B.
    ///
    /// # Errors
    /// Over R/(n), where it is not defined, or as for [`hermite`].
    pub fn saturation(&self, options: &Options) -> Result<Self, Error> {
        if self.ring.modulus().is_some() {
            return Err(Error::Unsupported(
                "saturation is defined over domains only".into(),
            ));
        }
        let options = &self.routed(options);
        let columns = self.basis.transpose();
        let span = Self::new(&self.ring, &columns, options)?;
        let saturated =
            solve_upper_tuned(self.ring.cover(), columns, &span.basis, options.tuning());
        Self::new(&self.ring, &saturated.transpose(), options)
    }
}
