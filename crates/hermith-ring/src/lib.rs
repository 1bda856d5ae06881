//! Rings as values.
//!
//! A ring is a value that operates on bare, canonical elements, so a modulus can be chosen at run
//! time and equal elements compare equal. Algorithms ask for the weakest of [`Ring`], [`Domain`],
//! [`BezoutDomain`], [`EuclideanDomain`] and [`Field`] that serves them.
//!
//! ```
//! use hermith_ring::{BezoutDomain, Integers};
//!
//! let step = Integers.bezout(&12.into(), &18.into());
//! assert_eq!(step.gcd, 6.into());
//! assert_eq!(step.s * 12 + step.t * 18, 6.into());
//! ```

mod error;
mod fractions;
mod gaussian;
mod heap;
mod integers;
mod known;
pub mod laws;
mod lehmer;
mod long;
mod polynomials;
mod primality;
mod prime_field;
mod residues;
mod traits;

pub use error::Error;
pub use fractions::{Fraction, Rational};
pub use gaussian::{Gaussian, GaussianIntegers};
pub use known::{Fractions, Integers, Polynomials, PrimeField, Rationals};
pub use num_bigint::BigInt;
pub use polynomials::Polynomial;
pub use prime_field::BigPrimeField;
pub use residues::Residues;
pub use traits::{Bezout, BezoutDomain, Domain, EuclideanDomain, Field, PrincipalRing, Ring};

/// Shared with the other Hermith crates; not part of the public interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::heap::list_bytes;
    pub use crate::lehmer::Remainders;
    /// Arithmetic that the feature `flint` speeds up.
    pub mod long {
        pub use crate::long::*;
    }
    pub use crate::primality::{inverse_mod, is_prime, is_probable_prime, mul_mod, pow_mod};
    pub use crate::traits::Visitor;
}
