//! A row of the table: all the routes over one ring.

use std::borrow::Cow;

use hermith_matrix::{Matrix, SparseMatrix};
use hermith_modular::internal::Convolving;
use hermith_ring::{BigInt, PrimeField, Ring};

use super::route::{Access, Column, Dense, Route, choose};
use crate::error::lll_needs_integers;
use crate::results::reduction::Reduction;
use crate::{Algorithm, Computed, Error, Hermite, Options, Smith, Solutions};

/// An integer matrix that stands for a sparse one, so that it can be eliminated on machine words.
pub struct IntegerModel<'a> {
    /// The matrix.
    pub matrix: Cow<'a, SparseMatrix<BigInt>>,
    /// What it has in common with the one that it stands for.
    pub shares: Shares,
}

/// What an [`IntegerModel`] has in common with its original.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shares {
    /// It is the original.
    Everything,
    /// The rank.
    Rank,
    /// The rank, once it is taken modulo this prime below 2^23.
    RankModulo(PrimeField),
}

/// How sparse matrices over R get their [`IntegerModel`].
pub struct Modelling<R: Ring> {
    /// In words, for the manual.
    pub text: &'static str,
    /// The model, if this matrix has one.
    pub model: for<'a> fn(&R, &'a SparseMatrix<R::Elem>, &Options) -> Option<IntegerModel<'a>>,
}

/// A·B.
pub type Product<R> = fn(&R, &Dense<R>, &Dense<R>, &Options) -> Result<Dense<R>, Error>;
/// Solves A·X = B, given the row that it stands in.
pub type SystemRoute<R> = fn(
    &Routes<R>,
    &R,
    &Dense<R>,
    &Dense<R>,
    &Options,
) -> Result<Computed<Solutions<<R as Ring>::Elem>>, Error>;
/// LLL-reduces the rows from an index on, which are independent, and shortens the earlier rows by
/// them.
pub type Shortening<R> = fn(&mut Dense<R>, usize, &Options) -> Result<(), Error>;
/// Each row times a unit that makes it a row of integers.
pub type Clearing<R> = fn(&R, &Dense<R>) -> Matrix<BigInt>;
/// The field itself, if Fourier transforms multiply polynomial matrices over it.
pub(crate) type AsConvolving<R> = fn(&R) -> Option<&dyn Convolving<<R as Ring>::Elem>>;

/// The routes over one domain. For each job, the first that the options lead to and that does not
/// give up answers.
pub struct Routes<R: Ring> {
    /// What the manual calls the ring.
    pub(crate) name: &'static str,
    /// Whether every nonzero element is a unit, which makes some proofs cheaper.
    pub(crate) is_field: fn(&R) -> bool,
    pub(crate) hermite: &'static [Route<R, Reduction<R::Elem>>],
    /// Without transforms.
    pub(crate) smith: &'static [Route<R, Smith<R::Elem>>],
    /// With them. The names of `smith` that are not here run as Hermite algorithms.
    pub(crate) transforms: &'static [Route<R, Smith<R::Elem>>],
    pub(crate) det: &'static [Route<R, Computed<R::Elem>>],
    pub(crate) rank: &'static [Route<R, Computed<usize>>],
    pub(crate) product: Product<R>,
    /// Systems and kernels, if they need no Hermite transform.
    pub(crate) solving: Option<SystemRoute<R>>,
    /// Whether Hermite forms find the Smith transforms of a large core faster than elimination.
    pub(crate) conditions_by_forms: fn(&R) -> bool,
    pub(crate) convolving: AsConvolving<R>,
    pub(crate) shortening: Option<Shortening<R>>,
    pub(crate) clearing: Option<Clearing<R>>,
    pub(crate) sparse: Option<Modelling<R>>,
    /// The routes that come after these, for every job. They may have one more such row.
    pub(crate) then: Option<&'static Self>,
}

