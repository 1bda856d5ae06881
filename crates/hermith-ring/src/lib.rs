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
//!
//! # Printing
//!
//! Elements implement [`Display`](std::fmt::Display). They print without blanks, and polynomials
//! print in x.
//!
//! ```
//! use hermith_ring::{Gaussian, Polynomials, Rationals, Ring};
//!
//! let q = Rationals::default();
//! let half = q.fraction(&1.into(), &2.into()).unwrap();
//! let f = Polynomials::new(q).polynomial(vec![q.neg(&half), q.zero(), q.one()]);
//! assert_eq!(f.to_string(), "x^2-1/2");
//! assert_eq!(Gaussian::new(3, -2).to_string(), "3-2*i");
//! ```
//!
//! # The feature `serde`
//!
//! With it, elements implement `Serialize` and `Deserialize`.
//!
//! | Type | Fields | Deserialising checks |
//! |---|---|---|
//! | [`Gaussian`] | `re`, `im` | |
//! | [`Polynomial`] | `coefficients` | that the last is not zero, which is the [`Default`] of their type |
//! | [`Fraction`] | `numerator`, `denominator` | lowest terms, and a normal denominator that is not zero |
//!
//! An element does not hold its modulus. So nothing checks that a residue is reduced, and only the
//! fractions of Z, Z\[i\] and Q\[x\] can be deserialised. A [`BigInt`] has the format of
//! `num-bigint`: a sign, and digits in base 2^32.
//!
//! ```
//! # #[cfg(feature = "serde")] {
//! use hermith_ring::Polynomial;
//!
//! let f: Polynomial<u64> = serde_json::from_str(r#"{"coefficients": [1, 0, 3]}"#).unwrap();
//! assert_eq!(f.to_string(), "3*x^2+1");
//! assert!(serde_json::from_str::<Polynomial<u64>>(r#"{"coefficients": [1, 0]}"#).is_err());
//! # }
//! ```

mod coprime;
#[cfg(feature = "serde")]
mod deserialize;
mod display;
mod draws;
mod error;
mod extension;
mod factoring;
mod field_division;
mod floats;
mod fourier;
mod fraction;
mod fractions;
mod galois;
mod gaussian;
mod heap;
mod integers;
mod known;
pub mod laws;
mod lehmer;
mod limbs;
mod localized;
mod long;
mod polynomials;
mod primality;
mod prime_field;
mod principal;
mod residues;
mod traits;
mod tuning;
mod variable;
mod vectors;

pub use error::Error;
pub use extension::ExtensionElement;
pub use fraction::{Fraction, Rational};
pub use gaussian::Gaussian;
pub use known::fields::{ExtensionField, GaloisField};
pub use known::{
    BigPrimeField, Fractions, GaussianIntegers, Integers, Polynomials, PrimeField, Rationals,
};
pub use localized::Localization;
pub use num_bigint::BigInt;
pub use polynomials::element::Polynomial;
pub use principal::PrincipalRing;
pub use residues::Residues;
pub use traits::{Bezout, BezoutDomain, Domain, EuclideanDomain, Field, Ring};
pub use variable::Variable;

/// Shared with the other Hermith crates; not part of the public interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::coprime::coprime_part;
    pub use crate::display::{Sum, power, quotient, write_in_powers};
    pub use crate::extension::building::LARGEST_DEGREE;
    pub use crate::extension::moduli::has_conway_polynomial;
    pub use crate::extension::simple::Simple;
    pub use crate::extension::slices::Sliced;
    /// Factors of polynomials.
    pub mod factoring {
        pub use crate::factoring::*;
    }
    /// Integers as floats.
    pub mod floats {
        pub use crate::floats::*;
    }
    /// The transform behind long products.
    pub mod fourier {
        pub use crate::fourier::*;
    }
    pub use crate::heap::list_bytes;
    pub use crate::lehmer::Remainders;
    /// Arithmetic on natural numbers as slices of words.
    pub mod limbs {
        pub use crate::limbs::*;
    }
    /// Arithmetic on long integers.
    pub mod long {
        pub use crate::long::*;
    }
    pub use crate::polynomials::kronecker::convolve;
    pub use crate::polynomials::packing::{Packed, Packing, Weights, balanced};
    pub use crate::primality::{inverse_mod, is_prime, is_probable_prime, mul_mod, pow_mod};
    pub use crate::traits::{OverEuclidean, Visitor};
}
