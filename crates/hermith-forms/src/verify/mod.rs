//! Checkers that trust no elimination of what they check.
//!
//! An equation such as U·A = H is not enough: U must be invertible too. At full rank, over a field
//! and over R/(n), one more product shows that. Otherwise det U is needed. It is costly, as the
//! entries are long, so the checkers use the determinant of a maximal minor A₁ of the input. If U₂
//! is the block of U below the rank and beside the rows of A₁, and V₂ likewise, then
//! det U·det A₁ = ±det H₁·det U₂, and det U·det V·det A₁ = ±det S₁·det U₂·det V₂.

mod arithmetic;
mod certificates;
mod failure;
mod hermite_form;
mod inverses;
mod smith_form;
mod systems;

pub use failure::Failure;
#[doc(hidden)]
pub use failure::require;
pub use hermite_form::hermite;
pub use inverses::{hermite_inverse, inverse};
pub use smith_form::smith;
pub use systems::{kernel, no_solution, solution};
