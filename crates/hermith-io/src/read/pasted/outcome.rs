//! What each stage returns.

use crate::expression::Fault;

/// A value, or the offset of a fault and its cause.
pub(super) type Outcome<T> = Result<T, Fault>;

pub(super) fn refuse<T>(at: usize, cause: impl Into<String>) -> Outcome<T> {
    Err((at, cause.into()))
}
