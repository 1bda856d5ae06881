//! What to compute, and how.

use std::any::Any;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use hermith_matrix::Monitor;
use hermith_modular::{Context, Executor};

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
        /// Over GF(p) with p < 2^23, and for ranks over Z: a PLUQ decomposition on SIMD.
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
    /// Seeds all random choices.
    pub seed: u64,
    /// Receives progress reports, and may cancel.
    pub monitor: Monitor,
    /// Runs the independent steps of the routes that have any; by default, rayon does.
    pub executor: Option<Arc<dyn Executor>>,
    /// A `&'static dyn Routes<R>` from a higher layer.
    pub(crate) routes: Option<Arc<dyn Any + Send + Sync>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::Auto,
            convention: Convention::Row,
            transform: false,
            inverse: false,
            lll: false,
            epsilon: 1.0 / (1u64 << 40) as f64,
            dense_tolerance: 0.0,
            seed: 0,
            monitor: Monitor::default(),
            executor: None,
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
        with_seed: seed u64,
        with_monitor: monitor Monitor,
    }

    /// Sets [`executor`](Self::executor).
    #[must_use]
    pub fn with_executor(self, executor: Arc<dyn Executor>) -> Self {
        Self { executor: Some(executor), ..self }
    }

    /// A fresh context with this seed, monitor and executor.
    #[doc(hidden)]
    pub fn context(&self) -> Context {
        self.executor
            .iter()
            .cloned()
            .fold(Context::new(self.seed, self.monitor.clone()), Context::with_executor)
    }

    /// The options for an inner step: the default route, and the same ε, seed, monitor, executor and routes.
    #[doc(hidden)]
    #[must_use]
    pub fn inner(&self, transform: bool) -> Self {
        let (monitor, executor, routes) = (self.monitor.clone(), self.executor.clone(), self.routes.clone());
        Self {
            transform,
            epsilon: self.epsilon,
            seed: self.seed,
            monitor,
            executor,
            routes,
            ..Self::default()
        }
    }

    /// ε, if it is a probability. One too small for the arithmetic on error bounds counts as 0.
    #[doc(hidden)]
    pub fn checked_epsilon(&self) -> Result<f64, Error> {
        let refusal =
            || Error::Invalid(format!("epsilon must be at least 0 and below 1, not {}", self.epsilon));
        (0.0..1.0)
            .contains(&self.epsilon)
            .then_some(if self.epsilon < 1e-250 { 0.0 } else { self.epsilon })
            .ok_or_else(refusal)
    }

    /// Lets the invariants over Z be wrong with this probability.
    #[doc(hidden)]
    #[must_use]
    pub fn with_dense_tolerance(self, dense_tolerance: f64) -> Self {
        Self { dense_tolerance, ..self }
    }

    /// The refusal of the chosen algorithm for this job.
    #[doc(hidden)]
    pub fn refuse(&self, job: &str) -> Error {
        Error::Unsupported(format!("the algorithm `{}` does not compute {job}", self.algorithm))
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
