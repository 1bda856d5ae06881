//! Minimal polynomial, rank and determinant of a black box (Wiedemann, 1986).
//!
//! The sequence uᵀ·Bᵏ·v, for random u and v, has a generator that divides the minimal polynomial of B
//! and equals it with probability at least 1 − 2n/p. It takes 2n products and O(n) memory.

use std::collections::HashSet;

use hermith_forms::{Algorithm, Computed, Error, Options};
use hermith_matrix::Error as StepError;
use hermith_modular::{Context, chinese_remainder};
use hermith_ring::{BezoutDomain, BigInt, Polynomial, Polynomials, PrimeField, Ring};

use crate::BlackBox;
use crate::berlekamp_massey::Recurrence;
use crate::boxes::wide;
use crate::preconditioner::{nonzero_spectrum, variables};
use crate::random::{Primes, monte_carlo, trials, vector};
use crate::tasks::{Job, Operator, Task};

pub(crate) fn dot(field: &PrimeField, u: &[u64], v: &[u64]) -> u64 {
    let sum = |(u, v): (&[u64], &[u64])| {
        u.iter()
            .zip(v)
            .map(|(&x, &y)| u128::from(x) * u128::from(y))
            .sum::<u128>()
            % u128::from(field.prime())
    };
    let safe = 1 << (128 - 2 * (field.prime().ilog2() + 1)).min(20);
    u.chunks(safe)
        .zip(v.chunks(safe))
        .fold(0, |all, part| field.add(&all, &(sum(part) as u64)))
}

/// The generator of one random projection of an operator whose minimal polynomial has at most this degree.
pub(crate) fn projected_polynomial(
    field: &PrimeField,
    n: usize,
    degree: usize,
    apply: impl Fn(&[u64]) -> Vec<u64>,
    context: &mut Context,
) -> Result<Vec<u64>, StepError> {
    let (u, mut v, mut recurrence) = (
        vector(field, n, context),
        vector(field, n, context),
        Recurrence::new(field),
    );
    for k in 0..2 * degree {
        if k % 64 == 63 {
            context
                .monitor()
                .step("Wiedemann sequence", k, 2 * degree)?;
        }
        recurrence.push(dot(field, &u, &v));
        v = apply(&v);
    }
    Ok(recurrence.generator())
}

/// Asks for the vectors of one sequence on each thread.
fn check_memory(a: &dyn BlackBox, options: &Options) -> Result<(), StepError> {
    // Measured: the vectors, the recurrence, and the transforms of the Toeplitz products.
    const BYTES_PER_LINE: u64 = 128;
    let lines = (a.rows() as u64).saturating_add(a.cols() as u64);
    let bytes = lines.saturating_mul(BYTES_PER_LINE * rayon::current_num_threads() as u64);
    options.monitor.budget().check(bytes, || {
        format!("a black box of {}×{}", a.rows(), a.cols())
    })
}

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
    let (miss, mut found) = (2.0 / p - 1.0 / (p * p), ring.one());
    let count = trials(miss, options.epsilon / n.max(1) as f64)?;
    for trial in 0..count {
        found = ring.lcm(
            &found,
            &ring.polynomial(projected_polynomial(
                field,
                n,
                n,
                |x| a.apply(field, x),
                &mut context,
            )?),
        );
        options.monitor.step("minimal polynomial", trial, count)?;
        if found.degree() == Some(n) {
            return Ok(Computed::new(found, Algorithm::Wiedemann));
        }
    }
    Ok(Computed::new(found, Algorithm::Wiedemann).with_error(n as f64 * miss.powi(count as i32)))
}

/// One trial for the rank of a box with no more rows than columns.
pub(crate) fn rank_modulo(
    a: &dyn BlackBox,
    field: &PrimeField,
    context: &mut Context,
) -> Result<usize, StepError> {
    let point = vector(field, variables(a), context);
    let (spectrum, _) = nonzero_spectrum(a, field, &point, a.rows(), context)?;
    Ok(spectrum.len() - 1)
}

/// The determinant modulo a large prime, unless the preconditioning keeps failing.
pub(crate) fn det_modulo(
    a: &dyn BlackBox,
    field: &PrimeField,
    context: &mut Context,
) -> Result<Option<u64>, StepError> {
    // Each fails with probability below 3n²/p.
    const POINTS: usize = 8;
    let n = a.rows();
    for _ in 0..POINTS {
        let point = vector(field, variables(a), context);
        let scale = point[..n].iter().fold(1, |all, d| field.mul(&all, d));
        let (spectrum, singular) = nonzero_spectrum(a, field, &point, n, context)?;
        if scale != 0 && (singular || spectrum.len() == n + 1) {
            let value = if singular {
                0
            } else {
                field.quotient(&spectrum[0], &scale)
            };
            return Ok(Some(if n % 2 == 1 { field.neg(&value) } else { value }));
        }
    }
    Ok(None)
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
    let m = a.rows().min(a.cols());
    let mut context = options.context();
    let mut rank = 0;
    let short = Primes::LARGE.chance_of_dividing(m as f64 * a.norm_bits() as f64)
        + (3.0 * m as f64 + 2.0) * m as f64 / 2f64.powi(61);
    let count = trials(short, options.epsilon)?;
    // One trial alone first, as it settles a matrix of full rank.
    for size in [1, count - 1] {
        let trial = |_| Task::new(Job::Rank, &Primes::LARGE.draw(&mut context), &mut context);
        let tasks: Vec<Task> = (0..if rank < m { size } else { 0 }).map(trial).collect();
        let found = wide(a, |a| context.spread("rank", &Operator::Given(a), &tasks))?;
        rank = found
            .into_iter()
            .flatten()
            .fold(rank, |rank, found| rank.max(found[0] as usize));
    }
    Ok(
        Computed::new(rank, Algorithm::Wiedemann).with_error(if rank == m {
            0.0
        } else {
            short.powi(count as i32)
        }),
    )
}

/// The determinant of a square black box, proved: its residues are certain, and are taken past the bound 2^(n·b).
///
/// # Errors
/// If the box is not square, its vectors do not fit the memory, or the monitor cancels.
pub fn det(a: &dyn BlackBox, options: &Options) -> Result<Computed<BigInt>, Error> {
    let n = order(a)?;
    if n == 0 {
        return Ok(Computed::new(BigInt::ONE, Algorithm::Wiedemann));
    }
    check_memory(a, options)?;
    // Each prime gives 61 bits, and the sign takes two.
    let count = (n as u64 * a.norm_bits() + 2).div_ceil(61) as usize;
    let mut context = options.context();
    let mut drawn = HashSet::new();
    let mut residues = Vec::new();
    // A prime at which the preconditioning fails is replaced in the next round.
    while residues.len() < count {
        let mut tasks = Vec::new();
        while residues.len() + tasks.len() < count {
            let field = Primes::LARGE.draw(&mut context);
            if drawn.insert(field.prime()) {
                tasks.push(Task::new(Job::Determinant, &field, &mut context));
            }
        }
        let found = context
            .spread("determinant", &Operator::Given(a), &tasks)?
            .into_iter()
            .zip(&tasks);
        residues.extend(found.filter_map(|(det, task)| Some((det?[0].into(), task.prime.into()))));
    }
    let (det, _) = chinese_remainder(&residues).expect("distinct primes");
    Ok(Computed::new(det, Algorithm::Wiedemann))
}
