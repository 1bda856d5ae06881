//! Proved solution of nonsingular integer systems over Q, with any number of right-hand sides.
//!
//! Lifting stops as soon as the answer shows, so the cost follows the size of the answer. A random
//! combination of the entries suggests a denominator d, and N = d·X is read modulo M = pᵗ. Then
//! N·A ≡ d·B modulo M; once both sides are provably smaller than M/2 they are equal.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use hermith_matrix::internal::{check_same, check_square};
use hermith_matrix::{Error, Matrix, Solution, bareiss_solve};
use hermith_ring::internal::long;
use hermith_ring::{BezoutDomain, Integers};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use rayon::prelude::*;

use crate::Context;
use crate::lifting::{Lifting, System};
use crate::minor::Minor;
use crate::prepared::Prepared;
use crate::radix::{Radix, digit_count, from_digits};
use crate::reconstruction::{complete_denominator, conspicuous_fraction};
use crate::word::elimination::Echelon;
use crate::word::gemm::{Packed, View};

const STAGE: &str = "p-adic lifting";

/// On which side of A the unknown stands. Either way, right-hand sides and solutions are rows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    /// X·A = B.
    Left,
    /// A·Xᵀ = Bᵀ.
    Right,
}

/// A nonsingular integer matrix, ready to be solved against.
#[derive(Debug)]
pub struct Solver {
    pub(crate) a: Prepared,
    pub(crate) echelon: Echelon,
    pub(crate) bound: OnceLock<f64>,
    inverse: OnceLock<Matrix<f64>>,
    systems: [OnceLock<System>; 2],
}

impl Solver {
    /// `a` is the submatrix on the profile of `echelon`.
    pub(crate) fn new(a: Prepared, echelon: Echelon) -> Self {
        Self {
            a,
            echelon,
            bound: OnceLock::new(),
            inverse: OnceLock::new(),
            systems: Default::default(),
        }
    }

    /// The matrix.
    pub fn matrix(&self) -> &Prepared {
        &self.a
    }

    fn system(&self, side: Side, context: &Context) -> Result<&System, Error> {
        // Computed outside the locks: the work is parallel, and a waiting thread may be given ours.
        let slot = &self.systems[side as usize];
        if slot.get().is_none() {
            let bytes = System::bytes(&self.a, self.echelon.modulus);
            context.monitor().budget().check(bytes, || {
                format!("lifting at order {}", self.a.small.rows())
            })?;
        }
        Ok(slot.get().unwrap_or_else(|| {
            if self.inverse.get().is_none() {
                let _ = self.inverse.set(self.echelon.inverse_of_minor());
            }
            let (inverse, modulus) = (
                View::of(self.inverse.get().expect("just set")),
                self.echelon.modulus,
            );
            let system = match side {
                Side::Left => System::new(&self.a, false, Packed::new(inverse), modulus),
                Side::Right => System::new(&self.a, true, Packed::transposed(inverse), modulus),
            };
            slot.get_or_init(|| system)
        }))
    }

    /// Runs `solve` on groups of rows of `b` in parallel, each with its own context.
    fn by_groups<T: Send>(
        b: &[BigInt],
        n: usize,
        context: &mut Context,
        solve: impl Fn(&[BigInt], &mut Context) -> Result<T, Error> + Sync,
    ) -> Result<Vec<T>, Error> {
        let rows = b.len() / n;
        let size = rows
            .div_ceil(rows.div_ceil(32).next_multiple_of(2).max(1))
            .next_multiple_of(8)
            .max(8);
        if rows <= size {
            return Ok(vec![solve(b, context)?]);
        }
        let groups: Vec<_> = b
            .chunks(size * n)
            .map(|group| (group, context.fork()))
            .collect();
        let (done, total) = (AtomicUsize::new(0), groups.len());
        let one = |(group, mut context): (&[BigInt], Context)| {
            let solved = solve(group, &mut context)?;
            context
                .monitor()
                .step("solving", done.fetch_add(1, Ordering::Relaxed) + 1, total)?;
            Ok(solved)
        };
        groups.into_par_iter().with_max_len(1).map(one).collect()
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
        let system = self.system(side, context)?;
        let groups = Self::by_groups(b.entries(), system.n, context, |b, context| {
            let bits = (system.n as u64 + 1) * system.growth
                + b.iter().map(BigInt::bits).max().unwrap_or(0);
            let (mut lifting, most) = (Lifting::new(system, b), digit_count(bits, system.modulus));
            while !lifting.is_exact() {
                assert!(
                    lifting.digits.len() <= 2 * most + 8,
                    "the solution is integral"
                );
                context.monitor().step(STAGE, lifting.digits.len(), most)?;
                lifting.step(None);
            }
            Ok(from_digits(&lifting.digits, b.len(), system.modulus, None))
        })?;
        Matrix::from_vec(b.rows(), b.cols(), groups.into_iter().flatten().collect())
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
        let system = self.system(side, context)?;
        let mut hint = hint.clone();
        if hint.is_one() && b.rows() > 2 {
            let weights = Matrix::from_fn(1, b.rows(), |_, _| BigInt::from(context.draw(1, 255)));
            hint = solve_group(system, weights.mul(&Integers, b)?.entries(), &hint, context)?.1;
        }
        let groups = Self::by_groups(b.entries(), system.n, context, |b, context| {
            solve_group(system, b, &hint, context)
        })?;
        let extra = groups
            .iter()
            .fold(BigInt::ONE, |all, group| Integers.lcm(&all, &group.1));
        let mut numerators = Vec::with_capacity(b.entries().len());
        for (values, own) in groups {
            let factor = &extra / own;
            numerators.extend(
                values
                    .into_iter()
                    .map(|x| if factor.is_one() { x } else { x * &factor }),
            );
        }
        Ok(Solution {
            numerators: Matrix::from_vec(b.rows(), b.cols(), numerators)?,
            denominator: hint * extra,
        })
    }
}