impl<R: Ring> Routes<R> {
    /// All the routes of one job, in order.
    #[inline]
    pub(super) fn column<T: 'static>(
        &self,
        job: impl Fn(&Self) -> &'static [Route<R, T>],
    ) -> Column<'static, R, T> {
        let third = self.then.and_then(|row| row.then);
        debug_assert!(
            third.is_none_or(|row| row.then.is_none()),
            "there are at most three rows"
        );
        let next = self.then.map_or(&[][..], &job);
        let last = third.map_or(&[][..], &job);
        job(self).iter().chain(next).chain(last)
    }

    /// U·A = H, with the transform if `options.transform`.
    #[inline]
    pub fn hermite(
        &self,
        ring: &R,
        a: &Dense<R>,
        options: &Options,
    ) -> Result<Reduction<R::Elem>, Error> {
        let routes = self.column(|row| row.hermite);
        choose(routes, ring, a, options)?.ok_or_else(|| options.refuse("this form over this ring"))
    }

    /// The Smith form without transforms.
    pub fn smith(
        &self,
        ring: &R,
        a: &Dense<R>,
        options: &Options,
    ) -> Result<Smith<R::Elem>, Error> {
        let routes = self.column(|row| row.smith);
        choose(routes, ring, a, options)?.ok_or_else(|| self.refuse_smith(options))
    }

    /// The Smith form with transforms; `None` if it is to be made from Hermite forms.
    pub fn smith_with_transforms(
        &self,
        ring: &R,
        a: &Dense<R>,
        options: &Options,
    ) -> Result<Option<Smith<R::Elem>>, Error> {
        let is_named =
            |route: &Route<R, _>| route.algorithm == options.algorithm || route.is_forwarded();
        let is_known =
            options.algorithm == Algorithm::Auto || self.column(|row| row.smith).any(is_named);
        if !is_known {
            return Err(self.refuse_smith(options));
        }
        choose(self.column(|row| row.transforms), ring, a, options)
    }

    /// An algorithm that is only for Hermite forms computes no Smith form over any ring.
    fn refuse_smith(&self, options: &Options) -> Error {
        let is_named = |route: &Route<R, _>| {
            route.algorithm == options.algorithm && matches!(route.access, Access::Named)
        };
        if self.column(|row| row.hermite).any(is_named) {
            options.refuse("Smith forms")
        } else {
            options.refuse("Smith forms over this ring")
        }
    }

    /// The determinant of a square matrix.
    pub fn det(
        &self,
        ring: &R,
        a: &Dense<R>,
        options: &Options,
    ) -> Result<Computed<R::Elem>, Error> {
        let routes = self.column(|row| row.det);
        choose(routes, ring, a, options)?
            .ok_or_else(|| options.refuse("determinants over this ring"))
    }

    /// The rank.
    pub fn rank(
        &self,
        ring: &R,
        a: &Dense<R>,
        options: &Options,
    ) -> Result<Computed<usize>, Error> {
        let routes = self.column(|row| row.rank);
        choose(routes, ring, a, options)?.ok_or_else(|| options.refuse("ranks over this ring"))
    }

    /// A·B.
    pub fn mul(
        &self,
        ring: &R,
        a: &Dense<R>,
        b: &Dense<R>,
        options: &Options,
    ) -> Result<Dense<R>, Error> {
        (self.product)(ring, a, b, options)
    }

    /// Whether Hermite forms find the Smith transforms of a large core faster than elimination.
    pub fn conditions_by_forms(&self, ring: &R) -> bool {
        (self.conditions_by_forms)(ring)
    }

    /// The Fourier transforms for polynomial matrices over this ring, if it is a prime field.
    pub fn convolving<'a>(&self, ring: &'a R) -> Option<&'a dyn Convolving<R::Elem>> {
        (self.convolving)(ring)
    }

    /// LLL-reduces the rows from `first` on, which are independent, and shortens the earlier rows
    /// by them.
    pub fn shorten(
        &self,
        rows: &mut Dense<R>,
        first: usize,
        options: &Options,
    ) -> Result<(), Error> {
        match self.shortening {
            Some(shorten) => shorten(rows, first, options),
            None => Err(lll_needs_integers()),
        }
    }

    /// Each row times a unit that makes it a row of integers, if the ring has such units.
    pub fn integer_rows(&self, ring: &R, a: &Dense<R>) -> Option<Matrix<BigInt>> {
        self.clearing.map(|clear| clear(ring, a))
    }

    /// The integer matrix that stands for `a`, if there is one.
    pub fn integer_model<'a>(
        &self,
        ring: &R,
        a: &'a SparseMatrix<R::Elem>,
        options: &Options,
    ) -> Option<IntegerModel<'a>> {
        (self.sparse.as_ref()?.model)(ring, a, options)
    }
}

/// Does a job over R/(n), given R and n.
type QuotientJob<R, T> = fn(&R, &<R as Ring>::Elem, &Dense<R>, &Options) -> Result<T, Error>;
/// The same for a job on two matrices.
type WithSecond<R, T> =
    fn(&R, &<R as Ring>::Elem, &Dense<R>, &Dense<R>, &Options) -> Result<T, Error>;

/// The routes over the quotients R/(n), which have zero divisors.
pub(crate) struct QuotientRoutes<R: Ring> {
    /// The name of them all.
    pub(crate) algorithm: Algorithm,
    pub(crate) howell: QuotientJob<R, Hermite<R::Elem>>,
    pub(crate) smith: QuotientJob<R, Smith<R::Elem>>,
    pub(crate) solve: WithSecond<R, Solutions<R::Elem>>,
    /// Without these two, the result over R is reduced.
    pub(crate) det: Option<QuotientJob<R, R::Elem>>,
    pub(crate) product: Option<WithSecond<R, Dense<R>>>,
}
