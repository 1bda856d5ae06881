//! What the [table](super::table) is made of, and how a route is chosen from it.

use std::borrow::Cow;

use hermith_matrix::{Matrix, SparseMatrix};
use hermith_ring::{BigInt, PrimeField, Ring};

use crate::reduction::Reduction;
use crate::{Algorithm, Computed, Error, Hermite, Options, Smith, Solutions};

/// A dense matrix over R.
type Dense<R> = Matrix<<R as Ring>::Elem>;

/// Does a job, or gives up with `None`.
pub type Run<R, T> = fn(&R, &Dense<R>, &Options) -> Result<Option<T>, Error>;

/// A property of the input.
pub struct Condition<R: Ring> {
    /// In words, for the manual.
    pub text: &'static str,
    /// Whether the input has it.
    pub holds: fn(&R, &Dense<R>, &Options) -> bool,
}

/// What leads to a route.
pub(super) enum Access<R: Ring> {
    /// The default and its name.
    Always,
    /// Its name; and the default, if the condition holds.
    When(Condition<R>),
    /// Its name or the default, but either only if the condition holds.
    Only(Condition<R>),
    /// Its name.
    Named,
    /// The default. The words say when it does not give up.
    Unnamed(&'static str),
}

/// One way to do a job over R.
pub struct Route<R: Ring, T> {
    pub(super) algorithm: Algorithm,
    pub(super) access: Access<R>,
    run: Run<R, T>,
}

impl<R: Ring, T> Route<R, T> {
    /// A route that the default takes if no earlier one has answered.
    pub const fn always(algorithm: Algorithm, run: Run<R, T>) -> Self {
        Self {
            algorithm,
            access: Access::Always,
            run,
        }
    }

    /// A route that the default takes where it is the fastest.
    pub const fn when(algorithm: Algorithm, condition: Condition<R>, run: Run<R, T>) -> Self {
        Self {
            algorithm,
            access: Access::When(condition),
            run,
        }
    }

    /// A route that cannot run unless the condition holds.
    pub const fn only(algorithm: Algorithm, condition: Condition<R>, run: Run<R, T>) -> Self {
        Self {
            algorithm,
            access: Access::Only(condition),
            run,
        }
    }

    /// A route that the default never takes.
    pub const fn named(algorithm: Algorithm, run: Run<R, T>) -> Self {
        Self {
            algorithm,
            access: Access::Named,
            run,
        }
    }

    /// A special form of an algorithm, which the default tries. Its name leads to the general form.
    pub const fn shortcut(algorithm: Algorithm, text: &'static str, run: Run<R, T>) -> Self {
        Self {
            algorithm,
            access: Access::Unnamed(text),
            run,
        }
    }

    /// A default that hands the job on to another ring, or to another job.
    pub const fn borrowed(text: &'static str, run: Run<R, T>) -> Self {
        Self::shortcut(Algorithm::Auto, text, run)
    }

    /// Whether the options lead here for this input.
    #[inline]
    fn is_reached(&self, ring: &R, a: &Dense<R>, options: &Options) -> bool {
        let is_default = options.algorithm == Algorithm::Auto;
        let is_named = options.algorithm == self.algorithm;
        match &self.access {
            Access::Always => is_default || is_named,
            Access::When(condition) => {
                is_named || is_default && (condition.holds)(ring, a, options)
            }
            Access::Only(condition) => {
                (is_default || is_named) && (condition.holds)(ring, a, options)
            }
            Access::Named => is_named,
            Access::Unnamed(_) => is_default,
        }
    }
}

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
    pub model: for<'a> fn(&R, &'a SparseMatrix<R::Elem>) -> Option<IntegerModel<'a>>,
}

/// A·B.
pub type Product<R> = fn(&R, &Dense<R>, &Dense<R>) -> Result<Dense<R>, Error>;
/// LLL-reduces the rows from an index on, which are independent, and shortens the earlier rows by them.
pub type Shortening<R> = fn(&mut Dense<R>, usize, &Options) -> Result<(), Error>;
/// Each row times a unit that makes it a row of integers.
pub type Clearing<R> = fn(&R, &Dense<R>) -> Matrix<BigInt>;

