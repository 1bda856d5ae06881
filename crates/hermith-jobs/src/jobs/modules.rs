//! The jobs over K\[x\] that take a shift.

use std::time::Instant;

use hermith::forms::internal::{Work, lll_needs_integers};
use hermith::internal::routed;
use hermith::io::Syntax;
use hermith::polymat::{self, PolynomialMatrix};
use hermith::ring::{Field, Polynomials};

use crate::algebra::answers::{Provenance, matrices, timed};
use crate::algebra::plain_operands::Plain;
use crate::error::{Error, Result};
use crate::input::saved::Saved;
use crate::job::Job;
use crate::problem::Problem;
use crate::response::{Part, Response};
use crate::value::{Grid, Value};

/// Whether the problem is one of these.
pub(crate) fn serves(problem: &Problem<'_>) -> bool {
    problem.shift.is_some()
        || matches!(problem.job, Job::Popov | Job::WeakPopov | Job::Approximant)
        || problem.saved.is_some_and(Saved::is_of_module)
}

/// The refusal of a ring other than K\[x\].
pub(crate) fn wrong_ring(problem: &Problem<'_>) -> Error {
    let what = match problem.job {
        Job::Kernel | Job::Image => "`--shift`",
        Job::Verify => "the check of a basis",
        Job::WeakPopov => Job::Popov.name(),
        job => job.name(),
    };
    Error::new(format!(
        "{what} is for polynomials over a field, such as GF(p)[x] and Q[x]; give one with `--ring`"
    ))
}

pub(crate) fn run<K: Field + Syntax>(operands: &Plain<'_, Polynomials<K>>) -> Result<Response> {
    let problem = operands.problem;
    let mut response = problem.response(operands.a.shape());
    match problem.job {
        Job::Popov | Job::WeakPopov => popov(operands, &mut response)?,
        _ => basis(operands, &mut response)?,
    }
    describe(problem, &mut response);
    Ok(response)
}

/// Adds what a check of a saved basis or Popov form must know.
pub(crate) fn describe(problem: &Problem<'_>, response: &mut Response) {
    use Job::{Approximant, Image, Kernel, Popov, WeakPopov};
    if matches!(
        problem.job,
        Popov | WeakPopov | Kernel | Image | Approximant
    ) {
        response.detail("job", Value::Word(problem.job.name().into()));
    }
    if let Some(shift) = problem.shift {
        let weights = shift.iter().map(|&weight| Value::Label(weight));
        response.detail("shift", Value::List(weights.collect()));
    }
    if let Some(order) = problem.order {
        response.detail("order", order.into());
    }
}

/// The shift that is given, or else a zero for each place of the job's vectors.
pub(super) fn shift_or_zeros(
    job: Job,
    given: Option<&[i64]>,
    (rows, cols): (usize, usize),
) -> Vec<i64> {
    let len = if job == Job::Image { rows } else { cols };
    given.map_or_else(|| vec![0; len], <[_]>::to_vec)
}

fn popov<K: Field + Syntax>(
    operands: &Plain<'_, Polynomials<K>>,
    response: &mut Response,
) -> Result<()> {
    let Plain { ring, problem, .. } = *operands;
    let a = operands.dense(&operands.a, Work::popov(problem.options))?;
    let shift = shift_or_zeros(problem.job, problem.shift, operands.a.shape());
    let start = Instant::now();
    let form = match problem.job {
        Job::WeakPopov => polymat::shifted_weak_popov(ring, &a, &shift, problem.options)?,
        _ => polymat::shifted_popov(ring, &a, &shift, problem.options)?,
    };
    let provenance = Provenance::since(start, form.algorithm);
    provenance.found(form.pivots.len(), ()).record(response);
    let parts = matrices(ring, &["P", "U"], &mut [Some(form.p), form.u]);
    response.parts.extend(parts);
    Ok(())
}

/// The Popov basis of a kernel, of an image or of approximants.
fn basis<K: Field + Syntax>(
    operands: &Plain<'_, Polynomials<K>>,
    response: &mut Response,
) -> Result<()> {
    let Plain { ring, problem, .. } = *operands;
    let options = problem.options;
    if options.lll {
        return Err(lll_needs_integers().into());
    }
    let a = operands.dense(&operands.a, Work::COPY)?;
    let shift = shift_or_zeros(problem.job, problem.shift, operands.a.shape());
    let (vectors, provenance) = match (problem.job, problem.order) {
        (Job::Kernel, _) => timed(|| polymat::kernel_basis(ring, &a, &shift, options))?,
        (Job::Image, _) => timed(|| polymat::column_basis(ring, &a, &shift, options))?,
        (_, Some(order)) => timed(|| polymat::approximant_basis(ring, &a, order, &shift, options))?,
        (_, None) => return Err(Error::new("approximant needs `--order`")),
    };
    // Approximants do not show the rank, so it is more work.
    let wants_rank = problem.always_rank || problem.job != Job::Approximant;
    let rank = wants_rank
        .then(|| rank_of(operands, problem.job, &vectors))
        .transpose()?;
    provenance.found(rank, ()).record(response);
    response
        .parts
        .push(Part::matrix("basis", Grid::dense(ring, vectors)));
    Ok(())
}

/// The rank of A, for which the job has given this `basis`.
pub(super) fn rank_of<K: Field + Syntax>(
    operands: &Plain<'_, Polynomials<K>>,
    job: Job,
    basis: &PolynomialMatrix<K>,
) -> Result<usize> {
    match job {
        Job::Kernel => Ok(basis.cols().saturating_sub(basis.rows())),
        Job::Image => Ok(basis.rows()),
        _ => {
            let options = operands.problem.options.inner(false).with_epsilon(0.0);
            let a = operands.dense(&operands.a, Work::RANK)?;
            Ok(hermith::forms::rank(operands.ring, &a, &routed::<Polynomials<K>>(&options))?.value)
        }
    }
}
