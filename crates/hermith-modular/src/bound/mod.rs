//! Proved upper bounds on log₂|det A|. Each bit that they overshoot by costs a determinant a 23rd
//! of an elimination.
//!
//! [`cholesky`] is tight unless A is ill-conditioned, and [`amplified`] is tight even then.

pub(crate) mod amplified;
pub(crate) mod cholesky;
mod frame;

/// Covers the rounding of the logarithms and of their sum.
const SLACK: f64 = 0.01;
