//! Which function does which job.

use super::{invariants, lattices, systems, verify};
use crate::algebra::answers::LatticeOperation::{Contains, Equal, Intersection, Saturation, Sum};
use crate::algebra::traits::{Algebra, Invariants, SmithJobs};
use crate::error::Result;
use crate::job::Job;
use crate::problem::Problem;
use crate::response::{Part, Response};

/// Does a job that every ring has.
pub(crate) fn run(problem: &Problem<'_>, mut operands: Box<dyn Algebra + '_>) -> Result<Response> {
    let mut response = problem.response(operands.shape());
    let out = &mut response;
    let of = &mut *operands;
    match problem.job {
        Job::Hermite => lattices::hermite(problem, of, out)?,
        Job::Solve => systems::solve(of, out)?,
        Job::Kernel => lattices::add_basis(of.kernel()?.record(out), out),
        Job::Image => lattices::add_basis(of.image()?.record(out), out),
        Job::Det => systems::det(problem, of, out)?,
        Job::Saturation => lattices::operate(Saturation, of, out)?,
        Job::LatticeSum => lattices::operate(Sum, of, out)?,
        Job::LatticeIntersection => lattices::operate(Intersection, of, out)?,
        Job::LatticeContains => lattices::operate(Contains, of, out)?,
        Job::LatticeEqual => lattices::operate(Equal, of, out)?,
        Job::Verify => verify::verify(problem, of, out)?,
        Job::Product => out.parts.push(Part::matrix("matrix", of.product()?)),
        Job::TorsionIsomorphic => invariants::torsion_isomorphic(of, out)?,
        Job::Cokernel if problem.generators => invariants::generators(of, out)?,
        Job::Smith
        | Job::Cokernel
        | Job::PrimePowers
        | Job::Divisors
        | Job::Fitting
        | Job::Rank
        | Job::Convert => return add_invariants(problem, operands, response),
        // `dispatch` has done these if the ring is one of theirs.
        job => return Err(job.wrong_ring()),
    }
    Ok(response)
}

/// Does a job that keeps a sparse matrix sparse.
pub(crate) fn run_on_invariants(
    problem: &Problem<'_>,
    a: Box<dyn Invariants + '_>,
) -> Result<Response> {
    let response = problem.response(a.shape());
    add_invariants(problem, a, response)
}

fn add_invariants(
    problem: &Problem<'_>,
    a: Box<dyn Invariants + '_>,
    mut response: Response,
) -> Result<Response> {
    match problem.job {
        Job::Rank => invariants::rank(&*a, &mut response)?,
        Job::Convert => response.parts.extend(a.into_parts()),
        _ => add_from_smith(problem, &*a, &mut response)?,
    }
    Ok(response)
}

/// Does a job that needs only the Smith form.
pub(crate) fn add_from_smith(
    problem: &Problem<'_>,
    a: &dyn SmithJobs,
    out: &mut Response,
) -> Result<()> {
    match problem.job {
        Job::Smith => invariants::smith(a, out),
        Job::Cokernel => invariants::cokernel(a, out),
        Job::PrimePowers => invariants::prime_powers(a, out),
        Job::Divisors => invariants::divisors(a, out),
        Job::Fitting => invariants::fitting(problem, a, out),
        job => Err(job.wrong_ring()),
    }
}
