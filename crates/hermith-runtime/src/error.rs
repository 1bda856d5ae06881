//! Why a computation stops.

use bytesize::ByteSize;

/// The most entries that the library will give a dense matrix which its caller did not build: 2^28.
pub const MAX_DENSE_ENTRIES: usize = 1 << 28;

/// Why a computation stops: it was given wrong sizes, does not fit, was cancelled, or lost its
/// tasks.
///
/// Monitors and executors return it from inside the algorithms, so it is the error of the matrix
/// crates too.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Two sizes that must agree do not.
    #[error("{what}: expected {expected}, found {found}")]
    #[non_exhaustive]
    Shape {
        /// Which size is wrong.
        what: String,
        /// What it should be.
        expected: usize,
        /// What it is.
        found: usize,
    },
    /// The matrix must be square.
    #[error("the matrix must be square, but is {0}×{1}")]
    NotSquare(usize, usize),
    /// The matrix must be invertible over the field of fractions.
    #[error("the matrix is singular")]
    Singular,
    /// A sparse entry, at this row and column counted from 0, lies outside the matrix.
    #[error("the entry at ({0}, {1}) lies outside the matrix")]
    OutOfRange(usize, usize),
    /// A dense matrix of this shape would exceed [`MAX_DENSE_ENTRIES`].
    #[error("a dense {0}×{1} matrix is too large: the limit is {MAX_DENSE_ENTRIES} entries, and it needs at least {size}", size = as_words(*.0, *.1))]
    TooLarge(usize, usize),
    /// A stage was refused before it began, as it would not fit the [`Budget`](crate::Budget).
    #[error("not enough memory: {what} needs {}, but {} is available", estimate(*needed), amount(*available))]
    #[non_exhaustive]
    Memory {
        /// What the memory is for.
        what: String,
        /// An estimate, in bytes.
        needed: u64,
        /// What the budget has left, in bytes.
        available: u64,
    },
    /// A stage was stopped, as it had grown to nearly all of the [`Budget`](crate::Budget).
    #[error("not enough memory: the job needs more than {}, reached in the stage `{stage}`", amount(*held))]
    #[non_exhaustive]
    Outgrown {
        /// The stage, as the [`Observer`](crate::Observer) knows it.
        stage: String,
        /// The bytes in use by then.
        held: u64,
    },
    /// The [`Observer`](crate::Observer) asked to stop.
    #[error("cancelled")]
    Cancelled,
    /// An executor failed, or a task, a result or a checkpoint was refused.
    #[error("{0}")]
    Tasks(String),
}

/// The size of a matrix of machine words.
fn as_words(rows: usize, cols: usize) -> String {
    amount(
        (rows.max(1) as u64)
            .saturating_mul(cols.max(1) as u64)
            .saturating_mul(8),
    )
}

/// `about 8.2 GB`, for an estimate that saturates.
fn estimate(bytes: u64) -> String {
    format!(
        "{} {}",
        if bytes == u64::MAX {
            "more than"
        } else {
            "about"
        },
        amount(bytes)
    )
}

/// `8.2 GB`.
fn amount(bytes: u64) -> String {
    ByteSize(bytes).display().si().to_string()
}

impl Error {
    /// Whether the job is refused for its size alone.
    pub fn is_too_large(&self) -> bool {
        matches!(
            self,
            Self::TooLarge(..) | Self::Memory { .. } | Self::Outgrown { .. }
        )
    }
}

/// Fails with [`Error::Shape`] unless the sizes agree.
pub fn check_same(what: &str, expected: usize, found: usize) -> Result<(), Error> {
    if expected == found {
        Ok(())
    } else {
        Err(Error::Shape {
            what: what.into(),
            expected,
            found,
        })
    }
}
