//! A nonsingular integer matrix, ready for any number of right-hand sides on either side.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use hermith_matrix::internal::sample_places;
use hermith_matrix::{Error, Matrix, RankProfile, Solution};
use hermith_ring::{BezoutDomain, Integers};
use hermith_runtime::Context;
use hermith_runtime::internal::Thresholds;
use num_bigint::BigInt;
use num_traits::One;
use rayon::prelude::*;

use super::search::{Fractions, solve_group, solve_integral_group};
use super::system::{Side, System};
use crate::bound::cholesky::log_det_bound;
use crate::elimination::echelon::Echelon;
use crate::fraction_free::FractionFree;
use crate::prepared::Prepared;
use crate::reconstruction::draw_weight;
use crate::tuning::Tuning;
use crate::word::gemm::TILE_ROWS;

/// A way to solve integer systems.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Solving {
    /// By p-adic lifting.
    Lifting,
    /// By fraction-free elimination.
    FractionFree,
}

impl Solving {
    /// The faster for the minors of `a`.
    pub fn for_matrix(a: &Matrix<BigInt>, thresholds: Thresholds) -> Self {
        let order = a.rows().min(a.cols());
        let bits = mean_bits(a.entries().len(), |k| &a.entries()[k]);
        Self::for_size(order, bits, thresholds)
    }

    /// The faster for the submatrix of `a` on this `profile`.
    pub(crate) fn for_minor(
        a: &Matrix<BigInt>,
        profile: &RankProfile,
        thresholds: Thresholds,
    ) -> Self {
        let r = profile.rank();
        let bits = mean_bits(r * r, |k| &a[(profile.rows[k / r], profile.cols[k % r])]);
        Self::for_size(r, bits, thresholds)
    }

    /// The faster at this order, for entries of so many `bits` on average.
    pub fn for_size(order: usize, bits: u64, thresholds: Thresholds) -> Self {
        if bits > order as u64 * Tuning::of(thresholds).fraction_free_bits {
            Self::FractionFree
        } else {
            Self::Lifting
        }
    }
}

/// The mean length of so many entries, roughly.
fn mean_bits<'a>(count: usize, entry: impl Fn(usize) -> &'a BigInt) -> u64 {
    /// It is taken from about so many, or from all.
    const SAMPLE: usize = 500;
    let sample = sample_places(count, SAMPLE);
    let taken = sample.len().max(1) as u64;
    sample.map(|k| entry(k).bits()).sum::<u64>() / taken
}

/// A nonsingular integer matrix, ready to be solved against.
#[derive(Debug)]
pub struct Solver {
    pub(crate) a: Prepared,
    /// An elimination modulo the prime of the lifting, on whose profile the matrix lies.
    pub(crate) echelon: Echelon,
    pub(crate) tuning: &'static Tuning,
    pub(crate) method: Solving,
    decomposition: OnceLock<FractionFree>,
    /// A bound on log₂ of the magnitude of the determinant.
    bound: OnceLock<f64>,
    /// Another, which the caller has vouched for.
    given_bound: f64,
    /// The inverse modulo the prime.
    inverse: OnceLock<Matrix<f64>>,
    /// One for each side.
    systems: [OnceLock<System>; 2],
}

impl Solver {
    /// `a` is the submatrix on the profile of `echelon`.
    pub(crate) fn new(a: Prepared, echelon: Echelon, method: Solving, context: &Context) -> Self {
        Self {
            a,
            echelon,
            tuning: Tuning::of(context.thresholds()),
            method,
            decomposition: OnceLock::new(),
            bound: OnceLock::new(),
            given_bound: context.minor_bits(),
            inverse: OnceLock::new(),
            systems: Default::default(),
        }
    }

    /// The matrix.
    #[inline]
    pub fn matrix(&self) -> &Prepared {
        &self.a
    }

    /// The solution for the rows of `b`, over a multiple of `hint` > 0.
    ///
    /// A hint that holds most of the denominator halves the work.
    pub fn solve(
        &self,
        side: Side,
        b: &Matrix<BigInt>,
        hint: &BigInt,
        context: &mut Context,
    ) -> Result<Solution<BigInt>, Error> {
        if b.entries().is_empty() {
            return Ok(Solution {
                numerators: b.clone(),
                denominator: hint.clone(),
            });
        }
        if let Some(decomposition) = self.decomposition(context)? {
            let x = decomposition.solve(side, b, context.monitor())?;
            return Ok(over_multiple_of(hint, x));
        }
        let system = self.system(side, context)?;
        let hint = if hint.is_one() && b.rows() >= self.tuning.hinted_rows {
            likely_denominator(system, b, context)?
        } else {
            hint.clone()
        };
        let solve = |b: &[BigInt], context: &mut Context| solve_group(system, b, &hint, context);
        let x = by_groups(system, b.entries(), context, &solve)?;
        Ok(Solution {
            numerators: Matrix::from_vec(b.rows(), b.cols(), x.numerators)?,
            denominator: hint * x.extra,
        })
    }

    /// The solution for the rows of `b`, which the caller knows to be integral.
    pub fn solve_integral(
        &self,
        side: Side,
        b: &Matrix<BigInt>,
        context: &mut Context,
    ) -> Result<Matrix<BigInt>, Error> {
        if b.entries().is_empty() {
            return Ok(b.clone());
        }
        if let Some(decomposition) = self.decomposition(context)? {
            return decomposition.solve_integral(side, b, context.monitor());
        }
        let system = self.system(side, context)?;
        let solve = |b: &[BigInt], context: &mut Context| {
            solve_integral_group(system, b, context.monitor())
        };
        let x = by_groups(system, b.entries(), context, &solve)?;
        Matrix::from_vec(b.rows(), b.cols(), x.numerators)
    }

