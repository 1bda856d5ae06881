//! Explicit Prüfer domains, after Díaz-Toca and Lombardi (2015), and their fractional ideals.
//!
//! A [`PruferDomain`] supplies a divisibility test and one relation for each pair of elements; all
//! the ideal arithmetic follows. [`NumberRing`] and [`CurveRing`] override it with lattices,
//! [`FromBezout`] adapts any Bézout domain, and [`IntegerConstantTerm`] is one that is not
//! Noetherian.
//!
//! ```
//! use hermith_prufer::{NumberRing, PruferDomain};
//! use hermith_ring::Ring;
//!
//! // In Z[√−5], the ideal (2, 1 + √−5) is not principal, but its square is (2).
//! let ring = NumberRing::new(&[5, 0, 1].map(Into::into))?;
//! let field = ring.fractions();
//! let two = field.integer(&2.into());
//! let p = ring.ideal(&[two.clone(), field.add(&field.one(), &field.generator())]);
//! assert!(ring.ideals_equal(&ring.ideal_product(&p, &p), &ring.ideal(&[two])));
//! # Ok::<(), hermith_prufer::Error>(())
//! ```

mod approximation;
mod bezout;
mod closure;
mod constant_term;
mod display;
mod domain;
mod error;
mod ideal;
pub mod laws;
mod shares;
mod tuning;

pub use approximation::{DimensionOne, local_generator, stabilizer};
pub use bezout::{BezoutDimensionOne, FromBezout};
#[doc(hidden)]
pub use closure::IDEAL_COPIES;
pub use closure::{Algebraic, Base, CurveRing, Extension, IntegralClosure, NumberRing};
pub use constant_term::IntegerConstantTerm;
pub use domain::{Bare, Elem, PruferDomain};
pub use error::Error;
pub use ideal::{Ideal, Localization, PseudoBasis};

/// Shared with the other Hermith crates; not part of the public interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::display::listed;
}
