//! What to compute, and how.

use std::any::Any;
use std::fmt;
use std::hash::{BuildHasher, RandomState};
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use hermith_matrix::{Budget, Monitor};
use hermith_runtime::internal::Thresholds;
use hermith_runtime::{Context, Executor};

use crate::error::lll_needs_integers;
use crate::tuning::Tuning;
use crate::{Algorithm, Convention, Error};

/// 2⁻⁴⁰.
const DEFAULT_EPSILON: f64 = 1.0 / (1u64 << 40) as f64;
/// A smaller ε could underflow once it is shared out among the steps of a route.
const LEAST_EPSILON: f64 = 1e-250;

/// What to compute, and how. Start from `Options::default()`.
#[derive(Clone)]
#[non_exhaustive]
pub struct Options {
    /// The method.
    pub algorithm: Algorithm,
    /// The Hermite convention.
    pub convention: Convention,
    /// Whether to return the transforms U and V.
    pub transform: bool,
    /// Whether to return their inverses as well. It implies `transform`.
    pub inverse: bool,
    /// Over Z, whether to LLL-reduce kernel bases, and to shorten transforms and solutions by them.
    pub lll: bool,
    /// The probability of a wrong result that a Monte Carlo route may risk, in [0, 1); 2⁻⁴⁰ by
    /// default. With 0, only proved routes run.
    pub epsilon: f64,
    /// What the dense route over Z may risk on its determinant; 0 unless a Monte Carlo route calls
    /// it.
    pub(crate) dense_tolerance: f64,
    /// A bound on log₂ of the magnitude of every minor of the matrix, if the caller knows one.
    pub(crate) minor_bits: f64,
    /// Seeds all random choices. Until it is set, it holds a value that the operating system gave.
    ///
    /// Monte Carlo steps use that value, since their error bounds need a seed that the input cannot
    /// depend on. Proved routes then use a fixed one, so that their results are the same in every
    /// run.
    pub seed: u64,
    /// What the operating system gave. While `seed` equals it, the caller has chosen none.
    pub(crate) drawn_seed: Option<u64>,
    /// Receives progress reports, may cancel, and holds the budget of memory.
    pub monitor: Monitor,
    /// Runs the independent steps of the routes that have any; by default, rayon does.
    pub executor: Option<Arc<dyn Executor>>,
    pub(crate) thresholds: Thresholds,
    pub(crate) routes: Option<UpperRow>,
}

/// A row of the table of routes whose algorithms lie in a higher layer.
pub(crate) type UpperRow = &'static dyn Row;

/// What hides the ring of a row, and keeps the automatic traits of the types that hold it.
pub(crate) trait Row: Any + Send + Sync + RefUnwindSafe {}

impl<T: Any + Send + Sync + RefUnwindSafe> Row for T {}

impl fmt::Debug for dyn Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Row")
    }
}

/// 53 random bits, which is as many as every reader of JSON keeps of a number.
///
/// The operating system keys each thread's hasher once, so a tiny job makes no system call.
fn fresh_seed() -> u64 {
    RandomState::new().hash_one(()) >> (u64::BITS - f64::MANTISSA_DIGITS)
}

impl Default for Options {
    fn default() -> Self {
        let seed = fresh_seed();
        Self {
            algorithm: Algorithm::Auto,
            convention: Convention::Row,
            transform: false,
            inverse: false,
            lll: false,
            epsilon: DEFAULT_EPSILON,
            dense_tolerance: 0.0,
            minor_bits: f64::INFINITY,
            seed,
            drawn_seed: Some(seed),
            monitor: Monitor::default(),
            executor: None,
            thresholds: Thresholds::Measured,
            routes: None,
        }
    }
}

macro_rules! setters {
    ($($setter:ident: $field:ident $type:ty,)*) => {$(
        #[doc = concat!("Sets [`", stringify!($field), "`](Self::", stringify!($field), ").")]
        #[must_use]
        pub fn $setter(mut self, $field: $type) -> Self {
            self.$field = $field;
            self
        }
    )*};
}

impl Options {
    setters! {
        with_algorithm: algorithm Algorithm,
        with_convention: convention Convention,
        with_transform: transform bool,
        with_inverse: inverse bool,
        with_lll: lll bool,
        with_epsilon: epsilon f64,
        with_monitor: monitor Monitor,
    }

    /// Sets [`executor`](Self::executor).
    #[must_use]
    pub fn with_executor(self, executor: Arc<dyn Executor>) -> Self {
        Self {
            executor: Some(executor),
            ..self
        }
    }

