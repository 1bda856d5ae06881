//! The seam between the generic algorithms and the routes that are special to one ring.

use std::any::Any;
use std::sync::Arc;

use hermith_matrix::{Matrix, bareiss_det, bareiss_rank_profile};
use hermith_ring::{EuclideanDomain, Integers, PrimeField, Rationals, Ring};

use crate::hermite::incremental;
use crate::smith::transforms::invariants_of_hermite;
use crate::steps::leading;
use crate::{Algorithm, Computed, Error, Options, fields, integer};

/// Gives Y·U for a matrix Y, or U itself for `None`.
type Combine<E> = Box<dyn FnOnce(Option<&Matrix<E>>) -> Result<Matrix<E>, Error> + Send>;

/// A left transform U, of which a caller may need only a few combinations of rows.
pub enum Transform<E> {
    /// It was not asked for.
    Absent,
    /// U.
    Explicit(Matrix<E>),
    /// Computed on demand.
    Deferred(Combine<E>),
}

impl<E: Clone + Send + Sync> Transform<E> {
    /// U, if it was asked for.
    pub fn whole(self) -> Result<Option<Matrix<E>>, Error> {
        match self {
            Self::Absent => Ok(None),
            Self::Explicit(u) => Ok(Some(u)),
            Self::Deferred(combine) => combine(None).map(Some),
        }
    }

    /// Y·U. U was asked for.
    pub fn combine<R: Ring<Elem = E>>(self, ring: &R, y: &Matrix<E>) -> Result<Matrix<E>, Error> {
        match self {
            Self::Absent => unreachable!("the transform was asked for"),
            Self::Explicit(u) => Ok(y.mul(ring, &u)?),
            Self::Deferred(combine) => combine(Some(y)),
        }
    }
}

/// U·A = H in the row convention.
pub struct Reduction<E> {
    /// H, of the shape of A.
    pub h: Matrix<E>,
    /// Its pivot columns.
    pub pivots: Vec<usize>,
    /// U.
    pub transform: Transform<E>,
    /// If known, columns on which the rows of U past the rank are upper triangular.
    pub completion: Option<Vec<usize>>,
    /// What ran.
    pub algorithm: Algorithm,
}

impl<E: Clone + Send + Sync> Reduction<E> {
    /// From H and perhaps U.
    pub fn new<R: Ring<Elem = E>>(
        ring: &R,
        h: Matrix<E>,
        u: Option<Matrix<E>>,
        algorithm: Algorithm,
    ) -> Self {
        let pivots = h.iter_rows().map_while(|row| leading(ring, row)).collect();
        Self {
            h,
            pivots,
            transform: u.map_or(Transform::Absent, Transform::Explicit),
            completion: None,
            algorithm,
        }
    }

    /// From the Hermite form of [`augment`](crate::steps::augment)ed A, which has `n` columns of its own.
    #[inline]
    pub fn from_augmented<R: Ring<Elem = E>>(
        ring: &R,
        form: Matrix<E>,
        n: usize,
        transform: bool,
        algorithm: Algorithm,
    ) -> Self {
        if !transform {
            return Self::new(ring, form, None, algorithm);
        }
        let m = form.rows();
        let leads = form.iter_rows().filter_map(|row| leading(ring, row));
        let completion = Some(leads.filter(|&j| j >= n).map(|j| n + m - 1 - j).collect());
        Self {
            completion,
            ..Self::new(
                ring,
                form.select_cols(0..n),
                Some(form.select_cols((n..n + m).rev())),
                algorithm,
            )
        }
    }
}

/// The operations that a ring may have faster routes for. The defaults serve every ring.
///
/// Each method runs the algorithm that the options name, or refuses it.
pub trait Routes<R: EuclideanDomain>: Send + Sync {
    /// The Hermite form, and its transform if `options.transform`.
    fn hermite(
        &self,
        ring: &R,
        a: &Matrix<R::Elem>,
        options: &Options,
    ) -> Result<Reduction<R::Elem>, Error> {
        match options.algorithm {
            Algorithm::Auto => incremental::reduction(ring, a, options),
            _ => Err(options.refuse("this form over this ring")),
        }
    }

    /// The nonzero invariant factors.
    fn invariants(
        &self,
        ring: &R,
        a: &Matrix<R::Elem>,
        options: &Options,
    ) -> Result<Computed<Vec<R::Elem>>, Error> {
        let form = self.hermite(ring, a, options)?;
        Ok(Computed::new(
            invariants_of_hermite(ring, &form, options)?,
            form.algorithm,
        ))
    }

    /// The determinant of a square matrix.
    fn det(
        &self,
        ring: &R,
        a: &Matrix<R::Elem>,
        options: &Options,
    ) -> Result<Computed<R::Elem>, Error> {
        match options.algorithm {
            Algorithm::Auto => Ok(Computed::new(
                bareiss_det(ring, a, &options.monitor)?,
                Algorithm::Bareiss,
            )),
            _ => Err(options.refuse("determinants over this ring")),
        }
    }

    /// The rank.
    fn rank(
        &self,
        ring: &R,
        a: &Matrix<R::Elem>,
        options: &Options,
    ) -> Result<Computed<usize>, Error> {
        match options.algorithm {
            Algorithm::Auto => Ok(Computed::new(
                bareiss_rank_profile(ring, a, &options.monitor)?.rank(),
                Algorithm::Bareiss,
            )),
            _ => Err(options.refuse("ranks over this ring")),
        }
    }

    /// A·B.
    fn mul(
        &self,
        ring: &R,
        a: &Matrix<R::Elem>,
        b: &Matrix<R::Elem>,
    ) -> Result<Matrix<R::Elem>, Error> {
        Ok(a.mul(ring, b)?)
    }

    /// LLL-reduces the rows from `first` on, which are independent, and shortens the earlier rows by them.
    fn shorten(
        &self,
        _rows: &mut Matrix<R::Elem>,
        _first: usize,
        _options: &Options,
    ) -> Result<(), Error> {
        Err(Error::Unsupported(
            "LLL reduction is for the ring Z only".into(),
        ))
    }
}

/// The routes of a ring that has none of its own.
pub struct Generic;

impl<R: EuclideanDomain> Routes<R> for Generic {}

/// The routes for R.
pub fn routes<R: EuclideanDomain>(options: &Options) -> &'static dyn Routes<R> {
    let integers: &'static dyn Routes<Integers> = &integer::IntegerRoutes;
    let rationals: &'static dyn Routes<Rationals> = &fields::RationalRoutes;
    let prime_field: &'static dyn Routes<PrimeField> = &fields::PrimeFieldRoutes;
    let given = options.routes.as_deref().map(|routes| routes as &dyn Any);
    let mut candidates = given
        .into_iter()
        .chain([&integers as &dyn Any, &rationals, &prime_field]);
    candidates
        .find_map(|routes| routes.downcast_ref().copied())
        .unwrap_or(&Generic)
}

impl Options {
    /// Lets a higher layer supply the routes for one ring.
    #[doc(hidden)]
    #[must_use]
    pub fn with_routes<R: EuclideanDomain>(self, routes: &'static dyn Routes<R>) -> Self {
        Self {
            routes: Some(Arc::new(routes)),
            ..self
        }
    }
}
