//! Elimination that keeps its operations in logs, over any principal ring.
//!
//! A [`reduction`] leaves units and small blocks, by way of a [`triangle`] of pivots, a complement
//! of [`low_rank`], and [`redundant`] lines. [`diagonal`], [`arrow`] and [`chain`] take it on to
//! the Smith form. The Hermite form comes from an [`echelon`] form, by a [`sweep`] and
//! [`substitution`], or from the [`relations`] in a small quotient.

mod arrow;
mod chain;
pub(crate) mod diagonal;
pub(crate) mod echelon;
mod fill;
mod low_rank;
pub(crate) mod reduction;
pub(crate) mod redundant;
pub(crate) mod relations;
pub(crate) mod substitution;
mod sweep;
pub(crate) mod triangle;
