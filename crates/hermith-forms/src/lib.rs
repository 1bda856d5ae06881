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

mod error;
mod footprint;
mod hermite;
mod integer;
mod modules;
mod options;
mod reduction;
mod relations;
mod rings;
mod routes;
mod smith;
mod steps;
mod tuning;
pub mod verify;

pub use error::Error;
pub use hermite::{Hermite, hermite};
pub use hermith_matrix::{self as matrix, Matrix};
pub use hermith_ring::{self as ring, BigInt, Integers};
pub use integer::factor::{PrimePowers, prime_powers};
pub use integer::lll::lll;
pub use modules::cokernel::{Cokernel, cokernel};
pub use modules::invariants::{Computed, det, divisors, rank};
pub use modules::lattice::Lattice;
pub use modules::systems::{Solutions, Witness, image, kernel, solve};
pub use options::{Algorithm, Convention, Options};
pub use smith::{Smith, smith};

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
    pub use crate::error::in_task;
    pub use crate::footprint::Work;
    pub use crate::hermite::modular::basis_modulo;
    pub use crate::integer::tiny::slices::{
        MACHINE_ORDER, MachineHermite, MachineSmith, machine_hermite, machine_smith,
    };
    pub use crate::reduction::{Reduction, Transform};
    pub use crate::relations::{Triangular, relations};
    pub use crate::routes::route::{Condition, IntegerModel, Method, Product, Routes, Run, Shares};
    pub use crate::routes::table::{
        MultimodularMethods, PolynomialLayer, PolynomialMethods, polynomials, routes, with_layer,
        with_routes,
    };
    pub use crate::smith::alternation::invariants_by_alternation;
    pub use crate::smith::chain::{chain_by, divisibility_chain};
    pub use crate::smith::diagonal::Diagonal;
    pub use crate::smith::transforms::invariants_of_hermite;
    pub use crate::steps::{augment, coprime_part, exact, leading, reduce_above, solve_upper};
}
