//! Why a job gave no result.

use std::error::Error;
use std::path::Path;

use hermith::Algorithm;

use crate::args::Command;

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
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

/// Names the file in a failure that it caused.
pub fn blame<E: Into<Failure>>(path: &Path) -> impl Fn(E) -> Failure {
    let name = name_of(path);
    move |cause| {
        let cause = cause.into();
        Explained { message: format!("{name}: {cause}"), cause }.into()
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

/// Adds to a refusal for size what would be cheaper.
pub fn advise(cause: Failure, command: &Command) -> Failure {
    if !is_too_large(&*cause) {
        return cause;
    }
    Explained { message: format!("{cause}; {}", cheaper(command)), cause }.into()
}

fn cheaper(command: &Command) -> &'static str {
    const SPARSE: &str = "`rank`, `cokernel`, and `smith` without transforms keep a sparse matrix sparse";
    match command {
        Command::Hermite { transforms, .. } if transforms.are_wanted() => {
            "it is cheaper without the transform, and `smith` without transforms keeps a sparse matrix sparse"
        }
        Command::Smith { transforms, .. } if transforms.are_wanted() => {
            "it is cheaper without the transforms, and a sparse matrix then stays sparse"
        }
        Command::Homology(_) => {
            "fewer or smaller facets are cheaper, and those of k + 2 vertices decide the homology up to dimension k"
        }
        Command::Smith { input, .. }
        | Command::Cokernel { input, .. }
        | Command::Divisors(input)
        | Command::Sandpile(input) => match (input.algorithm, input.risk.epsilon) {
            (Algorithm::Auto | Algorithm::Elimination, 0.0) => {
                "over Z, a positive epsilon is cheaper than a proof"
            }
            (Algorithm::Auto | Algorithm::Elimination, _) => {
                "`rank` is cheaper, and over Z the algorithm `giesbrecht` needs little memory but much time"
            }
            _ => "the default algorithm keeps a sparse matrix sparse",
        },
        Command::Rank { algorithm: Algorithm::Wiedemann, .. }
        | Command::Det { algorithm: Algorithm::Wiedemann, .. } => {
            "fewer threads need less, and `rank` skips zero lines"
        }
        Command::Rank { .. } | Command::Det { .. } => {
            "over Z, the algorithm `wiedemann` holds only a few vectors"
        }
        Command::Convert { .. } => "the formats `sms` and `matrix-market` keep a sparse matrix sparse",
        _ => SPARSE,
    }
}
