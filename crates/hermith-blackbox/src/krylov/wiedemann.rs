//! Minimal polynomial, rank and determinant of a black box (Wiedemann, 1986).
//!
//! The sequence uᵀ·Bᵏ·v, for random u and v, has a generator that divides the minimal polynomial of
//! B and equals it with probability at least 1 − 2n/p. It takes 2n products and O(n) memory.

use std::collections::HashSet;

use hermith_forms::{Algorithm, Computed, Error, Options};
use hermith_matrix::Error as StepError;
use hermith_modular::internal::Remaindering;
use hermith_ring::{BezoutDomain, BigInt, Polynomial, Polynomials, PrimeField, Ring};

use super::boxes::{BlackBox, wide};
use super::random::Primes;
use super::sequence::projected_polynomial;
use super::tasks::{Job, Operator, Task};
use crate::risk::{monte_carlo, trials};

/// Asks for the vectors of one sequence on each thread.
fn check_memory(a: &dyn BlackBox, options: &Options) -> Result<(), StepError> {
    /// Measured: the vectors, the recurrence, and the transforms of the Toeplitz products.
    const BYTES_PER_LINE: u64 = 128;
    let lines = (a.rows() as u64).saturating_add(a.cols() as u64);
    let bytes = lines.saturating_mul(BYTES_PER_LINE * rayon::current_num_threads() as u64);
    options.monitor.budget().check(bytes, || {
        format!("a black box of {}×{}", a.rows(), a.cols())
    })
}

/// The order of a square box.
fn order(a: &dyn BlackBox) -> Result<usize, Error> {
    if a.rows() == a.cols() {
        Ok(a.rows())
    } else {
        Err(StepError::NotSquare(a.rows(), a.cols()).into())
    }
}

/// The minimal polynomial of a square black box modulo any prime.
///
/// It is the lcm of several projections. Each misses one of the at most n irreducible factors with
/// probability at most 1 − (1 − 1/p)². A result of degree n is certain.
///
/// # Errors
/// If the box is not square, ε is 0, or the monitor cancels.
pub fn minimal_polynomial(
    a: &dyn BlackBox,
    field: &PrimeField,
    options: &Options,
) -> Result<Computed<Polynomial<u64>>, Error> {
    let n = order(a)?;
    let options = monte_carlo(options, "Wiedemann's")?;
    check_memory(a, &options)?;
    let ring = Polynomials::new(*field);
    let mut context = options.context();
    let p = field.prime() as f64;
    let miss = 2.0 / p - 1.0 / (p * p);
    let count = trials(miss, options.epsilon / n.max(1) as f64)?;
    let mut found = ring.one();
    for trial in 0..count {
        let factor = projected_polynomial(field, n, n, |x| a.apply(field, x), &mut context)?;
        found = ring.lcm(&found, &ring.polynomial(factor));
        options.monitor.step("minimal polynomial", trial, count)?;
        if found.degree() == Some(n) {
            return Ok(Computed::new(found, Algorithm::Wiedemann));
        }
    }
    let error = n as f64 * miss.powi(count as i32);
    Ok(Computed::new(found, Algorithm::Wiedemann).with_error(error))
}

/// The rank of a black box over Q. It is never too large, and full rank is certain.
///
/// A trial falls short only if its prime divides a given minor, its preconditioner lies on a
/// hypersurface of degree 3r², or its projection misses one of r eigenvalues.
///
/// # Errors
/// If ε is 0, or the monitor cancels.
pub fn rank(a: &dyn BlackBox, options: &Options) -> Result<Computed<usize>, Error> {
    let options = monte_carlo(options, "Wiedemann's")?;
    check_memory(a, &options)?;
    wide(a, |a| rank_of_wide(a, &options))
}

/// The greatest of enough trials, for a box with no more rows than columns.
fn rank_of_wide(a: &dyn BlackBox, options: &Options) -> Result<Computed<usize>, Error> {
    let shortfall = chance_of_shortfall(a);
    let count = trials(shortfall, options.epsilon)?;
    let mut context = options.context();
    let operator = Operator::Given(a);
    let shared = context.share(&operator);
    let mut rank = 0;
    // One trial alone first, as it settles a matrix of full rank.
    for size in [1, count - 1] {
        if rank == a.rows() {
            break;
        }
        let tasks = Task::at_random_primes(Job::Rank, size, &mut context);
        for found in shared.spread("rank", &tasks)?.into_iter().flatten() {
            rank = rank.max(found[0] as usize);
        }
    }
    let error = if rank == a.rows() {
        0.0
    } else {
        shortfall.powi(count as i32)
    };
    Ok(Computed::new(rank, Algorithm::Wiedemann).with_error(error))
}

/// A bound on the probability that one trial falls short, for a box with no more rows than columns.
fn chance_of_shortfall(a: &dyn BlackBox) -> f64 {
    let m = a.rows() as f64;
    let bad_prime = Primes::LARGE.chance_of_dividing(m * a.norm_bits() as f64);
    // 3m²/p for the preconditioner, and 2m/p for the projection.
    let bad_choices = (3.0 * m + 2.0) * m / Primes::LARGE.least();
    bad_prime + bad_choices
}

/// The determinant of a square black box, proved: its residues are certain, and are taken past the
/// bound 2^(n·b).
///
/// # Errors
/// If the box is not square, its vectors do not fit the memory, or the monitor cancels.
pub fn det(a: &dyn BlackBox, options: &Options) -> Result<Computed<BigInt>, Error> {
    let n = order(a)?;
    if n == 0 {
        return Ok(Computed::new(BigInt::ONE, Algorithm::Wiedemann));
    }
    check_memory(a, options)?;
    // The sign takes two bits.
    let bits = n as u64 * a.norm_bits() + 2;
    let count = bits.div_ceil(Primes::LARGE.sure_bits().into()) as usize;
    let mut context = options.context();
    let operator = Operator::Given(a);
    let shared = context.share(&operator);
    let mut drawn = HashSet::new();
    let mut residues = Remaindering::new(1);
    // A prime at which the preconditioning fails is replaced in the next round.
    while residues.prime_count() < count {
        let mut tasks = Vec::new();
        while residues.prime_count() + tasks.len() < count {
            let field = Primes::LARGE.draw(&mut context);
            if drawn.insert(field.prime()) {
                tasks.push(Task::new(Job::Determinant, &field, &mut context));
            }
        }
        for (task, found) in tasks.iter().zip(shared.spread("determinant", &tasks)?) {
            if let Some(residue) = found {
                residues.push(task.prime, &residue);
            }
        }
    }
    let det = residues.lift().values.remove(0);
    Ok(Computed::new(det, Algorithm::Wiedemann))
}
