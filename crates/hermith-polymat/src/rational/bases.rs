//! Popov bases and systems over Q\[x\] from images modulo primes: Las Vegas.
//!
//! For the rows of A, the proof is [that of the Hermite form](super::hermite). For a kernel or for
//! approximants, let N be a [candidate](super::reconstruction), and M the product of its primes.
//!
//! 1. The terms of A·Nᵀ that must vanish are multiples of M. If the coefficients of A and N are too
//!    short to reach M, those terms are zero, and the vectors lie in the module.
//! 2. Modulo a prime, the conditions on a vector can only lose rank. So a kernel over Q is no
//!    larger than the candidate's, and the approximants have no smaller index. That proves the
//!    latter.
//! 3. A kernel basis must be saturated. The monic gcd of the maximal minors of N divides the monic
//!    minor on its pivots, so it keeps its degree at a prime where N equals its image. There it is
//!    1.

use hermith_forms::internal::{Routes, refute};
use hermith_forms::{Algorithm, Error, Options, Solutions};
use hermith_matrix::Matrix;
use hermith_ring::{BigInt, Rationals, Ring};
use num_traits::Signed;

use super::hermite::row_form;
use super::integral::{Integral, Qx};
use super::reconstruction::{Candidate, reconstruct_form};
use super::shape::first_prime;
use super::tasks::Job;
use crate::arithmetic::Arithmetic;
use crate::bases::division::reduce;
use crate::bases::module::Module;
use crate::bases::solve::solve_left;
use crate::crossover::suits_images;
use crate::entries::{Poly, PolynomialMatrix, all_zero, into_rows, rows_of};
use crate::shift::WIDEST_GAP;

type QxMatrix = PolynomialMatrix<Rationals>;

/// The Popov basis of the module, one vector a row; `None` if the default should do without images,
/// or the primes run out.
pub(crate) fn popov_basis(
    ring: &Qx,
    a: &QxMatrix,
    module: Module,
    shift: &[i64],
    options: &Options,
) -> Result<Option<QxMatrix>, Error> {
    if options.algorithm == Algorithm::Auto && !suits_images(a, options) {
        return Ok(None);
    }
    let (integral, _) = Integral::new(a);
    let job = Job::Basis(module, shift.to_vec());
    let found = match module {
        Module::Rows => row_form(&integral, &job, options, |candidate| {
            spans_rows(ring, candidate, a, options)
        })?,
        _ => reconstruct_form(&integral, &job, a.cols(), options, |candidate| {
            Ok(candidate.faithful_primes().next().is_some()
                && vanishes_over_z(candidate, &integral))
        })?,
    };
    if found.is_none() && options.algorithm != Algorithm::Auto {
        return Err(options.outgrown_primes());
    }
    Ok(found.map(|candidate| candidate.over_q(ring)))
}

/// Whether every row of A leaves no remainder modulo the candidate.
fn spans_rows(
    ring: &Qx,
    candidate: &Candidate,
    a: &QxMatrix,
    options: &Options,
) -> Result<bool, Error> {
    let popov = into_rows(candidate.over_q(ring));
    let pivots = Vec::from_iter(candidate.pivots.iter().map(|pivot| pivot.column));
    let mut rests = rows_of(ring, a, false);
    reduce(&Arithmetic::new(ring, options), &mut rests, &popov, &pivots)?;
    Ok(rests.iter().all(|rest| all_zero(rest)))
}

/// Part 1: whether no coefficient of A times the candidate can reach the product of its primes.
fn vanishes_over_z(candidate: &Candidate, a: &Integral) -> bool {
    let sum = |row: &[Vec<BigInt>]| row.iter().flatten().map(Signed::abs).sum::<BigInt>().bits();
    let of_a = a.0.iter_rows().map(sum).max();
    let of_candidate = candidate
        .h
        .entries()
        .iter()
        .flatten()
        .map(BigInt::bits)
        .max();
    let of_primes: u64 = candidate.primes.iter().map(|p| u64::from(p.ilog2())).sum();
    of_a.unwrap_or(0) + of_candidate.unwrap_or(0) <= of_primes
}

/// One X with A·X = B, if there is any, and the Popov basis of the kernel.
pub(crate) struct Found {
    pub(crate) x: Option<QxMatrix>,
    pub(crate) kernel: QxMatrix,
}

/// Those; `None` if the primes run out.
///
/// Let the places of B have far the highest weights. Then the Popov basis of the kernel of
/// \[A | −B\] is \[\[N, 0\], \[Xᵀ, I\]\], exactly if there is a solution.
pub(crate) fn solutions(
    ring: &Qx,
    [a, b]: [&QxMatrix; 2],
    options: &Options,
) -> Result<Option<Found>, Error> {
    let n = a.cols();
    let k = b.cols();
    let system = a.beside(&b.map(|x| ring.neg(x)))?;
    let mut shift = vec![0; n];
    shift.resize(system.cols(), WIDEST_GAP);
    let Some(basis) = popov_basis(ring, &system, Module::Kernel, &shift, options)? else {
        return Ok(None);
    };
    let in_kernel = basis.iter_rows().take_while(|row| all_zero(&row[n..]));
    let nullity = in_kernel.count();
    let lower = nullity..basis.rows();
    let is_solvable = basis.select(lower.clone(), n..n + k) == Matrix::identity(ring, k);
    Ok(Some(Found {
        x: is_solvable.then(|| basis.select(lower, 0..n).transpose()),
        kernel: basis.select(0..nullity, 0..n),
    }))
}

/// The same, with a witness if there is no solution.
pub(super) fn solve(
    routes: &Routes<Qx>,
    ring: &Qx,
    [a, b]: [&QxMatrix; 2],
    options: &Options,
) -> Result<Option<Solutions<Poly<Rationals>>>, Error> {
    // Without a solution the basis for [A | −B] is long, and of no use.
    let witness = if b.cols() == 0 || is_solvable_modulo_a_prime(&a.beside(b)?, a.cols(), options)?
    {
        None
    } else {
        refute(routes, ring, [a, b], options)?
    };
    let no_columns = Matrix::zero(ring, a.rows(), 0);
    let wanted = if witness.is_some() { &no_columns } else { b };
    let Some(Found { x, kernel }) = solutions(ring, [a, wanted], options)? else {
        return Ok(None);
    };
    let x = match (witness, x) {
        (Some(witness), _) => Err(witness),
        (None, Some(x)) => Ok(x),
        (None, None) => Err(refute(routes, ring, [a, b], options)?
            .expect("a system without a solution has a witness")),
    };
    let rank = a.cols() - kernel.rows();
    Ok(Some(Solutions::new(x, kernel, rank)))
}

/// Whether the first `n` columns of an image of the `system` span the others.
fn is_solvable_modulo_a_prime(
    system: &QxMatrix,
    n: usize,
    options: &Options,
) -> Result<bool, Error> {
    let (ring, image) = Integral::new(system).0.image(first_prime());
    let columns = image.transpose();
    let [f, c] = [0..n, n..columns.rows()].map(|rows| columns.select_rows(rows));
    Ok(solve_left(&Arithmetic::new(&ring, options), &f, &c)?
        .solution
        .is_some())
}
