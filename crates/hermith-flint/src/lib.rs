//! Safe wrappers over [FLINT](https://flintlib.org), on `num-bigint` integers. Without the feature
//! `flint` the crate is empty.
//!
//! The feature compiles GMP, MPFR and FLINT from source and links them statically. It needs a
//! 64-bit Unix, `m4`, `make`, a C compiler and `clang`, and those libraries are under the LGPL.
//! Build with `CC="gcc -O2"`: otherwise FLINT is compiled without optimisation.

// Calling C is this crate's one job.
#![allow(unsafe_code)]

#[cfg(feature = "flint")]
mod integers;
#[cfg(feature = "flint")]
mod matrices;

#[cfg(feature = "flint")]
pub use integers::{bezout, div_rem, from_decimal, gcd, mul, polynomial_mul, to_decimal};
#[cfg(feature = "flint")]
pub use matrices::IntegerMatrix;
