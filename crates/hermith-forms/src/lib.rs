//! Hermite and Smith normal forms over principal rings, and what follows from them.
//!
//! [`hermite`], [`smith`], [`solve`], [`kernel`] and the rest take any shape and rank over any
//! [`PrincipalRing`](hermith_ring::PrincipalRing), and choose a route; over Z, Q and small prime
//! fields it runs on the modular core. Every result is proved. The classical algorithms are in
//! [`algorithms`], and independent checkers in [`verify`].
//!
//! ```
//! use hermith_forms::{BigInt, Integers, Matrix, Options, smith};
//!
//! let a: Matrix<BigInt> = Matrix::from_rows([[4, 8, 4], [4, 13, 11], [4, 16, 8]])?;
//! let form = smith(&Integers, &a, &Options::default())?;
//! assert_eq!(form.invariants, [1, 4, 36].map(BigInt::from));
//! # Ok::<(), hermith_forms::Error>(())
//! ```

// From the bottom up: each group uses only those before it.
// What is asked, and what is answered.
mod error;
mod footprint;
mod names;
mod options;
mod results;
mod steps;
mod tuning;

// The shape of a route.
mod dispatch;

// The algorithms.
mod extension;
mod gaussian;
mod hermite;
mod integer;
mod localization;
mod relations;
mod smith;
mod systems;

// Which of them does which job over which ring.
mod routes;

// What users call.
pub mod fractions;
mod jobs;
pub mod verify;

pub use error::Error;
pub use hermith_matrix::{self as matrix, Matrix};
pub use hermith_ring::{self as ring, BigInt, Integers};
pub use integer::factor::{PrimePowers, prime_powers};
pub use integer::lll::lll;
pub use jobs::hermite::hermite;
pub use jobs::invariants::{cokernel, det, divisors, rank};
pub use jobs::lattice::Lattice;
pub use jobs::smith::smith;
pub use jobs::systems::{image, kernel, solve};
pub use names::{Algorithm, Convention};
pub use options::Options;
pub use results::cokernel::Cokernel;
pub use results::computed::Computed;
pub use results::hermite::Hermite;
pub use results::smith::Smith;
pub use results::solutions::{Solutions, Witness};

/// The classical algorithms, each generic over the ring, in the row convention.
///
/// Each reads `transform` and `monitor` from its options. For other conventions and for inverse
/// transforms, name the algorithm in the options of [`hermite`] or [`smith`].
pub mod algorithms {
    pub use crate::hermite::bezout::hermite_bezout;
    pub use crate::hermite::iliopoulos::hermite_iliopoulos;
    pub use crate::hermite::incremental::hermite_incremental;
    pub use crate::hermite::kannan_bachem::{hermite_chou_collins, hermite_kannan_bachem};
    pub use crate::hermite::modular::hermite_modular;
    pub use crate::hermite::singular::hermite_from_nonsingular;
    pub use crate::smith::euclid::smith_euclid;
    pub use crate::smith::modular::smith_modular;
    pub use crate::smith::singular::{NonsingularSmith, smith_from_nonsingular};
}

/// Shared with the other Hermith crates; not part of the public interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::dispatch::forwarding::{Forwarding, forwarding};
    pub use crate::dispatch::layer::{MultimodularMethods, PolynomialLayer, PolynomialMethods};
    pub use crate::dispatch::route::{Condition, Method, Run};
    pub use crate::dispatch::row::{IntegerModel, Product, Routes, Shares, SystemRoute};
    pub use crate::error::{in_task, lll_needs_integers};
    pub use crate::extension::images::Images;
    pub use crate::footprint::Work;
    pub use crate::hermite::modular::basis_modulo;
    pub use crate::integer::factor::root;
    pub use crate::integer::tiny::slices::{
        TINY_ORDER, TinyHermite, TinySmith, tiny_hermite, tiny_smith,
    };
    pub use crate::jobs::product::product;
    pub use crate::results::display::{write_factors, write_matrices};
    pub use crate::results::reduction::{Reduction, Transform};
    pub use crate::routes::table::{polynomials, routes};
    pub use crate::routes::upper::{with_layer, with_routes};
    pub use crate::smith::alternation::invariants_by_alternation;
    pub use crate::smith::chain::{chain_by, divisibility_chain};
    pub use crate::steps::{augment, coprime_part, exact, leading, reduce_above, solve_upper};
    pub use crate::systems::domain::{refute, solve_by, solve_over_domain};
}
