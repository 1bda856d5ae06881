//! A Smith form, and the determinantal divisors that follow from it.

use hermith_matrix::Matrix;
use hermith_ring::{BezoutDomain, EuclideanDomain, PrincipalRing, Ring};

use crate::{Algorithm, Computed, Error, Options};

/// A Smith form U·A·V = S.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Smith<E> {
    /// The number of rows of A and S.
    pub rows: usize,
    /// The number of columns of A and S.
    pub cols: usize,
    /// The nonzero diagonal entries of S. They are normal, and each divides the next.
    pub invariants: Vec<E>,
    /// U, if it was asked for.
    pub u: Option<Matrix<E>>,
    /// V, if it was asked for.
    pub v: Option<Matrix<E>>,
    /// U⁻¹, if it was asked for.
    pub u_inverse: Option<Matrix<E>>,
    /// V⁻¹, if it was asked for.
    pub v_inverse: Option<Matrix<E>>,
    /// What ran.
    pub algorithm: Algorithm,
    /// A bound on the probability that the result is wrong; 0 when it is proved.
    pub error_bound: f64,
}

impl<E: Clone + Send + Sync> Smith<E> {
    /// A form without transforms.
    #[doc(hidden)]
    pub fn new(rows: usize, cols: usize, invariants: Computed<Vec<E>>) -> Self {
        let Computed {
            value: invariants,
            algorithm,
            error_bound,
        } = invariants;
        Self {
            rows,
            cols,
            invariants,
            u: None,
            v: None,
            u_inverse: None,
            v_inverse: None,
            algorithm,
            error_bound,
        }
    }

    /// The number of nonzero invariant factors: over a domain, the rank.
    pub fn rank(&self) -> usize {
        self.invariants.len()
    }

    /// S.
    pub fn matrix<R: Ring<Elem = E>>(&self, ring: &R) -> Matrix<E> {
        Matrix::diagonal(ring, self.rows, self.cols, &self.invariants)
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
        let monitor = &options.monitor;
        let divisors = monitor.collect_in_steps("divisors", self.rank(), self.products(ring))?;
        Ok(self.computed(divisors))
    }

    /// The normal products s₁, s₁·s₂, … of the invariants, until one is zero.
    fn products<'a, R: PrincipalRing<Elem = E>>(
        &'a self,
        ring: &'a R,
    ) -> impl Iterator<Item = E> + 'a {
        let cover = ring.cover();
        let mut product = ring.one();
        self.invariants.iter().map_while(move |s| {
            product = cover.mul(&product, s);
            let Some(n) = ring.modulus() else {
                product = cover.normal(&product);
                return Some(product.clone());
            };
            product = cover.gcd(&product, n);
            let vanishes = cover.is_zero(&cover.rem(&product, n));
            (!vanishes).then(|| product.clone())
        })
    }

    /// A proved form of `a`, without transforms.
    pub(crate) fn of(a: &Matrix<E>, invariants: Vec<E>, algorithm: Algorithm) -> Self {
        Self::new(a.rows(), a.cols(), Computed::new(invariants, algorithm))
    }

    /// A value that follows from this form, and so was found in the same way.
    pub(crate) fn computed<T>(&self, value: T) -> Computed<T> {
        Computed::new(value, self.algorithm).with_error(self.error_bound)
    }

    /// The form of the transpose.
    pub(crate) fn transpose(self) -> Self {
        let transpose = |x: Option<Matrix<E>>| x.as_ref().map(Matrix::transpose);
        Self {
            rows: self.cols,
            cols: self.rows,
            u: transpose(self.v),
            v: transpose(self.u),
            u_inverse: transpose(self.v_inverse),
            v_inverse: transpose(self.u_inverse),
            ..self
        }
    }
}

impl<E> Smith<E> {
    /// The same form, with each matrix and the invariants taken into another ring.
    #[doc(hidden)]
    pub fn convert<F>(self, image: impl Fn(E) -> F) -> Smith<F> {
        let of_matrix = |a: Option<Matrix<E>>| a.map(|a| a.into_map(&image));
        Smith {
            rows: self.rows,
            cols: self.cols,
            u: of_matrix(self.u),
            v: of_matrix(self.v),
            u_inverse: of_matrix(self.u_inverse),
            v_inverse: of_matrix(self.v_inverse),
            invariants: self.invariants.into_iter().map(&image).collect(),
            algorithm: self.algorithm,
            error_bound: self.error_bound,
        }
    }
}
