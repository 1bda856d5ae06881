//! Why a check failed.

/// Why a claimed result is wrong.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Failure(String);

impl Failure {
    /// The failure of a step that a claim needs.
    #[doc(hidden)]
    pub fn of(error: crate::Error) -> Self {
        Self(error.to_string())
    }
}

/// Fails with the reason unless the claim holds.
#[doc(hidden)]
pub fn require(holds: bool, otherwise: &str) -> Result<(), Failure> {
    if holds {
        Ok(())
    } else {
        Err(Failure(otherwise.into()))
    }
}

/// Fails unless the matrices have the shapes that their equation needs.
pub(super) fn require_shapes(fit: bool) -> Result<(), Failure> {
    require(fit, "the shapes do not fit")
}
