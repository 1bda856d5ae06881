//! Determinant, rank and determinantal divisors.

use hermith_matrix::internal::check_square;
use hermith_matrix::{Matrix, berkowitz_det};
use hermith_ring::{BezoutDomain, EuclideanDomain, PrincipalRing, Ring};

use crate::footprint::Work;
use crate::routes::table::routes;
use crate::{Algorithm, Error, Options, Smith, smith};

/// A value, and how it was found.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Computed<T> {
    /// The value.
    pub value: T,
    /// What ran.
    pub algorithm: Algorithm,
    /// A bound on the probability that the value is wrong; 0 when it is proved.
    pub error_bound: f64,
}

impl<T> Computed<T> {
    /// A proved value.
    #[doc(hidden)]
    pub fn new(value: T, algorithm: Algorithm) -> Self {
        Self {
            value,
            algorithm,
            error_bound: 0.0,
        }
    }

    /// The same value, with this bound on its error.
    #[doc(hidden)]
    #[must_use]
    pub fn with_error(self, error_bound: f64) -> Self {
        Self {
            error_bound,
            ..self
        }
    }

    /// The image of the value, found in the same way.
    pub fn map<S>(self, f: impl FnOnce(T) -> S) -> Computed<S> {
        Computed {
            value: f(self.value),
            algorithm: self.algorithm,
            error_bound: self.error_bound,
        }
    }
}

impl<E: Clone + Send + Sync> Smith<E> {
    pub(crate) fn computed<T>(&self, value: T) -> Computed<T> {
        Computed {
            value,
            algorithm: self.algorithm,
            error_bound: self.error_bound,
        }
    }

    fn products<'a, R: PrincipalRing<Elem = E>>(
        &'a self,
        ring: &'a R,
    ) -> impl Iterator<Item = E> + 'a {
        let cover = ring.cover();
        let mut product = ring.one();
        self.invariants.iter().map_while(move |s| {
            product = cover.mul(&product, s);
            product = ring
                .modulus()
                .map_or_else(|| cover.normal(&product), |n| cover.gcd(&product, n));
            ring.modulus()
                .is_none_or(|n| !cover.is_zero(&cover.rem(&product, n)))
                .then(|| product.clone())
        })
    }

    /// The nonzero determinantal divisors: dₖ is the normal gcd of the k×k minors.
    pub fn divisors<R: PrincipalRing<Elem = E>>(&self, ring: &R) -> Computed<Vec<E>> {
        self.computed(self.products(ring).collect())
    }

    /// The same, under a monitor: together they can be as long as the square of the rank.
    #[doc(hidden)]
    pub fn monitored_divisors<R: PrincipalRing<Elem = E>>(
        &self,
        ring: &R,
        options: &Options,
    ) -> Result<Computed<Vec<E>>, Error> {
        let divisors =
            options
                .monitor
                .collect_in_steps("divisors", self.rank(), self.products(ring))?;
        Ok(self.computed(divisors))
    }
}

/// The determinant of `a`; 1 for a 0×0 matrix. Over R/(n) it is that over R, reduced.
///
/// # Errors
/// If `a` is not square, the algorithm does not apply, or the monitor cancels.
pub fn det<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Computed<R::Elem>, Error> {
    check_square(a)?;
    Work::DET.check(ring, a, options)?;
    let cover = ring.cover();
    match ring.modulus() {
        // Without division, the entries can stay reduced.
        Some(_) if !R::IS_DOMAIN && options.algorithm == Algorithm::Berkowitz => {
            let det = berkowitz_det(ring, a, &options.monitor)?;
            Ok(Computed::new(det, Algorithm::Berkowitz))
        }
        Some(n) => Ok(routes(options)
            .det(cover, a, options)?
            .map(|det| cover.rem(&det, n))),
        None => routes(options).det(cover, a, options),
    }
}

/// The rank of `a`. Over R/(n), the number of nonzero invariant factors.
///
/// # Errors
/// If the algorithm does not apply, or the monitor cancels.
pub fn rank<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Computed<usize>, Error> {
    let options = &options.inner(false).with_algorithm(options.algorithm);
    Work::RANK.check(ring, a, options)?;
    match ring.modulus() {
        Some(_) => smith(ring, a, options).map(|form| form.computed(form.rank())),
        None => routes(options).rank(ring.cover(), a, options),
    }
}

/// The nonzero determinantal divisors of `a`: dₖ is the normal gcd of its k×k minors.
///
/// # Errors
/// As for [`smith`].
pub fn divisors<R: PrincipalRing>(
    ring: &R,
    a: &Matrix<R::Elem>,
    options: &Options,
) -> Result<Computed<Vec<R::Elem>>, Error> {
    smith(
        ring,
        a,
        &options.inner(false).with_algorithm(options.algorithm),
    )?
    .monitored_divisors(ring, options)
}
