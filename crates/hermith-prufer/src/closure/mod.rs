//! The integral closure of Z or K\[x\] in a finite extension, known only as far as the work needs.
//!
//! An ideal is a list of generators, and stands for what they generate in the closure. It is
//! computed with in the present order, which starts as B\[θ\]. While every ideal met is invertible
//! there, the results hold in the closure too; one that is not gives a larger order, and the step
//! is repeated. So the discriminant is never factored.

mod base;
mod canonical;
mod components;
mod curve;
#[cfg(feature = "serde")]
mod deserialize;
mod echelon;
mod extension;
mod ideals;
mod lattice;
mod maximal;
mod number;
mod order;
mod principal;
mod resultant;
mod ring;
mod splitting;
mod staircase;

pub use base::Base;
pub use extension::{Algebraic, Extension};
#[doc(hidden)]
pub use ring::IDEAL_COPIES;
pub use ring::{CurveRing, IntegralClosure, NumberRing};
