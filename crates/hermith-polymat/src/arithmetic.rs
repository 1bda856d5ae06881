//! What the algorithms on approximants share: the ring, the options, and linear algebra over K.

use hermith_forms::internal::{Reduction, Routes, routes};
use hermith_forms::{Error, Options};
use hermith_matrix::Matrix;
use hermith_matrix::internal::zero_bytes;
use hermith_modular::internal::{Convolving, Room};
use hermith_ring::{Field, Polynomials};
use hermith_runtime::internal::parallel::in_pool;

use crate::entries::PolynomialMatrix;
use crate::times::Times;
use crate::tuning::Tuning;

/// A job on fewer coefficients has few steps that threads would share.
const BRIEF_TERMS: usize = 2000;

/// K\[x\], ready for one job.
pub(crate) struct Arithmetic<'a, K: Field> {
    pub(crate) ring: &'a Polynomials<K>,
    pub(crate) field: &'a K,
    /// Those for an inner step.
    pub(crate) options: Options,
    pub(crate) tuning: &'static Tuning,
    pub(crate) times: Times,
    /// Fourier transforms, if K is a prime field.
    pub(crate) convolving: Option<&'a dyn Convolving<K::Elem>>,
    pub(crate) room: Room,
    /// A product that would hold more values of its factors goes by halves.
    pub(crate) held_values: f64,
    routes: &'static Routes<K>,
}

impl<'a, K: Field> Arithmetic<'a, K> {
    pub(crate) fn new(ring: &'a Polynomials<K>, options: &Options) -> Self {
        let field = ring.field();
        let routes = routes::<K>(options);
        let tuning = Tuning::of(options.thresholds());
        let convolving = routes.convolving(field);
        Self {
            ring,
            field,
            options: options.inner(false),
            tuning,
            times: Times::of(field, convolving.map(Convolving::bits)),
            convolving,
            room: Room::default(),
            held_values: tuning.held_values,
            routes,
        }
    }

    /// Runs a `job` on `a`. Unless that is small, it runs on the pool, where the many brief
    /// parallel steps start without a wake-up.
    pub(crate) fn run<T: Send>(
        ring: &'a Polynomials<K>,
        a: &PolynomialMatrix<K>,
        options: &Options,
        job: impl FnOnce(&Self) -> T + Send,
    ) -> T {
        let mut arithmetic = Self::new(ring, options);
        let terms: usize = a.entries().iter().map(|x| x.coefficients().len()).sum();
        arithmetic.held_values += terms as f64;
        if terms < BRIEF_TERMS {
            job(&arithmetic)
        } else {
            in_pool(|| job(&arithmetic))
        }
    }

    /// A·B over K.
    pub(crate) fn constant_product(
        &self,
        a: &Matrix<K::Elem>,
        b: &Matrix<K::Elem>,
    ) -> Result<Matrix<K::Elem>, Error> {
        self.routes.mul(self.field, a, b, &self.options)
    }

    /// The rank over K.
    pub(crate) fn constant_rank(&self, a: &Matrix<K::Elem>) -> Result<usize, Error> {
        Ok(self.routes.rank(self.field, a, &self.options)?.value)
    }

    /// The reduced echelon form over K.
    pub(crate) fn constant_echelon(
        &self,
        a: &Matrix<K::Elem>,
    ) -> Result<Reduction<K::Elem>, Error> {
        self.routes.hermite(self.field, a, &self.options)
    }

    /// The inverse of an invertible matrix over K.
    pub(crate) fn constant_inverse(&self, a: &Matrix<K::Elem>) -> Result<Matrix<K::Elem>, Error> {
        let form = self
            .routes
            .hermite(self.field, a, &self.options.inner(true))?;
        let inverse = form.transform.whole()?;
        Ok(inverse.expect("the transform was asked for"))
    }

    /// Asks the budget for so many coefficients.
    pub(crate) fn check_terms(&self, terms: f64, what: &str) -> Result<(), Error> {
        let bytes = terms * zero_bytes(self.field) as f64;
        let budget = self.options.monitor.budget();
        Ok(budget.check(bytes as u64, || what.into())?)
    }
}
