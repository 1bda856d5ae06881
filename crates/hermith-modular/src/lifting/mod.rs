//! Proved solution of nonsingular integer systems X·A = B over Q, by p-adic lifting (Dixon, 1982).
//!
//! - [`system`] lays out A and its inverse modulo p.
//! - [`steps`] finds the digits of X in base p, one at a time.
//! - [`search`] recognises X as a matrix of fractions, as soon as the digits show it.
//! - [`solver`] keeps the layout, and shares the rows of B among threads.

mod search;
pub(crate) mod solver;
mod steps;
pub(crate) mod system;