/// The routes over one domain. For each job, the first that the options lead to and that does not give up answers.
pub struct Routes<R: Ring> {
    /// What the manual calls the ring.
    pub(super) name: &'static str,
    pub(super) hermite: &'static [Route<R, Reduction<R::Elem>>],
    /// Without transforms.
    pub(super) smith: &'static [Route<R, Smith<R::Elem>>],
    /// With them. The names of `smith` that are not here run as Hermite algorithms.
    pub(super) transforms: &'static [Route<R, Smith<R::Elem>>],
    pub(super) det: &'static [Route<R, Computed<R::Elem>>],
    pub(super) rank: &'static [Route<R, Computed<usize>>],
    pub(super) product: Product<R>,
    pub(super) shortening: Option<Shortening<R>>,
    pub(super) clearing: Option<Clearing<R>>,
    pub(super) sparse: Option<Modelling<R>>,
    /// The routes that come after these, for every job.
    pub(super) then: Option<&'static Self>,
}

impl<R: Ring> Routes<R> {
    /// All the routes of one job, in order.
    #[inline]
    pub(super) fn column<T: 'static>(
        &self,
        job: impl Fn(&Self) -> &'static [Route<R, T>],
    ) -> impl Iterator<Item = &'static Route<R, T>> {
        job(self).iter().chain(self.then.map_or(&[][..], job))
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
    pub(crate) fn smith_with_transforms(
        &self,
        ring: &R,
        a: &Dense<R>,
        options: &Options,
    ) -> Result<Option<Smith<R::Elem>>, Error> {
        let mut known = self.column(|row| row.smith);
        if options.algorithm != Algorithm::Auto
            && !known.any(|route| route.algorithm == options.algorithm)
        {
            return Err(self.refuse_smith(options));
        }
        choose(self.column(|row| row.transforms), ring, a, options)
    }

    fn refuse_smith(&self, options: &Options) -> Error {
        let mut hermite = self.column(|row| row.hermite);
        if hermite.any(|route| {
            route.algorithm == options.algorithm && matches!(route.access, Access::Named)
        }) {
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
    pub fn mul(&self, ring: &R, a: &Dense<R>, b: &Dense<R>) -> Result<Dense<R>, Error> {
        (self.product)(ring, a, b)
    }

    /// LLL-reduces the rows from `first` on, which are independent, and shortens the earlier rows by them.
    pub fn shorten(
        &self,
        rows: &mut Dense<R>,
        first: usize,
        options: &Options,
    ) -> Result<(), Error> {
        match self.shortening {
            Some(shorten) => shorten(rows, first, options),
            None => Err(Error::Unsupported(
                "LLL reduction is for the ring Z only".into(),
            )),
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
    ) -> Option<IntegerModel<'a>> {
        (self.sparse.as_ref()?.model)(ring, a)
    }
}

/// The answer of the first route that gives one; `None` if the options lead to none.
#[inline]
fn choose<R: Ring, T: 'static>(
    routes: impl Iterator<Item = &'static Route<R, T>>,
    ring: &R,
    a: &Dense<R>,
    options: &Options,
) -> Result<Option<T>, Error> {
    for route in routes {
        if !route.is_reached(ring, a, options) {
            continue;
        }
        if let Some(answer) = (route.run)(ring, a, options)? {
            return Ok(Some(answer));
        }
        // A route with a name gives up only for want of word primes, and then no other may stand in.
        if options.algorithm != Algorithm::Auto {
            return Err(options.outgrown_primes());
        }
    }
    Ok(None)
}

/// Does a job over R/(n), given R and n.
type Modulo<R, T> = fn(&R, &<R as Ring>::Elem, &Dense<R>, &Options) -> Result<T, Error>;
/// Solves A·X = B over R/(n), given R and n.
type SolveModulo<R> = fn(
    &R,
    &<R as Ring>::Elem,
    &Dense<R>,
    &Dense<R>,
    &Options,
) -> Result<Solutions<<R as Ring>::Elem>, Error>;

/// The routes over the quotients R/(n), which have zero divisors.
pub(crate) struct QuotientRoutes<R: Ring> {
    /// The name of all three.
    pub(crate) algorithm: Algorithm,
    pub(crate) howell: Modulo<R, Hermite<R::Elem>>,
    pub(crate) smith: Modulo<R, Smith<R::Elem>>,
    pub(crate) solve: SolveModulo<R>,
}

/// An algorithm that does all four jobs.
pub struct Method<R: Ring> {
    /// U·A = H.
    pub hermite: Run<R, Reduction<R::Elem>>,
    /// The Smith form without transforms.
    pub smith: Run<R, Smith<R::Elem>>,
    /// The determinant.
    pub det: Run<R, Computed<R::Elem>>,
    /// The rank.
    pub rank: Run<R, Computed<usize>>,
}
