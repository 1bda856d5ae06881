//! What to compute, and how.

use std::any::Any;
use std::fmt;
use std::hash::{BuildHasher, RandomState};
use std::str::FromStr;
use std::sync::Arc;

use hermith_matrix::{Budget, Monitor};
use hermith_runtime::internal::Thresholds;
use hermith_runtime::{Context, Executor};

use crate::Error;

/// An enum whose variants have the names that the command line and JSON use.
macro_rules! named {
    ($(#[$meta:meta])* $name:ident $what:literal { $($(#[$doc:meta])* $variant:ident = $text:literal,)* }) => {
        $(#[$meta])*
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name { $($(#[$doc])* $variant,)* }

        impl $name {
            /// The name, as [`FromStr`] reads it.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $text,)* }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(self.name())
            }
        }

        impl FromStr for $name {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self, Error> {
                match text {
                    $($text => Ok(Self::$variant),)*
                    _ => Err(Error::Unsupported(format!("unknown {} `{text}`; the names are {}", $what, [$($text),*].join(", ")))),
                }
            }
        }
    };
}

named! {
    /// A method. Options name the one to run; results name the one that ran.
    Algorithm "algorithm" {
        /// Chooses by ring, size and structure. It never appears in a result.
        #[default]
        Auto = "auto",
        /// Hermite and Smith over Z: p-adic projections, with elimination modulo small prime powers.
        Projection = "projection",
        /// Hermite and Smith: rows are inserted one at a time into a reduced basis.
        Incremental = "incremental",
        /// Hermite: Bézout steps, column by column, with no control of growth.
        Bezout = "bezout",
        /// Hermite: Kannan and Bachem's reduction of the leading minors.
        KannanBachem = "kannan-bachem",
        /// Hermite: the same, with Chou and Collins's order of reduction.
        ChouCollins = "chou-collins",
        /// Hermite and Smith: elimination modulo a determinant, or modulo n over R/(n).
        Modular = "modular",
        /// Hermite: Iliopoulos's variant of the modular method.
        Iliopoulos = "iliopoulos",
        /// Smith: repeated division with remainder.
        Euclid = "euclid",
        /// Over K\[x\]: the Popov form, then Krylov sequences in the quotient module.
        Popov = "popov",
        /// Over Q\[x\]: images modulo many primes, then a proof.
        Multimodular = "multimodular",
        /// Hermite over K\[x\]: one large linear system.
        Kks = "kks",
        /// Hermite over K\[x\]: one large triangulation.
        Sylvester = "sylvester",
        /// Hermite over K\[x\]: a progressive triangulation.
        Hermipol = "hermipol",
        /// Over number rings and curves: the Hermite form over Z or K\[x\] of the module as a lattice.
        Restriction = "restriction",
        /// Sparse Smith forms: unit pivots, then the dense routes.
        Elimination = "elimination",
        /// Sparse Smith forms over Z: elimination modulo the primes of the valence. Monte Carlo.
        Valence = "valence",
        /// Black-box Smith forms over Z: determinantal divisors as contents. Monte Carlo.
        Giesbrecht = "giesbrecht",
        /// Black-box rank and determinant over Z.
        Wiedemann = "wiedemann",
        /// Over GF(p) with p < 2^23, and modulo such primes for ranks and determinants over Z: a PLUQ decomposition on SIMD.
        Pluq = "pluq",
        /// Over Q, and for determinants over Z: p-adic lifting.
        Lifting = "lifting",
        /// Determinant and rank: fraction-free elimination.
        Bareiss = "bareiss",
        /// Determinant: without division.
        Berkowitz = "berkowitz",
    }
}

named! {
    /// Which Hermite form is meant.
    Convention "convention" {
        /// U·A = H, upper echelon, zero rows last, entries above a pivot reduced.
        #[default]
        Row = "row",
        /// A·U = H: the transpose of `Row` on the transpose.
        Column = "column",
        /// A·U = \[0 | H\], with the H of PARI's `mathnf`: zero columns are dropped.
        Pari = "pari",
    }
}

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
    /// The probability of a wrong result that a Monte Carlo route may risk, in [0, 1); 2⁻⁴⁰ by default.
    /// With 0, only proved routes run.
    pub epsilon: f64,
    /// What the dense route over Z may risk on its determinant; 0 unless a Monte Carlo route calls it.
    pub(crate) dense_tolerance: f64,
    /// Seeds all random choices. Until it is set, it holds a value that the operating system gave.
    ///
    /// Monte Carlo steps use that value, since their error bounds need a seed that the input cannot
    /// depend on. Proved routes then use a fixed one, so that their results are the same in every run.
    pub seed: u64,
    /// What the operating system gave. While `seed` equals it, the caller has chosen none.
    pub(crate) drawn_seed: Option<u64>,
    /// Receives progress reports, may cancel, and holds the budget of memory.
    pub monitor: Monitor,
    /// Runs the independent steps of the routes that have any; by default, rayon does.
    pub executor: Option<Arc<dyn Executor>>,
    pub(crate) thresholds: Thresholds,
    /// A row of the table of routes whose algorithms lie in a higher layer.
    pub(crate) routes: Option<&'static (dyn Any + Send + Sync)>,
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
            epsilon: 1.0 / (1u64 << 40) as f64,
            dense_tolerance: 0.0,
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

    fn chosen_seed(&self) -> Option<u64> {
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
            .with_thresholds(self.thresholds);
        self.executor
            .iter()
            .cloned()
            .fold(context, Context::with_executor)
    }

    /// The options for an inner step: the default route, and the same ε, seed, monitor, executor and routes.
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
            ..self.clone()
        }
    }

    /// ε, if it is a probability. One too small for the arithmetic on error bounds counts as 0.
    #[doc(hidden)]
    pub fn checked_epsilon(&self) -> Result<f64, Error> {
        let refusal = || {
            Error::Invalid(format!(
                "epsilon must be at least 0 and below 1, not {}",
                self.epsilon
            ))
        };
        (0.0..1.0)
            .contains(&self.epsilon)
            .then_some(if self.epsilon < 1e-250 {
                0.0
            } else {
                self.epsilon
            })
            .ok_or_else(refusal)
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

    pub(crate) fn wants_transform(&self) -> bool {
        self.transform || self.inverse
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
