//! One way to do a job, and what leads to it.

use std::iter::Chain;
use std::slice::Iter;

use hermith_matrix::Matrix;
use hermith_ring::Ring;

use crate::results::reduction::Reduction;
use crate::{Algorithm, Computed, Error, Options, Smith};

/// A dense matrix over R.
pub(crate) type Dense<R> = Matrix<<R as Ring>::Elem>;

/// What a route gives: `None` if it gives up.
pub(crate) type Attempt<T> = Result<Option<T>, Error>;

/// Does a job, or gives up with `None`.
pub type Run<R, T> = fn(&R, &Dense<R>, &Options) -> Attempt<T>;

/// A property of the input.
pub struct Condition<R: Ring> {
    /// In words, for the manual.
    pub text: &'static str,
    /// Whether the input has it.
    pub holds: fn(&R, &Dense<R>, &Options) -> bool,
}

/// What leads to a route. Each kind has the constructor of its name in [`Route`].
pub(super) enum Access<R: Ring> {
    /// The default and its name.
    Always,
    /// Its name; and the default, if the condition holds.
    When(Condition<R>),
    /// Its name.
    Named,
    /// The default. The words say when it does not give up.
    Shortcut(&'static str),
    /// The default. The words say what it takes out of the input, if there is any.
    Simplifying(&'static str),
    /// The default. The words say what it hands the job on to.
    Borrowed(&'static str),
    /// The default, and every name. The words say what it hands the job on to.
    Forwarded(&'static str),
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

    /// A route that the default never takes.
    pub const fn named(algorithm: Algorithm, run: Run<R, T>) -> Self {
        Self {
            algorithm,
            access: Access::Named,
            run,
        }
    }

    /// A special form of an algorithm, which the default tries. Its name leads to the general form,
    /// where the job has one.
    pub const fn shortcut(algorithm: Algorithm, text: &'static str, run: Run<R, T>) -> Self {
        Self {
            algorithm,
            access: Access::Shortcut(text),
            run,
        }
    }

    /// A default that simplifies the input and starts the job again, or else gives up.
    pub const fn simplifying(text: &'static str, run: Run<R, T>) -> Self {
        Self {
            algorithm: Algorithm::Auto,
            access: Access::Simplifying(text),
            run,
        }
    }

    /// A default that hands the job on to another ring, or to another job.
    pub const fn borrowed(text: &'static str, run: Run<R, T>) -> Self {
        Self {
            algorithm: Algorithm::Auto,
            access: Access::Borrowed(text),
            run,
        }
    }

    /// A route that hands the job on to another ring, with the algorithm that is named.
    pub const fn forwarded(text: &'static str, run: Run<R, T>) -> Self {
        Self {
            algorithm: Algorithm::Auto,
            access: Access::Forwarded(text),
            run,
        }
    }

    /// Whether it answers for every name.
    pub(super) fn is_forwarded(&self) -> bool {
        matches!(self.access, Access::Forwarded(_))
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
            Access::Named => is_named,
            Access::Shortcut(_) | Access::Simplifying(_) | Access::Borrowed(_) => is_default,
            Access::Forwarded(_) => true,
        }
    }
}

/// All the routes of one job, in order.
pub(super) type Column<'a, R, T> = Chain<Chain<Part<'a, R, T>, Part<'a, R, T>>, Part<'a, R, T>>;
type Part<'a, R, T> = Iter<'a, Route<R, T>>;

/// The answer of the first route that gives one; `None` if the options lead to none.
#[inline]
pub(super) fn choose<R: Ring, T>(
    routes: Column<'_, R, T>,
    ring: &R,
    a: &Dense<R>,
    options: &Options,
) -> Attempt<T> {
    for route in routes {
        if !route.is_reached(ring, a, options) {
            continue;
        }
        if let Some(answer) = (route.run)(ring, a, options)? {
            return Ok(Some(answer));
        }
        // A route with a name gives up only for want of word primes, and then no other may stand
        // in.
        if options.algorithm != Algorithm::Auto && !route.is_forwarded() {
            return Err(options.outgrown_primes());
        }
    }
    Ok(None)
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
