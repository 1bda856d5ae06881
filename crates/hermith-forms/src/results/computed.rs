//! A value with its provenance.

use crate::Algorithm;

/// A value, and how it was found.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Computed<T> {
    /// The value.
    pub value: T,
    /// What ran.
    pub algorithm: Algorithm,
    /// A bound on the probability that the value is wrong; 0 when it is proved.
    pub error_bound: f64,
}

impl<T> Computed<T> {
    /// A proved value.
    #[doc(hidden)]
    pub fn new(value: T, algorithm: Algorithm) -> Self {
        Self {
            value,
            algorithm,
            error_bound: 0.0,
        }
    }

    /// The same value, with this bound on its error.
    #[doc(hidden)]
    #[must_use]
    pub fn with_error(self, error_bound: f64) -> Self {
        Self {
            error_bound,
            ..self
        }
    }

    /// The image of the value, found in the same way.
    pub fn map<S>(self, f: impl FnOnce(T) -> S) -> Computed<S> {
        Computed {
            value: f(self.value),
            algorithm: self.algorithm,
            error_bound: self.error_bound,
        }
    }
}
