//! Normal forms of matrices over K\[x\].
//!
//! [`hermite`] and [`smith`] take any shape and rank. Over a finite field they stand on approximant
//! bases, in time quasi-linear in the degree, or for low degrees on the [`popov`] form. Over Q they
//! work modulo many primes and prove the result. [`approximant_basis`], [`kernel_basis`] and
//! [`column_basis`] give minimal bases for any shift, and [`verify`] checks those. The three
//! methods of Labhalla, Lombardi and Marlin are [`hermite_kks`], [`hermite_sylvester`] and
//! [`hermipol`].
//!
//! ```
//! use hermith_forms::Options;
//! use hermith_matrix::matrix;
//! use hermith_ring::{Polynomials, PrimeField};
//!
//! // A Jordan block and a scalar: the similarity invariants are x − 2 and (x − 2)².
//! let ring = Polynomials::new(PrimeField::new(5)?);
//! let a = matrix![[2u64, 1, 0], [0, 2, 0], [0, 0, 2]];
//! let form = hermith_polymat::frobenius(ring.field(), &a, &Options::default())?.value;
//! assert_eq!(form.invariants, [ring.polynomial(vec![3, 1]), ring.polynomial(vec![4, 1, 1])]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod approximant;
mod arithmetic;
mod bases;
mod by_approximants;
mod crossover;
mod display;
mod entries;
mod flat;
mod footprint;
mod forms;
mod frobenius;
mod hermipol;
mod kks;
mod krylov;
mod modules;
mod popov;
mod product;
mod quotient;
mod rational;
mod reduced;
mod reduction;
mod routes;
mod shift;
mod sylvester;
mod times;
mod triangulation;
mod tuning;
pub mod verify;

pub use entries::PolynomialMatrix;
#[doc(hidden)]
pub use forms::routed;
pub use forms::{hermite, smith, with_polynomial_routes};
pub use frobenius::{Frobenius, frobenius};
pub use hermipol::{MinimalReduction, hermipol, hermite_hermipol};
pub use kks::hermite_kks;
pub use modules::{approximant_basis, column_basis, kernel_basis};
pub use popov::{popov, shifted_popov, shifted_weak_popov, weak_popov};
#[doc(hidden)]
pub use rational::load_workload;
pub use reduction::Popov;
pub use sylvester::hermite_sylvester;