    /// A bound on log₂|det|. Unless one is known, it is the tight one if Hadamard's exceeds
    /// `enough`.
    pub(crate) fn log_det_bound(&self, enough: f64) -> f64 {
        let own = get_or_make(&self.bound, || log_det_bound(&self.a, enough, self.tuning));
        own.min(self.given_bound)
    }

    /// The fraction-free decomposition, if that is the method. It is made on first use.
    pub(crate) fn decomposition(&self, context: &Context) -> Result<Option<&FractionFree>, Error> {
        if self.method == Solving::FractionFree && self.decomposition.get().is_none() {
            let made = FractionFree::new(self.a.to_matrix(), context.monitor())?;
            self.decomposition.get_or_init(|| made);
        }
        Ok(self.decomposition.get())
    }

    /// The layout for this side, made on first use if the budget allows it.
    fn system(&self, side: Side, context: &Context) -> Result<&System, Error> {
        let slot = &self.systems[side as usize];
        if let Some(system) = slot.get() {
            return Ok(system);
        }
        let modulus = self.echelon.format;
        let bytes = System::bytes(&self.a, modulus, self.tuning);
        let what = || format!("lifting at order {}", self.a.small.rows());
        context.monitor().budget().check(bytes, what)?;
        let inverse = get_or_make(&self.inverse, || self.echelon.inverse_of_minor());
        let make = || System::new(&self.a, inverse, side, modulus, self.tuning);
        Ok(get_or_make(slot, make))
    }
}

/// The same solution, over a multiple of the `hint`.
fn over_multiple_of(hint: &BigInt, x: Solution<BigInt>) -> Solution<BigInt> {
    let factor = hint / Integers.gcd(hint, &x.denominator);
    if factor.is_one() {
        return x;
    }
    Solution {
        numerators: x.numerators.map(|x| x * &factor),
        denominator: x.denominator * factor,
    }
}

/// The value in `slot`, which is made outside its lock.
///
/// The work is parallel, so a thread that waits for a part of it may be given a job that asks for
/// the same slot. Under the lock, it would wait for itself.
fn get_or_make<T>(slot: &OnceLock<T>, make: impl FnOnce() -> T) -> &T {
    slot.get().unwrap_or_else(|| {
        let value = make();
        slot.get_or_init(|| value)
    })
}

/// The denominator of the solution for a random combination of the rows of `b`. It is usually most
/// of their common denominator.
fn likely_denominator(
    system: &System,
    b: &Matrix<BigInt>,
    context: &mut Context,
) -> Result<BigInt, Error> {
    let weights = Matrix::from_fn(1, b.rows(), |_, _| BigInt::from(draw_weight(context)));
    let combination = weights.mul(&Integers, b)?;
    Ok(solve_group(system, combination.entries(), &BigInt::ONE, context)?.extra)
}

/// Solves for one group of rows of B.
type GroupSolver<'a> = dyn Fn(&[BigInt], &mut Context) -> Result<Fractions, Error> + Sync + 'a;

/// Runs `solve` on groups of the rows `b` in parallel, each with its own context.
fn by_groups(
    system: &System,
    b: &[BigInt],
    context: &mut Context,
    solve: &GroupSolver<'_>,
) -> Result<Fractions, Error> {
    let size = group_rows(b.len() / system.n, system.tuning) * system.n;
    if b.len() <= size {
        return solve(b, context);
    }
    let groups: Vec<_> = b.chunks(size).map(|rows| (rows, context.fork())).collect();
    let total = groups.len();
    let finished = AtomicUsize::new(0);
    let solve_and_report = |(rows, mut context): (&[BigInt], Context)| {
        let solved = solve(rows, &mut context)?;
        let done = finished.fetch_add(1, Ordering::Relaxed) + 1;
        context.monitor().step("solving", done, total)?;
        Ok(solved)
    };
    let one_by_one = groups.into_par_iter().with_max_len(1);
    let solved: Result<_, Error> = one_by_one.map(solve_and_report).collect();
    Ok(over_common_denominator(solved?, b.len()))
}

/// The size of a group, among so many `rows`: whole tiles, for about an even number of groups.
///
/// It ignores the number of threads, on which the random choices must not depend.
fn group_rows(rows: usize, tuning: &Tuning) -> usize {
    let groups = rows.div_ceil(tuning.group_rows).next_multiple_of(2).max(1);
    rows.div_ceil(groups).max(1).next_multiple_of(TILE_ROWS)
}

/// The `groups`, of so many `entries` in all, one below another.
fn over_common_denominator(groups: Vec<Fractions>, entries: usize) -> Fractions {
    let mut extra = BigInt::ONE;
    for group in &groups {
        extra = Integers.lcm(&extra, &group.extra);
    }
    let mut numerators = Vec::with_capacity(entries);
    for group in groups {
        let factor = &extra / group.extra;
        if factor.is_one() {
            numerators.extend(group.numerators);
        } else {
            numerators.extend(group.numerators.into_iter().map(|x| x * &factor));
        }
    }
    Fractions { numerators, extra }
}
