//! Why a computation gave no result.

/// Why a computation gave no result.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A shape is wrong, a matrix is too large, or the observer cancelled.
    #[error(transparent)]
    Matrix(#[from] hermith_matrix::Error),
    /// The options ask for something that does not apply to this job or ring.
    #[error("{0}")]
    Unsupported(String),
    /// The input is not what the function is defined on.
    #[error("{0}")]
    Invalid(String),
    /// A randomised method failed so often that it gave up. Another seed will very likely succeed.
    #[error("{0} failed on every attempt; try another seed or algorithm")]
    Unlucky(&'static str),
}

/// The error as a task reports it.
pub fn in_task(error: Error) -> hermith_matrix::Error {
    match error {
        Error::Matrix(error) => error,
        other => hermith_matrix::Error::Tasks(other.to_string()),
    }
}

/// The refusal of LLL reduction over another ring.
pub fn lll_needs_integers() -> Error {
    Error::Unsupported("LLL reduction is for the ring Z only".into())
}
