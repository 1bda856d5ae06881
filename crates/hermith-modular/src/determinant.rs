//! Proved determinants (Abbott, Bronstein and Mulders, 1999).
//!
//! The denominator of one random solution divides det A, and is usually nearly all of it. The
//! cofactor comes from its residues modulo enough primes to pass a proved bound. That bound is
//! tight, so a random matrix needs no prime beyond the one used for lifting.

use std::sync::atomic::{AtomicUsize, Ordering};

use hermith_matrix::internal::check_square;
use hermith_matrix::{Error, Matrix, bareiss_det};
use hermith_ring::Integers;
use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rayon::prelude::*;

use crate::Context;
use crate::bound::log_det_bound;
use crate::crt::chinese_remainder;
use crate::minor::Minor;
use crate::primes::descending_primes;
use crate::solving::{Side, Solver, lowest_terms};
use crate::word::elimination::Echelon;
use crate::word::modulus::Modulus;

impl Solver {
    /// How many bits of further primes it takes to find det A₁/`divisor`; negative for none.
    pub fn missing_bits(&self, divisor: &BigInt) -> f64 {
        let known = (divisor.bits() - 1) as f64 + f64::from(self.echelon.modulus.get()).log2() - 1.0;
        let bound = self.bound.get().copied().unwrap_or_else(|| {
            // The tight bound costs about as much as four primes.
            let bound = log_det_bound(&self.a, known + 4.0 * 23.0);
            *self.bound.get_or_init(|| bound)
        });
        bound - known
    }

    /// det A₁/`divisor`, for a positive divisor of it; `None` if there are too few word primes.
    pub fn cofactor(&self, divisor: &BigInt, context: &Context) -> Result<Option<BigInt>, Error> {
        let own = self.echelon.modulus;
        let mut missing = self.missing_bits(divisor);
        let residue = |p: Modulus| p.reduce((divisor % p.get()).to_f64().expect("a remainder of a word"));
        let mut candidates = descending_primes().filter(|&p| p != own.get()).map(Modulus::new);
        let mut primes = Vec::new();
        while missing >= 0.0 {
            let Some(p) = candidates.find(|&p| residue(p) != 0.0) else { return Ok(None) };
            missing -= f64::from(p.get()).log2();
            primes.push(p);
        }
        let congruence = |det: f64, p: Modulus| {
            (BigInt::from(p.reduce(det * p.inverse(residue(p))) as i64), p.get().into())
        };
        let done = AtomicUsize::new(0);
        let one = |&p: &Modulus| {
            context.monitor().step("determinant", done.fetch_add(1, Ordering::Relaxed), primes.len())?;
            Ok(congruence(Echelon::new(self.a.reduce(p), p.get(), p).det(), p))
        };
        let mut congruences: Vec<_> = primes.par_iter().map(one).collect::<Result<_, Error>>()?;
        congruences.push(congruence(self.echelon.minor(), own));
        Ok(chinese_remainder(&congruences).map(|(cofactor, _)| cofactor))
    }
}

/// The determinant of `a`, proved; 1 for a 0×0 matrix.
///
/// # Errors
/// If `a` is not square, or the monitor cancels.
pub fn det(a: &Matrix<BigInt>, context: &mut Context) -> Result<BigInt, Error> {
    let n = check_square(a)?;
    if n > 9
        && let Some(Minor { profile, solver, .. }) = Minor::find(a, false, context)?
    {
        if profile.rank() < n {
            return Ok(BigInt::ZERO);
        }
        // Below this order, all the primes cost less than the lifting.
        let divisor = if n < 40 {
            BigInt::ONE
        } else {
            let b = Matrix::from_fn(1, n, |_, _| BigInt::from(context.draw(-99, 99)));
            lowest_terms(solver.solve(Side::Left, &b, &BigInt::ONE, context)?).denominator
        };
        if let Some(cofactor) = solver.cofactor(&divisor, context)? {
            return Ok(divisor
                * cofactor
                * if solver.echelon.det() == solver.echelon.minor() { 1 } else { -1 });
        }
    }
    bareiss_det(&Integers, a, context.monitor())
}
