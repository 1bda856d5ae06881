//! What would be cheaper than a job that does not fit.

use hermith::Algorithm;
use hermith::io::RingName;

use crate::job::Job;
use crate::problem::Problem;

/// For an input that cannot even be read.
pub(crate) const FOR_READING: &str =
    "a matrix that is mostly zero is cheaper as SMS or Matrix Market";

/// For the computation itself.
pub(crate) fn for_problem(problem: &Problem<'_>) -> &'static str {
    match problem.options.algorithm {
        // The faces outgrow the memory before any algorithm sees them.
        _ if problem.job.takes_complex() => for_default_route(problem),
        Algorithm::Auto | Algorithm::Elimination => for_default_route(problem),
        Algorithm::Wiedemann => "fewer threads need less, and `rank` skips zero lines",
        _ => "the default algorithm is usually cheaper",
    }
}

fn for_default_route(problem: &Problem<'_>) -> &'static str {
    let over_integers = *problem.ring == RingName::Integers;
    match problem.job {
        _ if problem.options.wants_transform() => "it is cheaper without the transforms",
        _ if problem.products => "it is cheaper without the products",
        _ if problem.generators => "it is cheaper without the generators",
        Job::Homology | Job::Cohomology => {
            "a smaller complex is cheaper, and the cells up to dimension k + 1 decide the homology up to dimension k"
        }
        Job::Divisors => {
            "the invariants from `smith` are shorter, and the divisors are their products"
        }
        Job::Smith | Job::Cokernel | Job::PrimePowers | Job::Sandpile if over_integers => {
            if problem.options.epsilon == 0.0 {
                "a positive epsilon is cheaper than a proof"
            } else {
                "the algorithm `giesbrecht` needs little memory, but much time"
            }
        }
        Job::Det | Job::Rank if over_integers => {
            "the algorithm `wiedemann` holds only a few vectors"
        }
        Job::Smith | Job::Cokernel | Job::PrimePowers | Job::Rank => {
            "`rank` over a small prime field is cheaper"
        }
        Job::Convert => FOR_READING,
        Job::Approximant => "a lower order is cheaper",
        _ if problem.options.lll => "without `--lll`, a sparse matrix stays sparse",
        _ => "`rank`, `cokernel`, and `smith` without transforms are cheaper",
    }
}
