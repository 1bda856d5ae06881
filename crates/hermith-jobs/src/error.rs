//! Why a request gave no response.

use std::fmt::Display;
use std::io;

use hermith::matrix::Error as Stop;

/// Why a request gave no response. The message names the place and the cause.
///
/// In messages and notes, an option stands as the command's flag, in backquotes of its own:
/// `` `--ring Q` ``. So another front end can spell it in its own way.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// What a caller may want to tell apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The job was refused for its size alone.
    TooLarge,
    /// The observer asked to stop.
    Cancelled,
    /// Anything else: mostly bad input, or an option that does not apply.
    Other,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// A refusal with this message.
    #[doc(hidden)]
    pub fn new(message: impl Display) -> Self {
        Self {
            kind: ErrorKind::Other,
            message: message.to_string(),
        }
    }

    /// What kind it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Names the input that caused it.
    pub(crate) fn at(self, name: &str) -> Self {
        Self {
            message: format!("{name}: {}", self.message),
            ..self
        }
    }

    /// Adds to a refusal for size what would be `cheaper`.
    #[doc(hidden)]
    #[must_use]
    pub fn advise(mut self, cheaper: &str) -> Self {
        if self.kind == ErrorKind::TooLarge {
            self.message = format!("{}; {cheaper}", self.message);
        }
        self
    }
}

/// Names the input in an error that it caused.
pub(crate) fn blame<E: Into<Error>>(name: &str) -> impl Fn(E) -> Error {
    move |cause| cause.into().at(name)
}

impl From<Stop> for Error {
    fn from(stop: Stop) -> Self {
        let kind = match stop {
            Stop::Cancelled => ErrorKind::Cancelled,
            _ if stop.is_too_large() => ErrorKind::TooLarge,
            _ => ErrorKind::Other,
        };
        Self {
            kind,
            ..Self::new(stop)
        }
    }
}

impl From<hermith::Error> for Error {
    fn from(error: hermith::Error) -> Self {
        match error {
            hermith::Error::Matrix(stop) => stop.into(),
            other => Self::new(other),
        }
    }
}

impl From<hermith::io::Error> for Error {
    fn from(error: hermith::io::Error) -> Self {
        match error {
            hermith::io::Error::Matrix(stop) => stop.into(),
            other => Self::new(other),
        }
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::new(error)
    }
}
