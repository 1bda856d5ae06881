//! Why a job gave no result.

use std::error::Error;
use std::path::Path;

/// A message for the user; the command then exits with status 2.
pub type Failure = Box<dyn Error + Send + Sync>;

/// A failure with more words round it. The cause keeps its type.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
struct Explained {
    message: String,
    #[source]
    cause: Failure,
}

/// What messages call a file.
pub fn name_of(path: &Path) -> String {
    if path == Path::new("-") {
        "standard input".into()
    } else {
        path.display().to_string()
    }
}

/// Names the file in a failure that it caused.
pub fn blame<E: Into<Failure>>(path: &Path) -> impl Fn(E) -> Failure {
    let name = name_of(path);
    move |cause| {
        let cause = cause.into();
        Explained {
            message: format!("{name}: {cause}"),
            cause,
        }
        .into()
    }
}

/// Whether the job was refused for its size alone.
pub fn is_too_large(failure: &(dyn Error + 'static)) -> bool {
    let cause = match (failure.downcast_ref(), failure.downcast_ref()) {
        (Some(hermith::Error::Matrix(cause)), _) | (_, Some(hermith::io::Error::Matrix(cause))) => {
            Some(cause)
        }
        _ => failure.downcast_ref::<hermith::matrix::Error>(),
    };
    cause.is_some_and(|cause| cause.is_too_large()) || failure.source().is_some_and(is_too_large)
}

/// Adds to a refusal for size what would be `cheaper`.
pub fn advise(cause: Failure, cheaper: &str) -> Failure {
    if !is_too_large(&*cause) {
        return cause;
    }
    Explained {
        message: format!("{cause}; {cheaper}"),
        cause,
    }
    .into()
}