    /// Sets [`seed`](Self::seed).
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self {
            seed,
            drawn_seed: None,
            ..self
        }
    }

    /// Sets the budget of [`monitor`](Self::monitor). A monitor that is set later brings its own.
    #[must_use]
    pub fn with_memory(self, budget: Budget) -> Self {
        Self {
            monitor: self.monitor.with_budget(budget),
            ..self
        }
    }

    /// Selects the `Tuning` of every crate.
    #[doc(hidden)]
    #[must_use]
    pub fn with_thresholds(self, thresholds: Thresholds) -> Self {
        Self { thresholds, ..self }
    }

    /// Which `Tuning` is selected.
    #[doc(hidden)]
    pub fn thresholds(&self) -> Thresholds {
        self.thresholds
    }

    #[inline]
    pub(crate) fn tuning(&self) -> &'static Tuning {
        Tuning::of(self.thresholds)
    }

    /// The seed, if the caller has chosen it.
    #[doc(hidden)]
    pub fn chosen_seed(&self) -> Option<u64> {
        (self.drawn_seed != Some(self.seed)).then_some(self.seed)
    }

    /// The seed that repeats a Monte Carlo run with these options.
    ///
    /// It is [`seed`](Self::seed), unless none was chosen and a checkpoint has kept an earlier one.
    pub fn monte_carlo_seed(&self) -> u64 {
        let kept = self
            .executor
            .as_ref()
            .map_or(self.seed, |executor| executor.keep_seed(self.seed));
        self.chosen_seed().unwrap_or(kept)
    }

    /// The options for a route that may be wrong: every context from them has the Monte Carlo seed.
    #[doc(hidden)]
    #[must_use]
    pub fn for_monte_carlo(&self) -> Self {
        self.clone().with_seed(self.monte_carlo_seed())
    }

    /// A fresh context with this monitor and executor, and the chosen seed or else 0.
    #[doc(hidden)]
    pub fn context(&self) -> Context {
        let context = Context::new(self.chosen_seed().unwrap_or(0), self.monitor.clone())
            .with_thresholds(self.thresholds)
            .with_minor_bits(self.minor_bits);
        match &self.executor {
            Some(executor) => context.with_executor(executor.clone()),
            None => context,
        }
    }

    /// The options for an inner step: the default route, and the same ε, seed, monitor, executor
    /// and routes.
    #[doc(hidden)]
    #[must_use]
    pub fn inner(&self, transform: bool) -> Self {
        Self {
            algorithm: Algorithm::Auto,
            convention: Convention::Row,
            transform,
            inverse: false,
            lll: false,
            dense_tolerance: 0.0,
            minor_bits: f64::INFINITY,
            ..self.clone()
        }
    }

    /// The same, for a step that does the job itself, and so keeps the algorithm.
    pub(crate) fn delegated(&self, transform: bool) -> Self {
        self.inner(transform).with_algorithm(self.algorithm)
    }

    /// ε, if it is a probability. One too small for the arithmetic on error bounds counts as 0.
    #[doc(hidden)]
    pub fn checked_epsilon(&self) -> Result<f64, Error> {
        let epsilon = self.epsilon;
        if !(0.0..1.0).contains(&epsilon) {
            return Err(Error::Invalid(format!(
                "epsilon must be at least 0 and below 1, not {epsilon}"
            )));
        }
        Ok(if epsilon < LEAST_EPSILON {
            0.0
        } else {
            epsilon
        })
    }

    /// Lets the invariants over Z be wrong with this probability.
    #[doc(hidden)]
    #[must_use]
    pub fn with_dense_tolerance(self, dense_tolerance: f64) -> Self {
        Self {
            dense_tolerance,
            ..self
        }
    }

    /// Vouches that log₂ of the magnitude of every minor of an integer matrix is at most this,
    /// which shortens the proof of a determinant. It may be passed only to a step on that matrix or
    /// its transpose, so [`inner`](Self::inner) drops it.
    #[doc(hidden)]
    #[must_use]
    pub fn with_minor_bits(self, minor_bits: f64) -> Self {
        Self { minor_bits, ..self }
    }

    /// The refusal of the chosen algorithm for this job.
    #[doc(hidden)]
    pub fn refuse(&self, job: &str) -> Error {
        Error::Unsupported(format!(
            "the algorithm `{}` does not compute {job}",
            self.algorithm
        ))
    }

    /// The refusal of a named algorithm that works modulo word primes, when too few of them serve.
    #[doc(hidden)]
    pub fn outgrown_primes(&self) -> Error {
        Error::Unsupported(format!(
            "the algorithm `{}` has too few primes for minors of millions of bits; the default has no such limit",
            self.algorithm
        ))
    }

    /// Whether a transform or its inverse is asked for.
    #[doc(hidden)]
    #[inline]
    pub fn wants_transform(&self) -> bool {
        self.transform || self.inverse
    }

    /// Refuses, in these words, to shorten transforms that were not asked for.
    #[inline]
    pub(crate) fn check_lll(&self, refusal: &str) -> Result<(), Error> {
        if self.lll && !self.wants_transform() {
            return Err(Error::Unsupported(refusal.into()));
        }
        Ok(())
    }

    /// Refuses the options that have no meaning modulo n.
    pub(crate) fn check_for_residues(&self) -> Result<(), Error> {
        if self.lll {
            return Err(lll_needs_integers());
        }
        match self.algorithm {
            Algorithm::Auto | Algorithm::Modular => Ok(()),
            _ => {
                Err(self
                    .refuse("forms over a residue ring, which has zero divisors; `modular` does"))
            }
        }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("algorithm", &self.algorithm)
            .field("convention", &self.convention)
            .field("transform", &self.transform)
            .field("inverse", &self.inverse)
            .field("lll", &self.lll)
            .field("epsilon", &self.epsilon)
            .field("seed", &self.seed)
            .finish_non_exhaustive()
    }
}
