//! What would be cheaper than a job that does not fit.

use hermith::Algorithm;
use hermith::io::RingName;

use crate::args::Command;

/// For an input that cannot even be read.
pub const FOR_READING: &str = "a matrix that is mostly zero is cheaper as SMS or Matrix Market";

/// For a result that cannot be given.
pub const FOR_RESULT: &str =
    "one part of the result is cheaper than all, and as SMS a sparse matrix stays sparse";

const WITHOUT_TRANSFORMS: &str = "it is cheaper without the transforms";
const INVARIANTS_ONLY: &str = "`rank`, `cokernel`, and `smith` without transforms are cheaper, and keep a sparse matrix sparse";
const MODULO_A_PRIME: &str = "`rank` over a small prime field is cheaper";

fn algorithm(command: &Command) -> Algorithm {
    match command {
        Command::Hermite { input, .. }
        | Command::Solve { input, .. }
        | Command::Kernel(input)
        | Command::Image(input) => input.algorithm,
        Command::Smith { input, .. }
        | Command::Cokernel { input, .. }
        | Command::Divisors(input)
        | Command::Sandpile(input) => input.algorithm,
        Command::Det { algorithm, .. } | Command::Rank { algorithm, .. } => *algorithm,
        Command::Frobenius(input) => input.algorithm,
        _ => Algorithm::Auto,
    }
}

/// For the computation itself.
pub fn for_job(command: &Command, ring: &RingName) -> &'static str {
    match algorithm(command) {
        Algorithm::Auto | Algorithm::Elimination => {
            for_default_route(command, *ring == RingName::Integers)
        }
        Algorithm::Wiedemann => "fewer threads need less, and `rank` skips zero lines",
        _ => "the default algorithm is usually cheaper",
    }
}

fn for_default_route(command: &Command, over_integers: bool) -> &'static str {
    match command {
        Command::Hermite { transforms, .. } | Command::Smith { transforms, .. }
            if transforms.are_wanted() =>
        {
            WITHOUT_TRANSFORMS
        }
        Command::Popov {
            transform: true, ..
        } => WITHOUT_TRANSFORMS,
        Command::Homology(_) => {
            "smaller facets are cheaper, and faces of k + 2 vertices decide the homology up to dimension k"
        }
        Command::Divisors(_) => {
            "the invariants from `smith` are shorter, and the divisors are their products"
        }
        Command::Smith { input, .. }
        | Command::Cokernel { input, .. }
        | Command::Sandpile(input)
            if over_integers =>
        {
            if input.risk.epsilon == 0.0 {
                "a positive epsilon is cheaper than a proof"
            } else {
                "the algorithm `giesbrecht` needs little memory, but much time"
            }
        }
        Command::Det { .. } if over_integers => {
            "`rank` keeps a sparse matrix sparse, and the algorithm `wiedemann` holds only a few vectors"
        }
        Command::Rank { .. } if over_integers => {
            "the algorithm `wiedemann` holds only a few vectors"
        }
        Command::Smith { .. } | Command::Cokernel { .. } | Command::Rank { .. } => MODULO_A_PRIME,
        Command::Convert { .. } => FOR_READING,
        _ => INVARIANTS_ONLY,
    }
}