/// (N, e) with X = N/(`hint`·e), for the rows `b`.
fn solve_group(
    system: &System,
    b: &[BigInt],
    hint: &BigInt,
    context: &mut Context,
) -> Result<(Vec<BigInt>, BigInt), Error> {
    let modulus = system.modulus;
    let weights: Vec<f32> = b
        .iter()
        .map(|_| (context.draw(1, 16) * (2 * context.draw(0, 1) - 1)) as f32)
        .collect();
    let b_bits = b.iter().map(BigInt::bits).max().unwrap_or(0);
    let passes = if hint.is_one() { 2 } else { 1 };
    let expected = digit_count(
        passes * system.n as u64 * system.growth + b_bits + 128,
        modulus,
    );
    let (mut lifting, mut probe) = (Lifting::new(system, b), Vec::new());
    let lift_to = |lifting: &mut Lifting<'_>, probe: &mut Vec<f64>, len: usize| {
        lifting.advance(len, |done| context.monitor().step(STAGE, done, expected))?;
        while probe.len() < len {
            let terms = lifting.digits[probe.len()].iter().zip(&weights);
            probe.push(
                terms
                    .map(|(&x, &w)| i64::from(x as i32 * w as i32))
                    .sum::<i64>() as f64,
            );
        }
        Ok::<(), Error>(())
    };
    let step_cost = (b.len() * system.n * (system.planes + 1)) as f64 / 16.0 + 500.0;
    let (mut len, mut failures) = (digit_count(hint.bits() + 64, modulus) + 1, 0);
    loop {
        lift_to(&mut lifting, &mut probe, len)?;
        let power = long::power(modulus.get(), len);
        // After a false sighting, ask for more, until only the true fraction can pass.
        let margin = 64.max(power.bits() * failures / (2 * failures + 8));
        let combination = long::mul(&Radix::new(modulus, len).value(&probe[..len]), hint);
        if let Some((numerator, extra)) = conspicuous_fraction(&combination, &power, margin) {
            let scale = hint * &extra;
            let bits = (numerator.bits() + system.growth.max(64)).max(scale.bits() + b_bits) + 56;
            let used = digit_count(bits, modulus).max(if failures > 0 { len } else { 0 });
            lift_to(&mut lifting, &mut probe, used)?;
            let numerators = from_digits(&lifting.digits[..used], b.len(), modulus, Some(&scale));
            let power = long::power(modulus.get(), used);
            if let Some((numerators, more)) = complete_denominator(numerators, &power, margin) {
                let longest = numerators.iter().map(BigInt::bits).max().unwrap_or(0);
                if (longest + system.growth).max(scale.bits() + more.bits() + b_bits) + 2
                    <= power.bits()
                {
                    return Ok((numerators, extra * more));
                }
            }
            failures += 1;
            len = probe.len() + probe.len() / 4;
        }
        // Balances the steps taken past the answer against the cost, in nanoseconds, of looking for it.
        let look_cost = len as f64 * ((len as f64 / 2.0).min(40.0 * (len as f64).sqrt()) + 300.0);
        // The determinant cannot pass Hadamard's bound, and seldom falls far short of it.
        let limit = if len < expected { expected - len } else { len };
        len += ((len as f64 * look_cost / step_cost).sqrt() as usize)
            .clamp(1, len.div_ceil(2).min(limit));
    }
}

/// A⁻¹·B over its least positive denominator.
///
/// With n×n entries of b bits, k columns and an answer of h bits an entry, the cost is
/// O(n³ + k·n²·h·(1 + b/23)) word operations.
///
/// # Errors
/// If `a` is not square or is singular, if `b` has another number of rows, or if the monitor cancels.
pub fn solve(
    a: &Matrix<BigInt>,
    b: &Matrix<BigInt>,
    context: &mut Context,
) -> Result<Solution<BigInt>, Error> {
    let n = check_square(a)?;
    check_same("rows of the right-hand side", n, b.rows())?;
    let x = match Minor::find(a, false, context)? {
        Some(minor) if minor.profile.rank() < n => return Err(Error::Singular),
        Some(minor) => {
            let b = b
                .select_rows(minor.profile.rows.iter().copied())
                .transpose();
            let x = minor.solver.solve(Side::Right, &b, &BigInt::ONE, context)?;
            Solution {
                numerators: x.numerators.transpose(),
                ..x
            }
        }
        None => bareiss_solve(&Integers, a, b, context.monitor())?,
    };
    Ok(lowest_terms(x))
}

/// The same matrix over its least positive denominator.
pub fn lowest_terms(
    Solution {
        numerators,
        denominator,
    }: Solution<BigInt>,
) -> Solution<BigInt> {
    let mut common = denominator.abs();
    for x in numerators.entries() {
        if !common.is_one() && !(x % &common).is_zero() {
            common = Integers.gcd(&common, x);
        }
    }
    common *= denominator.signum();
    let numerators = if common.is_one() {
        numerators
    } else {
        numerators.map(|x| x / &common)
    };
    Solution {
        numerators,
        denominator: denominator / common,
    }
}
